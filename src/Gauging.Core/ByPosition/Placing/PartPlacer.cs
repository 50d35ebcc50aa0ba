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

    private readonly PlanFaces part;
    private readonly IReadOnlyList<Hit> hits;
    private readonly HitSample sample;
    private readonly PlacementRanking ranking;
    private readonly PlacementSearch search;
    private readonly PlacementNames names;
    private readonly FaceSides sides;

    /// <param name="part">The plan.</param>
    /// <param name="hits">At least one.</param>
    /// <param name="known">What is known of the part's place.</param>
    public PartPlacer(PlanFaces part, IReadOnlyList<Hit> hits, PoseClues known)
    {
        this.part = part;
        this.hits = hits;
        sample = new HitSample([.. hits.Select(LooseHit.Of)], part.Slack / 2);
        ranking = new PlacementRanking(part, sample, known);
        search = ranking.Search;
        names = new PlacementNames(part, hits, sample);
        sides = new FaceSides(part, sample);
    }

    /// <summary>The likeliest placement, unchecked.</summary>
    public HitAssignment Preview(Pose? soFar)
    {
        foreach (Pose clue in ranking.Clues.Select(clue => clue.Pose).Concat(soFar is { } earlier ? [earlier] : []))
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
        foreach ((Pose clue, PoseSource source) in ranking.Clues)
        {
            search.Try(clue);
            if (source == PoseSource.Stated && search.Best is { IsPerfect: true } exact && ranking.SourceOf(exact) == source
                && sides.Doubts(exact, [exact], isVouchedFor: true) is [])
            {
                return Named(exact);
            }
        }

        search.Search();
        search.TryStrays();
        if (search.Best is null)
        {
            return Refused(NotFound);
        }

        Placement[] tied = Ties();
        PlacedSpots[] ties = Array.ConvertAll(tied, names.OfSpots);
        bool bearsOutClue = ranking.SourceOf(ties[0].Placement) != PoseSource.Hits;
        (Placement chosen, HitAssignment ofSpots) = bearsOutClue ? ties[0] : ties.MinBy(tie => tie.OfSpots.Shortfalls.Count)!;
        if (ReasonAgainst(chosen, ofSpots) is { } reason)
        {
            return Refused(reason);
        }

        HitAssignment assignment = Named(chosen);
        StrayPlacements others = new(part, sample, ofSpots);
        bool isVouchedFor = assignment.Source is PoseSource.Stated or PoseSource.Program;
        assignment = assignment.With([.. others.Doubts, .. sides.Doubts(chosen, tied, isVouchedFor)]);
        if (assignment.Source == PoseSource.Stated)
        {
            return assignment;
        }

        IEnumerable<PlacedSpots> equal = ties.Where(tie =>
            tie.OfSpots.Shortfalls.Count <= ofSpots.Shortfalls.Count || (!isVouchedFor && IsOnlyThin(tie.OfSpots)));
        IEnumerable<PlacedSpots> complete = others.Among(search.Found).Select(names.OfSpots)
            .Where(other => other.OfSpots is { Shortfalls: [], Notes.Doubts: [] });
        IEnumerable<PlacedSpots> traded = assignment.Source == PoseSource.Program
            ? []
            : TradedStrays.Candidates(search.Found, chosen, ofSpots, sample, part).Select(names.OfSpots)
                .Where(other => TradedStrays.AreTraded(ofSpots, other.OfSpots));
        Placement[] rivals = RivalPlacements.Among(equal.Concat(complete).Concat(traded), ofSpots, part);
        if (RivalPlacements.FirstDiffering(assignment, rivals, Named, verdictOf) is { } rival)
        {
            return Refused(RivalPlacements.Refusal(chosen.Pose, rival.Pose, sample));
        }

        return ranking.Clues is [{ Source: PoseSource.Stated }, ..]
            ? assignment.Warned("The part does not lie where its stated alignment says. It was found by its hits.")
            : assignment;
    }

    private static string NotFound =>
        "The part was not found among the hits: in no pose do most of them lie on the plan. Check that this is the right plan, "
        + "that both are in one unit (mm or inch), that tip centres state their radius, and that the part did not move. Then "
        + "state the fixture's alignment.";

    private HitAssignment Refused(string reason) => HitAssignment.Refused(part, hits.Count, reason);

    /// <summary>A placement that touches every feature may be the true one, of a program with too few hits.</summary>
    private bool IsOnlyThin(HitAssignment other) => !part.HasModel && other.Shortfalls.All(shortfall => shortfall.Has > 0);

    private Placement[] Ties() => sides.WithKeywaysInPlace(ranking.Ties());

    private HitAssignment Named(Placement placement) => names.OfAll(placement) with { Source = ranking.SourceOf(placement) };

    private string? ReasonAgainst(Placement chosen, HitAssignment ofSpots)
    {
        if (MirroredHits.FitBetter(part, sample, search, chosen, ofSpots))
        {
            return "The hits fit the plan only as their mirror image. The part is of the other hand or was probed from its other "
                + "side, or one axis is reversed.";
        }

        double share = 1 - (double)ofSpots.Hits.Count(hit => hit.Use == HitUse.Stray) / sample.Spots.Length;
        return share < (ranking.SourceOf(chosen) == PoseSource.Hits ? MinFoundShare : MinExpectedShare) ? NotFound : null;
    }
}
