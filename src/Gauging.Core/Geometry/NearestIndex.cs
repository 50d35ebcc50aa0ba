using System.Buffers;
using System.Runtime.CompilerServices;
using Gauging.Core.Algebra;

namespace Gauging.Core.Geometry;

/// <summary>
/// Finds the nearest point in x and y, up to a maximum distance. The points lie in strips of y, and each strip has as many cells
/// of x as it has points, so that rings serve as well as an even scatter. Building it takes linear time.
/// </summary>
/// <remarks>Its arrays are pooled: paging in fresh ones for each feature of a scan would take longer than filling them.</remarks>
internal sealed class NearestIndex : IDisposable
{
    /// <summary>A strip's height in spacings of the points: the nearest then mostly lies in one of two strips.</summary>
    private const double StripSpacings = 3;

    private readonly Vec3[] points;
    private readonly Strip[] strips;

    /// <summary>For each cell, where its points begin; and at last their count.</summary>
    private readonly int[] starts;

    private readonly double maxDistance, left, bottom, height, stripsPerLength;
    private readonly int count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NearestIndex(ReadOnlySpan<Vec3> unsorted, double maxDistance)
    {
        Interval xs = Interval.Empty;
        Interval ys = Interval.Empty;
        Interval zs = Interval.Empty;
        foreach (ref readonly Vec3 point in unsorted)
        {
            xs = xs.WithFinite(point.X);
            ys = ys.WithFinite(point.Y);
            zs = zs.WithFinite(point.Z);
        }

        double width = Math.Max(xs.Width, maxDistance);
        double depth = Math.Max(ys.Width, maxDistance);
        double stripCount = Math.Sqrt(unsorted.Length * depth / width) / StripSpacings;
        strips = new Strip[(int)Math.Clamp(stripCount, 1, unsorted.Length + 1)];
        this.maxDistance = maxDistance;
        count = unsorted.Length;
        left = xs.Min;
        bottom = ys.Min;
        Xs = xs;
        Ys = ys;
        Heights = zs;
        height = depth / strips.Length;
        stripsPerLength = strips.Length / depth;
        strips.AsSpan().Fill(new Strip { Ys = Interval.Empty });
        foreach (ref readonly Vec3 point in unsorted)
        {
            ref Strip strip = ref strips[StripOf(point.Y)];
            strip.Cells++;
            strip.Ys = strip.Ys.WithFinite(point.Y);
        }

        int firstCell = 0;
        foreach (ref Strip strip in strips.AsSpan())
        {
            strip.First = firstCell;
            strip.CellsPerLength = strip.Cells / width;
            firstCell += strip.Cells;
        }

        // One sort into all the cells would miss the cache at each point. The strips are few, and one of them fits in it.
        points = ArrayPool<Vec3>.Shared.Rent(count);
        starts = ArrayPool<int>.Shared.Rent(count + 1);
        SortIntoStrips(unsorted);
        Vec3[] spare = ArrayPool<Vec3>.Shared.Rent(strips.Max(strip => strip.Cells));
        foreach (ref readonly Strip strip in strips.AsSpan())
        {
            SortIntoCells(strip, spare);
        }

        starts[count] = count;
        ArrayPool<Vec3>.Shared.Return(spare);
    }

    /// <summary>The points, sorted so that neighbours are together. Queries in this order use the cache best.</summary>
    public ReadOnlySpan<Vec3> Points => points.AsSpan(0, count);

    public double MaxDistance => maxDistance;

    public Interval Xs { get; }

    public Interval Ys { get; }

    /// <summary>The range of their z.</summary>
    public Interval Heights { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vec3? Nearest(Vec3 to)
    {
        double bestSquared = maxDistance * maxDistance;
        int best = -1;
        int home = StripOf(to.Y);
        Search(home, to, ref bestSquared, ref best);
        for (int away = 1; away < strips.Length && (away - 1) * height * (away - 1) * height <= bestSquared; away++)
        {
            Search(home + away, to, ref bestSquared, ref best);
            Search(home - away, to, ref bestSquared, ref best);
        }

        return best < 0 ? null : points[best];
    }

    public void Dispose()
    {
        ArrayPool<Vec3>.Shared.Return(points);
        ArrayPool<int>.Shared.Return(starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortIntoStrips(ReadOnlySpan<Vec3> unsorted)
    {
        int[] next = Array.ConvertAll(strips, strip => strip.First);
        foreach (ref readonly Vec3 point in unsorted)
        {
            points[next[StripOf(point.Y)]++] = point;
        }
    }

    /// <summary>A counting sort. A cell's entry holds its end at first, and comes down to its start as it is filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortIntoCells(Strip strip, Span<Vec3> spare)
    {
        Span<Vec3> unsorted = spare[..strip.Cells];
        Span<int> ends = starts.AsSpan(strip.First, strip.Cells);
        points.AsSpan(strip.First, strip.Cells).CopyTo(unsorted);
        ends.Clear();
        foreach (ref readonly Vec3 point in unsorted)
        {
            starts[CellOf(strip, point.X)]++;
        }

        int end = strip.First;
        foreach (ref int entry in ends)
        {
            end += entry;
            entry = end;
        }

        foreach (ref readonly Vec3 point in unsorted)
        {
            points[--starts[CellOf(strip, point.X)]] = point;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StripOf(double y) => Numbers.IndexAt((y - bottom) * stripsPerLength, strips.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(in Strip strip, double x) =>
        strip.First + Numbers.IndexAt((x - left) * strip.CellsPerLength, strip.Cells);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Search(int k, Vec3 to, ref double bestSquared, ref int best)
    {
        if ((uint)k >= (uint)strips.Length)
        {
            return;
        }

        ref readonly Strip strip = ref strips[k];
        double gap = double.MaxNative(0, double.MaxNative(strip.Ys.Min - to.Y, to.Y - strip.Ys.Max));
        if (gap * gap > bestSquared)
        {
            return;
        }

        // The points next to it bound the distance, and that bounds the cells to read.
        int middle = starts[CellOf(strip, to.X)];
        int first = Math.Max(strip.First, middle - 1);
        int end = Math.Min(strip.First + strip.Cells, middle + 1);
        Read(first, end, to, ref bestSquared, ref best);
        double aside = Math.Sqrt(double.MaxNative(0, bestSquared - gap * gap));
        first = starts[CellOf(strip, to.X - aside)];
        end = starts[CellOf(strip, to.X + aside) + 1];
        Read(first, end, to, ref bestSquared, ref best);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Read(int first, int end, Vec3 to, ref double bestSquared, ref int best)
    {
        for (int i = first; i < end; i++)
        {
            double dx = points[i].X - to.X;
            double dy = points[i].Y - to.Y;
            if (dx * dx + dy * dy < bestSquared)
            {
                bestSquared = dx * dx + dy * dy;
                best = i;
            }
        }
    }

    private record struct Strip(int First, int Cells, double CellsPerLength, Interval Ys);
}
