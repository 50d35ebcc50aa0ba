using System.Globalization;
using Gauging.Core.Plans;
using Gauging.Core.Tests.Campaign;

namespace Gauging.Benchmarks;

/// <summary>
/// Verdicts and U against parts whose surfaces are known. CAMPAIGN_PARTS sets how many, CAMPAIGN_SEED the first seed, and
/// CAMPAIGN_LIST how many misses are listed. A run of one part always lists it.
/// </summary>
internal static class CampaignBenchmark
{
    /// <summary>Far from the seeds of the verdicts, so that U meets parts that nothing was tuned on.</summary>
    private const int CoverageSeed = 2_000_000;

    public static Task Verdicts()
    {
        Judged[] parts = [.. Parts(0, 20_000).Select(p => new Judged(p.Judge(GaugedSurface.Whole), p.Judge(GaugedSurface.Hits)))];
        Console.WriteLine("Each pair is the whole surface / the hits alone.\n");
        Console.WriteLine("| Parts | Count | Beyond the allowance | Noise alone | False passes | False fails | False refusals "
            + "| s off | Refused |\n|---|---|---|---|---|---|---|---|---|");
        PrintRows(parts, part => part.Whole.Part, VerdictRow);
        IEnumerable<Outcome> misses = parts.Select(part => part.Whole).Where(o => o.IsMisjudged || o.IsOff || parts.Length == 1);
        List(misses.OrderByDescending(outcome => outcome.IsFalsePass).ThenByDescending(outcome => outcome.IsMisjudged));
        return Task.CompletedTask;
    }

    public static Task Coverage()
    {
        Outcome[] outcomes =
        [
            .. Parts(CoverageSeed, 4_000)
                .Where(part => part.ShowsItsForm && part.HasEnoughHits)
                .Select(part => part.Judge(GaugedSurface.Whole, withUncertainty: true))
                .Where(outcome => !outcome.IsRefused),
        ];
        Console.WriteLine("| Parts | Count | U holds the true s | Median U over σ |\n|---|---|---|---|");
        PrintRows(outcomes, outcome => outcome.Part, CoverageRow);
        List(outcomes.Where(outcome => !Holds(outcome)).OrderByDescending(o => Math.Abs(o.S - o.Part.TrueS) / o.U));
        return Task.CompletedTask;
    }

    private static bool Holds(Outcome outcome) => Math.Abs(outcome.S - outcome.Part.TrueS) <= outcome.U;

    public static int Setting(string name, int standard) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : standard;

    private static ParallelQuery<CampaignPart> Parts(int seed, int count) =>
        Enumerable.Range(Setting("CAMPAIGN_SEED", seed), Setting("CAMPAIGN_PARTS", count))
            .AsParallel().AsOrdered().Select(CampaignPart.Of);

    private static void PrintRows<T>(T[] all, Func<T, CampaignPart> partOf, Func<T[], string> row)
    {
        Console.WriteLine($"| **All** | {all.Length} | {row(all)} |");
        IEnumerable<IGrouping<string, T>> byCallout = all.GroupBy(each => partOf(each).Group).OrderBy(group => group.Key);
        IEnumerable<IGrouping<string, T>> byProbing = all.GroupBy(each => partOf(each).Probing).OrderBy(group => group.Key);
        foreach (IGrouping<string, T> group in byCallout)
        {
            Console.WriteLine($"| {group.Key} | {group.Count()} | {row([.. group])} |");
        }

        foreach (IGrouping<string, T> group in byProbing)
        {
            Console.WriteLine($"| *{group.Key}* | {group.Count()} | {row([.. group])} |");
        }
    }

    private static string VerdictRow(Judged[] parts)
    {
        string Share(Func<Outcome, bool> test) => $"{100.0 * parts.Count(part => test(part.Whole)) / parts.Length:F0} %";
        string Pair(Func<Outcome, bool> test) => $"{parts.Count(p => test(p.Whole))} / {parts.Count(p => test(p.Hits))}";
        return string.Join(
            " | ",
            Share(outcome => outcome.Counts),
            Share(outcome => outcome.Part.ShowsItsForm),
            Pair(outcome => outcome.IsFalsePass),
            Pair(outcome => outcome.IsFalseFail),
            Pair(outcome => outcome.IsFalseRefusal),
            Pair(outcome => outcome.IsOff),
            Pair(outcome => outcome.IsRefused));
    }

    private static string CoverageRow(Outcome[] outcomes)
    {
        double? median = outcomes.Select(o => o.U / o.Part.Noise).Order().ElementAtOrDefault(outcomes.Length / 2);
        return $"{100.0 * outcomes.Count(Holds) / outcomes.Length:F1} % | {median:F1}";
    }

    private static void List(IEnumerable<Outcome> misses)
    {
        Console.WriteLine();
        foreach (Outcome outcome in misses.Take(Setting("CAMPAIGN_LIST", 20)))
        {
            Console.WriteLine($"- {outcome}{(outcome.U is { } u ? $"U {u:F4}" : "")}");
        }
    }

    private sealed record Judged(Outcome Whole, Outcome Hits);
}
