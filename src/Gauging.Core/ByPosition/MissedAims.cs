using Gauging.Core.Algebra;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.ByPosition;

/// <summary>Finds the hits that a program aimed at a judged feature, and that landed on something else.</summary>
/// <remarks>By its place alone, a hit on a high lump is one on a clamp. The program's aim tells them apart.</remarks>
internal sealed class MissedAims
{
    /// <summary>A hit has missed a face where it lies at least so many times as far from it as its aim does.</summary>
    private const double MissRatio = 2;

    private readonly PlanFaces part;
    private readonly IReadOnlyList<Hit> hits;
    private readonly IReadOnlyDictionary<int, Vec3> aims;
    private readonly HitAssignment assignment;
    private readonly ILookup<string, int> byFeature;

    private MissedAims(Plan plan, IReadOnlyList<Hit> hits, IReadOnlyDictionary<int, Vec3> aims, HitAssignment assignment)
    {
        part = PlanFaces.Of(plan);
        this.hits = hits;
        this.aims = aims;
        this.assignment = assignment;
        byFeature = aims.Keys.SelectMany(i => FeaturesOf(i).Select(feature => (feature, i)))
            .ToLookup(each => each.feature, each => each.i);
    }

    /// <param name="plan">The part's.</param>
    /// <param name="hits">As they were assigned.</param>
    /// <param name="aims">For some of them, by index: where the machine was sent, in the same coordinates.</param>
    /// <param name="assignment">What became of them.</param>
    public static IReadOnlyList<Doubt> Doubts(
        Plan plan, IReadOnlyList<Hit> hits, IReadOnlyDictionary<int, Vec3> aims, HitAssignment assignment)
    {
        using InvariantCultureScope culture = new();
        return assignment.Pose is { } pose && aims.Count > 0 ? new MissedAims(plan, hits, aims, assignment).Find(pose) : [];
    }

    private IReadOnlyList<Doubt> Find(Pose pose)
    {
        HitReport report = new();
        foreach (int i in aims.Keys.Order().Where(IsOffAim))
        {
            // Some programs aim the tip's centre and some its contact, so the aim counts as midway.
            LooseHit hit = LooseHit.Of(hits[i]).ToInner(pose);
            LooseHit aim = hit with { Centre = pose.ToInner(aims[i]), Radius = hit.Radius / 2 };
            (PlanFace? face, TipGap ofAim) = part.JudgedOver(aim).Where(each => aim.CanTouch(each.Gap.Normal))
                .OrderBy(each => each.Gap.Distance).FirstOrDefault();
            if (face is not null && !face.Features.Intersect(FeaturesOf(i)).Any() && !WasTakenAgain(i, face)
                && face.GapOf(hit).Distance > MissRatio * ofAim.Distance)
            {
                report.OffAim(i, aim.Centre, face);
            }
        }

        Findings findings = new();
        report.WriteTo(findings);
        return findings.Doubts;
    }

    private IReadOnlyList<string> FeaturesOf(int hit) => assignment.Hits[hit].Features;

    private double MissOf(int hit) => (hits[hit].Position - aims[hit]).Length;

    /// <summary>Where a feature's other hits miss by as much, it only lies elsewhere than the program expects.</summary>
    private bool IsOffAim(int hit) => MissOf(hit) > (hits[hit].Tip?.MeanRadius ?? 0) + part.Slack
        && FeaturesOf(hit).All(feature => MissOf(hit) > MissRatio * Numbers.UpperMedian(
            byFeature[feature].Where(other => other != hit).Select(MissOf).DefaultIfEmpty()));

    /// <summary>Whether the same aim found the face at another try. The first was then a false trigger.</summary>
    private bool WasTakenAgain(int hit, PlanFace face) =>
        face.Features.SelectMany(feature => byFeature[feature]).Any(other => (aims[other] - aims[hit]).Length <= part.Slack);
}
