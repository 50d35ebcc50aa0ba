using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Deviations;

/// <summary>A zone for an axis or a median plane holds no hit. So each hit shows the median point abreast of it.</summary>
internal static class MedianDeviations
{
    /// <param name="elements">All zones of one feature in one tolerance.</param>
    /// <param name="room">Half of what the tolerance allows.</param>
    /// <returns>Null where one value must stand for the feature: a centre, a projected zone or the worst portion.</returns>
    public static Func<int, PointDeviation>? Of(FittedElement[] elements, double room)
    {
        if (elements is not [{ Gauge: { Bands: [var band], Design.Tolerance: { Projected: 0, Per: null } } } element]
            || MediansOf(element.Gauge, band.Points) is not { } medianOf)
        {
            return null;
        }

        PlacedBand zone = element.Place(band);
        return hit =>
        {
            double distance = zone.Surface.Project(zone.Frame.ToInner(medianOf(hit))).Distance;
            return PointDeviation.Of(Math.Abs(distance), zone.Overlap(distance), room);
        };
    }

    private static Func<int, Vec3>? MediansOf(GaugeElement element, PointSet medians) => element.Feature switch
    {
        { Surface: PlanePair } slot when element.Design.Role == ElementRole.MedianZone => BetweenWalls(slot, medians),

        // An envelope's plane and the middles of opposed points have one point for each hit, in their order.
        { Surface: PlanePair } => hit => medians[hit],
        { Surface: not Oblong } when element.Design.IsOfOpposedPoints => hit => medians[hit],
        { Nominal.HasAxis: true } round => AlongAxis(round, medians),
        _ => null,
    };

    private static Func<int, Vec3> BetweenWalls(MeasuredFeature slot, PointSet medians)
    {
        Pose frame = slot.Frame;
        using NearestIndex index = new([.. medians.All().Select(frame.ToInner)], slot.Surface.Parameters[0]);
        PointSet abreast = PointSet.From(slot.Points.Count, hit =>
        {
            Vec3 local = frame.ToInner(slot.Points[hit]);
            return frame * (index.Nearest(local) ?? local with { Z = 0 });
        });
        return hit => abreast[hit];
    }

    /// <summary>The median line runs straight from each of its points to the next, and keeps its last beyond them.</summary>
    private static Func<int, Vec3> AlongAxis(MeasuredFeature feature, PointSet medians)
    {
        Vec3[] line = [.. medians.All()];
        double[] depths = Array.ConvertAll(line, point => feature.Frame.ToInner(point).Z);
        Array.Sort(depths, line);
        return hit =>
        {
            double depth = Math.Clamp(feature.Frame.ToInner(feature.Points[hit]).Z, depths[0], depths[^1]);
            int found = Array.BinarySearch(depths, depth);
            if (found >= 0)
            {
                return line[found];
            }

            int next = ~found;
            double share = (depth - depths[next - 1]) / (depths[next] - depths[next - 1]);
            return line[next - 1] + share * (line[next] - line[next - 1]);
        };
    }
}
