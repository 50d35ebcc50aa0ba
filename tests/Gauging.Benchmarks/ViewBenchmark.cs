using Gauging.Core.Hits;

namespace Gauging.Benchmarks;

/// <summary>What the report, with its 3D view, adds to a cold <c>gauging check</c> of a large scan.</summary>
internal static class ViewBenchmark
{
    private const int Runs = 3;

    public static Task Run()
    {
        using ColdCheck check = new();
        string report = check.PathOf("report.html");
        Console.WriteLine("| Points | Check (s) | Peak (MB) | With the report (s) | Peak (MB) | Ratio | Report (MB) |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (int points in (int[])[100_000, 1_000_000])
        {
            Measurement scan = Cube.Scan(points, seed: 1);
            check.Write(Cube.PlanText, scan.Features.SelectMany(name => scan.HitsOf(name).Select(hit => (name, hit.Position))));
            var alone = check.Run(Runs, Packaged.Program);
            var drawn = check.Run(Runs, Packaged.Program, "--export", report);
            Console.WriteLine(
                $"| {points:N0} | {alone.Seconds:F2} | {alone.Megabytes:F0} | {drawn.Seconds:F2} | {drawn.Megabytes:F0} "
                + $"| {drawn.Seconds / alone.Seconds:F1} | {new FileInfo(report).Length / 1e6:F1} |");
        }

        return Task.CompletedTask;
    }
}
