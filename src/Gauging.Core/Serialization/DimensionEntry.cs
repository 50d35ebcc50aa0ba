using System.Text.Json.Serialization;
using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>The JSON of a <see cref="DimensionResult"/>.</summary>
internal sealed record DimensionEntry : ILimitedEntry
{
    public string Id { get; set; } = "";

    public string Type { get; set; } = "";

    public JsonVerdict Verdict { get; set; } = Results.Verdict.Invalid;

    public JsonNumber Value { get; set; } = double.NaN;

    public JsonNumber Min { get; set; } = double.NaN;

    public JsonNumber Max { get; set; } = double.NaN;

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
