using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>
/// Removes isolated gross errors, such as dust or a stray reflection. A point goes only if it stands far off its feature's
/// surface and no neighbour stands half as far, so a burr of two points stays. No point is ever moved: smoothing would cut
/// the peaks that jam a gauge (PTB 2.4).
/// </summary>
internal static class OutlierFilter
{
    /// <summary>In bands: 8 σ, which Gaussian noise does not reach in any number of points that a machine can take.</summary>
    private const double GrossBands = 1.5;

    /// <summary>In spacings: the distance within which points are neighbours. A point has about twenty.</summary>
    private const double NeighbourSpacings = 2.5;

    private const int MaxNeighbours = 64;

    /// <summary>With fewer hits, a feature's noise is unknown and every hit is alone.</summary>
    private const int MinHits = 30;

    /// <param name="plan">The plan.</param>
    /// <param name="all">Hits that name their features.</param>
    /// <param name="minHeight">No lower point is removed.</param>
    public static (Measurement Kept, PointCount[] Removed) Apply(Plan plan, Measurement all, double minHeight)
    {
        PlacedFeature[] sites = Array.FindAll(PlacedFeature.Of(plan), site => all.ListOf(site.Nominal.Name).Count > 0);
        ProbedFeature[] probed = Array.ConvertAll(sites, site => new ProbedFeature(site.Nominal, all.ListOf(site.Nominal.Name)));
        Dictionary<string, HashSet<int>> outliers = [];
        new Findings().Try(() =>
        {
            Pose pose = probed.Length == 0 ? Pose.Identity : Alignment.Find(probed).Pose;
            foreach ((PlacedFeature site, ProbedFeature feature) in sites.Zip(probed))
            {
                if (feature.Hits.Count >= MinHits)
                {
                    outliers[site.Nominal.Name] = Find(site.MovedBy(pose).FittedTo(feature.Hits), feature.Hits, minHeight);
                }
            }
        });

        Measurement kept = new() { IsFromScan = all.IsFromScan };
        foreach (string name in all.Features)
        {
            kept.Adopt(name, outliers.GetValueOrDefault(name) is { Count: > 0 } gone
                ? HitList.Of(all.ListOf(name).Where((_, i) => !gone.Contains(i)))
                : all.ListOf(name));
        }

        PointCount[] removed =
            [.. outliers.Where(each => each.Value.Count > 0).Select(each => new PointCount(each.Key, each.Value.Count))];
        return (kept, removed);
    }

    private static HashSet<int> Find(PlacedFeature site, HitList hits, double minHeight)
    {
        double gross = Math.Max(minHeight, GrossBands * site.Band);
        double apart = NeighbourSpacings * PointSpacing.Of(hits.Positions);
        (int Hit, HitOffset At)[] raised =
        [
            .. ParallelChunks.Map(hits.Count, (start, end) => Enumerable.Range(start, end - start)
                    .Select(i => (Hit: i, At: site.Of(hits[i]))).Where(each => Math.Abs(each.At.Height) > gross / 2).ToArray())
                .SelectMany(chunk => chunk),
        ];
        NeighbourIndex feet = new(raised.Select(each => each.At.Foot));
        return [.. raised.Where(each => Math.Abs(each.At.Height) > gross && IsAlone(each.Hit, each.At)).Select(each => each.Hit)];

        bool IsAlone(int hit, HitOffset at) => !feet.Nearest(at.Foot, apart, new int[MaxNeighbours]).ToArray()
            .Any(other => raised[other].Hit != hit && raised[other].At.Height / at.Height > 0.5);
    }
}
