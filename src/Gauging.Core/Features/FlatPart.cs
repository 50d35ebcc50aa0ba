using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Features;

/// <summary>A part as a vision machine sees it: the outlines of its walls, all in one plane.</summary>
/// <remarks>
/// That plane is the implied primary datum, and each wall stands square to it. So each hit is drawn out to one above and one
/// below the plane, and the result is gauged as any solid part is. What that takes for granted is refused first.
/// </remarks>
/// <param name="Plan">The plan of the solid part.</param>
/// <param name="Hits">Its hits.</param>
/// <param name="Normal">The direction of the walls in the plan.</param>
/// <param name="Up">The same on the machine, toward +z.</param>
internal sealed record FlatPart(Plan Plan, Measurement Hits, Vec3 Normal, Vec3 Up)
{
    /// <summary>Hits are in one plane within this many mm: the rounding of a file, and less than a probe keeps to.</summary>
    private const double Thickness = 0.002;

    /// <summary>An edge has no height in a plan. It gets this share of the radius of its hits, each way.</summary>
    private const double WallShare = 0.25;

    /// <summary>Hits that spread less than this share as far across as along lie on a line, which has no plane.</summary>
    private const double MinWidth = 0.01;

    private const int Sample = 256;

    /// <summary>The faces that were not measured, and for which the plane of the hits stands in.</summary>
    public IReadOnlyList<string> Faces { get; private init; } = [];

    /// <returns>Null unless all hits lie in one plane, and on walls that the plan draws in one direction.</returns>
    public static FlatPart? Of(Plan plan, Measurement measurement)
    {
        Feature[] probed = [.. plan.Features.Where(feature => measurement.ListOf(feature.Name).Count > 0)];
        if (NormalOf(probed) is not { } normal
            || PlaneOf(Array.ConvertAll(probed, feature => measurement.ListOf(feature.Name).Positions), plan.Units) is not { } up)
        {
            return null;
        }

        double level = probed[0].At.Dot(normal);
        string[] faces = Array.ConvertAll(ImpliedFace.In(plan, measurement, normal), face => face.Name);
        Feature[] walls =
        [
            .. plan.Features.Select(feature => faces.Contains(feature.Name)
                ? feature with { At = feature.At.Across(normal) + level * normal }
                : Solid(feature, normal, level)),
        ];
        Dictionary<string, Feature> byName = walls.ToDictionary(wall => wall.Name);
        Measurement solid = new() { Copies = 2 };
        foreach (string name in measurement.Features)
        {
            HitList hits = measurement.ListOf(name);
            solid.Adopt(name, byName.TryGetValue(name, out Feature? wall) ? DrawnOut(hits, wall, up) : hits);
        }

        Vec3[] outline = [.. probed.SelectMany(feature => measurement.ListOf(feature.Name).Positions.Sample(Sample))];
        foreach (string face in faces)
        {
            solid.Adopt(face, ImpliedFace.HitsAbout(BoundingBall.Around(outline), Vec3.Mean(outline), up));
        }

        Tolerance[] tolerances = [.. plan.Tolerances.Select(tolerance => OnWalls(tolerance, plan, normal))];
        return new FlatPart(plan with { Features = walls, Tolerances = tolerances }, solid, normal, up) { Faces = faces };
    }

    /// <summary>
    /// Says that the part was taken as flat. Its mirror image is the same part turned over, so that is no fault.
    /// </summary>
    public void Remark(Pose alignment, Findings findings)
    {
        findings.Warn(
            "All points lie in one plane, so the part was taken as flat: that plane is its primary datum, and its walls stand "
            + "square to it.");
        if (Math.CopySign(1, Normal.Z) * (alignment.Rotation * Normal).Dot(Up) < 0 && !IsOwnMirrorImage())
        {
            findings.Warn(
                "The flat part fits its plan turned over. If its two faces differ, check that it is not the other hand.");
        }
    }

    /// <summary>The one direction in which all of some features run; null if there is none.</summary>
    public static Vec3? NormalOf(IReadOnlyList<Feature> features)
    {
        IEnumerable<Vec3> axes = features.Where(IsRound).Select(feature => feature.Direction);
        IEnumerable<Vec3> ofLines = features.Where(feature => feature.Kind == FeatureKind.Line)
            .Select(line => line.Direction.Cross(line.Reference));
        IEnumerable<Vec3> corners = features.Select(feature => feature.Direction.Unit().Cross(features[0].Direction.Unit()));
        Vec3 normal = axes.Concat(ofLines).Concat(corners).FirstOrDefault(way => way.Length > Motions.AsDrawn, Vec3.UnitZ).Unit();
        return features.Count > 0 && features.All(feature => RunsAlong(feature, normal)) ? normal : null;
    }

    /// <summary>Whether a feature's direction is that of its walls, and not square to them.</summary>
    public static bool IsRound(Feature feature) =>
        feature.Kind is FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Circle or FeatureKind.Oblong;

    /// <summary>Whether one line is an axis of symmetry of every measured feature. Such a part has no other hand.</summary>
    private bool IsOwnMirrorImage()
    {
        Feature[] walls = [.. Plan.Features.Where(wall => Hits.ListOf(wall.Name).Count > 0 && RunsAlong(wall, Normal))];
        Vec3[] centres = [.. walls.Where(IsRound).Select(wall => wall.At)];
        Vec3 origin = centres.FirstOrDefault(walls.FirstOrDefault(wall => wall.Size > 0, walls[0]).At);
        double slack = Motions.AsDrawn * walls.Max(wall => (wall.At - origin).Length + wall.Size);
        IEnumerable<Vec3> lines = walls.Select(WayOf).SelectMany(way => new[] { way, Normal.Cross(way) })
            .Append(centres.Select(centre => centre - origin).DefaultIfEmpty().MaxBy(way => way.Length))
            .Where(way => way.Length > Motions.AsDrawn);
        return !lines.Any() || lines.Any(line => walls.All(wall => IsEven(wall, line.Unit())));

        static Vec3 WayOf(Feature wall) => IsRound(wall) ? wall.Reference : wall.Direction;

        bool IsEven(Feature wall, Vec3 line)
        {
            bool isOnLine = (wall.At - origin).Across(line).Length <= slack;
            bool isAlong = WayOf(wall).Unit().Cross(line).Length <= Motions.AsDrawn;
            bool isSquare = Math.Abs(WayOf(wall).Unit().Dot(line)) <= Motions.AsDrawn;
            return wall.Kind switch
            {
                FeatureKind.Oblong => isOnLine && (isAlong || isSquare),
                FeatureKind.Slot or FeatureKind.Tab => isAlong || (isOnLine && isSquare),
                _ => IsRound(wall) ? isOnLine : isAlong,
            };
        }
    }

    private static bool RunsAlong(Feature feature, Vec3 normal)
    {
        Vec3 direction = feature.Direction.Unit();
        bool isSquare = direction.IsSquareTo(normal);
        return feature.Kind switch
        {
            _ when IsRound(feature) => feature.Pitch == 0 && direction.IsParallelTo(normal),
            FeatureKind.Plane or FeatureKind.Point or FeatureKind.Slot or FeatureKind.Tab => isSquare,
            FeatureKind.Line => isSquare && feature.Reference.Unit().IsSquareTo(normal),
            _ => false,
        };
    }

    /// <summary>
    /// The normal of the plane that holds all hits. One feature alone must lie at one z, since any ring is plane.
    /// </summary>
    private static Vec3? PlaneOf(PointSet[] hits, LengthUnit units)
    {
        double z = hits[0][0].Z;
        if (hits.All(points => points.All().All(point => point.Z == z)))
        {
            return Vec3.UnitZ;
        }

        (Pose frame, Vec3 spread) = RigidRegistration.PrincipalAxes([.. hits.SelectMany(points => points.Sample(Sample))]);
        double half = units.FromMillimetres(Thickness) / 2;
        bool isPlane = hits.Length > 1 && spread.Y > MinWidth * spread.X
            && hits.All(points => points.All().All(point => Math.Abs(frame.ToInner(point).Z) <= half));
        Vec3 normal = frame.Rotation.Column2;
        return isPlane ? Math.CopySign(1, normal.Z) * normal : null;
    }

    /// <summary>The wall that a feature stands for, with its middle in the plane of the hits.</summary>
    private static Feature Solid(Feature feature, Vec3 normal, double level)
    {
        if (!RunsAlong(feature, normal))
        {
            return feature;
        }

        Feature wall = feature with { At = feature.At.Across(normal) + level * normal };
        return feature.Kind switch
        {
            FeatureKind.Line =>
                new Feature(feature.Name, FeatureKind.Plane, wall.At, feature.Reference.Across(feature.Direction.Unit())),
            FeatureKind.Circle =>
                wall with { Kind = feature.IsInternal ? FeatureKind.Hole : FeatureKind.Shaft, Length = feature.Size },
            _ => wall,
        };
    }

    /// <summary>A line has only one direction to be straight in. The wall that it becomes must be told which.</summary>
    private static Tolerance OnWalls(Tolerance tolerance, Plan plan, Vec3 normal) => tolerance switch
    {
        { Callout: Callout.Straightness, Along: null } =>
            tolerance with { Along = LinesOf(tolerance, plan).FirstOrDefault()?.Direction },
        { Callout: Callout.LineProfile, Across: null } => tolerance with { Across = normal },
        _ => tolerance,
    };

    public static Feature[] LinesOf(Tolerance tolerance, Plan plan) =>
        [.. plan.Features.Where(feature => feature.Kind == FeatureKind.Line && tolerance.Of.Contains(feature.Name))];

    private static HitList DrawnOut(HitList hits, Feature wall, Vec3 up)
    {
        double height = IsRound(wall) ? wall.Length / 2 : WallShare * hits.Positions.Bounds.Radius;

        // A slot with an extent has either of them as its depth.
        height = new[] { wall.Length, wall.Span }.Where(extent => extent > 0).Select(extent => extent / 2).Append(height).Min();
        return HitList.Of(new[] { -height, height }
            .SelectMany(lift => hits.Select(hit => hit with { Position = hit.Position + lift * up })));
    }
}
