namespace Gauging.Core.ByPosition;

/// <summary>Finds the runs over a part by the order of its features. Each may touch other spots, as a joystick does.</summary>
/// <remarks>
/// A visit is a stretch of hits on one feature. A run has a full visit of every judged feature, so a few alignment hits are none.
/// Hits that change their feature at random have no visits, and so no runs.
/// </remarks>
internal sealed class RunsByOrder
{
    /// <summary>Hits go feature by feature where this share lie in visits of so many. Shuffling two gives half.</summary>
    private const double OrderlyShare = 0.7;
    private const int OrderlyHits = 3;

    /// <summary>A full visit has this share of the hits of the feature's longest. Two visits may run into one.</summary>
    private const double FullShare = 0.4;

    private readonly List<Visit> visits = [];

    /// <summary>For each judged feature: the fewest hits of a full visit.</summary>
    private readonly Dictionary<string, double> fullVisits;

    private RunsByOrder(HitAssignment all, HitNeeds needs)
    {
        foreach ((int i, AssignedHit hit) in all.Hits.Index().Where(each => each.Item.Features.Count > 0))
        {
            if (visits is not [.., var last] || last.Feature != hit.Features[0])
            {
                visits.Add(new Visit(hit.Features[0], []));
            }

            visits[^1].Hits.Add(i);
        }

        fullVisits = visits.Where(visit => needs[visit.Feature] > 0).GroupBy(visit => visit.Feature)
            .ToDictionary(same => same.Key, same => FullShare * same.Max(visit => visit.Hits.Count));
    }

    private bool IsOrderly => visits.Where(visit => visit.Hits.Count >= OrderlyHits).Sum(visit => visit.Hits.Count)
        >= OrderlyShare * visits.Sum(visit => visit.Hits.Count);

    /// <returns>None where all the hits are one run.</returns>
    public static ProbingRun[] Find(HitAssignment all, HitNeeds needs)
    {
        RunsByOrder order = new(all, needs);
        return order.IsOrderly && order.fullVisits.Count > 0 ? order.Runs() : [];
    }

    private ProbingRun[] Runs()
    {
        List<(int Start, int End)> runs = [];
        for (int start = 0; EndOfRun(start) is int end; start = end)
        {
            runs.Add((start, end));
        }

        bool areSeveral = runs.Count > 1;

        // A part may have been given up halfway, before the next was probed whole.
        runs.AddRange(runs.Count > 0 ? [(LatestStart(), visits.Count)] : []);
        return
        [
            .. runs.Index().Where(run => run.Item != (0, visits.Count)).DistinctBy(run => run.Item)
                .Select(run => new ProbingRun(HitsOf(run.Item), areSeveral && run.Index < runs.Count - 1)),
        ];
    }

    /// <summary>Where the run's first feature comes again, or else as soon as it is whole; null if it never is.</summary>
    private int? EndOfRun(int start)
    {
        if (EarliestEnd(start) is not int earliest)
        {
            return null;
        }

        int again = visits.FindIndex(earliest, visit => visit.Feature == visits[start].Feature);
        return again >= 0 && EarliestEnd(again) is not null ? again : earliest;
    }

    private int? EarliestEnd(int start) => start + CountToWhole(visits.Skip(start));

    private int LatestStart() => visits.Count - CountToWhole(Enumerable.Reverse(visits))!.Value;

    /// <summary>How many of some visits it takes to have a full one of each judged feature; null if all are too few.</summary>
    private int? CountToWhole(IEnumerable<Visit> some)
    {
        HashSet<string> missing = [.. fullVisits.Keys];
        foreach ((int k, Visit visit) in some.Index())
        {
            if (visit.Hits.Count >= fullVisits.GetValueOrDefault(visit.Feature) && missing.Remove(visit.Feature)
                && missing.Count == 0)
            {
                return k + 1;
            }
        }

        return null;
    }

    private int[] HitsOf((int Start, int End) run) => [.. visits[run.Start..run.End].SelectMany(visit => visit.Hits)];

    private sealed record Visit(string Feature, List<int> Hits);
}
