using Gauging.Edge.AutoExport;
using Gauging.Edge.Counterparts;
using Gauging.Edge.Cycle;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.Machine;
using Gauging.Edge.Mqtt;
using Gauging.Edge.Trends;
using Gauging.Edge.Web;
using Gauging.Probing;
using Gauging.Probing.Simulation;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.Hosting;

/// <summary>The one place that knows every part of a station. It puts them together, and takes them apart again.</summary>
internal sealed partial class StationService : IAsyncDisposable
{
    private readonly StationSettings settings;
    private readonly TimeProvider clock;
    private readonly ILoggerFactory logs;
    private readonly EmbeddedBroker? broker;
    private readonly StationView view;
    private readonly SparkplugNode? sparkplug;
    private readonly CommandListener commands;
    private readonly StationMetrics? metrics;
    private readonly InspectionCycle cycle;
    private readonly IHitSource source;
    private readonly TaskCompletionSource armed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private WebServer? web;

    private StationService(
        StationSettings settings, StationRig rig, JournalWriter journal, Hardware hardware, EmbeddedBroker? broker,
        ILoggerFactory logs)
    {
        this.settings = settings;
        this.broker = broker;
        this.logs = logs;
        clock = rig.Clock;
        Journal = journal;
        Hardware = hardware;

        MqttSettings mqtt = settings.Mqtt;
        BrokerPort = broker?.Port ?? mqtt.Port ?? (mqtt.Tls is null ? MqttSettings.UsualPort : MqttSettings.UsualTlsPort);
        BrokerLink link = new(mqtt, mqtt.Host ?? $"{broker!.Address}", BrokerPort) { Clock = clock };
        Outbox outbox = new(settings.Name, link, journal, logs.For("outbox"));
        outbox.SetAsideChanged += setAside => hardware.Light?.Warn(setAside.Count > 0);
        sparkplug = mqtt.Sparkplug is null ? null : new SparkplugNode(settings.Name, link, logs.For("sparkplug"));

        PlanFolder plans = new(settings.Plans, settings.Probe, clock, settings.Models);
        commands = new CommandListener(settings.ForCommands(), plans, link, hardware.Obey, logs.For("commands"));
        view = CreateView(plans, link, outbox);
        metrics = settings.Web is null ? null : new StationMetrics(view);

        // The lamps come first, so that no other watcher delays them.
        ICycleWatcher?[] watchers = [hardware.Light, view.Cycle, sparkplug, metrics, rig.Onlooker, outbox];
        cycle = new InspectionCycle(
            settings.ForCycle(), plans, journal, hardware.Thermometer, [.. watchers.OfType<ICycleWatcher>()], clock,
            logs.For("cycle"));
        source = rig.Source ?? hardware.Source ?? CreateSource(plans);
        WarmUp.Run(plans, settings.IsByPosition, logs.For("plans"));
    }

    public JournalWriter Journal { get; }

    public Hardware Hardware { get; }

    /// <summary>Ends once the station runs and would take a hit.</summary>
    public Task Armed => armed.Task;

    /// <summary>How long the cycle, or the reader of the latch board, has given no sign of life.</summary>
    public TimeSpan Silence => TimeSpan.FromTicks(Math.Max(cycle.Silence.Ticks, Hardware.Silence.Ticks));

    public bool TakesCommands => commands.IsListening;

    public int BrokerPort { get; }

    /// <summary>Null for a station without a page.</summary>
    public Uri? Page => web?.Address;

    public CycleState State => cycle.State;

    public bool ReachesBroker => view.Outbox.IsConnected && view.Outbox.PublishesStatus;

    public SetAsideState SetAside => view.Outbox.SetAside;

    /// <summary>Takes hold of the journal, the lines and the ports, and warms up.</summary>
    /// <exception cref="InputException">One of them cannot be had.</exception>
    public static async Task<StationService> OpenAsync(StationSettings settings, StationRig rig, ILoggerFactory logs)
    {
        BrokerLink.CheckFiles(settings.Mqtt);
        MakeInbox(settings);
        JournalWriter journal = new(settings.Data, rig.Clock);
        Hardware? hardware = null;
        StationService? station = null;
        try
        {
            hardware = new Hardware(settings.ForHardware(), rig.Gpio, rig.Spi, rig.Clock, logs.For("signals"));
            EmbeddedBroker? broker = null;
            if (settings.Mqtt.Host is null)
            {
                broker = await EmbeddedBroker.StartAsync(settings.Mqtt, logs.For("broker"));
                broker.Clock = rig.Clock;
            }

            station = new StationService(settings, rig, journal, hardware, broker, logs);
            if (settings.Web is { } page)
            {
                station.web = await WebServer.StartAsync(page, station.view, station.metrics!, logs.For("web"));
            }

            return station;
        }
        catch (InputException)
        {
            await (station?.DisposeAsync() ?? ValueTask.CompletedTask);
            hardware?.Dispose();
            journal.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        Hardware.Dispose();
        cycle.Dispose();
        await (web?.DisposeAsync() ?? ValueTask.CompletedTask);
        metrics?.Dispose();
        await (broker?.DisposeAsync() ?? ValueTask.CompletedTask);
        Journal.Dispose();
    }

    private static void MakeInbox(StationSettings settings)
    {
        try
        {
            if (settings.Source is FolderSettings folder)
            {
                Directory.CreateDirectory(folder.Path);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"The inbox cannot be made: {failure.Message}");
        }
    }

    private StationView CreateView(PlanFolder plans, BrokerLink link, Outbox outbox) => new()
    {
        Name = settings.Name,
        Plans = plans,
        Journal = Journal,
        Cycle = new StateChangeSignal(),
        BrokerAddress = link.Address,
        Outbox = outbox,
        Drift = new DriftWatch(settings.Data, logs.For("drift")),
        Counterparts = new CounterpartWatcher(settings.Counterparts, plans, Journal, outbox.Announce, logs.For("counterparts")),
        Exports = settings.Exports is null ? null : OpenExports(settings.Exports),
        Clock = clock,
    };

    private ExportFolder OpenExports(ExportSettings exportSettings)
    {
        ExportFolder exports = new(exportSettings, Journal, logs.For("exports"));
        try
        {
            exports.FindMark();
        }
        catch (SqliteException)
        {
            // The disk is full, so no part can be stored either. The exports ask again.
        }

        return exports;
    }

    private IHitSource CreateSource(PlanFolder plans) => settings.Source switch
    {
        FolderSettings folder => new FolderSource(folder, Journal, clock, logs.For("source")),
        SimulatedSettings { Run: var run } =>
            new SimulatedMachine(run, plans.ForProbing, clock),
        _ => throw new InvalidOperationException($"No source serves {settings.Source}."),
    };
}
