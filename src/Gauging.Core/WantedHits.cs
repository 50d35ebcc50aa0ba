using Gauging.Core.ByPosition;
using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core;

/// <summary>The hits that a part in progress still needs for a verdict. No verdict rests on it.</summary>
/// <remarks>A count cannot tell whether hits lie well enough. So once all counts are met, the part is gauged on trial.</remarks>
internal static class WantedHits
{
    /// <summary>U takes most of the time, and refuses no hit.</summary>
    private static readonly PlanCache<Plan> Exact = new(plan => plan with { Uncertainty = null });

    /// <summary>The features that lack hits by their count, or on some of their faces, in the plan's order.</summary>
    public static HitShortfall[] ByCount(Plan plan, HitAssignment found)
    {
        if (found.Notes.Errors.Count > 0)
        {
            return [.. found.Shortfalls];
        }

        HitNeeds needs = HitNeeds.Of(plan);
        Dictionary<string, HitShortfall> byCount =
            needs.Shortfalls(found.Named, asAsked: true).ToDictionary(each => each.Feature);
        return
        [
            .. plan.Features.Select(feature => ByFaces(feature, needs, found) ?? byCount.GetValueOrDefault(feature.Name))
                .OfType<HitShortfall>(),
        ];
    }

    /// <summary>The features whose hits the gauges refuse. Each is asked for one more, with the reason.</summary>
    public static HitShortfall[] OnTrial(Plan plan, Measurement named)
    {
        PartResult trial = Inspection.Rehearse(Exact.Of(plan), named);
        IEnumerable<(string? Subject, string Reason)> refusals = trial.Faults.Select(fault => (fault.Feature, fault.Message))
            .Concat(trial.Doubts.Where(doubt => doubt.WantsHits).Select(doubt => (doubt.Subject, doubt.Reason)));
        ILookup<string, string> reasons = refusals.Where(each => each.Subject is not null)
            .SelectMany(each => ProbedFor(plan, each.Subject!, each.Reason), (each, feature) => (Feature: feature, each.Reason))
            .ToLookup(each => each.Feature, each => each.Reason);
        return
        [
            .. from feature in plan.Features
               where reasons.Contains(feature.Name)
               let has = named.ListOf(feature.Name).Count
               select new HitShortfall(feature.Name, has, has + 1) { Reason = reasons[feature.Name].First() },
        ];
    }

    /// <summary>The faces of a set on which none of some points lies, given in the plan's coordinates.</summary>
    public static Face[] BareFaces(FaceSet set, IEnumerable<Vec3> points)
    {
        HashSet<int> touched = [.. points.Select(point => set.FaceUnder(point - set.Origin))];
        return [.. set.Faces.Where((_, k) => !touched.Contains(k))];
    }

    /// <summary>A constructed feature takes no hits. They are wanted on the parents that the reason names, or on all.</summary>
    private static string[] ProbedFor(Plan plan, string feature, string reason)
    {
        string[] parents = [.. DrawnConstructions.Of(plan).ProbedOf(feature)];
        string[] blamed = Array.FindAll(parents, parent => reason.StartsWith($"{parent} ", StringComparison.Ordinal));
        return blamed.Length > 0 ? blamed : parents;
    }

    /// <summary>Null unless the feature is a judged set of faces, of which some must still get a hit.</summary>
    private static HitShortfall? ByFaces(Feature feature, HitNeeds needs, HitAssignment found)
    {
        if (feature.Surface is not FaceSet set || needs[feature.Name] == 0)
        {
            return null;
        }

        HitList hits = found.Named.ListOf(feature.Name);
        Face[] bare = BareFaces(set, hits.Select(hit => found.Pose!.Value.ToInner(hit.Position)));
        int lacking = FaceShares.CountLacking(set, bare);
        int wanted = Math.Max(needs.Asked(feature), hits.Count + lacking);
        return lacking > 0 ? new HitShortfall(feature.Name, hits.Count, wanted) : null;
    }
}
