using Gauging.Core.Algebra;
using Gauging.Core.ByPosition;
using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Probing.Simulation;

namespace Gauging.Edge.LiveParts;

/// <summary>
/// Whether added hits were taken on the same part in the same place. Only those on a feature that the first result had
/// measured can show it: they must lie on the surface that it found.
/// </summary>
internal sealed class SamePlaceCheck
{
    /// <summary>An added hit may lie this many times as far from the earlier surface as the farthest earlier hit.</summary>
    private const double FormFactor = 3;

    /// <summary>Of the plan's tightest tolerance. A few earlier hits fit their surface exactly, and show no form.</summary>
    private const double ToleranceShare = 0.25;

    /// <summary>In mm: what a machine drifts in an hour, and a stylus after a change.</summary>
    private const double Drift = 0.005;

    /// <summary>Enough of a feature's hits to show how it lies.</summary>
    private const int Sample = 256;

    private readonly AssignedPart part;
    private readonly int firstHits;
    private readonly ILookup<string, int> byFeature;
    private readonly List<MeasuredFeature> measured = [];

    /// <param name="part">With all its hits.</param>
    /// <param name="firstHits">How many of them its first result had.</param>
    public SamePlaceCheck(AssignedPart part, int firstHits)
    {
        this.part = part;
        this.firstHits = firstHits;
        byFeature = part.Found.Hits.Index()
            .SelectMany(hit => hit.Item.Features.Select(feature => (Feature: feature, hit.Index)))
            .ToLookup(each => each.Feature, each => each.Index);
        HitNeeds fewest = HitNeeds.Of(part.Plan);
        foreach (Feature feature in part.Plan.Features.Where(_ => part.Found.Pose is not null))
        {
            HitList first = HitsOn(feature.Name, 0, firstHits);
            if (first.Count >= Math.Max(1, fewest[feature.Name]))
            {
                ProbedFeature probed = new(new NominalFeature(feature).Gauged, first.Sample(Sample));
                new Findings().Try(() => measured.Add(MeasuredFeature.Fit(probed, part.Found.Pose!.Value)));
            }
        }
    }

    /// <summary>Why the newest hits cannot be of the part as it lay; null if they can.</summary>
    public string? Error()
    {
        int firstNew = part.FirstNew;
        int added = part.Hits.Length - firstNew;
        int missed = part.Found.Hits.Skip(firstNew).Count(hit => hit.Use is HitUse.Stray or HitUse.Unplaced);
        if (2 * missed > added)
        {
            return $"Of the {added} added hits, {missed} miss the part, so it may have been moved or exchanged.";
        }

        double floor = Math.Max(part.Plan.Units.FromMillimetres(Drift), ToleranceShare * Flaws.TightestTolerance(part.Plan));
        foreach (MeasuredFeature feature in measured)
        {
            double[] offsets = [.. HitsOn(feature.Name, firstNew, part.Hits.Length).Select(hit => OffsetOf(hit, feature))];
            double form = Math.Max(-feature.Residuals.Min, feature.Residuals.Max);
            if (offsets.Length > 0 && Numbers.UpperMedian(offsets) is var typical && typical > Math.Max(floor, FormFactor * form))
            {
                return FormattableString.Invariant(
                    $"The added hits on {feature.Name} lie {typical:0.####} off the surface that its earlier hits showed. ")
                    + "The part may have been moved or exchanged, or those hits were too few for its form.";
            }
        }

        return null;
    }

    /// <summary>
    /// A feature that gets its hits only now has no surface to compare them with. So the other added hits must show every
    /// motion that the first ones did.
    /// </summary>
    /// <returns>Null if they do, or if there is no such feature.</returns>
    public string? Gap()
    {
        string[] late =
        [
            .. byFeature.Where(hits => hits.Any(i => i >= firstHits)).Select(hits => hits.Key)
                .Except(measured.Select(feature => feature.Name)),
        ];
        return late.Length == 0 || SeenMotions(firstHits, part.Hits.Length) >= Math.Max(1, SeenMotions(0, firstHits))
            ? null
            : $"Nothing shows that the part lay as before when {NameList.Of(late)} got hits. Add hits on features that had "
                + "enough, as if to locate the part: three on one face, two on a second and one on a third.";
    }

    private static double OffsetOf(Hit hit, MeasuredFeature feature)
    {
        Vec3 normal = feature.Nominal.Side * NormalAt(hit, feature);
        Vec3 contact = hit.Tip?.Contact(hit.Position, normal) ?? hit.Position;
        return Math.Abs(feature.Surface.Project(feature.Frame.ToInner(contact)).Distance);
    }

    private static Vec3 NormalAt(Hit hit, MeasuredFeature feature) =>
        feature.Frame.Rotation * feature.Surface.Project(feature.Frame.ToInner(hit.Position)).Normal;

    private HitList HitsOn(string feature, int from, int to) =>
        HitList.Of(byFeature[feature].Where(i => i >= from && i < to).Select(i => part.Hits[i]));

    /// <summary>How many rigid motions would move some of these hits off the measured features.</summary>
    private int SeenMotions(int from, int to)
    {
        (Vec3 Point, Vec3 Normal)[] observations =
        [
            .. measured.SelectMany(feature =>
            {
                HitList hits = HitsOn(feature.Name, from, to).Sample(Sample);
                return hits.Select(hit => (hit.Position, NormalAt(hit, feature) / Math.Sqrt(hits.Count)));
            }),
        ];
        return observations.Length < 2
            ? 0
            : ObservedMotions.Split(Motions.All(BoundingBall.Around([.. observations.Select(each => each.Point)])), observations)
                .Seen.Count;
    }
}
