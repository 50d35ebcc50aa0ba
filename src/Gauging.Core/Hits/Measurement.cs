namespace Gauging.Core.Hits;

/// <summary>All hits on one part, by feature, in any Cartesian frame and in the plan's unit.</summary>
public sealed class Measurement
{
    /// <summary>In place of a feature's name, for hits that name none.</summary>
    public const string Unnamed = "";

    private readonly OrderedDictionary<string, HitList> byFeature = new(StringComparer.Ordinal);

    /// <summary>The features that have hits, in the order of their first.</summary>
    public IReadOnlyList<string> Features => byFeature.Keys;

    /// <summary>The number of hits on all features together.</summary>
    public int Count => byFeature.Values.Sum(hits => hits.Count);

    /// <summary>What the reader of a file wants the user to know. It joins the result's warnings.</summary>
    internal List<string> Notes { get; } = [];

    /// <summary>How many times it holds each hit that was taken: twice, where a flat part's were drawn out to walls.</summary>
    internal int Copies { get; init; } = 1;

    /// <summary>Whether its file gave only x and y, so that z was taken to be 0.</summary>
    internal bool LacksZ { get; set; }

    /// <summary>Whether unnamed points were searched for its features.</summary>
    internal bool IsFromScan { get; set; }

    /// <summary>Receives the unnamed points that no feature gets; null where nobody asks for them.</summary>
    internal ScanRemainder? Remainder { get; set; }

    /// <exception cref="ArgumentException">A coordinate is NaN or infinite.</exception>
    public void Add(string feature, Hit hit)
    {
        if (!hit.Position.IsFinite || !hit.NormalHint.IsFinite)
        {
            throw new ArgumentException($"A hit on {feature} is not a finite point: {hit.Position}.", nameof(hit));
        }

        Open(feature).Add(hit);
    }

    /// <summary>The hits of a feature in the order they were added; none if it was not measured.</summary>
    public IReadOnlyList<Hit> HitsOf(string feature) => ListOf(feature);

    internal HitList ListOf(string feature) => byFeature.GetValueOrDefault(feature) ?? [];

    /// <summary>The list to which a feature's hits are added, by a caller that knows them to be finite.</summary>
    internal HitList Open(string feature)
    {
        if (!byFeature.TryGetValue(feature, out HitList? hits))
        {
            byFeature.Add(feature, hits = []);
        }

        return hits;
    }

    /// <summary>Takes over a list, without a copy if the feature has no hits yet. Neither list is changed.</summary>
    internal void Adopt(string feature, HitList hits)
    {
        if (hits.Count > 0)
        {
            byFeature[feature] = byFeature.TryGetValue(feature, out HitList? earlier) ? HitList.Of(earlier.Concat(hits)) : hits;
        }
    }
}
