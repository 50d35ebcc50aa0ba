using System.Text.Json.Serialization;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>The JSON of a <see cref="ToleranceResult"/>.</summary>
internal sealed record ToleranceEntry
{
    public string Id { get; set; } = "";

    public JsonVerdict Verdict { get; set; } = Results.Verdict.Invalid;

    public string? Type { get; set; }

    public JsonNumber? Zone { get; set; }

    public JsonNumber S { get; set; } = double.NaN;

    public JsonNumber? SHits { get; set; }

    [JsonPropertyName("U")]
    public JsonNumber? U { get; set; }

    public JsonNumber? Measured { get; set; }

    public JsonNumber? Allowed { get; set; }

    public JsonNumber? Bonus { get; set; }

    public JsonNumber? Used { get; set; }

    public JsonNumber? DatumShift { get; set; }

    public IReadOnlyList<string>? Culprits { get; set; }

    public JsonFlag? CulpritsGreedy { get; set; }

    [JsonPropertyName("s_k")]
    public NamedNumbers ElementOverlaps { get; set; } = [];

    public PoseEntry Pose { get; set; } = new();

    public ElementEntry[] Elements { get; set; } = [];

    public static ToleranceEntry From(ToleranceResult tolerance)
    {
        Reading? worst = tolerance.Reading;
        bool hasZone = tolerance.Callout is not (Callout.Gauge or Callout.Vectorial);
        bool hasCulprits = tolerance.Culprits.Count > 0;
        return new ToleranceEntry
        {
            Id = tolerance.Id,
            Verdict = tolerance.Verdict,
            Type = tolerance.Callout.Word(),
            Zone = hasZone ? new JsonNumber(tolerance.Zone) : null,
            S = tolerance.S,
            SHits = tolerance.SHits,
            U = tolerance.U,
            Measured = worst?.Measured,
            Allowed = worst?.Allowed,
            Bonus = worst?.Bonus,
            Used = worst?.Used,
            DatumShift = tolerance.DatumShift,
            Culprits = hasCulprits ? tolerance.Culprits : null,
            CulpritsGreedy = hasCulprits ? new JsonFlag(tolerance.CulpritsAreGreedy) : null,
            ElementOverlaps = [.. tolerance.Elements.Select(element => new NamedNumber(element.Feature, element.S))],
            Pose = PoseEntry.From(tolerance.Pose),
            Elements = [.. tolerance.Elements.Select(element => ElementEntry.From(element, tolerance.Pose))],
        };
    }
}
