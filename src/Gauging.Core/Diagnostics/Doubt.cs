using System.Globalization;
using Gauging.Core.Geometry;

namespace Gauging.Core.Diagnostics;

/// <summary>Something that was not judged and may be out of tolerance. It keeps the part's verdict from pass.</summary>
/// <param name="Reason">A sentence that says what was not judged, and why.</param>
public sealed record Doubt(string Reason)
{
    /// <summary>The feature, tolerance or dimension that it concerns; null if there is none.</summary>
    public string? Subject { get; init; }

    /// <summary>Where it lies, in the plan's coordinates; null if it has no place.</summary>
    public Vec3? At { get; init; }

    /// <summary>For a flaw that cannot be higher than this: the doubt falls where the subject has that much room.</summary>
    internal double? Height { get; init; }

    /// <summary>Whether more hits on its subject, a feature, would remove it.</summary>
    internal bool WantsHits { get; init; }

    /// <summary>Whether it goes when the result's other doubts do, and so needs no advice of its own.</summary>
    internal bool FollowsFromOthers { get; init; }

    /// <summary>All of it in one line.</summary>
    internal string Sentence
    {
        get
        {
            bool needsSubject = Subject is not null && !Reason.StartsWith($"{Subject}:", StringComparison.Ordinal);
            string place = At is { } at
                ? string.Create(CultureInfo.InvariantCulture, $" At ({at.X:0.###}, {at.Y:0.###}, {at.Z:0.###}).")
                : "";
            return (needsSubject ? $"{Subject}: " : "") + Reason + place;
        }
    }

    /// <summary>The same, where a result is of several parts and must say whose doubt it is.</summary>
    internal Doubt Of(string part) => this with { Subject = Subject is null ? part : $"{part}: {Subject}" };
}
