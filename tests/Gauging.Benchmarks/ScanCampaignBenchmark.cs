using Gauging.Core.Results;
using Gauging.Core.Tests.Campaign;

namespace Gauging.Benchmarks;

/// <summary>Verdicts on unnamed scans of plates with and without a burr or lip, against the true part.</summary>
internal static class ScanCampaignBenchmark
{
    private const int Trials = 40;

    /// <summary>The seeds with which the assignment was developed.</summary>
    public static Task Tuned() => Run(firstSeed: 1);

    /// <summary>Further seeds. Only the four that <c>ScanCampaignTests</c> names played a part in that.</summary>
    public static Task Untuned() => Run(firstSeed: 1001);

    private static Task Run(int firstSeed)
    {
        List<string> wrong = [];
        Console.WriteLine("| Shape | Good: pass | undecided | invalid | fail | Flawed: fail | undecided | invalid | pass |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (ScanShape shape in Enum.GetValues<ScanShape>())
        {
            ScanTally good = new(shape, isFlawed: false, Trials, firstSeed);
            ScanTally flawed = new(shape, isFlawed: true, Trials, firstSeed);
            Console.WriteLine(
                $"| {shape} | {Row(good, Verdict.Pass, Verdict.Fail)} | {Row(flawed, Verdict.Fail, Verdict.Pass)} |");
            wrong.AddRange([.. good.With(Verdict.Fail), .. flawed.With(Verdict.Pass)]);
        }

        wrong.ForEach(trial => Console.WriteLine($"Wrong: {trial}"));
        return Task.CompletedTask;
    }

    private static string Row(ScanTally tally, Verdict right, Verdict wrong) => string.Join(
        " | ", new[] { right, Verdict.Undecided, Verdict.Invalid, wrong }.Select(verdict => tally.With(verdict).Length));
}
