using System.Globalization;
using Gauging.Edge.Hosting;
using Gauging.Edge.Intake;

namespace Gauging.Benchmarks;

/// <summary>The time from a flange's last hit to its lamp, as a packaged station's own metrics give it.</summary>
internal static class PackagedLamp
{
    private const string Metric = "gauging_evaluation_seconds";

    /// <summary>The stations with and without U take turns, so that a change in the machine's load meets both.</summary>
    private const int Turns = 5, Parts = 60;

    /// <summary>In seconds: time to publish a result, as there is between real parts.</summary>
    private const double Pause = 0.03;

    public static Task RunAsync() => Service.InFolderAsync(async folder =>
    {
        string[] plans = ["", "uncertainty: 0.0008\n"];
        List<(double First, double Warm)>[] times = [[], []];
        for (int turn = 0; turn < Turns; turn++)
        {
            foreach ((int k, string more) in plans.Index())
            {
                double first = await TotalAsync(Path.Combine(folder, $"first-{turn}-{k}"), more, 1);
                double all = await TotalAsync(Path.Combine(folder, $"warm-{turn}-{k}"), more, 1 + Parts);
                times[k].Add((first, (all - first) / Parts));
            }
        }

        Console.WriteLine("| As packaged, ms | A warm part | Against no U | The first part | Against a warm one |");
        Console.WriteLine("|---|---|---|---|---|");
        double plain = Median(times[0].Select(time => time.Warm));
        foreach ((string name, List<(double First, double Warm)> found) in ((string[])["Without U", "With U"]).Zip(times))
        {
            double warm = Median(found.Select(time => time.Warm));
            double first = Median(found.Select(time => time.First));
            Console.WriteLine($"| {name} | {warm:F2} | {warm / plain:F1} | {first:F2} | {first / warm:F1} |");
        }
    });

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Turns / 2);

    /// <returns>In ms, for all the parts of a new station.</returns>
    private static async Task<double> TotalAsync(string folder, string moreOfPlan, int parts)
    {
        StationSettings settings = ExampleFlange.StationIn(folder, "lamp", new SimulatedSettings(new(ExampleFlange.Part)));
        await File.AppendAllTextAsync(Path.Combine(settings.Plans, ExampleFlange.Plan.Name), moreOfPlan);
        string file = Path.Combine(folder, "station.yaml");
        await File.WriteAllTextAsync(file, $$"""
            station: lamp
            probe: probe.yaml
            source: {type: simulated, part: flange, parts: {{parts}}, hit_time: 0, pause: {{Pause}}}
            mqtt: {embedded: true, port: 0}
            web: {port: 0}
            """);
        using Service service = new(file);
        using HttpClient http = OpenPage.ClientOf(await service.Ready);
        string[] lines = [];
        for (int done = 0; done < parts; done = (int)ValueOf($"{Metric}_count", lines))
        {
            // Asking for the metrics takes the station's time too, so it waits for the parts first.
            await Task.Delay(TimeSpan.FromSeconds(0.3 + 1.5 * Pause * (parts - done)));
            lines = (await http.GetStringAsync("metrics")).Split('\n');
        }

        return 1000 * ValueOf($"{Metric}_sum", lines);
    }

    private static double ValueOf(string name, string[] lines) => lines
        .Where(line => line.StartsWith(name, StringComparison.Ordinal))
        .Sum(line => double.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture));
}
