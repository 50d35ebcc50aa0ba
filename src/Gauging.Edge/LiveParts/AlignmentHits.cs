using Gauging.Core.ByPosition;

namespace Gauging.Edge.LiveParts;

/// <summary>
/// The hits that a program takes before it first chooses a coordinate system. The station cannot know in which system they are.
/// Nearly always it is the machine's, and they then lie on the part as all later hits do.
/// </summary>
/// <param name="Count">How many of a part's first hits they are.</param>
internal readonly record struct AlignmentHits(int Count)
{
    public string Warning =>
        $"The first {Count} hits were taken in an unknown coordinate system. They were taken for alignment hits, and are neither "
        + "gauged nor numbered. To have them gauged, begin the program with SetCoordSystem.";

    public string Refusal =>
        $"The first {Count} hits were taken in an unknown coordinate system, and are too many to be alignment hits. "
        + "Begin the program with SetCoordSystem.";

    /// <summary>Whether they miss the part, if they are taken for machine coordinates.</summary>
    /// <param name="all">Of all the part's hits.</param>
    public bool AreElsewhere(HitAssignment all) =>
        Count > 0 && (all.Notes.Errors.Count > 0 || 2 * all.Hits.Take(Count).Count(hit => hit.Use == HitUse.Stray) > Count);

    /// <summary>Whether the program measured the part after them, with at least twice as many hits.</summary>
    public bool AreFewOf(int allHits) => allHits - Count >= 2 * Count;
}
