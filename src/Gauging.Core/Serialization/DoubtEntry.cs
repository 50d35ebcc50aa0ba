using Gauging.Core.Diagnostics;

namespace Gauging.Core.Serialization;

/// <summary>The JSON of a <see cref="Doubt"/>.</summary>
internal sealed record DoubtEntry
{
    public string? Subject { get; set; }

    public string Reason { get; set; } = "";

    public JsonVector? At { get; set; }

    public static DoubtEntry From(Doubt doubt) =>
        new() { Subject = doubt.Subject, Reason = doubt.Reason, At = JsonVector.From(doubt.At) };

    public Doubt ToDoubt() => new(Reason) { Subject = Subject, At = At?.Value };
}
