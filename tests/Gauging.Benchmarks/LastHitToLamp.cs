using System.Diagnostics;
using System.Globalization;
using System.Threading.Channels;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Edge.Cycle;
using Gauging.Edge.Hosting;
using Gauging.Edge.Intake;
using Gauging.Edge.Mqtt;
using Gauging.Edge.Signals;
using Gauging.Probing;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gauging.Benchmarks;

/// <summary>The time from a flange's last hit to the write that lights green or red.</summary>
/// <param name="moreOfPlan">Lines to add to the flange's plan.</param>
/// <param name="withPage">Whether the page is open for every other block of parts.</param>
internal sealed class LastHitToLamp(string moreOfPlan, bool withPage = false) : IHitSource, ICycleWatcher
{
    private const int WarmParts = 100, Parts = 1000, Block = 25;

    /// <summary>Long enough for the page to hear of the verdict and fetch its picture, as it would between real parts.</summary>
    private static readonly TimeSpan AfterLamp = TimeSpan.FromMilliseconds(70);

    /// <summary>Lets the station take the earlier hits and publish the last result, as it would between real hits.</summary>
    private static readonly TimeSpan BeforeLastHit = TimeSpan.FromMilliseconds(15);

    private readonly Channel<long> lampLit = Channel.CreateUnbounded<long>();
    private readonly TaskCompletionSource finished = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly List<(double Total, double Flush)> milliseconds = [];
    private StationService? station;
    private int pictures;

    public static Task RunAsync() => Service.InFolderAsync(async folder =>
    {
        await new LastHitToLamp("uncertainty: 0.0008\n").MeasureAsync(Path.Combine(folder, "uncertain"));
        await new LastHitToLamp("").MeasureAsync(folder);
    });

    public static Task WithPageAsync() => Service.InFolderAsync(new LastHitToLamp("", withPage: true).MeasureAsync);

    public void Observe(CycleState state)
    {
        string? fault = state.Fault ?? (state.Result?.Verdict == Core.Results.Verdict.Invalid ? state.Result.Json : null);
        if (state is { Phase: Phase.Idle, Result.Verdict: Core.Results.Verdict.Undecided })
        {
            // Amber is lit already, and only begins to blink.
            lampLit.Writer.TryWrite(Stopwatch.GetTimestamp());
        }

        if (fault is not null)
        {
            finished.TrySetException(new InvalidOperationException(fault));
        }
    }

    async Task IHitSource.RunAsync(ChannelWriter<ProbingEvent> events, CancellationToken stop)
    {
        (Plan plan, IReadOnlyList<Tip> tips) = ExampleFlange.Record.ForProbing();
        Random random = new(1);
        OpenPage? page = null;
        for (int number = 0; number < WarmParts + Parts; number++)
        {
            page ??= withPage && IsOpenAt(number) ? new OpenPage(station!.Page!) : null;
            Hit[] hits = [.. new SimulatedPart(plan, random, bad: number % 3 == 2).Probe(tips).Select(probed => probed.Hit)];
            events.TryWrite(new PartBegan(plan.Part, $"B-{number}"));
            Array.ForEach(hits[..^1], hit => events.TryWrite(new HitTaken(hit)));
            await Task.Delay(BeforeLastHit, stop);
            long lastHit = Stopwatch.GetTimestamp();
            events.TryWrite(new HitTaken(hits[^1]));
            TimeSpan total = Stopwatch.GetElapsedTime(lastHit, await lampLit.Reader.ReadAsync(stop));
            milliseconds.Add((total.TotalMilliseconds, station!.Journal.LastFlush.TotalMilliseconds));
            await Task.Delay(withPage ? AfterLamp : TimeSpan.Zero, stop);
            if (page is not null && !IsOpenAt(number + 1))
            {
                await page.DisposeAsync();
                (pictures, page) = (pictures + page.Pictures, null);
            }
        }

        finished.SetResult();
    }

    private static bool IsOpenAt(int number) => number / Block % 2 == 1;

    private static void Row(string name, IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        Console.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"| {name} | {sorted[sorted.Length / 2]:F2} | {sorted[sorted.Length * 99 / 100 - 1]:F2} | {sorted[^1]:F2} |"));
    }

    private async Task MeasureAsync(string folder)
    {
        SignalSettings lines = new();
        SimulatedGpioDriver gpio = new();
        gpio.Changed += (line, level) =>
        {
            if ((bool)level && (line == lines.Green || line == lines.Red))
            {
                lampLit.Writer.TryWrite(Stopwatch.GetTimestamp());
            }
        };
        StationSettings settings = ExampleFlange.StationIn(folder, "bench", new SimulatedSettings(new(ExampleFlange.Part)));
        await File.AppendAllTextAsync(Path.Combine(settings.Plans, ExampleFlange.Plan.Name), moreOfPlan);
        await using (station = await StationService.OpenAsync(
            settings with { Signals = lines, Web = new(0) }, new(gpio, this, this), NullLoggerFactory.Instance))
        {
            using CancellationTokenSource stop = new();
            using TopicSubscriber subscriber =
                await TopicSubscriber.ConnectAsync(station.BrokerPort, settings.Mqtt.TopicsOf(settings.Name).Result, stop.Token);
            Task running = station.RunAsync(stop.Token);
            await finished.Task;
            await stop.CancelAsync();
            await running;
        }

        (double Total, double Flush)[] warm = [.. milliseconds.Skip(WarmParts)];
        Console.WriteLine($"{moreOfPlan}\n| {Parts} flanges, ms | Median | 99th percentile | Longest |\n|---|---|---|---|");
        if (withPage)
        {
            Row("The page closed", warm.Where((_, i) => !IsOpenAt(WarmParts + i)).Select(time => time.Total));
            Row("The page open", warm.Where((_, i) => IsOpenAt(WarmParts + i)).Select(time => time.Total));
            Console.WriteLine($"\nThe page fetched {pictures} pictures.");
            return;
        }

        Row("Last hit to lamp", warm.Select(time => time.Total));
        Row("The journal's flush", warm.Select(time => time.Flush));
        Row("All but the flush", warm.Select(time => time.Total - time.Flush));
        Console.WriteLine(
            string.Create(CultureInfo.InvariantCulture, $"\nThe first part after the start: {milliseconds[0].Total:F1} ms.\n"));
    }
}
