using Gauging.Core.Results;
using Gauging.Core.Tests.Campaign;
using Gauging.Core.Tests.Uncertainty;

namespace Gauging.Benchmarks;

/// <summary>
/// Whether advised hits settle more undecided parts than as many even ones, and what looking again does to wrong verdicts.
/// CAMPAIGN_PARTS sets how many parts of each kind, and CAMPAIGN_SEED the first seed.
/// </summary>
internal static class AdviceBenchmark
{
    /// <summary>Far from the seeds that the advice was tuned on, which begin at 0.</summary>
    private const int FreshSeed = 6_000_000;

    /// <summary>In σ of a hit: the bad part that is likeliest to pass.</summary>
    private const double BarelyBad = 0.01;

    public static Task Settling()
    {
        Console.WriteLine("| Parts | Count | Undecided | Advised | Hits | Settled: advised | Even | Wrong: advised | Even "
            + $"| Settled in {SecondLook.Rounds} rounds | U: expected | Found | No advice: even hits settle |");
        Console.WriteLine(string.Concat(Enumerable.Repeat("|---", 13)) + "|");
        PrintRows(overlap: null, SettlingRow);
        return Task.CompletedTask;
    }

    public static Task FalsePasses()
    {
        Console.WriteLine($"| Barely bad parts | Count | Pass at once | After advised hits | After {SecondLook.Rounds} rounds "
            + "| After even hits |\n|---|---|---|---|---|---|");
        PrintRows(BarelyBad, looks => string.Join(
            " | ",
            looks.Count(look => look.First.Verdict == Verdict.Pass),
            looks.Count(look => look.AfterOne == Verdict.Pass),
            looks.Count(look => look.AfterAll == Verdict.Pass),
            looks.Count(look => look.Even == Verdict.Pass)));
        return Task.CompletedTask;
    }

    private static void PrintRows(double? overlap, Func<SecondLook[], string> row)
    {
        int seed = CampaignBenchmark.Setting("CAMPAIGN_SEED", FreshSeed);
        int count = CampaignBenchmark.Setting("CAMPAIGN_PARTS", 60);
        List<SecondLook> all = [];
        foreach (PartKind kind in SecondLook.Kinds)
        {
            SecondLook[] looks = [.. SecondLook.Parts(kind, seed, overlap).Take(count).Select(SecondLook.At)];
            Console.WriteLine($"| {kind.Group} | {looks.Length} | {row(looks)} |");
            all.AddRange(looks);
        }

        Console.WriteLine($"| **All** | {all.Count} | {row([.. all])} |");
    }

    private static string SettlingRow(SecondLook[] looks)
    {
        SecondLook[] advised = Array.FindAll(looks, look => look.Hits > 0);
        SecondLook[] refused = Array.FindAll(looks, look => look is { IsOpen: true, Hits: 0 });
        string Settled(SecondLook[] some, Func<SecondLook, Verdict> verdict) =>
            some.Length == 0 ? "" : $"{100.0 * some.Count(look => SecondLook.Settles(verdict(look))) / some.Length:F0} %";
        string Wrong(Func<SecondLook, Verdict> verdict) => string.Join(" + ", ((Verdict[])[Verdict.Pass, Verdict.Fail])
            .Select(wrong => advised.Count(look => verdict(look) == wrong && look.IsWrong(wrong))));
        return string.Join(
            " | ",
            looks.Count(look => look.IsOpen),
            advised.Length,
            $"{advised.Average(look => (double?)look.Hits):F0}",
            Settled(advised, look => look.AfterOne),
            Settled(advised, look => look.Even),
            Wrong(look => look.AfterOne),
            Wrong(look => look.Even),
            Settled(advised, look => look.AfterAll),
            $"{advised.Average(look => look.ExpectedShareOfU):F2}",
            $"{advised.Average(look => look.FoundShareOfU):F2}",
            Settled(refused, look => look.Even));
    }
}
