using System.Text.Json.Serialization;
using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>The JSON of a <see cref="DimensionResult"/>.</summary>
internal sealed record DimensionEntry
{
    public string Id { get; set; } = "";

    public string Type { get; set; } = "";

    [JsonPropertyName("verdict")]
    public string VerdictWord
    {
        get => Verdict.Word();
        set => Verdict = ResultWords.ParseVerdict(value);
    }

    [JsonIgnore]
    public Verdict Verdict { get; set; }

    public JsonNumber Value { get; set; } = double.NaN;

    public JsonNumber Min { get; set; } = double.NaN;

    public JsonNumber Max { get; set; } = double.NaN;

    /// <summary>The lower and the upper limit. An open one is written as null.</summary>
    public JsonNumber[] Limits { get; set; } = [];

    [JsonPropertyName("U")]
    public JsonNumber? U { get; set; }

    public static DimensionEntry From(DimensionResult dimension) => new()
    {
        Id = dimension.Id,
        Type = dimension.Kind.Word(),
        Verdict = dimension.Verdict,
        Value = dimension.Value,
        Min = dimension.Min,
        Max = dimension.Max,
        Limits = [dimension.Limits.Lower, dimension.Limits.Upper],
        U = dimension.U,
    };
}
