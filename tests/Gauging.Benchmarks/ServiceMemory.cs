using System.Diagnostics;
using System.Globalization;
using Gauging.Edge.Hosting;
using Gauging.Edge.Intake;

namespace Gauging.Benchmarks;

/// <summary>
/// The packaged demo; and the packaged service with the embedded broker, an open page, and the trends and metrics asked for each
/// second.
/// </summary>
internal static class ServiceMemory
{
    private const int ManyParts = 3000;

    public static Task RunAsync() => Service.InFolderAsync(async folder =>
    {
        long demo = await DemoMegabytesAsync(folder);
        ExampleFlange.StationIn(folder, "memory", new SimulatedSettings(new(ExampleFlange.Part)));
        string file = Path.Combine(folder, "station.yaml");
        await File.WriteAllTextAsync(file, $$"""
            station: memory
            probe: probe.yaml
            source: {type: simulated, part: flange, parts: {{ManyParts}}, hit_time: 0, pause: 0.015}
            mqtt: {embedded: true, port: 0}
            web: {port: 0}
            """);
        using Service service = new(file);
        await using OpenPage page = new(await service.Ready);
        using HttpClient http = OpenPage.ClientOf(await service.Ready);
        Console.WriteLine($"| Command | Peak resident memory, MB |\n|---|---|\n| `gauging demo` | {demo} |");
        foreach (int parts in (int[])[100, 1000, ManyParts])
        {
            while (service.Parts < parts)
            {
                await Task.WhenAll(
                    http.GetStringAsync("api/trend?part=flange"), http.GetStringAsync("metrics"), Task.Delay(1000));
            }

            Console.WriteLine($"| `gauging run`, after {parts:N0} parts | {service.Megabytes.Peak} |");
        }
    });

    private static async Task<long> DemoMegabytesAsync(string folder)
    {
        string peak = Path.Combine(folder, "peak");
        string[] timed = ["-o", peak, "-qf", "%M", .. ColdCheck.Start(Packaged.Program), "demo"];
        using Process demo = Process.Start(new ProcessStartInfo("/usr/bin/time", timed) { RedirectStandardOutput = true })!;
        string output = await demo.StandardOutput.ReadToEndAsync();
        await demo.WaitForExitAsync();
        long kibibytes = long.Parse(await File.ReadAllTextAsync(peak), CultureInfo.InvariantCulture);
        return demo.ExitCode == 0 ? kibibytes * 1024 / 1_000_000 : throw new InvalidOperationException(output);
    }
}
