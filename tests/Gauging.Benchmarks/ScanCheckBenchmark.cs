using Gauging.Core.Hits;

namespace Gauging.Benchmarks;

/// <summary>All of a cold <c>gauging check</c> on a CSV of a million points, against SLSQP's solve alone.</summary>
internal static class ScanCheckBenchmark
{
    private const int Points = 1_000_000, Parts = 3, Runs = 5;

    public static Task Run()
    {
        using ColdCheck check = new();
        string packaged = Packaged.Program;
        Console.WriteLine("| Seed | SLSQP (s) | As packaged (s) | Ratio | Peak (MB) | As built (s) | Ratio | Peak (MB) |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        for (int seed = 1; seed <= Parts; seed++)
        {
            Measurement scan = Cube.Scan(Points, seed);
            check.Write(Cube.PlanText, scan.Features.SelectMany(name => scan.HitsOf(name).Select(hit => (name, hit.Position))));
            PinProblem problem = Cube.Prepare(scan).Problem();
            double theirs = Timing.Least(() => problem.Solve(CubeFitBenchmark.SlsqpTolerance)).Milliseconds / 1000;
            IEnumerable<string> cells = new[] { packaged, ColdCheck.Built }.Select(program => check.Run(Runs, program))
                .Select(run => $"{run.Seconds:F2} | {theirs / run.Seconds:F1} | {run.Megabytes:F0}");
            Console.WriteLine($"| {seed} | {theirs:F2} | {string.Join(" | ", cells)} |");
        }

        return Task.CompletedTask;
    }

    /// <summary>The same check of the whole surface, against that of the hits alone. The two take turns.</summary>
    public static Task WholeSurface()
    {
        using ColdCheck check = new();
        string packaged = Packaged.Program;
        Console.WriteLine("| Seed | Build | Hits alone (s) | Whole surface (s) | Ratio |\n|---|---|---|---|---|");
        for (int seed = 1; seed <= Parts; seed++)
        {
            Measurement scan = Cube.Scan(Points, seed);
            check.Write(Cube.PlanText, scan.Features.SelectMany(name => scan.HitsOf(name).Select(hit => (name, hit.Position))));
            foreach ((string build, string program) in new[] { ("Packaged", packaged), ("Plain", ColdCheck.Built) })
            {
                (double Hits, double Whole)[] runs = [.. Enumerable.Range(0, 2 * Runs)
                    .Select(_ => (check.Run(1, program, "--hits-only").Seconds, check.Run(1, program).Seconds))];
                double hits = runs.Min(run => run.Hits);
                double whole = runs.Min(run => run.Whole);
                Console.WriteLine($"| {seed} | {build} | {hits:F2} | {whole:F2} | {whole / hits:F2} |");
            }
        }

        return Task.CompletedTask;
    }
}
