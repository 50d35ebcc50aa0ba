using Gauging.Core.Results;

namespace Gauging.Edge.LiveParts;

/// <summary>How far the probing of a part has come.</summary>
/// <param name="Part">The part type.</param>
/// <param name="Serial">Its serial number; empty while that is unknown.</param>
/// <param name="Feature">The feature to probe next; null where hits may come in any order, or none is left.</param>
/// <param name="OnFeature">The hits on that feature.</param>
/// <param name="OnPart">The hits on all features.</param>
internal sealed record PartProgress(string Part, string Serial, string? Feature, HitCount OnFeature, HitCount OnPart)
{
    /// <summary>Whether hits find their features by position.</summary>
    public bool IsByPosition { get; init; }

    /// <summary>The features that still need hits, in the plan's order.</summary>
    public IReadOnlyList<FeatureHits> Needs { get; init; } = [];

    /// <summary>
    /// How many hits have been told from strays. By position it is 0 until the part is placed, and then follows the hits that
    /// were taken, a moment later.
    /// </summary>
    public int Assigned { get; init; }

    /// <summary>The hits that lie on no face of the part.</summary>
    public int Strays { get; init; }

    public int Repeats { get; init; }

    /// <summary>The id of the result to which hits are being added; null for a new part.</summary>
    public string? AddsTo { get; init; }

    /// <summary>The places of that result's advice that no added hit has reached yet, the best first.</summary>
    public IReadOnlyList<AdvisedPlace> OpenPlaces { get; init; } = [];

    /// <summary>For a picture; null where the plan cannot be read. It does not count in a comparison.</summary>
    public HitsSoFar? Hits { get; init; }

    private (string, string, string?, HitCount, HitCount, bool, int, int, int, string?) Scalars =>
        (Part, Serial, Feature, OnFeature, OnPart, IsByPosition, Assigned, Strays, Repeats, AddsTo);

    public bool Equals(PartProgress? other) => other is not null
        && Scalars == other.Scalars && Needs.SequenceEqual(other.Needs) && OpenPlaces.SequenceEqual(other.OpenPlaces);

    public override int GetHashCode() => Scalars.GetHashCode();
}

internal readonly record struct HitCount(int Taken, int Planned);

internal readonly record struct FeatureHits(string Feature, HitCount Hits)
{
    /// <summary>For a feature that has its count, but whose hits do not lie well enough: why.</summary>
    public string? Reason { get; init; }
}
