using Gauging.Core.Diagnostics;
using Gauging.Core.Gauges;

namespace Gauging.Core.Tolerances;

/// <summary>A gauge that is seated on all but its culprits, so that those alone overlap.</summary>
/// <param name="Fit">A result for every element of the gauge.</param>
/// <param name="IsGreedy">Whether fewer culprits might do.</param>
internal sealed record CulpritSeating(FittedGauge Fit, bool IsGreedy = false);

/// <summary>Finds the fewest features without which a gauge goes on and, of equally few, those with the least rework.</summary>
/// <remarks>
/// A conflict is a set of features that the gauge cannot go on together, so it holds a culprit. A gauge with d free motions
/// that does not go on has a conflict of at most d + 1 features, however many it has (Helly's theorem). Leaving out each of
/// these in turn, three levels deep, finds every answer of up to three culprits in a few small fits.
/// </remarks>
internal sealed class CulpritSearch
{
    /// <summary>Each further level would multiply the fits by the size of a conflict.</summary>
    private const int MaxExact = 3;

    /// <summary>That of a pattern that slides and turns in a plane. Thinning out one so small costs more than it saves.</summary>
    private const int SmallConflict = 4;

    /// <summary>Sums of rework that differ by this share are equal, and the plan's order decides between them.</summary>
    private const double Tie = 1e-6;

    /// <summary>Samples that the greedy choice starts from. With half the features bad, six are likely to be sound.</summary>
    private const int Samples = 21;

    /// <summary>Three features hold a gauge in every motion.</summary>
    private const int MaxSampleSize = 3;

    /// <summary>The greedy choice tries to take back so many of the nearest misses, at a fit or two each.</summary>
    private const int MaxReturns = 16;

    private readonly PartialGauge gauge;
    private readonly List<int[]> conflicts = [];

    private CulpritSearch(FittedGauge fit) => gauge = new PartialGauge(fit);

    /// <returns>The given fit itself where the gauge goes on, or where its features have no hold on each other.</returns>
    public static CulpritSeating Run(FittedGauge fit)
    {
        bool isFixed = fit.Gauge.Free.Count == 0 && fit.Gauge.Elements.All(element => element.Design.SlidesAs is null);
        if (isFixed || fit.Elements.Length == 1 || fit.Elements.All(element => element.S <= 0))
        {
            return new CulpritSeating(fit);
        }

        // A culprit would find a growth of its own, and so seem to fit. Without all that overlap, the gauge does go on.
        if (fit.Gauge.Elements.Any(element => element.Design.Tolerance is { Dynamic: true }))
        {
            return new CulpritSeating(fit, IsGreedy: true);
        }

        try
        {
            CulpritSearch search = new(fit);
            return search.Exact() is { } fewest
                ? new CulpritSeating(fewest)
                : new CulpritSeating(search.Greedy(), IsGreedy: true);
        }
        catch (CannotJudgeException)
        {
            // The verdict stands although a trial fit did not converge. Without all that overlap, the gauge does go on.
            return new CulpritSeating(fit, IsGreedy: true);
        }
    }

    private static double Rework(FittedGauge seated) => seated.Elements.Sum(element => Math.Max(0, element.S));

    /// <returns>Null where there are more than <see cref="MaxExact"/> culprits.</returns>
    private FittedGauge? Exact()
    {
        conflicts.Add(Narrow(gauge.Overlapping(gauge.Whole)));
        List<int[]> level = [[]];
        for (int count = 1; count <= MaxExact; count++)
        {
            if (count == 2 && HasTooManyConflicts())
            {
                return null;
            }

            level = [.. level.SelectMany(Branches).DistinctBy(left => string.Join(',', left))];
            int[][] answers = [.. level.Where(left => ConflictWithout(left) is null)];
            if (answers.Length > 0)
            {
                return LeastRework(answers);
            }
        }

        return null;
    }

    private IEnumerable<int[]> Branches(int[] left) =>
        ConflictWithout(left)!.Select(feature => left.Append(feature).Order().ToArray());

    /// <summary>Conflicts that share no feature have a culprit each.</summary>
    private bool HasTooManyConflicts()
    {
        int[] left = [];
        for (int count = 0; count <= MaxExact; count++)
        {
            if (ConflictWithout(left) is not { } conflict)
            {
                return false;
            }

            left = [.. left, .. conflict];
        }

        return true;
    }

    private FittedGauge LeastRework(int[][] answers)
    {
        FittedGauge[] seated = Array.ConvertAll(answers, left => gauge.Seat(gauge.Suspects.Except(left)));
        double least = seated.Min(Rework);
        return seated.Where(fit => Rework(fit) <= least * (1 + Tie))
            .MinBy(fit => Array.FindIndex(fit.Elements, element => element.S > 0))!;
    }

    /// <returns>Null where the gauge goes on without the given features.</returns>
    private int[]? ConflictWithout(int[] left)
    {
        if (conflicts.Find(conflict => !conflict.Intersect(left).Any()) is { } known)
        {
            return known;
        }

        int[] overlapping = gauge.Overlapping(gauge.Try(gauge.Suspects.Except(left)));
        if (overlapping.Length == 0)
        {
            return null;
        }

        conflicts.Add(Narrow(overlapping));
        return conflicts[^1];
    }

    /// <summary>A small conflict within a large one, whose worst features come first.</summary>
    private int[] Narrow(int[] overlapping)
    {
        int count = 2;
        while (count < overlapping.Length && gauge.GoesOn(overlapping.Take(count)))
        {
            count *= 2;
        }

        int[] conflict = [.. overlapping.Take(count)];
        for (int run = conflict.Length / 2; run >= 1; run /= 2)
        {
            // Runs of halving length are dropped, the least overlaps first, while the rest still conflict.
            foreach (int[] dropped in Enumerable.Reverse(conflict).Chunk(run))
            {
                int[] rest = [.. conflict.Except(dropped)];
                conflict = conflict.Length > SmallConflict && !gauge.GoesOn(rest) ? rest : conflict;
            }
        }

        return conflict;
    }

    /// <summary>
    /// Seats the gauge on small samples, keeps the features that have room in the best of those poses, and then takes back
    /// the nearest misses one by one. The number of fits does not grow with the number of culprits.
    /// </summary>
    private FittedGauge Greedy()
    {
        FittedGauge best = Enumerable.Range(0, Samples).Select(Sample).Select(gauge.Try).Prepend(gauge.Whole)
            .Select(fit => (Fit: fit, Kept: gauge.WithRoom(fit))).MaxBy(start => start.Kept.Length).Fit;
        HashSet<int> kept = [.. gauge.WithRoom(best)];
        foreach (int miss in gauge.NearestMisses(best).Take(MaxReturns))
        {
            if (!kept.Contains(miss) && gauge.Try(kept.Append(miss)) is var trial && gauge.Overlapping(trial).Length == 0)
            {
                kept.Add(miss);
                kept.UnionWith(gauge.WithRoom(trial));
            }
        }

        return gauge.Seat(kept);
    }

    /// <summary>One, two or three features that lie far apart in the plan's order.</summary>
    private IEnumerable<int> Sample(int number)
    {
        int count = gauge.Suspects.Count;
        int size = 1 + number % MaxSampleSize;
        return Enumerable.Range(0, size).Select(k => gauge.Suspects[(number * count / Samples + k * count / size) % count]);
    }
}
