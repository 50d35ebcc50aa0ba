using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>
/// Assigns unnamed points to the features of a plan without a model (PTB 2.4). It places the plan, fits each feature where it
/// really lies, and grows its face. <see cref="FaceAssignment"/> then gives the points to those faces.
/// </summary>
internal static class Partition
{
    /// <summary>Points from which the features are fitted.</summary>
    private const int FitSample = 1 << 17;

    /// <summary>While a feature has fewer of them than this, the sample grows by <see cref="SampleGrowth"/>.</summary>
    private const int MinSampled = 48;

    private const int SampleGrowth = 8;

    /// <summary>
    /// A pose found by search must have this many times the support of the expected one, which keeps the user's numbering of a
    /// pattern.
    /// </summary>
    private const double DecisiveSupport = 1.2;

    /// <summary>The share of the plan's features that must be found in the scan.</summary>
    private const double MinFound = 0.5;

    /// <summary>
    /// The share that must have a distinct surface where the pose is a guess. A wrong pose would fail a good part.
    /// </summary>
    private const double MinDistinct = 0.85;

    /// <summary>Adds the assigned hits to <paramref name="named"/>.</summary>
    /// <exception cref="CannotJudgeException">The part is not found in the scan.</exception>
    public static PartitionResult Assign(Plan plan, HitList hits, Measurement named, Findings findings)
    {
        Cloud cloud = new(hits);
        HitList sample = SampleOf(cloud, FitSample);
        PlacedFeature[] drawn = PlacedFeature.Of(plan);
        RefuseOneFace(drawn, sample, named);
        (Pose pose, bool isGuess) = Place(plan, drawn, sample, named, findings);
        PlacedFeature[] sites = Fitted([.. drawn.Select(site => site.MovedBy(pose))], cloud, sample);
        if (isGuess && sites.Count(site => site.IsDistinct || site.IsPatch) < MinDistinct * sites.Length)
        {
            throw new CannotJudgeException(
                "The points name no features, and the part was looked for among them. In the best pose that was found, no "
                + $"surface lies where {NameList.Of(sites.Where(site => !site.IsDistinct).Select(site => site.Nominal.Name))} "
                + "should be. A hole is found only by points on its wall. Check that this is the right plan, and that both "
                + "are in one unit (mm or inch). Then give 'scan: {alignment: ...}'.");
        }

        named.IsFromScan = true;
        FaceSetting setting = new(pose, sites.Min(site => site.Reach), IsWhole: false);
        return new FaceAssignment(cloud, Grown(sites, cloud), setting)
            .HandOver([.. sites.Select(site => site.Nominal.Name)], named, findings);
    }

    /// <summary>The plan's pose, and whether it had to be searched for.</summary>
    private static (Pose Pose, bool IsGuess) Place(
        Plan plan, PlacedFeature[] sites, HitList hits, Measurement named, Findings findings)
    {
        RoughAlignment alignment = new(sites, hits);
        RoughPose pose = alignment.From(plan.Scan.Alignment ?? Pose.Identity);
        ProbedFeature[] probed = [.. sites.Select(s => new ProbedFeature(s.Nominal, named.ListOf(s.Nominal.Name)))];
        if (Array.FindAll(probed, feature => feature.Hits.Count > 0) is { Length: > 0 } known)
        {
            // The unnamed points need not cover the features that have their own.
            RoughPose byNames = alignment.From(Alignment.Find(known).Pose);
            return ((byNames.Support > pose.Support ? byNames : pose).Pose, false);
        }

        bool isGuess = false;
        if (!pose.IsConvincing && plan.Scan.Alignment is null)
        {
            RoughPose found = PoseSearch.Find(sites, hits, alignment);
            if (found.Support > DecisiveSupport * pose.Support)
            {
                pose = found;
                isGuess = true;
                findings.Warn(
                    "The points are not in the plan's coordinates, so the part was looked for in the scan. If it is symmetric, "
                    + "it may have been taken turned or upside down. To rule that out, give 'scan: {alignment: ...}' "
                    + "in the plan.");
            }
        }

        if (pose.Found < MinFound)
        {
            throw new CannotJudgeException(
                "The points name no features, and most of the plan's were not found among them. Check that this is the right "
                + "plan, that both are in one unit (mm or inch), that tip centres state their radius, and that the walls "
                + "of holes were scanned. Then bring the points roughly into the plan's coordinates, or give "
                + "'scan: {alignment: ...}'.");
        }

        return (pose.Pose, isGuess);
    }

    /// <summary>
    /// One view of a sheet shows its holes only as gaps, and would be placed with their walls across the sheet.
    /// </summary>
    private static void RefuseOneFace(PlacedFeature[] sites, HitList sample, Measurement named)
    {
        // Of a wall's length: points that spread over less show no wall.
        const double MinSpread = 0.25;
        PlacedFeature[] walls = Array.FindAll(sites, site => site.Nominal.HasAxis && named.ListOf(site.Nominal.Name).Count == 0);
        bool isOutline = FlatPart.NormalOf(Array.ConvertAll(sites, site => site.Nominal.Feature)) is not null;
        if (walls.Length == 0 || sample.Count < MinSampled || isOutline || !Array.Exists(sites, site => site.Surface is Plane))
        {
            return;
        }

        Vec3[] points = [.. sample.Positions.All()];
        Pose axes = RigidRegistration.PrincipalAxes(sample.Positions.Sample(MinSampled * SampleGrowth)).Frame;
        double thickness = Enumerable.Range(0, 3).Min(axis => Interval.Of(points.Select(p => axes.ToInner(p)[axis])).Width);
        if (Array.TrueForAll(walls, site => thickness < Math.Min(site.Reach, MinSpread * site.Nominal.Feature.Length)))
        {
            throw new CannotJudgeException(
                $"No wall of {NameList.Of(walls.Select(site => site.Nominal.Name))} was found: the points lie in one plane, and "
                + "a gap in a face cannot be gauged. Scan the walls too. If the part is then not found, give "
                + "'scan: {alignment: ...}'.");
        }
    }

    private static HitList SampleOf(Cloud cloud, long count) =>
        HitList.Of(cloud.SampleOf(count).Select(hit => cloud.Hits[hit]));

    private static PlacedFeature[] Fitted(PlacedFeature[] placed, Cloud cloud, HitList sample)
    {
        FeatureGrid index = new(placed, site => site.Capture + cloud.LargestTip);
        HitList[] near = index.Gather(sample, Pose.Identity, site => site.Capture);
        for (long count = FitSample; count < cloud.Count && Array.Exists(near, list => list.Count < MinSampled);)
        {
            count *= SampleGrowth;
            near = index.Gather(SampleOf(cloud, count), Pose.Identity, site => site.Capture);
        }

        PlacedFeature[] fitted = new PlacedFeature[placed.Length];
        ParallelChunks.Run(placed.Length, k => fitted[k] = LayerFit.Of(placed[k], near[k]));
        return fitted;
    }

    private static BoundedFace[] Grown(PlacedFeature[] sites, Cloud cloud)
    {
        FaceSurvey[] surveys = FaceSurvey.Of(sites, cloud);
        FeatureGrid index = new(sites, site => site.Reach);
        BoundedFace[] faces = new BoundedFace[sites.Length];
        ParallelChunks.Run(sites.Length, k => faces[k] = new GrownFace(surveys[k], cloud, sites, IsNearest(k))
        {
            Features = [sites[k].Nominal.Name],
            Band = sites[k].Band,
            Core = sites[k].Core,
            Reach = sites[k].Reach,
            IsPatch = sites[k].IsPatch,
        });
        return faces;

        Func<Vec3, bool> IsNearest(int k) => point => index.NearestCoplanar(k, point) == k;
    }
}
