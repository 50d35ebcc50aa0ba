using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Solvers.LeastSquares;

namespace Gauging.Core.Scans;

/// <summary>A pose of the plan among unnamed points.</summary>
/// <param name="Pose">Machine = Pose · plan.</param>
/// <param name="Found">The share of the features whose surfaces the points follow.</param>
/// <param name="Support">How many points lie on the features, each counting by a logarithm so that small ones matter.</param>
internal sealed record RoughPose(Pose Pose, double Found, double Support)
{
    /// <summary>One feature in five may be missing, misplaced or unscanned.</summary>
    private const double ConvincingShare = 0.8;

    public bool IsConvincing => Found >= ConvincingShare;
}

/// <summary>
/// Aligns the plan with a sample of unnamed points by iterative closest points (Besl and McKay). Each point goes to the nearest
/// feature within a distance, and the least-squares solver moves the plan. The distance shrinks each round, down to half a reach.
/// </summary>
internal sealed class RoughAlignment
{
    /// <summary>Points that the plan is aligned with.</summary>
    private const int Sample = 4096;

    /// <summary>Further points for each feature.</summary>
    private const int SamplePerSite = 64;

    /// <summary>Points of one feature in a fit, so that a large face does not outweigh the holes.</summary>
    private const int HitsPerSite = 48;

    /// <summary>Points near one feature that are sorted into its own and others'.</summary>
    private const int SortedPerSite = 384;

    /// <summary>
    /// The first distances that are tried, in reaches. A wider one catches more, and more that is not the part.
    /// </summary>
    private static readonly double[] Widths = [2, 8, 32];

    /// <summary>A pose from a wider distance must have this many times the support, since it may be of other faces.</summary>
    private const double WiderSupport = 1.1;

    /// <summary>What is left of the distance after each round.</summary>
    private const double Shrink = 0.7;

    /// <summary>
    /// A feature is found where this share of the points near it lie on it. A surface that merely crosses it leaves a third.
    /// </summary>
    private const double OnShare = 0.55;

    /// <summary>In reaches: a point within this distance is near a feature, and within a third of it lies on it.</summary>
    private const double NearReaches = 2;

    /// <summary>A feature with no points near it may just be too small for the sample, so it counts as partly found.</summary>
    private const double UnsampledCredit = 0.25;

    private readonly PlacedFeature[] sites;
    private readonly HitList sample;
    private readonly FeatureGrid index;

    public RoughAlignment(PlacedFeature[] sites, HitList hits)
    {
        this.sites = sites;
        sample = hits.Sample(Sample + SamplePerSite * sites.Length);
        double tip = sample.Max(hit => hit.Tip?.MeanRadius ?? 0);
        index = new FeatureGrid(sites, site => Widths[^1] * site.Reach + tip);
    }

    /// <summary>The best pose near a given one.</summary>
    public RoughPose From(Pose start)
    {
        RoughPose? best = null;
        foreach (double width in Widths)
        {
            RoughPose pose = Descend(start, width);
            if (best is null || pose.Support > WiderSupport * best.Support)
            {
                best = pose;
            }

            if (pose.Found == 1)
            {
                return pose;
            }
        }

        return best!;
    }

    /// <summary>A quick measure for ranking many poses that are each out by up to a few reaches.</summary>
    public double QuickScore(Pose pose, HitList few)
    {
        int[] counts = new int[sites.Length];
        foreach (Hit hit in few)
        {
            Vec3 point = pose.ToInner(hit.Position);
            foreach (int k in index.Near(point))
            {
                if (sites[k].Of(point, hit.Tip?.MeanRadius ?? 0).Distance <= sites[k].Reach)
                {
                    counts[k]++;
                }
            }
        }

        return counts.Sum(count => Math.Sqrt(count));
    }

    private RoughPose Descend(Pose pose, double firstWidth)
    {
        for (double width = firstWidth; width > Shrink * Shrink; width *= Shrink)
        {
            HitList[] gathered = index.Gather(sample, pose, site => width * site.Reach);
            BodySurface[] members =
            [
                .. sites.Zip(gathered).Where(each => each.Second.Count > 0 && !each.First.IsPatch)
                    .Select(each => each.First.Nominal.With(OwnOf(each.First, each.Second).Sample(HitsPerSite))),
            ];
            if (members.Length > 0)
            {
                pose = Fit(members, pose);
            }
        }

        HitList[] near = [.. sites.Zip(index.Gather(sample, pose, site => NearReaches * site.Reach), OwnOf)];
        int[] on = [.. sites.Select((site, k) => near[k].Count(hit => IsOn(site.MovedBy(pose), hit)))];
        double found = Enumerable.Range(0, sites.Length).Select(CreditOf).Average();
        double support = on.Select((count, k) => Math.Log(1 + count) * count / (near[k].Count + 1)).Sum();
        return new RoughPose(pose, found, support);

        HitList OwnOf(PlacedFeature site, HitList hits) => OwnPoints.Among(site.MovedBy(pose), hits, SortedPerSite);

        double CreditOf(int k)
        {
            if (near[k].Count == 0)
            {
                return UnsampledCredit;
            }

            return on[k] >= OnShare * near[k].Count ? 1 : 0;
        }

        static bool IsOn(PlacedFeature site, Hit hit) => site.Of(hit).Distance <= NearReaches * site.Reach / 3;
    }

    /// <summary>Moves the plan only by the motions that the gathered points observe. The others stay as they are.</summary>
    private Pose Fit(BodySurface[] members, Pose pose)
    {
        const int ObservationsPerSite = 12;
        const double PrecisionInReaches = 0.01;
        const double ShareOfMisfit = 0.05;
        List<(Vec3 Point, Vec3 Normal)> observations = [];
        foreach (BodySurface member in members)
        {
            foreach (Vec3 point in member.Hits.Positions.Sample(ObservationsPerSite))
            {
                Vec3 local = member.Placement.ToInner(pose.ToInner(point));
                (double distance, Vec3 normal) = member.Surface.Project(local);
                Vec3 foot = member.Placement * (local - distance * normal);
                observations.Add((foot, member.Placement.Rotation * normal / Math.Sqrt(ObservationsPerSite)));
            }
        }

        Motions all = Motions.All(BoundingBall.Around([.. observations.Select(observation => observation.Point)]));
        Motions seen = ObservedMotions.Split(all, observations).Seen;
        Pose fitted =
            LeastSquaresSolver.Fit(members, pose, seen, PrecisionInReaches * sites.Min(s => s.Reach), ShareOfMisfit).Pose;
        return fitted.Translation.IsFinite ? fitted : pose;
    }
}
