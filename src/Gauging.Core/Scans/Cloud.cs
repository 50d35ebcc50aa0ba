using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>Says which points a sample takes. As a struct, it is compiled into the loop over the scan.</summary>
internal interface IDrawingRule
{
    /// <param name="point">Where a point lies.</param>
    /// <param name="lot">See <see cref="Cloud.LotOf"/>.</param>
    bool Takes(Vec3 point, double lot);
}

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
        Sample = SampleOf(SpacingSample);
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

    /// <summary>About so many of the points, in the order of their lots.</summary>
    public int[] SampleOf(long count) => InOrderOfLots(Draw(new EvenShare((double)count / Count)));

    /// <summary>The points that a rule takes by their place and their lot, in the order of the scan.</summary>
    public int[] Draw<TRule>(TRule rule)
        where TRule : struct, IDrawingRule =>
        [.. ParallelChunks.Map(Count, (start, end) => Draw(rule, start, end)).SelectMany(chunk => chunk)];

    /// <summary>Any leading part of the answer is an even sample of the points.</summary>
    public int[] InOrderOfLots(IEnumerable<int> hits)
    {
        int[] sorted = [.. hits];
        Array.Sort(Array.ConvertAll(sorted, LotOf), sorted);
        return sorted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Draw<TRule>(TRule rule, int start, int end)
        where TRule : struct, IDrawingRule
    {
        List<int> drawn = [];
        for (int i = start; i < end; i++)
        {
            if (rule.Takes(Points[i], LotOf(i)))
            {
                drawn.Add(i);
            }
        }

        return drawn;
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

    private readonly struct EvenShare(double share) : IDrawingRule
    {
        public bool Takes(Vec3 point, double lot) => lot < share;
    }
}
