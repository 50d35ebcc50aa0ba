using System.Text.Json.Serialization;
using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>The JSON of a <see cref="SizeResult"/>.</summary>
internal sealed record SizeEntry
{
    public string Feature { get; set; } = "";

    [JsonPropertyName("verdict")]
    public string VerdictWord
    {
        get => Verdict.Word();
        set => Verdict = ResultWords.ParseVerdict(value);
    }

    [JsonIgnore]
    public Verdict Verdict { get; set; }

    public JsonNumber Min { get; set; } = double.NaN;

    public JsonNumber Max { get; set; } = double.NaN;

    /// <summary>The lower and the upper limit. An open one is written as null.</summary>
    public JsonNumber[] Limits { get; set; } = [];

    public JsonNumber? Envelope { get; set; }

    [JsonPropertyName("U")]
    public JsonNumber? U { get; set; }

    public static SizeEntry From(SizeResult size) => new()
    {
        Feature = size.Feature,
        Verdict = size.Verdict,
        Min = size.Min,
        Max = size.Max,
        Limits = [size.Limits.Lower, size.Limits.Upper],
        Envelope = size.Envelope,
        U = size.U,
    };
}
