using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using static Gauging.Edge.HtmlReports.Scene;

namespace Gauging.Edge.HtmlReports;

/// <summary>
/// A part as far as its plan tells. A plan has no body, so that is guessed: a shaft that holds all the rest, or else a block
/// round the features that ends at their faces.
/// </summary>
internal sealed class PartOutline
{
    /// <summary>Of the part's size: the material that is shown beyond a feature where no face ends it.</summary>
    private const double Rim = 0.1;

    /// <summary>Two directions count as one above this cosine, which is that of about a degree.</summary>
    public const double Parallel = 0.9998;

    /// <summary>The style of a feature that the picture is not about.</summary>
    public const string PlainStyle = "feature";

    /// <summary>Among more features, a small round one is a dot, which takes a fiftieth of an outline's text.</summary>
    private const int MaxOutlines = 200;

    /// <summary>Of the part's size: below this a feature is small.</summary>
    private const double DotShare = 0.05;

    private readonly Plan plan;
    private readonly Feature? roundBody;
    private readonly Box block;

    /// <param name="plan">The plan.</param>
    /// <param name="touched">Points that are known to lie on the part.</param>
    public PartOutline(Plan plan, IEnumerable<Vec3> touched)
    {
        this.plan = plan;
        Scene coarse = new(default) { Corners = 8, Letter = 1 };
        Vec3[] points = [.. plan.Features.SelectMany(f => Rings(coarse, f).SelectMany(ring => ring).Append(f.At)), .. touched];
        points = Array.FindAll(points, point => point.IsFinite);
        Box tight = Box.Around(points);
        Size = tight.LongestSide > 0 ? tight.LongestSide : 1;
        bool HoldsAll(Feature shaft) => plan.Features.All(other => (other.At - shaft.At).Across(shaft.Direction).Length
            < RadiusAt(shaft, -shaft.Length / 2));

        Feature? widest = plan.Features.Where(feature => HasAxis(feature) && !feature.IsInternal && !IsArc(feature))
            .MaxBy(feature => feature.Size);
        roundBody = widest is not null && HoldsAll(widest) ? widest : null;

        Vec3 Side(int sign)
        {
            double Along(Vec3 axis)
            {
                Vec3 outward = sign * axis;
                double farthest = points.Max(point => point.Dot(outward));
                bool endsThere = plan.Features.Any(f => Math.Abs(f.Direction.Dot(outward)) > Parallel
                    && f.Kind is FeatureKind.Plane or FeatureKind.Hole or FeatureKind.Oblong
                    && f.At.Dot(outward) + f.Length / 2 > farthest - Rim * Size / 10);
                return sign * (farthest + (endsThere ? 0 : Rim * Size));
            }

            return new Vec3(Along(Vec3.UnitX), Along(Vec3.UnitY), Along(Vec3.UnitZ));
        }

        block = roundBody is null ? new Box(Side(-1), Side(1)) : tight;
        Size = Math.Max(Size, block.LongestSide);
    }

    /// <summary>The part's largest dimension.</summary>
    public double Size { get; }

    public Vec3 Middle => block.Middle;

    public static bool HasAxis(Feature feature) =>
        feature.Kind is FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone or FeatureKind.Circle;

    public static bool IsRound(Feature feature) => HasAxis(feature) || feature.Kind == FeatureKind.Sphere;

    public static bool HasWalls(Feature feature) => feature.Kind is FeatureKind.Slot or FeatureKind.Tab;

    /// <summary>Half the size, which for a cone depends on how far along its axis.</summary>
    public static double RadiusAt(Feature feature, double depth) =>
        Math.Max(0, feature.Size / 2 - depth * Math.Tan(double.DegreesToRadians(feature.Angle / 2)));

    /// <summary>The outline of a face or a median plane.</summary>
    public Vec3[] Patch(Scene scene, Feature feature)
    {
        if (feature.Kind == FeatureKind.Plane && roundBody is { } body
            && Math.Abs(body.Direction.Dot(feature.Direction)) > Parallel)
        {
            double depth = (feature.At - body.At).Dot(body.Direction);
            return scene.Circle(body.At + depth * body.Direction, body.Direction, RadiusAt(body, depth));
        }

        if (feature.HasExtent && feature is { Span: > 0, Length: > 0 })
        {
            Pose placement = new NominalFeature(feature).Placement;
            Vec3 half = new(feature.Span / 2, feature.Length / 2, 0);
            return Array.ConvertAll(new Box(-half, half).Corners[..4], corner => placement * corner);
        }

        Pose frame = Pose.Frame(feature.At, feature.Direction);
        Box within = feature.Kind == FeatureKind.Plane
            ? Box.Around(Array.ConvertAll(block.Corners, frame.ToInner))
            : default(Box).Grown(Math.Clamp(feature.Size / 2, Rim * Size / 2, Rim * Size));
        return Array.ConvertAll(within.Corners[..4], corner => frame * corner with { Z = 0 });
    }

    /// <summary>The flat sides of the body, each with its outward normal. The wall of a round one is a feature.</summary>
    public IEnumerable<(Vec3[] Corners, Vec3 Normal)> Sides(Scene scene)
    {
        if (roundBody is { } shaft)
        {
            return Rings(scene, shaft).Zip([-shaft.Direction.Unit(), shaft.Direction.Unit()]);
        }

        Vec3[] c = block.Corners;
        return
        [
            (c[..4], -Vec3.UnitZ), (c[4..], Vec3.UnitZ),
            ([c[0], c[1], c[5], c[4]], -Vec3.UnitY), ([c[3], c[2], c[6], c[7]], Vec3.UnitY),
            ([c[0], c[3], c[7], c[4]], -Vec3.UnitX), ([c[1], c[2], c[6], c[5]], Vec3.UnitX),
        ];
    }

    /// <summary>Draws the body, and each feature in the style given; none where that is null.</summary>
    public void Draw(Scene scene, Func<Feature, string?> styleOf)
    {
        scene.Reserve(Middle, 0);
        if (roundBody is null)
        {
            Vec3[] c = block.Corners;
            scene.Solid(Layer.Part, "body", c);
            scene.Loops(Layer.Part, "edge", c[..4], c[4..], [c[0], c[4]], [c[1], c[5]], [c[2], c[6]], [c[3], c[7]]);
        }
        else
        {
            scene.Solid(Layer.Part, "body", Rings(scene, roundBody).SelectMany(ring => ring));
        }

        List<Vec3[]> dots = [];
        foreach (Feature feature in plan.Features)
        {
            string? style = styleOf(feature);
            if (style == PlainStyle && plan.Features.Count > MaxOutlines && IsRound(feature) && feature.Size < DotShare * Size)
            {
                dots.Add([feature.At]);
            }
            else if (style is not null)
            {
                Draw(scene, feature, style);
            }
        }

        scene.Loops(Layer.Part, "dots", [.. dots]);
    }

    /// <summary>Where a feature's name belongs: beside a small one, and at the edge of a large one.</summary>
    public (Vec3 At, double Radius) Place(Scene scene, Feature feature) => feature switch
    {
        { Kind: FeatureKind.Plane } when Math.Abs(feature.Direction.Dot(scene.View.Toward)) < 0.1 =>
            (Vec3.Mean(Patch(scene, feature)), 0),
        _ when feature.Size > 0.4 * Size && IsRound(feature) =>
            (scene.Circle(feature.At, feature.Direction, feature.Size / 2)[scene.Corners * 7 / 8], scene.Letter / 4),
        { Surface: not null } => (new NominalFeature(feature).Middle, 0),
        _ => (feature.At, feature.Size / 2),
    };

    /// <summary>A kind that is not known here is shown by its size, if it has one.</summary>
    public static Vec3[][] Rings(Scene scene, Feature f) => f.Kind switch
    {
        FeatureKind.Oblong => OblongEnds(new NominalFeature(f), scene.Corners),
        FeatureKind.Line => [[f.At - f.Length / 2 * f.Direction, f.At + f.Length / 2 * f.Direction]],
        _ when IsArc(f) => ArcEnds(new NominalFeature(f), scene.Corners),
        _ when HasAxis(f) =>
            [.. new[] { -f.Length / 2, f.Length / 2 }.Select(
                z => scene.Circle(f.At + z * f.Direction, f.Direction, RadiusAt(f, z)))],
        _ when HasWalls(f) => [[f.At - f.Size / 2 * f.Direction, f.At + f.Size / 2 * f.Direction]],
        FeatureKind.Sphere =>
            [.. new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ }.Select(axis => scene.Circle(f.At, axis, f.Size / 2))],
        _ when IsNet(f) => Net(new NominalFeature(f), scene.Corners),
        _ => f.Size > 0 ? [scene.Circle(f.At, f.Direction, f.Size / 2)] : [],
    };

    private static bool IsArc(Feature feature) => feature.Arc < 360;

    private static Vec3[][] OblongEnds(NominalFeature oblong, int corners) =>
    [
        .. new[] { -oblong.Feature.Length / 2, oblong.Feature.Length / 2 }.Select(z =>
            Enumerable.Range(0, corners).Select(i => oblong.Placement * oblong.Surface.At(Math.Tau * i / corners, z)).ToArray()),
    ];

    /// <summary>Each runs there and back, since a scene closes every outline.</summary>
    private static Vec3[][] ArcEnds(NominalFeature arc, int corners)
    {
        Feature drawn = arc.Feature;
        int steps = corners / 2;
        double sweep = double.DegreesToRadians(drawn.Arc!.Value);
        Vec3 At(int step, double z) =>
            arc.Placement * Cylinder.Round(sweep * (Math.Abs(step) / (double)steps - 0.5), 2 * RadiusAt(drawn, z), z);

        return [.. new[] { -drawn.Length / 2, drawn.Length / 2 }
            .Select(z => Enumerable.Range(-steps, 2 * steps).Select(step => At(step, z)).ToArray())];
    }

    private static bool IsNet(Feature feature) => feature.Kind == FeatureKind.Torus || feature.Surface is not null;

    /// <summary>Lines of constant u and v. Each runs there and back, since a scene closes every outline.</summary>
    private static Vec3[][] Net(NominalFeature nominal, int corners)
    {
        const int Lines = 8;
        int steps = Math.Max(Lines, corners / 2);
        Vec3 At((double U, double V) place) => nominal.Placement * nominal.Surface.At(place.U, place.V);
        Vec3[] Line(Func<double, (double, double)> place) =>
            [.. Enumerable.Range(-steps, 2 * steps).Select(i => At(place(Math.Abs(i) / (double)steps)))];

        if (nominal.Surface is FaceSet set)
        {
            return [.. set.Faces.SelectMany(face => face.Edges).Distinct().Select(edge => ThereAndBack(edge.Curve))];
        }

        Domain domain = nominal.Surface.Domain;
        return [.. Enumerable.Range(0, Lines + 1).Select(k => k / (double)Lines)
            .SelectMany(share => new[] { Line(t => domain.At(share, t)), Line(t => domain.At(t, share)) })];
    }

    private static Vec3[] ThereAndBack(Curve curve)
    {
        int steps = curve is LineSegment ? 1 : 8;
        return [.. Enumerable.Range(-steps, 2 * steps).Select(i => curve.At(Math.Abs(i) / (double)steps))];
    }

    private void Draw(Scene scene, Feature feature, string style)
    {
        if (feature.Kind == FeatureKind.Plane)
        {
            scene.Loops(Layer.Part, $"{style} face", Patch(scene, feature));
            return;
        }

        Vec3[][] loops = HasWalls(feature)
            ? [.. new[] { -0.5, 0.5 }.Select(
                side => Array.ConvertAll(Patch(scene, feature), p => p + side * feature.Size * feature.Direction))]
            : Rings(scene, feature);
        bool isOpen = IsNet(feature) || IsArc(feature);
        if (!isOpen)
        {
            scene.Solid(Layer.Part, feature.IsInternal ? $"{style} void" : style, loops.SelectMany(loop => loop));
        }

        scene.Loops(Layer.Part, isOpen ? style : "edge", loops);
        scene.Reserve(feature.At, feature.Size < 0.4 * Size ? feature.Size / 2 : 0);
    }
}
