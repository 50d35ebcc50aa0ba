using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Looks for the part again among the strays. They may be the part after it was moved, or the true part.</summary>
internal sealed class StrayPlacements
{
    /// <summary>Fewer strays show no face.</summary>
    private const int MinStrays = 3;

    /// <summary>A part that has moved shows on at least so many hits, which are this share of the strays.</summary>
    private const int MinMoved = 6;
    private const double MovedShare = 0.6;

    /// <summary>A fixture's corner fits any three square faces. It takes so many faces, or a curved one and another.</summary>
    private const int MinFlatFaces = 4;

    /// <summary>The outlines that the search tries, and the placements that are kept.</summary>
    private const int MaxOutlines = 8, MaxKept = 8;

    private readonly PlanFaces part;
    private readonly int[] strays;
    private readonly Placement[] found = [];

    /// <param name="part">The plan.</param>
    /// <param name="sample">The hits.</param>
    /// <param name="ofSpots">The chosen assignment of the sample's spots.</param>
    public StrayPlacements(PlanFaces part, HitSample sample, HitAssignment ofSpots)
    {
        this.part = part;
        strays = [.. Enumerable.Range(0, sample.Spots.Length).Where(i => ofSpots.Hits[i].Use == HitUse.Stray)];
        if (strays.Length < MinStrays)
        {
            return;
        }

        LooseHit[] hits = Array.ConvertAll(strays, i => sample.Spots[i]);
        PlacementSearch search = new(part, new HitSample(hits, part.Slack / 2), Pose.Identity);
        search.Search(MaxOutlines);
        found = [.. search.Found.OrderBy(each => each.Cost).Take(MaxKept)
            .Select(each => Placement.At(each.Pose, sample.Spots, part))];
        if (found is [Placement best, ..] && ShowsThePart(Placement.At(best.Pose, hits, part)))
        {
            string numbers = HitReport.Numbers([.. strays.Where(i => best.Faces[i] >= 0).Select(i => sample.Indices[i])]);
            Doubts =
            [
                new Doubt(
                    $"The part seems to have been moved or turned over while it was probed: {numbers} fit it in another place, "
                    + "and were not gauged. Probe it in one setting, or give each setting a plan of its own."),
            ];
        }
    }

    public IReadOnlyList<Doubt> Doubts { get; } = [];

    /// <summary>The best placements that put some of the strays on the part, of its own and of those given.</summary>
    public IEnumerable<Placement> Among(IEnumerable<Placement> others) => others.Concat(found)
        .Where(other => strays.Count(i => other.Faces[i] >= 0) >= MinStrays).OrderBy(other => other.Cost).Take(MaxKept);

    private bool ShowsThePart(Placement ofStrays)
    {
        PlanFace[] faces = [.. ofStrays.Faces.Where(face => face >= 0).Distinct().Select(face => part.Faces[face])];
        int features = faces.Where(part.Needs.IsJudged).DistinctBy(face => face.Nominal).Count();
        bool isDistinct = features >= (Array.Exists(faces, face => face.Surface is not Plane) ? 2 : MinFlatFaces);
        return isDistinct && strays.Length - ofStrays.Cost >= Math.Max(MinMoved, MovedShare * strays.Length);
    }
}
