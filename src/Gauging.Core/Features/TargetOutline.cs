using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>Where a datum target, a probed point or a probed line lies on the part. Points are in the plan's frame.</summary>
/// <param name="Target">The target.</param>
/// <param name="Bearer">The feature whose surface it has: the one that it is <c>on</c>, or else itself.</param>
internal sealed record TargetOutline(NominalFeature Target, NominalFeature Bearer)
{
    /// <summary>Places along a line or a side. Even, so that one is the middle; a bow then shows to within 0.4 %.</summary>
    private const int Steps = 16;

    /// <summary>Places round a circle: one every 5°.</summary>
    private const int Directions = 72;

    public TargetShape Shape => ShapeOf(Target.Feature);

    public Vec3 Moves => Target.Feature.Target?.Moves ?? default;

    /// <summary>Whether it has an inside, in which hits can lie.</summary>
    public bool IsArea => Shape is TargetShape.Round || Width > 0;

    private double Width => Target.Feature.Target?.Width ?? 0;

    private double Radius => Target.Feature.Size / 2;

    /// <summary>Whether a circle runs round a wall, so that its width lies along its axis.</summary>
    private bool IsRoundWall => Shape == TargetShape.Circle && Bearer.Surface is not (Plane or PlanePair);

    /// <summary>With x along the target, and z along its normal or a circle's axis.</summary>
    private Pose Frame => Target.Surface is Line
        ? Target.Placement * new Pose(Matrix3.FromColumns(Vec3.UnitZ, -Vec3.UnitY, Vec3.UnitX), Vec3.Zero)
        : Target.Placement;

    public static bool Exists(Feature feature) => feature.Kind is FeatureKind.Target or FeatureKind.Point or FeatureKind.Line;

    public static TargetOutline Of(NominalFeature target, IReadOnlyDictionary<string, NominalFeature> features) =>
        new(target, target.Feature.Target?.On is { } on ? features[on] : target);

    public static TargetShape ShapeOf(Feature feature) => feature.Kind switch
    {
        FeatureKind.Point => TargetShape.Point,
        FeatureKind.Line => TargetShape.Line,
        _ => feature.Target?.Shape ?? TargetShape.Round,
    };

    /// <summary>How far a point lies outside the outline: negative within an area.</summary>
    public double Beyond(Vec3 point)
    {
        Vec3 local = Frame.ToInner(point);
        double radial = double.Hypot(local.X, local.Y);
        return Shape switch
        {
            TargetShape.Point => radial,
            TargetShape.Round => radial - Radius,
            TargetShape.Circle => Math.Abs(IsRoundWall ? local.Z : radial - Radius) - Width / 2,
            _ => Math.Max(Math.Abs(local.X) - Target.Feature.Length / 2, Math.Abs(local.Y) - Width / 2),
        };
    }

    /// <summary>Whether a point of the bearer lies in the outline, and not on the far side of the part.</summary>
    public bool Holds(Vec3 point) => Beyond(point) <= 0 && (IsRoundWall || FootOf(point).Normal.Dot(Frame.Rotation.Column2) > 0);

    /// <summary>The nearest point of the bearer as drawn, and the normal out of the material there.</summary>
    public (Vec3 Point, Vec3 Normal) FootOf(Vec3 point)
    {
        (double distance, Vec3 local) = Bearer.Surface.Project(Bearer.Placement.ToInner(point));
        Vec3 normal = Bearer.Placement.Rotation * local;
        return (point - distance * normal, Bearer.Side * normal);
    }

    /// <summary>
    /// The point of the outline that stands for it when it is drawn or checked: its middle, or one on a circle.
    /// </summary>
    public Vec3 Anchor => Frame * (Shape == TargetShape.Circle ? Radius * Vec3.UnitX : Vec3.Zero);

    /// <summary>Places spread over the whole outline and along its rim, before they are laid onto a curved bearer.</summary>
    public IEnumerable<Vec3> Places()
    {
        IEnumerable<Vec3> local = Shape switch
        {
            TargetShape.Point => [Vec3.Zero],
            TargetShape.Round => [Vec3.Zero, .. Across(2 * Radius).Where(radius => radius > 0).SelectMany(r => Ring(r, 0))],
            TargetShape.Circle => Across(Width).SelectMany(off => IsRoundWall ? Ring(Radius, off) : Ring(Radius + off, 0)),
            _ => Across(Target.Feature.Length).SelectMany(x => Across(Width).Select(y => new Vec3(x, y, 0))),
        };
        return local.Select(place => Frame * place);
    }

    private static IEnumerable<double> Across(double extent) =>
        extent > 0 ? Enumerable.Range(0, Steps + 1).Select(i => extent * ((double)i / Steps - 0.5)) : [0];

    private static IEnumerable<Vec3> Ring(double radius, double height) => Enumerable.Range(0, Directions)
        .Select(i => Math.Tau * i / Directions)
        .Select(angle => new Vec3(radius * Math.Cos(angle), radius * Math.Sin(angle), height));
}
