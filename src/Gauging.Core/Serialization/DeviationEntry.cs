using System.Text.Json.Serialization;
using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>The JSON of a <see cref="ComponentDeviation"/>.</summary>
internal sealed record DeviationEntry
{
    public JsonNumber Value { get; set; } = double.NaN;

    [JsonPropertyName("U")]
    public JsonNumber? U { get; set; }

    /// <summary>The lower and the upper limit. Without them there is no verdict.</summary>
    public JsonNumber[]? Limits { get; set; }

    public JsonVerdict? Verdict { get; set; }

    public static DeviationEntry From(ComponentDeviation deviation) => new()
    {
        Value = deviation.Value,
        U = deviation.U,
        Limits = deviation.Limits is { } limits ? [limits.Lower, limits.Upper] : null,
        Verdict = deviation.Limits is null ? null : new JsonVerdict(deviation.Verdict),
    };
}
