using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Edge.LiveParts;

/// <summary>Places a part by hits that name their features, also where some features have none yet.</summary>
internal static class NamedPlacement
{
    /// <summary>Fewer hits than this do not show how a feature lies.</summary>
    private const int MinHits = 3;

    /// <summary>Machine = pose · plan. Null while the hits leave free a motion that a further feature would hold.</summary>
    public static Pose? Find(Plan plan, Measurement hits)
    {
        ProbedFeature[] all =
            [.. plan.Features.Select(feature => new ProbedFeature(new NominalFeature(feature), hits.ListOf(feature.Name)))];
        ProbedFeature[] probed = [.. all.Where(feature => feature.Hits.Count >= MinHits)];
        PartAlignment? found = null;
        if (probed.Length == 0 || !new Findings().Try(() => found = Alignment.Find(probed)))
        {
            return null;
        }

        int FreeMotions(IEnumerable<ProbedFeature> features) =>
            NominalFeature.Keep(Motions.All(found!.Scale), features.Select(feature => feature.Nominal)).Count;

        return found!.Pose.Translation.IsFinite && FreeMotions(probed) == FreeMotions(all) ? found.Pose : null;
    }

    /// <summary>The hits on features, as points of contact in the plan's coordinates. None until the part is placed.</summary>
    public static DrawnHit[] Draw(Plan plan, Measurement hits) => Find(plan, hits) is { } pose
        ? [.. plan.Features.Select(feature => new NominalFeature(feature)).SelectMany(nominal =>
            hits.HitsOf(nominal.Name).Select(hit => DrawnHit.On(nominal, hit, pose)))]
        : [];
}
