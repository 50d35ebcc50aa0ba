using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>A distance: from the first feature's least-squares plane, axis or centre, to each place of the second.</summary>
internal static class Distances
{
    /// <summary>The share of the tolerance that an unknown direction may take: a gauge maker's tenth.</summary>
    private const double ShareOfRoom = 0.1;

    /// <summary>Hits that show the plane of a ring.</summary>
    private const int RingSample = 64;

    public static LocalValues Measure(DimensionSetup setup, string first, string second)
    {
        SizeLimits limits = setup.Dimension.Limits;
        DistanceLayout drawn = DistanceLayout.Of(setup.Dimension, setup.Drawn(first), setup.Drawn(second));
        ReducedFeature to = setup.Measured(drawn.To.Name).As(drawn.To.Shape);
        ReducedFeature from = setup.AsReference(setup.Measured(drawn.From.Name).As(drawn.From.Shape), to, setup.Room);
        if (!from.HasOwnDirection && from.Shape != ReducedShape.Point && !IsGuided(setup, drawn, to))
        {
            return BetweenPivots(setup, from, to);
        }

        Vec3? way = drawn.Way(limits) is { } drawnWay ? WayOnPart(setup, drawn, drawnWay, from, to) : null;
        bool isOnSurface = setup.Workpiece.Part[to.Name].Surface is Plane or Line;
        LocalValues values = LocalValues.Of(Local(to.Middle), to.Extent.All().Select(Local)) with
        {
            ByPoint = (to.Name, point => Local(isOnSurface ? point : to.FootOf(point))),
        };
        if (way is { } along && drawn.From.Direction.IsParallelTo(drawn.To.Direction) && IsFace(from) && IsFace(to))
        {
            values = values.With(OpposedFaces.Distances(setup.SurfaceOf(from.Name), setup.SurfaceOf(to.Name), along));
        }

        // Features that are drawn flush, and have only a maximum, may lie that far apart on either side.
        bool isEitherSide = double.IsInfinity(limits.Lower) && Math.Abs(drawn.Value(limits)) <= Motions.AsDrawn * setup.Room;
        return isEitherSide ? values.With([-values.Range.Min, -values.Range.Max]) : values;

        double Local(Vec3 point) => DistanceLayout.Between(from, point, way);

        bool IsFace(ReducedFeature feature) => setup.Workpiece.Part[feature.Name] is { Surface: Plane, HasOwnDirection: true };
    }

    /// <summary>Whether something shows the direction in which the distance counts.</summary>
    private static bool IsGuided(DimensionSetup setup, DistanceLayout drawn, ReducedFeature to) =>
        setup.AttitudeFor(drawn.From).IsFixed || (to.HasOwnDirection && drawn.IsBetweenSkewLines);

    private static Vec3 WayOnPart(DimensionSetup setup, DistanceLayout drawn, Vec3 way, ReducedFeature from, ReducedFeature to)
    {
        if (drawn.Along is not null && setup.Datums is { } datums)
        {
            return datums.Rotation * way;
        }

        Vec3 aligned = setup.Workpiece.Part.Alignment.Pose.Rotation * way;
        if (from.Shape == ReducedShape.Plane)
        {
            return from.Direction.Toward(aligned);
        }

        return drawn.IsBetweenSkewLines
            ? from.Direction.Cross(to.Direction).Unit().Toward(aligned)
            : (setup.AttitudeFor(drawn.From with { Direction = way }).Rotation * way).Across(from.Direction).Unit();
    }

    /// <summary>
    /// Where nothing on the part shows the direction, only the straight way between the hits is known. That is the distance
    /// where they lie side by side, as two rings at one depth do, or straight across from each other.
    /// </summary>
    private static LocalValues BetweenPivots(DimensionSetup setup, ReducedFeature from, ReducedFeature to)
    {
        MeasuredFeature hits = setup.Workpiece.Part[from.Name];
        Vec3 direction = hits.IsOneRing
            ? RigidRegistration.PrincipalAxes(hits.Points.Sample(RingSample)).Frame.Rotation.Column2
            : from.Direction;
        double straight = (to.Pivot - from.Pivot).Length;
        double square = DistanceLayout.Between(from.Turned(direction), to.Pivot, way: null);
        return straight - square <= ShareOfRoom * setup.Room
            ? LocalValues.Of(straight, square)
            : throw setup.Thin(from.Name, "nothing shows the direction in which the distance counts. Probe a face too.");
    }
}
