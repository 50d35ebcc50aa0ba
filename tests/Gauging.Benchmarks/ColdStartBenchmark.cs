using System.Diagnostics;

namespace Gauging.Benchmarks;

/// <summary>A cold <c>gauging check</c> of the flange's few hits, which is nearly all start-up: packaged against plain.</summary>
internal static class ColdStartBenchmark
{
    private const int Runs = 21;

    private static readonly string[] Check = ["check", "examples/flange/plan.yaml", "examples/flange/points.csv"];

    /// <summary>The two take turns, and each time is the median.</summary>
    public static Task Run()
    {
        string program = Packaged.Program;
        (double Plain, double Packaged)[] runs =
            [.. Enumerable.Range(0, Runs).Select(_ => (Milliseconds(ColdCheck.Built), Milliseconds(program)))];
        double plain = runs.Select(run => run.Plain).Order().ElementAt(Runs / 2);
        double packaged = runs.Select(run => run.Packaged).Order().ElementAt(Runs / 2);
        Console.WriteLine("| Plain build (ms) | As packaged (ms) | Ratio |\n|---|---|---|");
        Console.WriteLine($"| {plain:F0} | {packaged:F0} | {plain / packaged:F1} |");
        return Task.CompletedTask;
    }

    private static double Milliseconds(string program)
    {
        string[] words = [.. ColdCheck.Start(program), .. Check];
        Stopwatch clock = Stopwatch.StartNew();
        using Process check = Process.Start(new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true })!;
        string output = check.StandardOutput.ReadToEnd();
        check.WaitForExit();
        return check.ExitCode == 0 ? clock.Elapsed.TotalMilliseconds : throw new InvalidOperationException(output);
    }
}
