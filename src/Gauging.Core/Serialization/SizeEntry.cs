using System.Text.Json.Serialization;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>The JSON of a <see cref="SizeResult"/>.</summary>
internal sealed record SizeEntry : ILimitedEntry
{
    public string Feature { get; set; } = "";

    public JsonVerdict Verdict { get; set; } = Results.Verdict.Invalid;

    public JsonNumber Min { get; set; } = double.NaN;

    public JsonNumber Max { get; set; } = double.NaN;

    public JsonNumber[] Limits { get; set; } = [];

    /// <summary>GG, GX, GN or AVG; null for two-point sizes.</summary>
    public string? Modifier { get; set; }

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
        Modifier = size.Modifier == SizeModifier.TwoPoint ? null : size.Modifier.Letters,
        Envelope = size.Envelope,
        U = size.U,
    };
}
