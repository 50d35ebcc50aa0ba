using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Gauging.Core.Hits;
using Gauging.Edge.Cycle;
using Gauging.Edge.Hosting;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.Signals;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gauging.Edge.Tests.Station;

/// <summary>A station in a folder of its own, with simulated lines and a broker on a free port.</summary>
internal sealed class Bench : IAsyncDisposable, ICycleWatcher, IHitSource
{
    private readonly Channel<ProbingEvent> posted = Channel.CreateUnbounded<ProbingEvent>();
    private CancellationTokenSource? stop;
    private Task? running;
    private int undelivered;

    public Bench(double quiet = 0.05, double patience = 0.3)
    {
        FolderSettings source = new(PathOf("inbox"), PathOf("done"))
        {
            Quiet = TimeSpan.FromSeconds(quiet),
            Patience = TimeSpan.FromSeconds(patience),
        };
        Settings = ExampleFlange.StationIn(Folder, "cmm-1", source) with { Signals = new SignalSettings() };
        File.WriteAllText(StationFile, "station: cmm-1\nprobe: probe.yaml\nsource: {type: folder, path: inbox}\n");
    }

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public string Folder { get; } = Directory.CreateTempSubdirectory("gauging-test-").FullName;

    public string StationFile => PathOf("station.yaml");

    public StationSettings Settings { get; set; }

    public SimulatedGpioDriver Gpio { get; } = new();

    public OpenSpi? Spi { get; set; }

    public StationService Service { get; private set; } = null!;

    public ConcurrentQueue<CycleState> States { get; } = new();

    public Action<CycleState>? OnState { get; set; }

    /// <summary>Whether all that was posted waits in the station's own queue, or has left it.</summary>
    public bool HasDelivered => Volatile.Read(ref undelivered) == 0;

    public bool Green => Gpio.IsHigh(Settings.Signals!.Green);

    public bool Amber => Gpio.IsHigh(Settings.Signals!.Amber);

    public bool Red => Gpio.IsHigh(Settings.Signals!.Red);

    public static (string Feature, Hit Hit)[] Flange(bool bad = false, int seed = 1)
    {
        var (plan, tips) = ExampleFlange.Record.ForProbing();
        return [.. new SimulatedPart(plan, new Random(seed), bad).Probe(tips)];
    }

    public static string Csv(bool bad = false, int seed = 1)
    {
        Measurement measurement = new();
        Array.ForEach(Flange(bad, seed), probed => measurement.Add(probed.Feature, probed.Hit));
        return TextDecoder.Decode(PointsWriter.ToBytes(measurement));
    }

    public static async Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (Stopwatch waited = Stopwatch.StartNew(); !condition(); await Task.Delay(5, Token))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(2), $"Waited in vain for {what}");
        }
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <param name="live">Whether the source is <see cref="Post"/> and not that of the settings.</param>
    public async Task StartAsync(bool live = false)
    {
        Service = await StationService.OpenAsync(Settings, new(Gpio, live ? this : null, this, Spi), NullLoggerFactory.Instance);
        stop = new();
        running = Service.RunAsync(stop.Token);
    }

    public async Task StopAsync()
    {
        if (stop is not null)
        {
            await stop.CancelAsync();
            await running!;
            await Service.DisposeAsync();
            stop.Dispose();
            stop = null;
        }
    }

    public void Post(ProbingEvent next)
    {
        Interlocked.Increment(ref undelivered);
        posted.Writer.TryWrite(next);
    }

    public void Post(IEnumerable<(string Feature, Hit Hit)> hits) =>
        hits.ToList().ForEach(probed => Post(new HitTaken(probed.Hit)));

    public void PostPart(string serial, bool bad = false)
    {
        Post(new PartBegan("flange", serial));
        Post(Flange(bad));
    }

    public string InboxPath(string serial, string part = "flange") =>
        Path.Combine(Directory.CreateDirectory(PathOf($"inbox/{part}")).FullName, $"{serial}.csv");

    /// <summary>The file appears whole, as if by a rename.</summary>
    public string Drop(string serial, string csv, string part = "flange")
    {
        string path = InboxPath(serial, part);
        File.WriteAllText($"{path}.tmp", csv);
        File.Move($"{path}.tmp", path);
        return path;
    }

    /// <summary>Oldest first.</summary>
    public StoredResult[] Stored()
    {
        using JournalReader journal = new(Settings.Data);
        return [.. journal.Find(new()).Reverse()];
    }

    public PartRecord InputOf(StoredResult result)
    {
        using JournalReader journal = new(Settings.Data);
        return journal.InputOf(result);
    }

    /// <summary>Waits until the station has shown this many results.</summary>
    public async Task<StoredResult[]> ResultsAsync(int count)
    {
        await Until(() => States.Count(state => state.Result is not null) >= count);
        return Stored();
    }

    public void Observe(CycleState state)
    {
        try
        {
            OnState?.Invoke(state);
        }
        finally
        {
            States.Enqueue(state);
        }
    }

    public async Task RunAsync(ChannelWriter<ProbingEvent> events, CancellationToken stop)
    {
        // What was posted before the stop still reaches the station, as a real source's last hits would.
        using CancellationTokenRegistration end = stop.Register(() => posted.Writer.TryComplete());
        await foreach (ProbingEvent next in posted.Reader.ReadAllAsync(CancellationToken.None))
        {
            events.TryWrite(next);
            Interlocked.Decrement(ref undelivered);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Directory.Delete(Folder, recursive: true);
    }
}
