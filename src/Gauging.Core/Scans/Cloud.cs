using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>The unnamed points of a scan, with samples of them that do not depend on their order.</summary>
internal sealed class Cloud
{
    /// <summary>Points from which the spacing is estimated.</summary>
    private const int SpacingSample = 8192;

    public Cloud(HitList hits)
    {
        Hits = hits;
        Points = hits.Positions;
        LargestTip = hits.HasOneTip ? TipOf(0) : Enumerable.Range(0, hits.Count).Max(TipOf);
        Sample = SampleBy(_ => (double)SpacingSample / hits.Count);
        Spacing = PointSpacing.Of(PointSet.Of(PositionsOf(Sample))) * Math.Sqrt((double)Sample.Length / hits.Count);
    }

    public HitList Hits { get; }

    public PointSet Points { get; }

    public int Count => Hits.Count;

    public double LargestTip { get; }

    /// <summary>See <see cref="PointSpacing"/>.</summary>
    public double Spacing { get; }

    /// <summary>The indices of some thousand points, in the order of their lots.</summary>
    public int[] Sample { get; }

    public double TipOf(int hit) => Hits.TipOf(hit)?.MeanRadius ?? 0;

    public Vec3[] PositionsOf(IEnumerable<int> hits) => [.. hits.Select(hit => Points[hit])];

    /// <summary>A number from 0 to 1 that looks random, and follows from the point's coordinates alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LotOf(int hit)
    {
        Vec3 point = Points[hit];
        return (Mix(Mix(Mix(0, point.X), point.Y), point.Z) >> 11) / (double)(1L << 53);
    }

    /// <summary>The points whose lot is below the share that is asked for at their place, in the order of their lots.</summary>
    public int[] SampleBy(Func<Vec3, double> share) => InOrderOfLots(ParallelChunks.Map(Count, (start, end) =>
    {
        List<int> drawn = [];
        for (int i = start; i < end; i++)
        {
            if (LotOf(i) < share(Points[i]))
            {
                drawn.Add(i);
            }
        }

        return drawn;
    }).SelectMany(chunk => chunk));

    /// <summary>Any leading part of the answer is an even sample of the points.</summary>
    public int[] InOrderOfLots(IEnumerable<int> hits)
    {
        int[] sorted = [.. hits];
        Array.Sort(Array.ConvertAll(sorted, LotOf), sorted);
        return sorted;
    }

    /// <summary>One round of SplitMix64 (Steele, Lea and Flood).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong state, double value)
    {
        ulong bits = state + BitConverter.DoubleToUInt64Bits(value) + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
