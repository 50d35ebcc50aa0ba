using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition;

/// <summary>
/// A hit without a direction on the edge between two faces fits both. That is harmless unless the face which does not get it is
/// left with one row of hits. It would then be taken to stand as drawn, and its lean would be lost or feigned.
/// </summary>
internal static class EdgeHits
{
    /// <summary>A hit within this share of the slack from a face, about 0.1 mm, may be on it.</summary>
    private const double OnFaceShare = 0.25;

    /// <summary>A plane that shows its direction takes a place and two tilts from its hits.</summary>
    private const int PlaneUnknowns = 3;

    /// <summary>A face with more hits has no want of a few.</summary>
    private const int MaxHits = 32;

    /// <param name="part">The plan.</param>
    /// <param name="hits">As measured.</param>
    /// <param name="assignment">What became of them.</param>
    public static string[] Errors(PlanFaces part, IReadOnlyList<Hit> hits, HitAssignment assignment)
    {
        if (assignment.Pose is not { } pose || hits.All(hit => hit.NormalHint != default))
        {
            return [];
        }

        List<string> errors = [];
        IEnumerable<PlanFace> planes = part.Faces.Where(face => face is { Surface: Plane, IsPatch: false });
        foreach (PlanFace face in planes.Where(part.Needs.IsJudged))
        {
            string name = face.Nominal!.Name;
            HitList own = assignment.Named.ListOf(name);
            int[] onEdge = own.Count is 0 or > MaxHits ? [] : [.. Enumerable.Range(0, hits.Count).Where(i => IsOnEdge(i, face))];
            if (onEdge.Length > 0 && UnknownsOf(face, own) is int alone and < PlaneUnknowns
                && UnknownsOf(face, own.Concat(onEdge.Select(i => hits[i]))) > alone)
            {
                errors.Add(
                    $"{name}: {HitReport.Numbers(onEdge)} on its edge went to another face, and its other hits do not show its "
                    + "direction. Probe farther from the edge, or with approach directions.");
            }
        }

        return [.. errors];

        LooseHit InPlan(Hit hit) => LooseHit.Of(hit).ToInner(pose);

        int UnknownsOf(PlanFace face, IEnumerable<Hit> some) => FittedWall.Of(face.Nominal, some.Select(InPlan))?.Unknowns ?? 0;

        bool IsOnEdge(int i, PlanFace face) =>
            hits[i].NormalHint == default && assignment.Hits[i].Features is [string taker, ..] && !face.Features.Contains(taker)
            && face.GapOf(InPlan(hits[i])).Distance <= OnFaceShare * part.Slack && IsAcross(taker, face);

        // Faces in one plane are the business of SharedPlanes.
        bool IsAcross(string taker, PlanFace face) => part.Plan.Features.First(feature => feature.Name == taker) is var other
            && other.Kind == FeatureKind.Plane && !other.Direction.Unit().IsParallelTo(face.Placement.Rotation.Column2);
    }
}
