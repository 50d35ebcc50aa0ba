using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Deviations;

/// <summary>
/// Each hit of a feature against the border or surface zone that held it: that of its wall, its face, its section or the worst
/// portion. A hit that several held has its worst value, and one that none held has none.
/// </summary>
internal sealed class SurfaceDeviations
{
    private readonly MeasuredFeature feature;
    private readonly ElementDesign design;
    private readonly float[] overlaps;

    /// <summary>From the nominal surface as the zone carries it, out of the material.</summary>
    private readonly float[] heights;

    private readonly Lazy<HitFinder> finder;

    private SurfaceDeviations(GaugeElement element)
    {
        feature = element.Feature;
        design = element.Design;
        overlaps = new float[feature.Points.Count];
        heights = new float[feature.Points.Count];
        Array.Fill(overlaps, float.NegativeInfinity);
        finder = new Lazy<HitFinder>(() => new HitFinder(feature.Points));
    }

    /// <param name="elements">All borders or zones of one feature in one tolerance.</param>
    /// <param name="room">Half of what the tolerance allows.</param>
    /// <returns>Null where the hits' distances do not show the overlap.</returns>
    public static Func<int, PointDeviation>? Of(FittedElement[] elements, double room)
    {
        if (!Array.TrueForAll(elements, element => element.IsHeld))
        {
            return null;
        }

        SurfaceDeviations deviations = new(elements[0].Gauge);
        foreach (FittedElement element in elements)
        {
            foreach (Band band in element.Gauge.Bands)
            {
                deviations.Add(band.Points, element.Place(band), element.Result.Growth);
            }
        }

        return hit => deviations.At(hit, room);
    }

    private PointDeviation At(int hit, double room)
    {
        if (float.IsNegativeInfinity(overlaps[hit]))
        {
            return PointDeviation.None;
        }

        return design.IsBorder
            ? PointDeviation.Of(overlaps[hit], overlaps[hit], room)
            : PointDeviation.Of(heights[hit], overlaps[hit], room, heights[hit] - design.Tolerance!.Offset);
    }

    private void Add(PointSet points, PlacedBand band, double growth)
    {
        // A tangent plane has a point over each hit, in their order.
        bool isTangent = design.Tolerance is { TangentPlane: true };
        PointSet probed = isTangent ? feature.Points : points.AsProbed ?? points;
        int count = Math.Min(probed.HitCount, points.Count);
        if (count == 0)
        {
            return;
        }

        double outward = design.IsBorder ? 1 : Outward(band, points[0]);
        ParallelChunks.ForEach(count, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                double distance = band.Surface.Project(band.Frame.ToInner(points[i])).Distance;
                bool isInOrder = i < overlaps.Length && feature.Points[i] == probed[i];
                foreach (int hit in isInOrder ? new ReadOnlySpan<int>(in i) : finder.Value.At(probed[i]))
                {
                    Keep(hit, band.Overlap(distance), outward * (distance - growth));
                }
            }
        });
    }

    private void Keep(int hit, double overlap, double height)
    {
        if (overlap > overlaps[hit])
        {
            overlaps[hit] = (float)overlap;
            heights[hit] = (float)height;
        }
    }

    /// <summary>+1 where a band's distances count out of the material. Each face of a set has its own way.</summary>
    private double Outward(PlacedBand band, Vec3 point)
    {
        Projection onBand = band.Surface.Project(band.Frame.ToInner(point));
        Projection onFeature = feature.Surface.Project(feature.Frame.ToInner(point));
        double cosine = (band.Frame.Rotation * onBand.Normal).Dot(feature.Frame.Rotation * onFeature.Normal);
        return feature.Nominal.Side * Math.CopySign(1, cosine);
    }
}
