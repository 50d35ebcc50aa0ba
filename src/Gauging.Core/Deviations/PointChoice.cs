using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Deviations;

/// <summary>
/// Chooses the points that a picture draws: each feature's extremes in each characteristic, then those that are out or flaws,
/// then an even sample of all.
/// </summary>
internal static class PointChoice
{
    /// <summary>Of all that are drawn: the most that go to points that are out. The rest shows the part round them.</summary>
    private const double UrgentShare = 0.75;

    /// <summary>Of a sample: the part that all groups share alike, so that a small hole is still seen.</summary>
    private const double EqualShare = 0.2;

    /// <param name="groups">The points.</param>
    /// <param name="judges">For each group, the deviations that its points have.</param>
    /// <param name="budget">About how many to choose. Thousands of features may need more for their extremes alone.</param>
    /// <returns>For each group, the indices in their order.</returns>
    public static int[][] Of(IReadOnlyList<PointGroup> groups, IReadOnlyList<FeatureDeviations[]> judges, int budget)
    {
        if (groups.Sum(group => (long)group.Count) <= budget)
        {
            return [.. groups.Select(group => Enumerable.Range(0, group.Count).ToArray())];
        }

        Notable[] notable = [.. groups.Zip(judges, Sweep)];
        int[] urgent = Quotas([.. notable.Select(each => each.Urgent.Length)], (int)(UrgentShare * budget));
        int left = budget - urgent.Sum() - notable.Sum(each => each.Extremes.Length);
        int[] even = Quotas([.. groups.Select(group => group.Measured)], Math.Max(0, left));
        return [.. groups.Select((group, k) => notable[k].Extremes
            .Union(PointSet.SampleIndices(notable[k].Urgent.Length, urgent[k]).Select(i => notable[k].Urgent[i]))
            .Union(PointSet.SampleIndices(group.Count, even[k]))
            .Order()
            .ToArray())];
    }

    /// <summary>Shares out a budget among groups of these sizes. None gets more than it has.</summary>
    private static int[] Quotas(int[] counts, int budget)
    {
        long total = counts.Sum(count => (long)count);
        if (total <= budget)
        {
            return counts;
        }

        double alike = EqualShare * budget / counts.Count(count => count > 0);
        int[] floors = Array.ConvertAll(counts, count => Math.Min(count, (int)alike));
        double share = (double)(budget - floors.Sum()) / (total - floors.Sum());
        return [.. counts.Zip(floors, (count, floor) => floor + (int)(share * (count - floor)))];
    }

    private static Notable Sweep(PointGroup group, FeatureDeviations[] judges)
    {
        bool[] isUrgent = new bool[group.Count];
        HashSet<int> extremes = [];
        foreach (FeatureDeviations judge in judges)
        {
            int[] ofChunks = [.. ParallelChunks.Map(group.Count, (start, end) => Sweep(judge, start, end, isUrgent))
                .SelectMany(pair => pair)];
            if (ofChunks.Length > 0)
            {
                extremes.Add(ofChunks.MinBy(hit => judge.OfHit(hit).Value));
                extremes.Add(ofChunks.MaxBy(hit => judge.OfHit(hit).Value));
            }
        }

        IEnumerable<int> urgent = Enumerable.Range(0, group.Count)
            .Where(i => isUrgent[i] || group.FateOf(i) is PointFate.Flaw or PointFate.Outlier);
        return new Notable([.. extremes], [.. urgent]);
    }

    /// <summary>Notes the hits that are out, and gives the lowest and the highest; none where none is judged.</summary>
    /// <remarks>Their values tell which those are, since a share stops at the ends of its scale.</remarks>
    private static int[] Sweep(FeatureDeviations judge, int start, int end, bool[] isOut)
    {
        (int Hit, double Value) lowest = (-1, double.PositiveInfinity);
        (int Hit, double Value) highest = (-1, double.NegativeInfinity);
        for (int hit = start; hit < end; hit++)
        {
            PointDeviation deviation = judge.OfHit(hit);
            isOut[hit] |= deviation.IsOut && judge.Worst.IsOut;
            lowest = deviation.Value < lowest.Value ? (hit, deviation.Value) : lowest;
            highest = deviation.Value > highest.Value ? (hit, deviation.Value) : highest;
        }

        return lowest.Hit < 0 ? [] : [lowest.Hit, highest.Hit];
    }

    private sealed record Notable(int[] Extremes, int[] Urgent);
}
