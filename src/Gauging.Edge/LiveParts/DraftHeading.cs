using System.Text.Json;
using System.Text.Json.Serialization;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.LiveParts;

/// <summary>The first line of a <see cref="PartDraft"/>: whose hits follow, and what they are to be gauged by.</summary>
internal sealed record DraftHeading(int Version, string Id, string Part, string Serial, TextFile? Plan, TextFile? Probe)
{
    /// <summary>The id of the result to which the hits are added; null for a new part.</summary>
    public string? Replaces { get; init; }

    /// <exception cref="JsonException">The line is no heading.</exception>
    public static DraftHeading? Parse(ReadOnlySpan<byte> line) =>
        JsonSerializer.Deserialize(line, DraftHeadingContext.Default.DraftHeading);

    public string ToJson() => JsonSerializer.Serialize(this, DraftHeadingContext.Default.DraftHeading);
}

[JsonSerializable(typeof(DraftHeading))]
internal sealed partial class DraftHeadingContext : JsonSerializerContext;
