using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Gauging.Core.Geometry;

namespace Gauging.Benchmarks;

/// <summary>Runs <c>gauging check</c> as a user does: a new process, on files. GNU time reports its peak memory.</summary>
internal sealed class ColdCheck : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("gauging-scan");

    /// <summary>The program as it is built, with no code compiled ahead.</summary>
    public static string Built { get; } = Path.Combine(AppContext.BaseDirectory, "gauging.dll");

    /// <summary>The words that start a program, be it native or an assembly.</summary>
    public static string[] Start(string program) =>
        program.EndsWith(".dll", StringComparison.Ordinal) ? ["dotnet", program] : [program];

    public void Dispose() => folder.Delete(recursive: true);

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <summary>Writes the plan, and the points as CSV with six decimals: with their names, unless those are empty.</summary>
    public void Write(string plan, IEnumerable<(string Feature, Vec3 Point)> points)
    {
        File.WriteAllText(PathOf("plan.yaml"), plan);
        File.WriteAllText(PathOf("points.csv"), points.First().Feature.Length > 0 ? "feature,x,y,z\n" : "x,y,z\n");
        Append(points);
    }

    public void Append(IEnumerable<(string Feature, Vec3 Point)> points) => File.AppendAllLines(
        PathOf("points.csv"),
        points.Select(p => $"{p.Feature}{(p.Feature.Length > 0 ? "," : "")}{p.Point.X:F6},{p.Point.Y:F6},{p.Point.Z:F6}"));

    /// <summary>The fastest of some runs.</summary>
    public (JsonNode Result, double Seconds, double Megabytes) Run(int runs, string? program = null, params string[] flags) =>
        Enumerable.Range(0, runs).Select(_ => Once(program ?? Built, flags)).MinBy(run => run.Seconds);

    /// <summary>Writes the plan by <c>gauging import</c>.</summary>
    /// <returns>The seconds that the fastest of some runs took.</returns>
    public double Import(string model, int runs) => Enumerable.Range(0, runs).Min(_ =>
    {
        File.Delete(PathOf("plan.yaml"));
        ProcessStartInfo start = new("dotnet", [Built, "import", model, "--output", PathOf("plan.yaml"), "--json"]);
        start.RedirectStandardOutput = true;
        Stopwatch clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return File.Exists(PathOf("plan.yaml")) ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException(output);
    });

    private (JsonNode Result, double Seconds, double Megabytes) Once(string program, string[] flags)
    {
        string[] check = [.. Start(program), "check", PathOf("plan.yaml"), PathOf("points.csv"), "--json", .. flags];
        Stopwatch clock = Stopwatch.StartNew();
        string[] timed = ["-o", PathOf("peak"), "-qf", "%M", .. check];
        using Process process = Process.Start(new ProcessStartInfo("/usr/bin/time", timed) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        double kibibytes = double.Parse(File.ReadAllText(PathOf("peak")), CultureInfo.InvariantCulture);
        JsonNode result = JsonNode.Parse(output)!;
        return (string?)result["verdict"] == "invalid"
            ? throw new InvalidOperationException(result["errors"]!.ToJsonString())
            : (result, seconds, kibibytes * 1024 / 1e6);
    }
}
