using Gauging.Core.Plans;
using Gauging.Core.Validation;
using Gauging.Edge.Disk;
using Gauging.Edge.Intake;
using Gauging.Probing;
using Gauging.Probing.Import;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Simulation;

namespace Gauging.Edge.Hosting;

/// <summary>Reads a station file.</summary>
internal static class StationReader
{
    private const int Version = 1;

    /// <summary>A day, in seconds: no wait of a station is meant to be longer.</summary>
    private const double MaxWait = 86_400;

    /// <exception cref="Probing.InputException">The file is absent or malformed.</exception>
    public static StationSettings Read(string path)
    {
        YamlMap map = YamlMap.Parse(
            TextFile.Load(path).Text, path, Version,
            ["station", "plans", "probe", "models", "data", "source", .. MachineReader.Keys, .. IntegrationReader.Keys]);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string data = PathOf(map.Find("data"), folder) ?? Path.Combine(folder, "data");
        string plans = PathOf(map.Find("plans"), folder) ?? Path.Combine(folder, "plans");
        string name = IntegrationReader.Level(map["station"], "the station's name");
        StationSettings settings = new(name, plans, data, ReadSource(map["source"], folder, data))
        {
            Probe = PathOf(map.Find("probe"), folder),
            Models = map.Find("models") is { } models ? ReadModels(models) : ModelDefaults.None,
        };
        return new IntegrationReader(folder).Read(map, MachineReader.Complete(settings, map, folder));
    }

    public static string? PathOf(YamlValue? value, string folder) => YamlPath.Resolve(value, folder);

    public static TimeSpan? Seconds(YamlValue? value) => value?.Number() switch
    {
        null => null,
        >= 0 and <= MaxWait and double seconds => TimeSpan.FromSeconds(seconds),
        _ => throw value.Error($"'{value.Key}' must be from 0 to {MaxWait} seconds."),
    };

    private static ModelDefaults ReadModels(YamlValue models)
    {
        YamlMap map = models.Map("standard", "uncertainty", "expansion");
        ModelDefaults defaults = new()
        {
            Standard = map.Find("standard")?.Choice(("iso", Standard.Iso), ("asme", Standard.Asme)),
            Uncertainty = map.Find("uncertainty") is { } terms ? PlanReader.ReadUncertainty(terms) : null,
            Expansion = map.Find("expansion") is { } expansion ? PlanReader.ReadExpansion(expansion) : null,
        };
        return PlanRules.Faults(defaults.Uncertainty, defaults.Expansion).FirstOrDefault() is { } fault
            ? throw models.Error($"'uncertainty' {fault}.")
            : defaults;
    }

    private static SourceSettings ReadSource(YamlValue source, string folder, string data) =>
        source.Map()["type"].Choice<Func<SourceSettings>>(
            ("folder", () => ReadFolder(source.Map("type", "path", "done", "quiet", "patience"), folder, data)),
            ("simulated", () => ReadSimulated(source)),
            ("latch", () => MachineReader.Latch(source)),
            ("ipp", () => MachineReader.Client(source)),
            ("ipp-tap", () => MachineReader.Tap(source)))();

    private static FolderSettings ReadFolder(YamlMap map, string folder, string data)
    {
        FolderSettings usual = new(PathOf(map["path"], folder)!, PathOf(map.Find("done"), folder) ?? Path.Combine(data, "done"));
        if (usual.Done == usual.Path)
        {
            throw map.Error("'done' cannot be the inbox itself: each file would be gauged again and again.");
        }

        return usual with
        {
            Quiet = Seconds(map.Find("quiet")) ?? usual.Quiet,
            Patience = Seconds(map.Find("patience")) ?? usual.Patience,
        };
    }

    private static SimulatedSettings ReadSimulated(YamlValue source)
    {
        YamlMap map = source.Map("type", "part", "parts", "seed", "bad_every", "hit_time", "pause", "assign");
        SimulatedRun usual = new(map["part"].Text());
        return new SimulatedSettings(usual with
        {
            IsByPosition = MachineReader.IsByPosition(map),
            Parts = map.Find("parts")?.Integer(1, int.MaxValue),
            Seed = map.Find("seed")?.Integer(0, int.MaxValue) ?? usual.Seed,
            BadEvery = map.Find("bad_every")?.Integer(0, int.MaxValue) ?? usual.BadEvery,
            BetweenHits = Seconds(map.Find("hit_time")) ?? usual.BetweenHits,
            BetweenParts = Seconds(map.Find("pause")) ?? usual.BetweenParts,
        });
    }
}
