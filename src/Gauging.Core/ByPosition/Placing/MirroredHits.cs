using Gauging.Core.Hits;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Tells where hits fit a plan badly because the part is its mirror image.</summary>
internal static class MirroredHits
{
    /// <summary>A lower cost than this is that of single flaws.</summary>
    private const double MinCost = 2;

    /// <summary>The outlines that the search tries, and the placements that are named.</summary>
    private const int MaxOutlines = 6, MaxNamed = 8;

    /// <summary>
    /// Whether the image has half the cost. A mirrored plate fits its model as well upside down, but then leaves a face bare.
    /// </summary>
    public static bool FitBetter(
        PlanFaces part, HitSample sample, PlacementSearch direct, Placement chosen, HitAssignment ofSpots)
    {
        bool lacksFeature = ofSpots.Shortfalls.Any(shortfall => shortfall.Has == 0);
        if (!lacksFeature && (chosen.Cost < MinCost || !ofSpots.Hits.Any(hit => hit.Use == HitUse.Stray)))
        {
            return false;
        }

        LooseHit[] image = Array.ConvertAll(sample.Spots, spot => spot.Mirrored());
        PlacementSearch search = direct.SearchMirrored(image, MaxOutlines);
        Hit[] hits = Array.ConvertAll(image, spot => new Hit(spot.Centre, Tip.Ball("", spot.Radius), spot.Direction));
        int[] all = [.. Enumerable.Range(0, hits.Length)];
        return 2 * search.Best?.TieCost < chosen.Cost
            || (lacksFeature && search.Found.Where(other => other.Cost <= chosen.TieCost).Take(MaxNamed)
                .Any(other => HitNaming.At(part, hits, all, other.Pose) is { Shortfalls: [], Notes.Doubts: [] }));
    }
}
