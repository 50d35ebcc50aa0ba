using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

internal enum OblongSize
{
    Width,
    Span,
}

/// <summary>The borders of a round-ended slot or key, and the zones for its middle.</summary>
internal static class OblongGauge
{
    /// <summary>The sizes that a tolerance's modifier refers to: that which lies <c>across</c>, or else both.</summary>
    public static OblongSize[] SizesOf(Tolerance tolerance, NominalFeature feature) => tolerance.Across switch
    {
        { } across when IsAlong(across, feature.Placement.Rotation.Column1) => [OblongSize.Width],
        { } across when IsAlong(across, feature.Placement.Rotation.Column0) => [OblongSize.Span],
        _ => [OblongSize.Width, OblongSize.Span],
    };

    /// <summary>A frame as it bears on one size: with that size's zone, and without an <c>across</c> that runs its way.</summary>
    public static Tolerance OnOneSize(Tolerance tolerance, Feature feature, OblongSize size) => tolerance with
    {
        Zone = size == OblongSize.Span ? tolerance.SpanZone ?? tolerance.Zone : tolerance.Zone,
        Across = SizesOf(tolerance, new NominalFeature(feature)).SequenceEqual([size]) ? null : tolerance.Across,
    };

    /// <summary>
    /// Whether a zone holds the median plane of the walls, and so limits the turn about the axis. A position does not.
    /// </summary>
    public static bool HoldsWalls(Tolerance tolerance, NominalFeature feature) =>
        (tolerance.Callout.IsOrientation || tolerance.Callout == Callout.Symmetry)
        && (tolerance.Across is not { } across || IsAlong(across, feature.Placement.Rotation.Column1));

    /// <summary>
    /// The shape of a border. Its span lies as far beyond its limit as its width does, unless the frame has a zone for each.
    /// </summary>
    public static Oblong KeyOf(ElementDesign design)
    {
        Feature drawn = design.Feature.Feature;
        Modifier modifier = design.Role == ElementRole.Border ? Modifier.MaximumMaterial : Modifier.LeastMaterial;
        bool isInside = drawn.IsInternal == (modifier == Modifier.MaximumMaterial);
        double beyond = design.SpanZone is { } zone
            ? (isInside ? -zone : zone)
            : design.Size - (drawn.LimitAt(modifier) ?? drawn.Size);
        return new Oblong(design.Size, (drawn.SpanAsSize.LimitAt(modifier) ?? drawn.Span) + beyond);
    }

    /// <summary>
    /// The counterparts of a datum's members. An oblong's grows in width and span apart, so it takes the measured length of the
    /// walls. With the drawn one it would seat in one direction, and rattle in the other.
    /// </summary>
    public static NominalFeature[] Counterparts(NominalFeature[] drawn, MeasuredFeature[] members) =>
    [
        .. drawn.Zip(members, (each, member) => member.Surface is Oblong fitted
            ? new NominalFeature(each.Feature with { Span = fitted.Offset(each.Feature.Size).Span })
            : each),
    ];

    /// <summary>The bands of a border, or of a zone for the middle.</summary>
    /// <param name="design">The element.</param>
    /// <param name="surface">Its feature's.</param>
    /// <param name="pose">Where the datums put the gauge.</param>
    /// <param name="workpiece">The part.</param>
    public static Band[] BandsOf(ElementDesign design, FeatureSurface surface, Pose pose, Workpiece workpiece)
    {
        NominalFeature nominal = design.Feature;
        if (design.IsBorder)
        {
            bool isInside = nominal.Feature.IsInternal == (design.Role == ElementRole.Border);
            return [Key(KeyOf(design), nominal, surface.Over(pose), isInside)];
        }

        Tolerance tolerance = design.Tolerance!;
        (PointSet axis, PointSet median) = design.Role == ElementRole.MedianZone
            ? Extracted(surface, pose)
            : OfEnvelope(tolerance, surface, pose, workpiece);
        double bonus = tolerance.Modifier == Modifier.None
            ? 0
            : new OblongEnvelope(surface, tolerance.Modifier == Modifier.LeastMaterial).Bonus(tolerance);
        double size = design.SizeWith(bonus);
        Band middle = tolerance.Across is { } across ? Between(across, axis) : Border.RoundMiddle(nominal, axis, size / 2);
        return HoldsWalls(tolerance, nominal) ? [middle, Between(nominal.Placement.Rotation.Column1, median)] : [middle];

        Band Between(Vec3 normal, PointSet points) =>
            Band.Zone(Plane.Instance, Pose.Frame(nominal.Feature.At, normal.Unit()), points, size);
    }

    /// <summary>A key that the points must stay outside of, or a pocket that they must stay in.</summary>
    public static Band Key(Oblong shape, NominalFeature feature, PointSet points, bool isInside) => isInside
        ? new Band(shape, feature.Placement, points, 0, double.PositiveInfinity) { PinRadius = shape.Width / 2 }
        : new Band(shape, feature.Placement, points, double.NegativeInfinity, 0);

    private static (PointSet Axis, PointSet Median) Extracted(FeatureSurface surface, Pose pose)
    {
        Interval? extent = surface.ExtentIn(pose);
        return (surface.OblongWall.CentresOver(extent), surface.OblongWall.MedianOver(extent));
    }

    private static (PointSet Axis, PointSet Median) OfEnvelope(
        Tolerance tolerance, FeatureSurface surface, Pose pose, Workpiece workpiece)
    {
        bool inMaterial = tolerance.Modifier == Modifier.LeastMaterial;
        Pose frame = workpiece.EnvelopeOf(surface, inMaterial).Seated.Frame;
        PointSet axis = MedianFeatures.Straight(surface, frame, pose, tolerance.Projected);
        Vec3 toEnd = surface.OblongWall.Shape.HalfStraight * frame.Rotation.Column0;
        PointSet corners = PointSet.Of([.. axis.All().SelectMany(point => new[] { point - toEnd, point + toEnd })]);
        return (axis, corners);
    }

    private static bool IsAlong(Vec3 direction, Vec3 unit) => direction.Unit().IsParallelTo(unit);
}
