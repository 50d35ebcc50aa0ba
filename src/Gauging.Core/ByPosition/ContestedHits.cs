using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition;

/// <summary>Settles the hits that could lie on either of two faces, by where this part really has those faces.</summary>
/// <param name="part">The plan.</param>
/// <param name="spots">A sample of the hits, in the plan's coordinates.</param>
/// <param name="choices">For each of them, its face as drawn.</param>
internal sealed class ContestedHits(PlanFaces part, LooseHit[] spots, FaceChoice[] choices)
{
    /// <summary>A hit lies on a fitted surface within so many standard deviations of the other hits.</summary>
    private const double NoiseSigmas = 4;

    /// <summary>A hit is plainly in the region of a face whose <c>at</c> is this share as far as another's.</summary>
    private const double NearerShare = 0.8;

    /// <summary>A fit spreads a flaw over its hits, so one of this share of a tolerance may break it.</summary>
    private const double FlawShare = 0.25;

    /// <summary>A face is taken to reach so many times as far from its <c>at</c> as its hits.</summary>
    private const double RegionRatio = 1.1;

    private readonly Dictionary<PlanFace, FittedWall?> fits = [];

    /// <returns>The better choice and, where the hit may as well be a flaw of another judged face, that face.</returns>
    public (FaceChoice Choice, PlanFace? Doubted) Settle(LooseHit hit, FaceChoice choice)
    {
        PlanFace own = part.Faces[choice.Face];
        if (choice.Neighbour >= 0 && LiesAmong(hit, own, choice.Neighbour))
        {
            return (choice, part.Faces[choice.Neighbour]);
        }

        if (own.IsUnbounded && choices.Length <= CellMeans.MaxHits && RegionOf(hit, choice) is { } parallel)
        {
            return (choice, parallel);
        }

        // A patch shares the hits of the face that it lies on.
        if (choice.Rival < 0 || choice.IsOnEdge || (part.Faces[choice.Rival].IsPatch && !own.IsPatch))
        {
            return (choice, null);
        }

        PlanFace rival = part.Faces[choice.Rival];
        TipGap drawn = rival.GapOf(hit);
        if (own.IsUnbounded && rival.IsUnbounded && IsSameSurface(own.GapOf(hit), drawn))
        {
            // SharedPlanes sees to it that this hides no flaw.
            return (choice, null);
        }

        // The fit of a narrow fillet may be worse than its drawn surface.
        double ownMisfit = Math.Min(Misfit(own, hit), FaceChooser.DirectionFactor(hit, choice.Gap.Normal) * choice.Gap.Distance);
        double rivalMisfit = Misfit(rival, hit);
        bool changes = rivalMisfit < ownMisfit - NoiseOf(own);
        PlanFace winner = changes ? rival : own;
        PlanFace loser = changes ? own : rival;
        double least = Math.Min(ownMisfit, rivalMisfit);
        double most = Math.Max(ownMisfit, rivalMisfit);
        bool isOnNeither = least > Math.Max(NoiseOf(winner), NoiseOf(loser)) && most < FaceChooser.ClearRatio * least;
        bool matters = isOnNeither && part.Needs.IsJudged(loser)
            && Math.Abs(GapOf(loser, hit).Height) > FlawShare * loser.Tolerance;
        return (changes ? new FaceChoice(choice.Rival, drawn) : choice, matters ? loser : null);
    }

    private bool IsSameSurface(TipGap a, TipGap b) =>
        (a.Normal - b.Normal).Length <= Motions.AsDrawn && Math.Abs(a.Height - b.Height) <= Motions.AsDrawn * part.Ball.Radius;

    /// <summary>Whether a hit that fits a face without edges lies nearer to another's <c>at</c>, and to its hits.</summary>
    private bool LiesAmong(LooseHit hit, PlanFace own, int neighbour)
    {
        PlanFace other = part.Faces[neighbour];
        if (other.Remoteness(hit.Centre) > NearerShare * own.Remoteness(hit.Centre)
            || choices.Count(choice => choice.Face == neighbour) > CellMeans.MaxHits
            || Math.Abs(GapOf(other, hit).Height) <= Math.Max(NoiseOf(other), FlawShare * Math.Min(other.Tolerance, part.Slack)))
        {
            return false;
        }

        double DistanceTo(int i) => (spots[i].Centre - hit.Centre).Length;
        return Enumerable.Range(0, spots.Length).Where(i => DistanceTo(i) > part.Slack).OrderBy(DistanceTo)
            .Select(i => choices[i].Face).FirstOrDefault(-1) == neighbour;
    }

    /// <summary>The judged plane on another level in whose region a hit lies alone, as on a step left standing.</summary>
    private PlanFace? RegionOf(LooseHit hit, FaceChoice choice)
    {
        PlanFace own = part.Faces[choice.Face];
        Vec3 normal = choice.Gap.Normal;
        double Apart(Vec3 point) => (point - hit.Centre).Across(normal).Length;
        foreach ((int k, PlanFace other) in part.Faces.Index().Where(each => each.Item is { IsUnbounded: true, Surface: Plane }))
        {
            TipGap gap = other.GapOf(hit);
            Vec3 at = other.Placement.Translation;
            if (gap.Normal.Dot(normal) < 1 - Motions.AsDrawn || Math.Abs(gap.Height - choice.Gap.Height) <= part.Slack
                || Apart(at) > NearerShare * Apart(own.Placement.Translation) || !part.Needs.IsJudged(other))
            {
                continue;
            }

            // Its `at` is its middle, so the face also lies opposite each of its hits.
            IEnumerable<Vec3> corners = spots.Where((_, i) => choices[i].Face == k)
                .SelectMany(spot => new[] { at + RegionRatio * (spot.Centre - at), at - RegionRatio * (spot.Centre - at) });
            int nearest = Enumerable.Range(0, spots.Length)
                .Where(i => (choices[i].Face == k || choices[i].Face == choice.Face) && Apart(spots[i].Centre) > part.Slack)
                .OrderBy(i => Apart(spots[i].Centre)).Select(i => choices[i].Face).FirstOrDefault(-1);
            if (nearest == k && HitHull.Holds(corners, hit.Centre, normal))
            {
                return other;
            }
        }

        return null;
    }

    private double Misfit(PlanFace face, LooseHit hit)
    {
        TipGap gap = GapOf(face, hit);
        return FaceChooser.DirectionFactor(hit, gap.Normal) * gap.Distance;
    }

    private TipGap GapOf(PlanFace face, LooseHit hit) => FitOf(face)?.GapOf(hit, face.GapOf(hit)) ?? face.GapOf(hit);

    private double NoiseOf(PlanFace face) => Math.Max(face.Negligible, NoiseSigmas * FitOf(face)?.Scatter ?? 0);

    /// <summary>From the hits that are the face's beyond doubt, where those are most of them.</summary>
    private FittedWall? FitOf(PlanFace face)
    {
        if (!fits.TryGetValue(face, out FittedWall? fit))
        {
            int[] all = [.. Enumerable.Range(0, spots.Length)
                .Where(i => choices[i] is { Face: >= 0, IsOnEdge: false }
                && part.Faces[choices[i].Face].Nominal == face.Nominal)];
            int[] sure = Array.FindAll(all, i => choices[i].Rival < 0);
            fit = FittedWall.Of(face.Nominal, (2 * sure.Length > all.Length ? sure : all).Select(i => spots[i]));
            fits.Add(face, fit);
        }

        return fit;
    }
}
