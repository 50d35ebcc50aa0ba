using Gauging.Core.Hits;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>A placement, with the assignment that it gives the sample's spots.</summary>
internal sealed record PlacedSpots(Placement Placement, HitAssignment OfSpots);

/// <summary>Names the hits in each placement that is asked for, and only once.</summary>
internal sealed class PlacementNames(PlanFaces part, IReadOnlyList<Hit> hits, HitSample sample)
{
    /// <summary>With more hits for each spot, as in a scan, placements are compared on the spots' names alone.</summary>
    private const int MaxHitsPerSpot = 2;

    private readonly Dictionary<Placement, HitAssignment> named = [];

    public HitAssignment OfAll(Placement placement)
    {
        if (!named.TryGetValue(placement, out HitAssignment? assignment))
        {
            assignment = HitNaming.At(part, hits, sample.Indices, placement.Pose);
            named.Add(placement, assignment);
        }

        return assignment;
    }

    public PlacedSpots OfSpots(Placement placement)
    {
        if (hits.Count <= MaxHitsPerSpot * sample.Spots.Length)
        {
            HitAssignment ofAll = OfAll(placement);
            return new PlacedSpots(placement, ofAll with { Hits = Array.ConvertAll(sample.Indices, i => ofAll.Hits[i]) });
        }

        Hit[] spots = Array.ConvertAll(sample.Indices, i => hits[i]);
        return new PlacedSpots(placement, HitNaming.At(part, spots, [.. Enumerable.Range(0, spots.Length)], placement.Pose));
    }
}
