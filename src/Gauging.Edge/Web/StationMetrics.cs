using System.Diagnostics.Metrics;
using Gauging.Core.Results;
using Gauging.Edge.Cycle;
using Gauging.Edge.Journal;
using Gauging.Edge.Product;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Gauging.Edge.Web;

/// <summary>
/// The station's OpenTelemetry instruments. No label holds a serial or a part type, so the number of series is fixed and a
/// thousand stations fit into one Prometheus.
/// </summary>
internal sealed class StationMetrics : ICycleWatcher, IDisposable
{
    private static readonly string[] States = ["idle", "probing", "evaluating", "fault"];

    private static readonly InstrumentAdvice<double> Seconds =
        new() { HistogramBucketBoundaries = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.5, 2, 10] };

    // A provider listens to all meters of a name, also to those of another station in this process.
    private readonly Meter meter = new($"Gauging.{Guid.NewGuid():N}");
    private readonly StationView station;
    private readonly Counter<long> results, replacements;
    private readonly Histogram<double> evaluation, flush;
    private long? evaluatingSince;
    private string? counted;

    public StationMetrics(StationView station)
    {
        this.station = station;
        Provider = Sdk.CreateMeterProviderBuilder()
            .SetResourceBuilder(
                ResourceBuilder.CreateEmpty().AddService("gauging", null, SoftwareVersion.Version, false, station.Name))
            .AddMeter(meter.Name)
            .AddPrometheusExporter(options =>
            {
                options.ScopeInfoEnabled = false;
                options.ScrapeResponseCacheDurationMilliseconds = 0;
            })
            .Build();
        results = meter.CreateCounter<long>("gauging.results", null, "Results since the start");
        replacements = meter.CreateCounter<long>("gauging.replacements", null, "Those of them that replace an earlier one");
        replacements.Add(0);
        evaluation = meter.CreateHistogram("gauging.evaluation", "s", "From the last hit to the lamp", null, Seconds);
        flush = meter.CreateHistogram("gauging.journal.flush", "s", "The disk's share of that", null, Seconds);
        Array.ForEach(Enum.GetValues<Verdict>(), verdict => results.Add(0, Label("verdict", verdict.Word())));
        meter.CreateObservableGauge(
            "gauging.state",
            () => States.Select(state => new Measurement<int>(station.Cycle.State.Word == state ? 1 : 0, Label("state", state))),
            null,
            "1 for the state that the station is in");
        Gauge("gauging.broker.connected", null, "1 while the broker is reached", () => station.Outbox.IsConnected ? 1 : 0);
        Gauge("gauging.outbox.unsent", null, "Results that no broker has acknowledged", () => station.Outbox.Unsent);
        Gauge("gauging.outbox.set_aside", null, "Those of them that are set aside", () => station.Outbox.SetAside.Count);
        Gauge("gauging.exports.waiting", null, "Results yet to be exported", () => station.Exports?.Waiting ?? 0);
        Gauge("gauging.drift.warnings", null, "Drifting characteristics of the last part type",
            () => station.Drift.Warnings.Count);
        Gauge("gauging.probe.overdue", null, "1 while the qualification is too old",
            () => station.Cycle.State.Probe.Warning is null ? 0 : 1);
        Gauge("gauging.journal.size", "By", "The journal's files",
            () => new DirectoryInfo(station.Journal.Folder).EnumerateFiles($"{JournalSchema.FileName}*")
                .Sum(file => file.Length));
        Gauge("gauging.disk.free", "By", "Free space in the data folder",
            () => new DriveInfo(station.Journal.Folder).AvailableFreeSpace);
        Gauge("process.memory.usage", "By", "Resident memory", () => Environment.WorkingSet);
        meter.CreateObservableCounter(
            "process.cpu.time", () => Environment.CpuUsage.TotalTime.TotalSeconds, "s", "Processor time");
    }

    public MeterProvider Provider { get; }

    /// <summary>The lamps watch before this does, so they are lit by now.</summary>
    public void Observe(CycleState state)
    {
        if (state.Result is { } result && result.Stamp.Id != counted)
        {
            counted = result.Stamp.Id;
            results.Add(1, Label("verdict", result.Verdict.Word()));
            replacements.Add(result.Stamp.Replaces is null ? 0 : 1);
            evaluation.Record(evaluatingSince is long start ? station.Clock.GetElapsedTime(start).TotalSeconds : 0);
            flush.Record(station.Journal.LastFlush.TotalSeconds);
        }

        evaluatingSince = state.Phase == Phase.Evaluating ? evaluatingSince ?? station.Clock.GetTimestamp() : null;
    }

    public void Dispose()
    {
        Provider.Dispose();
        meter.Dispose();
    }

    private static KeyValuePair<string, object?> Label(string name, string value) => new(name, value);

    private void Gauge(string name, string? unit, string description, Func<long> read) =>
        meter.CreateObservableGauge(name, read, unit, description);
}
