using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Chooses among the placements that fit a part's hits, and refuses where the choice would decide the verdict.</summary>
internal sealed class PartPlacer
{
    /// <summary>The share of the hits that must lie on the part: where it was looked for, and where a clue fits.</summary>
    private const double MinFoundShare = 0.5, MinExpectedShare = 0.2;

    /// <summary>In mid-part: the share that a clue must explain, and the hits and outlines that a search gets.</summary>
    private const double PreviewShare = 0.85;
    private const int MinPreviewSpots = 8, PreviewOutlines = 6;

    /// <summary>More placements than this that differ are not gauged one by one.</summary>
    private const int MaxRivals = 48;

    /// <summary>With more hits for each spot, as in a scan, placements are compared on the spots' names alone.</summary>
    private const int MaxHitsPerSpot = 2;

    /// <summary>A shift counts this much against a turn, so that a part which lies elsewhere keeps its attitude.</summary>
    private const double ShiftWeight = 0.2;

    /// <summary>With no clue a part is taken to lie nearly as drawn. This turn avoids ties at round angles.</summary>
    private static readonly Matrix3 Askew = Matrix3.Rotation(0.12 * Vec3.Oblique);

    private readonly PlanFaces part;
    private readonly IReadOnlyList<Hit> hits;
    private readonly HitSample sample;
    private readonly (Pose Pose, PoseSource Source)[] clues;
    private readonly Pose reference;
    private readonly PlacementSearch search;
    private readonly Dictionary<Placement, HitAssignment> named = [];

    /// <param name="part">The plan.</param>
    /// <param name="hits">At least one.</param>
    /// <param name="known">What is known of the part's place.</param>
    public PartPlacer(PlanFaces part, IReadOnlyList<Hit> hits, PoseClues known)
    {
        this.part = part;
        this.hits = hits;
        sample = new HitSample([.. hits.Select(LooseHit.Of)], part.Slack / 2);
        Pose? stated = known.Stated ?? part.Plan.Scan.Alignment;
        (Pose? Pose, PoseSource Source)[] given =
            [(stated, PoseSource.Stated), (known.Program, PoseSource.Program), (known.LastPart, PoseSource.LastPart)];
        clues = [.. given.Where(clue => clue.Pose is not null).Select(clue => (clue.Pose!.Value, clue.Source))];
        reference = stated ?? known.LastPart ?? new Pose(Askew, sample.Centroid - Askew * part.Ball.Centre);
        search = new PlacementSearch(part, sample, reference);
    }

    /// <summary>The likeliest placement, unchecked.</summary>
    public HitAssignment Preview(Pose? soFar)
    {
        foreach (Pose clue in clues.Select(clue => clue.Pose).Concat(soFar is { } earlier ? [earlier] : []))
        {
            search.Try(clue);
            if (Explains(search.Best!))
            {
                return Named(Ties()[0]);
            }
        }

        if (sample.Spots.Length >= MinPreviewSpots)
        {
            search.Search(PreviewOutlines);
        }

        return search.Best is { } best && Explains(best) ? Named(Ties()[0]) : HitAssignment.Refused(part, hits.Count);

        bool Explains(Placement placement) => placement.Cost <= (1 - PreviewShare) * sample.Spots.Length;
    }

    /// <param name="verdictOf">Gauges an assignment.</param>
    public HitAssignment Place(Func<HitAssignment, Verdict> verdictOf)
    {
        foreach ((Pose clue, PoseSource source) in clues)
        {
            search.Try(clue);
            if (source == PoseSource.Stated && search.Best is { IsPerfect: true } exact && SourceOf(exact) == source)
            {
                return Named(exact);
            }
        }

        search.Search();
        if (search.Best is null)
        {
            return Refused(NotFound);
        }

        NamedPlacement[] ties = Array.ConvertAll(Ties(), WithNames);
        (Placement chosen, HitAssignment ofSpots) =
            SourceOf(ties[0].Placement) == PoseSource.Hits ? ties.MinBy(tie => tie.OfSpots.Shortfalls.Count)! : ties[0];
        if (ReasonAgainst(chosen, ofSpots) is { } reason)
        {
            return Refused(reason);
        }

        HitAssignment assignment = Named(chosen);
        StrayPlacements others = new(part, sample, ofSpots);
        assignment = assignment.With(others.Doubts);
        if (assignment.Source == PoseSource.Stated)
        {
            return assignment;
        }

        IEnumerable<NamedPlacement> equal = ties.Where(tie => tie.OfSpots.Shortfalls.Count <= ofSpots.Shortfalls.Count);
        IEnumerable<NamedPlacement> complete = others.Among(search.Found).Select(WithNames)
            .Where(other => other.OfSpots is { Shortfalls: [], Notes.Doubts: [] });
        IEnumerable<NamedPlacement> traded = assignment.Source == PoseSource.Program
            ? []
            : TradedStrays.Candidates(search.Found, chosen, ofSpots, sample, part).Select(WithNames)
                .Where(other => TradedStrays.AreTraded(ofSpots, other.OfSpots));
        Placement[] rivals = Rivals(ofSpots, equal.Concat(complete).Concat(traded));
        if (FirstDiffering(assignment, rivals, verdictOf) is { } rival)
        {
            return Refused(
                $"The hits fit the plan in more than one place, such as {Describe(chosen.Pose, rival.Pose)}, and the verdict "
                + "depends on which is right. State the fixture's alignment, or probe a face or feature that tells them apart.");
        }

        return clues is [{ Source: PoseSource.Stated }, ..]
            ? assignment.Warned("The part does not lie where its stated alignment says. It was found by its hits.")
            : assignment;
    }

    private static string NotFound =>
        "The part was not found among the hits: in no pose do most of them lie on the plan. Check that this is the right plan, "
        + "that both are in one unit (mm or inch), that tip centres state their radius, and that the part did not move. Then "
        + "state the fixture's alignment.";

    private HitAssignment Refused(string reason) => HitAssignment.Refused(part, hits.Count, reason);

    private HitAssignment Named(Placement placement)
    {
        if (!named.TryGetValue(placement, out HitAssignment? assignment))
        {
            assignment = HitNaming.At(part, hits, sample.Indices, placement.Pose);
            named.Add(placement, assignment);
        }

        return assignment with { Source = SourceOf(placement) };
    }

    private NamedPlacement WithNames(Placement placement)
    {
        if (hits.Count <= MaxHitsPerSpot * sample.Spots.Length)
        {
            HitAssignment ofAll = Named(placement);
            return new NamedPlacement(placement, ofAll with { Hits = Array.ConvertAll(sample.Indices, i => ofAll.Hits[i]) });
        }

        Hit[] spots = Array.ConvertAll(sample.Indices, i => hits[i]);
        return new NamedPlacement(placement, HitNaming.At(part, spots, [.. Enumerable.Range(0, spots.Length)], placement.Pose));
    }

    /// <summary>The first clue that a placement bears out.</summary>
    private PoseSource SourceOf(Placement placement) => clues
        .Where(clue => sample.Apart(clue.Pose, placement.Pose) <= 2 * search.Roughness && IsNearest(clue.Pose, placement))
        .Select(clue => clue.Source).FirstOrDefault(PoseSource.Hits);

    /// <summary>A clue that lies about midway between two placements says nothing of them.</summary>
    private bool IsNearest(Pose clue, Placement placement) => search.Found.All(other =>
        other.Cost > placement.TieCost
        || other.Faces.AsSpan().SequenceEqual(placement.Faces)
        || sample.Apart(other.Pose, placement.Pose) <= part.Capture / 2
        || sample.Apart(clue, other.Pose) > 1.5 * sample.Apart(clue, placement.Pose));

    /// <summary>The best placements that differ in a hit's face: first those that bear out a clue, then the nearest.</summary>
    private Placement[] Ties()
    {
        Placement best = search.Best!;
        List<Placement> ties = [];
        foreach (Placement tie in search.Found.Where(each => each.Cost <= best.TieCost && !each.IsOutdoneBy(best))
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

    private string? ReasonAgainst(Placement chosen, HitAssignment ofSpots)
    {
        if (MirroredHits.FitBetter(part, sample, search, chosen, ofSpots))
        {
            return "The hits fit the plan only as their mirror image. The part is of the other hand or was probed from its other "
                + "side, or one axis is reversed.";
        }

        double share = 1 - (double)ofSpots.Hits.Count(hit => hit.Use == HitUse.Stray) / sample.Spots.Length;
        return share < (SourceOf(chosen) == PoseSource.Hits ? MinFoundShare : MinExpectedShare) ? NotFound : null;
    }

    /// <summary>Of some placements, one for each verdict that could differ from the chosen one's.</summary>
    private Placement[] Rivals(HitAssignment chosen, IEnumerable<NamedPlacement> others)
    {
        // Without a model, a feature with too few hits makes the part invalid wherever it lies.
        if (chosen.Shortfalls.Count > 0 && !part.HasModel)
        {
            return [];
        }

        List<HitAssignment> known = [chosen];
        List<Placement> rivals = [];
        foreach ((Placement placement, HitAssignment ofSpots) in others.TakeWhile(_ => rivals.Count <= MaxRivals))
        {
            if (!known.Exists(each => SameVerdicts.Hold(part.Plan, each, ofSpots)))
            {
                known.Add(ofSpots);
                rivals.Add(placement);
            }
        }

        return [.. rivals];
    }

    private Placement? FirstDiffering(HitAssignment chosen, Placement[] rivals, Func<HitAssignment, Verdict> verdictOf)
    {
        if (rivals.Length is 0 or > MaxRivals)
        {
            return rivals.FirstOrDefault();
        }

        Verdict verdict = verdictOf(chosen);
        return Array.Find(rivals, rival => Differs(verdictOf(Named(rival))));

        // A placement that cannot be judged at all speaks only against a pass.
        bool Differs(Verdict other) => other != verdict && (verdict == Verdict.Pass || other != Verdict.Invalid);
    }

    private string Describe(Pose one, Pose other)
    {
        double cosine = ((one.Rotation * other.Rotation.Transpose()).Trace - 1) / 2;
        double degrees = double.RadiansToDegrees(Math.Acos(Math.Clamp(cosine, -1, 1)));
        return degrees >= 1 ? $"turned by {degrees:0}°" : $"shifted by {sample.Apart(one, other):G3}";
    }

    /// <summary>A placement, with the assignment that it gives the sample's spots.</summary>
    private sealed record NamedPlacement(Placement Placement, HitAssignment OfSpots);
}
