using System.Globalization;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Gauging.Edge.Cycle;
using Gauging.Edge.Intake;
using Gauging.Edge.Mqtt;
using Gauging.Edge.Signals;
using Gauging.Probing;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;
using Microsoft.Extensions.Logging.Abstractions;
using MQTTnet;

namespace Gauging.Edge.Hosting;

/// <param name="Parts">Null for no end.</param>
/// <param name="WholeMessages">Print each message whole.</param>
/// <param name="KeepsRunning">Stay up until interrupted.</param>
/// <param name="Port">The page's; 0 for any.</param>
internal sealed record DemoSettings(int? Parts, bool WholeMessages, bool KeepsRunning, int Port);

/// <summary>
/// The production station between a simulated machine and simulated GPIO lines. What it prints is read back from those lines
/// and from a subscriber, not from the station.
/// </summary>
internal sealed class Demo(DemoSettings demo, TextWriter output) : ICycleWatcher, IDisposable
{
    private const string Name = "demo";

    /// <summary>It has only its CAD model.</summary>
    private const string Block = "bearing-block";

    /// <summary>Between two parts: slow enough to follow.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(600);

    /// <summary>A long demo hurries, so that its pauses add up to no more than this.</summary>
    private static readonly TimeSpan AllPauses = TimeSpan.FromSeconds(6);

    /// <summary>For the page: a flange is probed in four seconds, a block in nine, and a verdict stands for six.</summary>
    private static readonly TimeSpan WatchedHit = TimeSpan.FromMilliseconds(60);
    private static readonly TimeSpan WatchedPause = TimeSpan.FromSeconds(6);

    /// <summary>A demo that is forgotten must not fill the disk.</summary>
    private const long MaxBytes = 50_000_000;

    /// <summary>Far more than a part takes on the slowest controller.</summary>
    private static readonly TimeSpan MaxSilence = TimeSpan.FromMinutes(1);

    private readonly SignalSettings lines = new();
    private readonly Channel<string> lamps = Channel.CreateUnbounded<string>();
    private readonly SimulatedGpioDriver gpio = new();
    private readonly SemaphoreSlim judged = new(0);
    private string? fault;

    public async Task RunAsync(CancellationToken interrupted)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("gauging-demo-");
        try
        {
            await RunInAsync(folder.FullName, interrupted);
        }
        catch (OperationCanceledException) when (interrupted.IsCancellationRequested)
        {
            output.WriteLine("Stopped.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The stack light watches before the demo does, so the lines already show this state.</summary>
    public void Observe(CycleState state)
    {
        fault = state.Fault;
        if (state.Result is not null)
        {
            (string Colour, int Line)[] all = [("green", lines.Green), ("amber", lines.Amber), ("red", lines.Red)];
            lamps.Writer.TryWrite(string.Join("  ", all.Select(lamp =>
                gpio.IsHigh(lamp.Line) ? $"(#) {lamp.Colour.ToUpperInvariant()}" : $"( ) {lamp.Colour}")));
            judged.Release();
        }
    }

    public void Dispose()
    {
        gpio.Dispose();
        judged.Dispose();
    }

    /// <summary>The message's own fields, cut down to fit a terminal.</summary>
    private static IEnumerable<string> Digest(JsonNode message)
    {
        static string Signed(JsonNode? value) => ((double)value!).ToString("+0.0000;-0.0000", CultureInfo.InvariantCulture);

        yield return $"\"verdict\": \"{message["verdict"]}\", \"part\": \"{message["part"]}\", \"id\": \"{message["id"]}\"";
        foreach (JsonNode? tolerance in message["tolerances"]!.AsArray())
        {
            IEnumerable<string> each = tolerance!["s_k"]!.AsObject().Select(k => $"\"{k.Key}\": {Signed(k.Value)}");
            yield return $"\"s_k\": {{{string.Join(", ", each)}}}, \"id\": \"{tolerance["id"]}\"";
        }

        foreach (JsonNode? size in message["sizes"]!.AsArray().Where(size => (string?)size!["verdict"] != "pass"))
        {
            yield return $"\"sizes\": {{\"feature\": \"{size!["feature"]}\", \"verdict\": \"{size["verdict"]}\", "
                + string.Create(CultureInfo.InvariantCulture, $"\"min\": {(double)size["min"]!:F4}}}");
        }

        foreach (JsonNode? dimension in message["dimensions"]!.AsArray().Where(each => (string?)each!["verdict"] != "pass"))
        {
            yield return $"\"dimensions\": {{\"id\": \"{dimension!["id"]}\", \"verdict\": \"{dimension["verdict"]}\"}}";
        }

        foreach (JsonNode? error in message["errors"]!.AsArray())
        {
            yield return $"\"errors\": \"{error}\"";
        }
    }

    private static TimeSpan PauseBetween(int parts) => AllPauses / parts < Pause ? AllPauses / parts : Pause;

    private static void WriteModel(string plans)
    {
        using Stream model = typeof(Demo).Assembly.GetManifestResourceStream($"{Block}.stp")!;
        using FileStream copy = File.Create(Path.Combine(plans, $"{Block}.stp"));
        model.CopyTo(copy);
    }

    private async Task RunInAsync(string folder, CancellationToken interrupted)
    {
        SimulatedRun run = new(ExampleFlange.Part)
        {
            SecondPart = Block,
            Parts = demo.Parts,
            BadEvery = demo.Parts < 3 ? 2 : 3,
            BetweenHits = demo.Parts is null ? WatchedHit : TimeSpan.Zero,
            BetweenParts = demo.Parts is int parts ? PauseBetween(parts) : WatchedPause,
            AwaitVerdict = judged.WaitAsync,
        };
        StationSettings settings = ExampleFlange.StationIn(folder, Name, new SimulatedSettings(run)) with
        {
            Signals = lines,
            Web = new(demo.Port),
            Retention = new(null, MaxBytes),
        };
        WriteModel(settings.Plans);
        await using StationService station =
            await StationService.OpenAsync(settings, new(gpio, Onlooker: this), NullLoggerFactory.Instance);
        using TopicSubscriber subscriber =
            await TopicSubscriber.ConnectAsync(station.BrokerPort, settings.Mqtt.TopicsOf(Name).Result, interrupted);
        output.WriteLine("A simulated machine probes two types of part in turn:");
        output.WriteLine("  a flange, by its plan: five holes, position 0.2 at maximum material to A and B;");
        output.WriteLine("  a bearing block, straight from its STEP model: each hit finds its feature by where it lies.");
        output.WriteLine($"The broker is at {EmbeddedBroker.Host}:{station.BrokerPort}.");
        string end = demo.KeepsRunning ? "Ctrl+C" : "the demo ends; --keep-running keeps it up";
        output.WriteLine($"The page is at {station.Page} until {end}.");
        output.WriteLine("s_k is in mm: negative is room, positive is overlap.");

        using CancellationTokenSource stop = new();
        Task running = station.RunAsync(stop.Token);
        try
        {
            await ReportAsync(subscriber, interrupted);
            if (demo.KeepsRunning)
            {
                output.WriteLine($"The page stays at {station.Page} until Ctrl+C.");
                await Task.Delay(Timeout.Infinite, interrupted);
            }
        }
        finally
        {
            await stop.CancelAsync();
            await running;
        }
    }

    private async Task ReportAsync(TopicSubscriber subscriber, CancellationToken interrupted)
    {
        List<string> verdicts = [];
        HashSet<string> ids = [];
        while (verdicts.Count != demo.Parts)
        {
            MqttApplicationMessage received = await NextAsync(subscriber, interrupted);
            string payload = received.ConvertPayloadToString();
            JsonNode message = JsonNode.Parse(payload)!;
            if (ids.Add((string)message["id"]!))
            {
                verdicts.Add((string)message["verdict"]!);
                output.WriteLine($"\n{message["serial"]}  lamps     {await lamps.Reader.ReadAsync(interrupted)}");
                output.WriteLine($"          received  {received.Topic}, {received.Payload.Length} bytes");
                foreach (string line in demo.WholeMessages ? [payload] : Digest(message))
                {
                    output.WriteLine($"          {line}");
                }
            }
        }

        string tally = string.Join(", ", verdicts.CountBy(verdict => verdict).Select(count => $"{count.Value} {count.Key}"));
        output.WriteLine($"\nReceived {verdicts.Count}: {tally}.");
    }

    private async Task<MqttApplicationMessage> NextAsync(TopicSubscriber subscriber, CancellationToken interrupted)
    {
        try
        {
            return await subscriber.NextAsync(interrupted).AsTask().WaitAsync(MaxSilence, interrupted);
        }
        catch (TimeoutException)
        {
            throw new InputException($"The demo's subscriber received no result. {fault}");
        }
    }
}
