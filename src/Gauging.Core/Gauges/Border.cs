using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>The surface of a hard gauge that a feature of size must not cross.</summary>
internal static class Border
{
    /// <param name="surface">Of a hole, shaft, slot, tab or sphere.</param>
    /// <param name="size">The border's diameter or width.</param>
    /// <param name="inMaterial">False for the mating part (M); true for a border within the feature's own material (L).</param>
    /// <param name="gauge">Where the plan lies, for a border over the whole length; null for one over the probed stretch.</param>
    public static Band[] Of(FeatureSurface surface, double size, bool inMaterial = false, Pose? gauge = null)
    {
        MeasuredFeature feature = surface.Feature;
        Pose placement = feature.Nominal.Placement;
        bool between = feature.Nominal.Feature.IsInternal != inMaterial;
        bool isCap = surface.IsWhole && feature.Surface is Sphere && !Encloses(feature);
        PointSet points = isCap ? surface.ClosedSphere : surface.Over(gauge);
        return (feature.Surface, between) switch
        {
            // Each wall is held to its own side, so a key that lies beside its slot overlaps by all the way back.
            (PlanePair, true) =>
            [
                new Band(Plane.Instance, placement, surface.WallsOver(gauge).Front, size / 2, double.PositiveInfinity),
                new Band(Plane.Instance, placement, surface.WallsOver(gauge).Back, double.NegativeInfinity, -size / 2),
            ],
            (PlanePair, false) => [Band.Zone(Plane.Instance, placement, points, size)],
            (Oblong fitted, _) => [OblongGauge.Key(fitted.Offset(size), feature.Nominal, points, between)],
            (Surface round, true) =>
                [new Band(round.With([size]), placement, points, 0, double.PositiveInfinity) { PinRadius = size / 2 }],
            (Surface round, false) => [new Band(round.With([size]), placement, points, double.NegativeInfinity, 0)],
        };
    }

    /// <summary>Holds points within a distance of a feature's nominal axis or centre.</summary>
    public static Band RoundMiddle(NominalFeature feature, PointSet points, double radius) => feature.HasAxis
        ? Band.RoundAxis(feature.Placement, points, radius)
        : Band.RoundAxis(feature.Placement, points, radius) with
        {
            Surface = Sphere.Centre,
            Kinks = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ],
        };

    /// <summary>Whether the points hold a border on all sides. A cap and a short arc do not.</summary>
    public static bool Encloses(MeasuredFeature feature) => feature.Surface is Sphere
        ? Circumference.Surround(feature.Points, feature.Frame.Translation)
        : !feature.Nominal.HasAxis || feature.Arc is not { IsShort: true };

    /// <summary>How far a size lies from the limit that the modifier names, toward the other limit.</summary>
    public static double Departure(Feature feature, Modifier modifier, double size) =>
        feature.IsInternal == (modifier == Modifier.MaximumMaterial)
            ? size - feature.Limits!.Value.Lower
            : feature.Limits!.Value.Upper - size;
}
