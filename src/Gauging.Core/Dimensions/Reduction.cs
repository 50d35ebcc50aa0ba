using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>Reduces a feature for a dimension: in machine coordinates, with the points that local values are taken at.</summary>
internal static class Reduction
{
    /// <summary>Hits that show the plane of a circle.</summary>
    private const int EdgeSample = 4096;

    /// <summary>They have none where they stand out from it by more than this share of their narrower spread within it.</summary>
    private const double MaxThickness = 0.1;

    /// <summary>A circle or oblong keeps its shape whichever surface it is fitted as.</summary>
    /// <returns>Null for a free form, which has no centre, axis or plane.</returns>
    public static ReducedShape? ShapeOf(NominalFeature feature) => feature.Feature.Kind switch
    {
        FeatureKind.Oblong => ReducedShape.Line,
        FeatureKind.Circle => ReducedShape.Circle,
        _ => ReducedFeature.ShapeOf(feature),
    };

    /// <summary>Whether it is a probed or constructed circle, which has no wall to show its axis.</summary>
    public static bool IsSection(NominalFeature feature) =>
        feature.Feature.Kind == FeatureKind.Circle || feature.Feature.ConstructedDiameter is not null;

    /// <summary>In the plan's coordinates.</summary>
    public static ReducedFeature Drawn(NominalFeature feature) =>
        new(feature.Name, ShapeOf(feature)!.Value, feature.Feature.At, feature.Placement.Rotation.Column2)
        {
            Facing = feature.Surface is Line ? feature.Placement.Rotation.Column0 : Vec3.Zero,
        };

    /// <param name="surface">The feature's, in the direction that it is to have.</param>
    /// <param name="plan">Where the plan lies, which says where an axis ends.</param>
    public static ReducedFeature Measured(FeatureSurface surface, Pose plan)
    {
        MeasuredFeature feature = surface.Feature;
        Pose frame = MeanAxes.FrameOf(surface);
        ReducedFeature whole = new(feature.Name, ShapeOf(feature.Nominal)!.Value, frame.Translation, frame.Rotation.Column2)
        {
            HasOwnDirection = feature.HasOwnDirection,
        };
        Vec3 amidHits = whole.FootOf(Vec3.Mean(feature.Points.All()));
        ReducedFeature probed = whole with { Middle = amidHits, Pivot = amidHits };
        return feature.Surface switch
        {
            Sphere => whole,
            _ when whole.Shape == ReducedShape.Circle && feature.Surface is not Torus => AsEdge(probed, feature.Points),
            Torus => whole with { Extent = ReducedFeature.Rim(frame, feature.Surface.Parameters[0]) },
            Plane => probed with { Extent = surface.Probed },
            PlanePair => probed with { Extent = MedianFeatures.Median(surface, plan) },
            Line => probed with { Extent = surface.Probed, Facing = frame.Rotation.Column0 },
            _ => probed with { Middle = frame * (surface.MiddleIn(plan) * Vec3.UnitZ), Extent = AxisOf(surface, frame, plan) },
        };
    }

    /// <param name="figure">A construction as measured, in the plan's coordinates.</param>
    /// <param name="plan">Where the plan lies.</param>
    public static ReducedFeature Constructed(Figure figure, Pose plan) =>
        new(figure.Name, figure.Shape, plan * figure.Middle, plan.Rotation * figure.Direction)
        {
            Extent = PointSet.From(figure.Extent.Count, i => plan * figure.Extent[i]),
        };

    /// <summary>A circle is fitted as one ring of a wall. Its depth and tilt are those of its hits' own plane.</summary>
    private static ReducedFeature AsEdge(ReducedFeature axis, PointSet hits)
    {
        (Pose plane, Vec3 spread) = RigidRegistration.PrincipalAxes(hits.Sample(EdgeSample));
        if (!(spread.Z < MaxThickness * spread.Y))
        {
            return axis with { Extent = hits };
        }

        Vec3 normal = plane.Rotation.Column2.Toward(axis.Direction);
        Vec3 centre = axis.Middle + (plane.Translation - axis.Middle).Dot(normal) / axis.Direction.Dot(normal) * axis.Direction;
        return new ReducedFeature(axis.Name, ReducedShape.Circle, centre, normal) { Extent = hits };
    }

    /// <summary>The median line where the hits show one. Otherwise the least-squares axis, over the same length.</summary>
    private static PointSet AxisOf(FeatureSurface surface, Pose frame, Pose plan)
    {
        MeasuredFeature feature = surface.Feature;
        if (feature.HasOwnDirection && (surface.Revolved is not null || feature.Surface is Oblong))
        {
            return MedianFeatures.Median(surface, plan);
        }

        return surface.IsWhole ? MedianFeatures.Straight(surface, frame, plan, projected: 0) : feature.AxisEnds();
    }
}
