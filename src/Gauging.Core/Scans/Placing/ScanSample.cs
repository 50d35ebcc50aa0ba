using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// Samples that do not depend on the order of a scan's points. Each point's rank is a hash of its coordinates, and a sample is
/// sorted by rank, so its beginning is a fair sample too.
/// </summary>
internal static class ScanSample
{
    /// <summary>The points that rank in the first <paramref name="share"/> of all, and that are wanted.</summary>
    public static Hit[] Take(HitList hits, double share, Func<Vec3, bool>? isWanted = null)
    {
        ulong lastRank = share >= 1 ? ulong.MaxValue : (ulong)(share * ulong.MaxValue);
        PointSet points = hits.Positions;
        List<int>[] chunks = new List<int>[(hits.Count + ParallelChunks.Size - 1) / ParallelChunks.Size];
        ParallelChunks.Run(chunks.Length, hits.Count, k => chunks[k] = TakeFrom(points, k, lastRank, isWanted));
        List<int> all = [];
        Array.ForEach(chunks, all.AddRange);
        int[] indices = [.. all];
        Array.Sort(Array.ConvertAll(indices, i => RankOf(points[i])), indices);
        return Array.ConvertAll(indices, i => hits[i]);
    }

    /// <summary>Evens out the density: keeps the first point in each cell of a grid, up to a count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Hit[] Thin(Hit[] sample, double cell, int maxCount)
    {
        HashSet<long> taken = new(Math.Min(maxCount, sample.Length));
        List<Hit> kept = new(taken.Capacity);
        for (int i = 0; i < sample.Length && kept.Count < maxCount; i++)
        {
            if (taken.Add(CellOf(sample[i].Position, cell)))
            {
                kept.Add(sample[i]);
            }
        }

        return [.. kept];
    }

    /// <summary>A key for the cube of a grid that holds a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long CellOf(Vec3 point, double cell) =>
        (long)Mix((ulong)(long)Math.Floor(point.X / cell), (ulong)(long)Math.Floor(point.Y / cell),
            (ulong)(long)Math.Floor(point.Z / cell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong RankOf(Vec3 point) => Mix(
        BitConverter.DoubleToUInt64Bits(point.X),
        BitConverter.DoubleToUInt64Bits(point.Y),
        BitConverter.DoubleToUInt64Bits(point.Z));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> TakeFrom(PointSet points, int chunk, ulong lastRank, Func<Vec3, bool>? isWanted)
    {
        List<int> taken = [];
        int end = Math.Min(points.Count, (chunk + 1) * ParallelChunks.Size);
        for (int i = chunk * ParallelChunks.Size; i < end; i++)
        {
            Vec3 point = points[i];
            if (RankOf(point) <= lastRank && (isWanted is null || isWanted(point)))
            {
                taken.Add(i);
            }
        }

        return taken;
    }

    /// <summary>Multiplies by 2⁶⁴ over the golden ratio and folds the high bits down, once for each word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong x, ulong y, ulong z)
    {
        const ulong Golden = 0x9E3779B97F4A7C15;
        ulong hash = (x ^ (x >> 32)) * Golden + Golden;
        hash = (hash ^ (hash >> 32) ^ y) * Golden;
        hash = (hash ^ (hash >> 32) ^ z) * Golden;
        return (hash ^ (hash >> 32)) * Golden;
    }
}
