using Gauging.Core.ByPosition;
using Gauging.Core.ByPosition.Placing;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core;

/// <summary>Places a part by its loose probe hits, and gives each to the feature that it lies on.</summary>
internal static class HitAssigner
{
    /// <summary>For a finished part. Bad hits do not throw.</summary>
    /// <param name="plan">Any plan.</param>
    /// <param name="hits">Finite, in the plan's unit, and all in one coordinate system.</param>
    /// <param name="clues">What is known of the part's place.</param>
    public static HitAssignment Assign(Plan plan, IReadOnlyList<Hit> hits, PoseClues clues) => Run(plan, hits, clues, placer =>
    {
        HitAssignment placed = placer.Place(each => Inspection.VerdictOf(plan, each.Named, each.Notes));
        PlanFaces part = PlanFaces.Of(plan);
        IReadOnlyList<Hit> tipped = Tipped(hits, plan);
        if (EdgeHits.Errors(part, tipped, placed) is [_, ..] errors)
        {
            return HitAssignment.Refused(part, hits.Count, errors);
        }

        Verdict VerdictOf(Measurement named) => Inspection.VerdictOf(plan, named, placed.Notes);
        return placed.With(SharedPlanes.Doubts(part, tipped, placed, VerdictOf));
    });

    /// <summary>For a part that is still being probed: quicker, and never the ground for a verdict.</summary>
    public static HitAssignment Preview(Plan plan, IReadOnlyList<Hit> hits, PoseClues clues) =>
        Run(plan, hits, clues, placer => placer.Preview(clues.SoFar));

    private static HitAssignment Run(Plan plan, IReadOnlyList<Hit> hits, PoseClues clues, Func<PartPlacer, HitAssignment> place)
    {
        using InvariantCultureScope culture = new();
        Findings findings = new();
        foreach (PlanProblem problem in Inspection.Problems(plan))
        {
            findings.Error(problem.Message);
        }

        HitAssignment? assignment = null;
        if (findings.Errors.Count == 0)
        {
            findings.Try(() =>
            {
                PlanFaces part = PlanFaces.Of(plan);
                assignment = hits.Count == 0
                    ? HitAssignment.Refused(part, 0)
                    : place(new PartPlacer(part, Tipped(hits, plan), clues));
            });
        }

        return assignment ?? HitAssignment.Refused(null, hits.Count, [.. findings.Errors]);
    }

    /// <summary>Where no hit has a tip, the plan may say that they are all centres of one.</summary>
    private static IReadOnlyList<Hit> Tipped(IReadOnlyList<Hit> hits, Plan plan) =>
        plan.Scan.TipRadius is > 0 and double radius && hits.All(hit => hit.Tip is null)
            ? HitList.Of(hits).With(Tip.Ball("scan", radius))
            : hits;
}
