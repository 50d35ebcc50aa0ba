using System.Collections.Frozen;
using Gauging.Edge.AutoExport;
using Gauging.Edge.Counterparts;
using Gauging.Edge.Cycle;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Machine;
using Gauging.Edge.Mqtt;
using Gauging.Edge.Signals;
using Gauging.Edge.Web;
using Gauging.Probing;
using Gauging.Probing.Import;
using Gauging.Probing.Sensors;

namespace Gauging.Edge.Hosting;

/// <summary>What a station file says. All paths are absolute.</summary>
internal sealed record StationSettings(string Name, string Plans, string Data, SourceSettings Source)
{
    public string? Probe { get; init; }

    public ModelDefaults Models { get; init; } = ModelDefaults.None;

    /// <summary>For each part type: the stored parts that one which fails is tried on.</summary>
    public IReadOnlyDictionary<string, CounterpartRule> Counterparts { get; init; } =
        FrozenDictionary<string, CounterpartRule>.Empty;

    public MqttSettings Mqtt { get; init; } = new();

    /// <summary>Null to touch no GPIO line.</summary>
    public SignalSettings? Signals { get; init; }

    public ThermometerSettings? Thermometer { get; init; }

    public Barcodes? Barcodes { get; init; }

    /// <summary>The orders that may come over MQTT.</summary>
    public IReadOnlyList<OperatorCommandKind> Commands { get; init; } = [];

    /// <summary>How old a tip's qualification may be; null for any age.</summary>
    public double? QualificationDays { get; init; }

    /// <summary>Null for no web server.</summary>
    public WebSettings? Web { get; init; }

    public ExportSettings? Exports { get; init; }

    /// <summary>Null to keep every result.</summary>
    public RetentionSettings? Retention { get; init; }

    public LogSettings Log { get; init; } = new();

    public bool IsByPosition => Source is LiveSettings { IsByPosition: true } or SimulatedSettings { Run.IsByPosition: true };

    public CycleSettings ForCycle() => new(Name, Data, Source as LiveSettings, QualificationDays);

    public HardwareSettings ForHardware() => new(Signals, Thermometer, Source as LiveSettings, Data);

    public CommandSettings ForCommands() => new(Name, Commands, HasLiveSource: Source is LiveSettings);

    /// <summary>
    /// The folder of gauged files, if it is the station's own. A <c>done</c> outside the data folder is somebody's archive.
    /// </summary>
    public string? OwnDoneFolder() =>
        Source is FolderSettings { Done: string done } && Path.GetDirectoryName(done) == Data ? done : null;
}
