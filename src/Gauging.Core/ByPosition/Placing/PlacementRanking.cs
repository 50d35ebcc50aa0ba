using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Ranks the placements that a search has found, by how they fit and by the clues to the part's place.</summary>
internal sealed class PlacementRanking
{
    /// <summary>A shift counts this much against a turn, so that a part which lies elsewhere keeps its attitude.</summary>
    private const double ShiftWeight = 0.2;

    /// <summary>With no clue a part is taken to lie nearly as drawn. This turn avoids ties at round angles.</summary>
    private static readonly Matrix3 Askew = Matrix3.Rotation(0.12 * Vec3.Oblique);

    private readonly PlanFaces part;
    private readonly HitSample sample;
    private readonly Pose reference;

    public PlacementRanking(PlanFaces part, HitSample sample, PoseClues known)
    {
        this.part = part;
        this.sample = sample;
        Pose? stated = known.Stated ?? part.Plan.Scan.Alignment;
        (Pose? Pose, PoseSource Source)[] given =
        [
            (stated, PoseSource.Stated), (known.Program, PoseSource.Program),
            (known.Program * known.LastInProgram, PoseSource.LastInProgram), (known.LastPart, PoseSource.LastPart),
        ];
        Clues =
        [
            .. given.Where(clue => clue.Pose is not null).DistinctBy(clue => clue.Pose)
                .Select(clue => (clue.Pose!.Value, clue.Source)),
        ];
        reference = stated ?? known.LastPart ?? new Pose(Askew, sample.Centroid - Askew * part.Ball.Centre);
        Search = new PlacementSearch(part, sample, reference);
    }

    /// <summary>The surest first.</summary>
    public (Pose Pose, PoseSource Source)[] Clues { get; }

    public PlacementSearch Search { get; }

    /// <summary>The first clue that a placement bears out.</summary>
    public PoseSource SourceOf(Placement placement) => Clues
        .Where(clue => sample.Apart(clue.Pose, placement.Pose) <= 2 * Search.Roughness && IsNearest(clue.Pose, placement))
        .Select(clue => clue.Source).FirstOrDefault(PoseSource.Hits);

    /// <summary>A clue that lies about midway between two placements says nothing of them.</summary>
    private bool IsNearest(Pose clue, Placement placement) => Search.Found.All(other =>
        other.Cost > placement.TieCost
        || other.Faces.AsSpan().SequenceEqual(placement.Faces)
        || sample.Apart(other.Pose, placement.Pose) <= part.Capture / 2
        || sample.Apart(clue, other.Pose) > 1.5 * sample.Apart(clue, placement.Pose));

    /// <summary>The best placements that differ in a hit's face: first those that bear out a clue, then the nearest.</summary>
    public Placement[] Ties()
    {
        Placement best = Search.Best!;
        List<Placement> ties = [];
        foreach (Placement tie in Search.Found.Where(each => each.Cost <= best.TieCost && !each.IsOutdoneBy(best))
            .OrderBy(SourceOf).ThenBy(Remoteness))
        {
            if (!ties.Exists(other => other.Faces.AsSpan().SequenceEqual(tie.Faces)))
            {
                ties.Add(tie);
            }
        }

        return [.. ties];
    }

    private double Remoteness(Placement placement)
    {
        Matrix3 change = placement.Pose.Rotation + -1 * reference.Rotation;
        double chord = Math.Sqrt((change * change.Transpose()).Trace / 2);
        double shift = (placement.Pose * part.Ball.Centre - reference * part.Ball.Centre).Length;
        return chord * (part.Ball.Radius + part.Slack) + ShiftWeight * shift;
    }
}
