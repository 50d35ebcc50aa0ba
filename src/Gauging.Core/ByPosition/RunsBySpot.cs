using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.ByPosition;

/// <summary>
/// Finds the runs of one program over a part by its spots, in whatever order it takes them. The first run has the first touch of
/// each spot, the second run the second, and so on. A spot with fewer touches gives its last.
/// </summary>
internal static class RunsBySpot
{
    /// <summary>In radii of a spot. Another part has its surfaces elsewhere, by up to about a feature's reach.</summary>
    private static readonly double[] Widths = [1, 2, 4];

    /// <returns>None unless some feature has most of its spots touched again.</returns>
    public static ProbingRun[] Find(Plan plan, IReadOnlyList<Hit> hits, HitAssignment all)
    {
        HitNeeds needs = HitNeeds.Of(plan);
        ILookup<string, int> byFeature = Enumerable.Range(0, hits.Count).Where(i => all.Hits[i].Features.Count > 0)
            .ToLookup(i => all.Hits[i].Features[0]);
        List<int>[][] spotsByFeature = [.. plan.Features.Select(feature =>
            SpotsOf([.. byFeature[feature.Name]], hits, RepeatedHits.SpotRadius(feature, plan), needs[feature.Name]))];
        if (!Array.Exists(spotsByFeature, AreMostlyRepeated))
        {
            return [];
        }

        List<int>[] spots = [.. spotsByFeature.SelectMany(own => own)];
        bool areSeveral = AreMostlyRepeated(spots);
        return
        [
            .. Enumerable.Range(0, spots.Max(spot => spot.Count)).Select(run =>
                new ProbingRun([.. spots.Select(spot => spot[Math.Min(run, spot.Count - 1)]).Order()], areSeveral)),
        ];
    }

    private static bool AreMostlyRepeated(List<int>[] spots) => 2 * spots.Count(spot => spot.Count > 1) > spots.Length;

    /// <summary>One feature's spots, each as its hits in their order, at the width that leaves the fewest that suffice.</summary>
    private static List<int>[] SpotsOf(int[] own, IReadOnlyList<Hit> hits, double radius, int fewest)
    {
        List<int>[][] candidates = Array.ConvertAll(Widths, width => SpotsWithin(width * radius));
        return candidates.Where(spots => spots.Length >= fewest).MinBy(spots => spots.Length) ?? candidates[0];

        List<int>[] SpotsWithin(double width)
        {
            List<int>[] repeated = RepeatedHits.Find(own, CentreOf, hit => -hit, width);
            return [.. repeated, .. own.Except(repeated.SelectMany(spot => spot)).Select(hit => new List<int> { hit })];
        }

        Vec3 CentreOf(int hit) => hits[hit].Position;
    }
}
