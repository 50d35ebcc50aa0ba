using Gauging.Core;
using Gauging.Core.Deviations;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.LiveParts;

namespace Gauging.Edge.PartViews;

/// <summary>The 3D view of a plan alone, and of a part that is being probed by it.</summary>
internal static class PlanView
{
    /// <summary>A page asks for them again at each hit, so they are fewer than a result's.</summary>
    private const int MaxHits = 5_000;

    /// <summary>The shape follows from the plan alone, so it stays the same from hit to hit, and is sent once.</summary>
    private static readonly PlanCache<PartShape> Shapes = new(plan => new PartShape(plan, []));

    /// <returns>Null for a plan that has nothing to draw.</returns>
    public static ViewJson? Of(Plan plan) => ContentOf("plan", plan)?.ToJson();

    /// <inheritdoc cref="Of(Plan)"/>
    public static ViewJson? Of(Plan plan, PartProgress progress)
    {
        if (ContentOf("progress", plan) is not { } content)
        {
            return null;
        }

        IReadOnlyList<DrawnHit> hits = progress.Hits?.InPlan ?? [];
        DrawnHit[] drawn = [.. Thinned(hits).Select(i => hits[i])];
        string? next = progress.OpenPlaces is [{ } best, ..] ? best.Feature : progress.Feature;
        bool isPlaced = hits.Count > 0 || progress.OnPart.Taken == 0;
        return (content with
        {
            Points = Array.ConvertAll(drawn, hit => new MappedPoint(hit.Point, Vec3.Zero, hit.Feature, FateOf(hit))),
            LeftOut = hits.Count - drawn.Length,
            Needs = [.. progress.Needs.OrderByDescending(need => need.Feature == next)],
            BareFaces = BareFaces(plan, progress, drawn),
            Advice = progress.OpenPlaces,
            Notes = isPlaced ? [] : ["The hits are shown once they tell where the part lies."],
        }).ToJson();
    }

    private static ViewContent? ContentOf(string kind, Plan plan)
    {
        PartShape? shape = PartShape.ExistsFor(plan) ? Shapes.Of(plan) : null;
        return shape is null ? null : new ViewContent(kind, plan.Part, plan.Units.Symbol(), shape)
        {
            Unjudged = UnjudgedItem.Of(plan.Unjudged, plan, shape),
        };
    }

    private static ILookup<string, int> BareFaces(Plan plan, PartProgress progress, DrawnHit[] hits)
    {
        IEnumerable<(string Feature, int Face)> bare =
            from feature in plan.Features.IntersectBy(progress.Needs.Select(need => need.Feature), feature => feature.Name)
            let set = feature.Surface as FaceSet
            where set is not null
            let points = hits.Where(hit => hit.LiesOn(feature.Name)).Select(hit => hit.Point)
            from face in WantedHits.BareFaces(set, points)
            select (feature.Name, face.Id);
        return bare.ToLookup(each => each.Feature, each => each.Face);
    }

    /// <summary>An even sample in the hits' order, with the strays and the newest hit.</summary>
    private static IEnumerable<int> Thinned(IReadOnlyList<DrawnHit> hits) => PointSet.SampleIndices(hits.Count, MaxHits)
        .Union(Enumerable.Range(0, hits.Count).Where(i => hits[i].IsStray || i == hits.Count - 1).TakeLast(MaxHits))
        .Order();

    private static PointFate FateOf(DrawnHit hit) => hit switch
    {
        { IsStray: true } => PointFate.Stray,
        { Feature: null } => PointFate.Elsewhere,
        _ => PointFate.Gauged,
    };
}
