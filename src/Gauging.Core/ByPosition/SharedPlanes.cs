using Gauging.Core.Algebra;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;

namespace Gauging.Core.ByPosition;

/// <summary>
/// Of faces without edges in one plane, the nearest <c>at</c> takes a hit. That must hide no flaw, so a hit that could be
/// another's is gauged there too.
/// </summary>
internal sealed class SharedPlanes
{
    /// <summary>A hit may be a face's whose <c>at</c> is up to so many times as far as its own face's.</summary>
    private const double RemotenessRatio = 2;

    /// <summary>A face may reach so many times as far from its <c>at</c> as its farthest hit.</summary>
    private const double ExtentRatio = 1.5;

    /// <summary>The hits that stand for a face of more.</summary>
    private const int MaxFitted = 32;

    private readonly PlanFaces part;
    private readonly IReadOnlyList<Hit> hits;
    private readonly Pose pose;
    private readonly ProbedFace[] faces;

    private SharedPlanes(PlanFaces part, IReadOnlyList<Hit> hits, HitAssignment assignment, PlanFace[] sharing)
    {
        this.part = part;
        this.hits = hits;
        pose = assignment.Pose!.Value;
        faces = [.. sharing.Select(face => Probed(face, assignment)).OfType<ProbedFace>()];
    }

    /// <param name="part">The plan.</param>
    /// <param name="hits">As measured.</param>
    /// <param name="assignment">What became of them.</param>
    /// <param name="verdictOf">Gauges named hits.</param>
    public static Doubt[] Doubts(
        PlanFaces part, IReadOnlyList<Hit> hits, HitAssignment assignment, Func<Measurement, Verdict> verdictOf)
    {
        PlanFace[] open = Array.FindAll(part.Faces, face => face.IsUnbounded);
        PlanFace[] sharing = Array.FindAll(open, face => Array.Exists(open, other => Share(face, other, part)));
        return sharing.Length == 0 || assignment is not { Pose: not null, Shortfalls: [] }
            ? []
            : new SharedPlanes(part, hits, assignment, sharing).Try(assignment.Named, verdictOf);
    }

    private static bool Share(PlanFace one, PlanFace other, PlanFaces part)
    {
        LooseHit at = new(one.Placement.Translation, 0, default);
        TipGap a = one.GapOf(at);
        TipGap b = other.GapOf(at);
        return one != other && Math.Abs(a.Height - b.Height) <= Motions.AsDrawn * part.Ball.Radius
            && (one.Placement.Rotation.Column2 - other.Placement.Rotation.Column2).Length <= Motions.AsDrawn;
    }

    private Doubt[] Try(Measurement named, Func<Measurement, Verdict> verdictOf)
    {
        Claim[] claims =
        [
            .. faces.Where(face => part.Needs.IsJudged(face.Face)).Select(face => new Claim(face.Face, SuspectsOf(face)))
                .Where(claim => claim.Hits.Length > 0),
        ];
        if (claims.Length == 0 || verdictOf(With(named, claims)) == Verdict.Pass || verdictOf(named) != Verdict.Pass)
        {
            return [];
        }

        Claim[] deciding =
            claims.Length == 1 ? [] : Array.FindAll(claims, claim => verdictOf(With(named, [claim])) != Verdict.Pass);
        return Array.ConvertAll(deciding.Length > 0 ? deciding : claims, DoubtOf);
    }

    private Doubt DoubtOf(Claim claim) => new(
        $"{claim.Face.Nominal!.Name}: {HitReport.Numbers(claim.Hits)} went to another face in its plane, but may be its own, and "
        + "the part would then not pass. Give the plan its model, or put each `at` in the middle of its face.")
    {
        Subject = claim.Face.Nominal.Name,
        At = InPlan(claim.Hits[0]).Centre,
    };

    private LooseHit InPlan(int hit) => LooseHit.Of(hits[hit]).ToInner(pose);

    private ProbedFace? Probed(PlanFace face, HitAssignment assignment)
    {
        int[] own = [.. Enumerable.Range(0, hits.Count).Where(i => assignment.Hits[i].Features.Contains(face.Features[0]))];
        if (own.Length == 0)
        {
            return null;
        }

        double[] distances = Array.ConvertAll(own, i => face.Remoteness(InPlan(i).Centre));
        double usual = RemotenessRatio * Numbers.UpperMedian(distances);
        LooseHit[] core = [.. own.Where((_, k) => distances[k] <= usual && k % (1 + own.Length / MaxFitted) == 0).Select(InPlan)];
        return new ProbedFace(face, own, core, usual, distances.Max(), FittedWall.Of(face.Nominal, core));
    }

    private int[] SuspectsOf(ProbedFace rival) =>
    [
        .. from own in faces
           where Share(own.Face, rival.Face, part)
           from hit in own.Hits
           where MayLieOn(rival, own, InPlan(hit)) && !IsPlainlyOn(own, rival, InPlan(hit))
           select hit,
    ];

    private static bool MayLieOn(ProbedFace rival, ProbedFace own, LooseHit hit)
    {
        double near = own.Face.Remoteness(hit.Centre);
        double far = rival.Face.Remoteness(hit.Centre);
        return far < RemotenessRatio * near || far < ExtentRatio * rival.Farthest || near > own.CoreRadius;
    }

    /// <summary>Whether the two faces are at different levels on this part, and the hit is at its own face's.</summary>
    private bool IsPlainlyOn(ProbedFace own, ProbedFace rival, LooseHit hit)
    {
        FittedWall? others = own.Hits.Length > MaxFitted
            ? own.Fit
            : FittedWall.Of(own.Face.Nominal, own.Core.Where(other => (other.Centre - hit.Centre).Length > part.Slack));
        return others is not null && rival.Fit is not null
            && FaceChooser.ClearRatio * others.GapOf(hit).Distance < rival.Fit.GapOf(hit).Distance;
    }

    private Measurement With(Measurement named, Claim[] claims)
    {
        ILookup<string, Hit> more = claims.SelectMany(claim => claim.Hits.Select(i => (Name: claim.Face.Features[0], i)))
            .ToLookup(each => each.Name, each => hits[each.i]);
        Measurement all = new();
        foreach (string feature in named.Features)
        {
            all.Adopt(feature, HitList.Of(named.HitsOf(feature).Concat(more[feature])));
        }

        return all;
    }

    /// <param name="Face">As drawn.</param>
    /// <param name="Hits">Those that it was given.</param>
    /// <param name="Core">A few of them, none much farther from its <c>at</c> than most are.</param>
    /// <param name="CoreRadius">How far that is.</param>
    /// <param name="Farthest">The distance of its farthest hit.</param>
    /// <param name="Fit">To the core.</param>
    private sealed record ProbedFace(
        PlanFace Face, int[] Hits, LooseHit[] Core, double CoreRadius, double Farthest, FittedWall? Fit);

    /// <summary>A face, with the hits of others that may be its own.</summary>
    private sealed record Claim(PlanFace Face, int[] Hits);
}
