using Gauging.Core.Results;
using Gauging.Edge.Cycle;
using Gauging.Edge.Journal;
using Gauging.Edge.Parts;

namespace Gauging.Edge.Mqtt;

/// <summary>The present value of each of a station's Sparkplug metrics.</summary>
internal sealed class SparkplugMetrics
{
    private const string Parts = "Parts/";

    private readonly OrderedDictionary<string, SparkplugMetric> all = [];

    public SparkplugMetrics()
    {
        Take(CycleState.Ready);
        foreach (string name in (string[])["Id", "Part", "Serial", "Verdict", "Time", "Replaces"])
        {
            all[$"Last Result/{name}"] = new($"Last Result/{name}", name == "Time" ? DateTimeOffset.UnixEpoch : "", IsNull: true);
        }
    }

    public IReadOnlyCollection<SparkplugMetric> All => all.Values;

    public bool OmitsParts { get; private set; }

    /// <summary>From now on there are only the state and the last result, whose size does not depend on a plan.</summary>
    public void OmitParts()
    {
        OmitsParts = true;
        foreach (string name in all.Keys.Where(name => name.StartsWith(Parts, StringComparison.Ordinal)).ToArray())
        {
            all.Remove(name);
        }
    }

    /// <returns>The metrics that have changed.</returns>
    public SparkplugMetric[] Take(CycleState state)
    {
        SparkplugMetric[] given =
            [new("State", state.Word), new("Fault", state.Fault ?? ""), .. state.Result is { } result ? Of(result) : []];
        SparkplugMetric[] changed = [.. given.Where(metric => metric != all.GetValueOrDefault(metric.Name))];
        Array.ForEach(changed, metric => all[metric.Name] = metric);
        return changed;
    }

    /// <summary>Hosts make folders at slashes, and several refuse punctuation in a tag's name.</summary>
    private static string Folder(string name) =>
        string.Concat(name.Select(c => char.IsLetterOrDigit(c) || c is '-' or ' ' ? c : '_'));

    /// <summary>What this part lacks becomes null, so that no value of the part before it seems to be its own.</summary>
    private IEnumerable<SparkplugMetric> Of(StoredResult result)
    {
        string part = $"{Parts}{Folder(result.Part)}/";
        PartReport report = PartReport.Read(result.Json);
        IEnumerable<SparkplugMetric> values = Characteristic.Of(report)
            .Where(one => one.Verdict is not null && !OmitsParts)
            .Select(one => new SparkplugMetric(
                $"{part}{Folder(one.Group)}/{Folder(one.Feature)}/{one.Quantity}", one.Value, !double.IsFinite(one.Value)));
        IEnumerable<SparkplugMetric> cleared = all.Keys.Where(name => name.StartsWith(part, StringComparison.Ordinal))
            .Select(name => new SparkplugMetric(name, 0.0, IsNull: true));
        return
        [
            .. values.UnionBy(cleared, metric => metric.Name),
            new("Last Result/Part", result.Part),
            new("Last Result/Serial", result.Stamp.Serial),
            new("Last Result/Verdict", result.Verdict.Word()),
            new("Last Result/Time", result.Stamp.Time),
            new("Last Result/Replaces", report.Result.Replaces ?? "", IsNull: report.Result.Replaces is null),

            // Last, so that a host that acts on a new id finds the rest in place.
            new("Last Result/Id", result.Stamp.Id),
        ];
    }
}
