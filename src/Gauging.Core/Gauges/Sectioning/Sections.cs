using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges.Sectioning;

/// <summary>
/// Sorts a feature's points into the sections that they were probed in, and cuts a scan into slices. A set is split at its
/// widest gap while both halves remain whole sections. No point is left out: one that fits no section stays with its
/// neighbours.
/// </summary>
internal static class Sections
{
    /// <summary>A set that is thinner than this share of the feature's extent is one section.</summary>
    public const double Thin = 0.03;

    /// <summary>A gap wider than this share of the extent separates two sections that were probed apart.</summary>
    private const double Clear = 0.05;

    /// <summary>So does a gap between lines that is this many times the mean gap. A scatter has none so wide.</summary>
    private const double Distinct = 16;

    /// <summary>The fewest points in a slice of a scan. Fewer would make its centre or form mere noise.</summary>
    private const int MinInSlice = 12;

    /// <summary>The widest gap round a probed ring, and round a slice, in radians.</summary>
    private const double RingGap = 179 * Math.PI / 180, SliceGap = Math.PI / 2;

    /// <param name="points">In machine coordinates.</param>
    /// <param name="cut">With its frame in machine coordinates.</param>
    /// <param name="fewest">The fewest points that make a section.</param>
    /// <param name="maxExtent">Where a tolerance holds only so much of the feature at a time: that length.</param>
    public static List<PointSet> Of(PointSet points, SectionFamily cut, int fewest, double maxExtent = double.PositiveInfinity)
    {
        Vec3[] sorted = [.. points.All()];
        Vec3[] local = Array.ConvertAll(sorted, cut.Frame.ToInner);
        double[] keys = Keys(local, cut.Kind);
        bool closed = cut.Kind is SectionKind.Rings or SectionKind.Tracks;
        Vec3 along = closed ? default : cut.Frame.Rotation * ProbedLines.DirectionIn(local, cut.Kind);
        if (!closed)
        {
            ProbedLines.RemoveSkew(keys, Array.ConvertAll(sorted, point => along.Dot(point - cut.Frame.Translation)));
        }

        Array.Sort(keys, sorted);

        // A single ring or line has no extent across itself to compare its scatter with.
        double extent = Math.Max(keys[^1] - keys[0], closed ? points.Bounds.Radius / 50 : 2 * points.Bounds.Radius);
        extent = Math.Min(extent, maxExtent);
        double widest = closed ? Circumference.WidestGap(points.Sample(256), cut.Frame) : 0;

        // A section of a short arc is whole where it spans half of that arc.
        double ringGap = widest < RingGap ? RingGap : Math.PI + widest / 2;
        List<PointSet> sections = [];
        Split(0, sorted.Length);
        return sections;

        void Split(int start, int end)
        {
            if (PlaceToSplit(start, end) is int middle)
            {
                Split(start, middle);
                Split(middle, end);
            }
            else
            {
                sections.Add(PointSet.Of(new ArraySegment<Vec3>(sorted, start, end - start)));
            }
        }

        int? PlaceToSplit(int start, int end)
        {
            double width = keys[end - 1] - keys[start];
            if (width <= Thin * extent
                || (!closed && ProbedLines.IsOneLine(keys.AsSpan(start..end), sorted.AsSpan(start..end), along, Thin * extent)))
            {
                return null;
            }

            int clear = WidestGap(start + 1, end);
            double gap = keys[clear] - keys[clear - 1];
            if (gap > Clear * extent && Parts(start, clear, end, fewest, ringGap))
            {
                return clear;
            }

            if (!closed && gap > Distinct * width / (end - start) && Parts(start, clear, end, MinInSlice, RingGap))
            {
                return clear;
            }

            int forced = WidestGap(start + (end - start) / 3 + 1, end - (end - start) / 3);
            double maxGap = Math.Clamp(1.1 * widest, SliceGap, ringGap);
            return Parts(start, forced, end, MinInSlice, maxGap) ? forced : null;
        }

        int WidestGap(int first, int end) =>
            first < end ? Enumerable.Range(first, end - first).MaxBy(i => keys[i] - keys[i - 1]) : first;

        bool Parts(int start, int middle, int end, int count, double gap) =>
            IsWhole(start, middle, count, gap) && IsWhole(middle, end, count, gap);

        bool IsWhole(int start, int end, int count, double gap) => end - start >= count
            && (!closed || Circumference.WidestGap(new ArraySegment<Vec3>(sorted, start, end - start), cut.Frame) < gap);
    }

    /// <summary>The coordinate that tells one section from the next, as a length.</summary>
    private static double[] Keys(Vec3[] local, SectionKind kind)
    {
        if (kind != SectionKind.Meridians)
        {
            return Array.ConvertAll(local, point => kind == SectionKind.Tracks ? Cylinder.Axis.Project(point).Distance : point.Z);
        }

        // Angles count from the widest gap, so that the seam cuts no line.
        double[] angles = Array.ConvertAll(local, point => Math.Atan2(point.Y, point.X));
        double[] ordered = [.. angles.Order()];
        double radius = local.Average(point => Cylinder.Axis.Project(point).Distance);
        double first = ordered.Zip(ordered.Prepend(ordered[^1] - Math.Tau)).MaxBy(pair => pair.First - pair.Second).First;
        return Array.ConvertAll(angles, angle => radius * (angle < first ? angle + Math.Tau : angle));
    }
}
