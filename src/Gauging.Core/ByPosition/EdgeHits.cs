using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition;

/// <summary>
/// A hit without a direction on the edge between two faces fits both, and goes to the one that it flatters. A face that has many
/// such hits, or needs them to show its direction, would seem better or worse than it is.
/// </summary>
internal sealed class EdgeHits
{
    /// <summary>A hit within this share of the slack from a face, about 0.1 mm, may be on it.</summary>
    private const double OnFaceShare = 0.25;

    /// <summary>One hit may lie level with a face by chance. So many, and this share of its own, decide its fit.</summary>
    private const int MinDeciding = 2;
    private const double DecidingShare = 0.25;

    /// <summary>A plane that shows its direction takes a place and two tilts from its hits.</summary>
    private const int PlaneUnknowns = 3;

    /// <summary>A face with more hits has no want of a few.</summary>
    private const int MaxHits = 32;

    private readonly PlanFaces part;
    private readonly IReadOnlyList<Hit> hits;
    private readonly HitAssignment assignment;
    private readonly Dictionary<string, Vec3> normals;

    private EdgeHits(PlanFaces part, IReadOnlyList<Hit> hits, HitAssignment assignment)
    {
        this.part = part;
        this.hits = hits;
        this.assignment = assignment;
        normals = part.Plan.Features.Where(feature => feature.Kind == FeatureKind.Plane)
            .ToDictionary(plane => plane.Name, plane => plane.Direction.Unit());
    }

    /// <param name="part">The plan.</param>
    /// <param name="hits">As measured.</param>
    /// <param name="assignment">What became of them.</param>
    public static string[] Errors(PlanFaces part, IReadOnlyList<Hit> hits, HitAssignment assignment)
    {
        if (assignment.Pose is null || hits.All(hit => hit.NormalHint != default))
        {
            return [];
        }

        EdgeHits edges = new(part, hits, assignment);
        IEnumerable<PlanFace> planes = part.Faces.Where(face => face is { Surface: Plane, IsPatch: false });
        return [.. planes.Where(part.Needs.IsJudged).Select(edges.ErrorOf).OfType<string>()];
    }

    private string? ErrorOf(PlanFace face)
    {
        string name = face.Nominal!.Name;
        HitList own = assignment.Named.ListOf(name);
        int[] lost = own.Count is 0 or > MaxHits ? [] : [.. Enumerable.Range(0, hits.Count).Where(i => WentAcross(i, face))];
        if (lost.Length == 0)
        {
            return null;
        }

        int spots = lost.DistinctBy(i => hits[i].Position).Count();
        bool areMany = spots >= Math.Max(MinDeciding, DecidingShare * own.Count);
        bool showDirection = UnknownsOf(face, own) is int alone and < PlaneUnknowns
            && UnknownsOf(face, own.Concat(lost.Select(i => hits[i]))) > alone;
        return areMany || showDirection
            ? $"{name}: {HitReport.Numbers(lost)} on its edge went to another face, and its fit may depend on that. Probe "
                + "farther from the edge, or with approach directions."
            : null;
    }

    /// <summary>Faces in one plane are left to <see cref="SharedPlanes"/>.</summary>
    private bool WentAcross(int hit, PlanFace face) =>
        hits[hit].NormalHint == default && assignment.Hits[hit].Features is [string taker, ..]
        && normals.TryGetValue(taker, out Vec3 normal) && !normal.IsParallelTo(face.Placement.Rotation.Column2)
        && face.GapOf(InPlan(hits[hit])).Distance <= OnFaceShare * part.Slack;

    private int UnknownsOf(PlanFace face, IEnumerable<Hit> some) =>
        FittedWall.Of(face.Nominal, some.Select(InPlan))?.Unknowns ?? 0;

    private LooseHit InPlan(Hit hit) => LooseHit.Of(hit).ToInner(assignment.Pose!.Value);
}
