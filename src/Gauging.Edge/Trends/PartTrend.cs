using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Edge.Parts;
using MathNet.Numerics.Statistics;

namespace Gauging.Edge.Trends;

/// <summary>One characteristic over the last parts, against the limit that it can cross.</summary>
/// <param name="Newest">Its name and limits, with the last part's value.</param>
/// <param name="Values">Oldest first. They belong to the last so many of the trend's results.</param>
internal sealed record Series(Characteristic Newest, double[] Values)
{
    /// <summary>Three standard deviations of a normal distribution, in median differences of two of its values.</summary>
    private const double RangesToLimit = 3.145;

    /// <summary>Fewer values give no control limits.</summary>
    private const int MinValues = 8;

    public double Limit => (IsLowerLimit ? Newest.Lower : Newest.Upper)!.Value;

    public double Median => Values.Median();

    /// <summary>From the median to a control limit. Medians keep a stray part from widening it enough to hide in.</summary>
    public double? Spread =>
        Values.Length < MinValues ? null : RangesToLimit * Values.Zip(Values.Skip(1), (a, b) => Math.Abs(b - a)).Median();

    public double? Ppk => Capability.Ppk(Excess);

    public string? Warning => Drift.Of(Excess) is { } news ? $"{Title} {news}" : null;

    private bool IsLowerLimit => Newest.Quantity == Characteristic.Min;

    private string Title => Newest switch
    {
        { Quantity: Characteristic.Overlap } => $"{Newest.Feature} in {Newest.Group}",
        { Group: Characteristic.SizeGroup } => $"{Newest.Feature}'s {Extreme} size",
        _ => $"{Newest.Feature}'s {Extreme} value",
    };

    private string Extreme => IsLowerLimit ? "least" : "greatest";

    private double[] Excess => Array.ConvertAll(Values, value => IsLowerLimit ? Limit - value : value - Limit);
}

/// <summary>The last judged results of one part type, as series.</summary>
/// <param name="Units">Of the newest result.</param>
/// <param name="Results">Oldest first, without their JSON.</param>
/// <param name="Series">Each s_k, and each least and greatest size or dimension that has a limit to cross.</param>
internal sealed record PartTrend(string Units, IReadOnlyList<StoredResult> Results, IReadOnlyList<Series> Series)
{
    public const int UsualParts = 125;
    public const int MaxParts = 1000;

    /// <summary>The characters of JSON that are read at most, so a part with thousands of holes gets a shorter trend.</summary>
    private const long MaxText = 16_000_000;

    /// <summary>The search gives up where fewer than one result in so many could be judged.</summary>
    private const int ResultsAPart = 4;

    /// <summary>A series ends where its zone or limits were others: values from before such a change do not compare.</summary>
    public static PartTrend Read(JournalReader journal, string part, int parts = UsualParts)
    {
        List<StoredResult> results = [];
        OrderedDictionary<Key, (Characteristic Newest, List<double> Values)> all = [];
        long text = 0;
        foreach (StoredResult result in journal.Find(new() { Part = part, Limit = ResultsAPart * parts }).WithoutReplaced()
            .Where(result => result.Verdict != Verdict.Invalid).Take(parts).TakeWhile(_ => text < MaxText))
        {
            foreach ((Key key, Characteristic one) in Charted(PartReport.Read(result.Json)))
            {
                if (results.Count == 0)
                {
                    all[key] = (one, []);
                }

                if (all.TryGetValue(key, out var series) && series.Values.Count == results.Count)
                {
                    series.Values.Add(one.Value);
                }
            }

            results.Add(result with { Json = "" });
            text += result.Json.Length;
        }

        results.Reverse();
        return new PartTrend(
            all.Keys.FirstOrDefault()?.Units ?? "mm",
            results,
            [.. all.Values.Select(one => new Series(one.Newest, [.. Enumerable.Reverse(one.Values)]))]);
    }

    private static IEnumerable<(Key, Characteristic)> Charted(PartReport report)
    {
        Dictionary<string, double?> zones = report.Tolerances.ToDictionary(t => t.Id, t => t.Zone?.Finite);
        return Characteristic.Of(report)
            .Where(one => one is { Quantity: Characteristic.Overlap or Characteristic.Max, Upper: not null }
                or { Quantity: Characteristic.Min, Lower: not null })
            .Where(one => double.IsFinite(one.Value))
            .Select(one => (new Key(one.Name, one.Lower, one.Upper, zones.GetValueOrDefault(one.Group), report.Units), one));
    }

    private sealed record Key(string Name, double? Lower, double? Upper, double? Zone, string Units);
}
