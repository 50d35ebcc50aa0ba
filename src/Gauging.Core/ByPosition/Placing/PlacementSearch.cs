using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Collects the placements of a plan that fit some hits.</summary>
/// <param name="part">The plan.</param>
/// <param name="sample">The hits.</param>
/// <param name="reference">Of equal proposals, those nearest to this pose are tried first.</param>
internal sealed class PlacementSearch(PlanFaces part, HitSample sample, Pose reference)
{
    /// <summary>A stated pose may be off by so many slacks, about 3 mm, and by this angle in radians.</summary>
    private const double RoughSlacks = 7, RoughAngle = 0.06;

    /// <summary>Proposals with this share of the most votes so far are refined.</summary>
    private const double VoteShare = 0.85;

    /// <summary>The most of one outline's proposals that are refined: of those with the most votes, and of all.</summary>
    private const int MaxTied = 96, MaxRefined = 12;

    /// <summary>Poses within so many slacks of each other are one.</summary>
    private const double SameSlacks = 2;

    /// <summary>A placement with up to so many strays, and this cost for each hit, is plainly the part.</summary>
    private const int CleanStrays = 2;
    private const double CleanShare = 0.1;

    /// <summary>A search among the hits is quicker than one from more of the walls that they touch.</summary>
    private const int MaxTouchedWalls = 24;

    /// <summary>
    /// One that costs up to this much is taken once so many outlines have led straight to it: more where it misses a feature.
    /// </summary>
    private const double FairShare = 0.3;
    private const int Confirmations = 3, IncompleteConfirmations = 14;

    /// <summary>A pose is compared on all spots unless it costs this much more than the best on the voters.</summary>
    private const double VoterMargin = 4;

    /// <summary>The strays that each face is laid on.</summary>
    private const int MaxSlides = 4;

    private readonly PoseProposals proposals = new(part, sample);
    private readonly List<Placement> found = [];
    private readonly List<Pose> visited = [];
    private double leastOnVoters = double.PositiveInfinity;
    private int mostVotes;
    private Placement? searchedFrom;

    /// <summary>Outlines that lead to every placement that is as good as the best; none where they are not known.</summary>
    private HitOutline[] sufficient = [];

    public IReadOnlyList<Placement> Found => found;

    public Placement? Best => found.MinBy(placement => placement.Cost);

    /// <summary>How far a fixture's stated alignment may put the hits from their places.</summary>
    public double Roughness =>
        RoughSlacks * part.Slack + RoughAngle * sample.Voters.Average(hit => (hit.Centre - sample.Centroid).Length);

    /// <summary>Refines a pose that may be exact, or rough.</summary>
    public void Try(Pose clue)
    {
        Placement? exact = Add(Placement.Refined(clue, part.Slack, sample.Voters, part));
        if (exact is not { IsPerfect: true })
        {
            Add(Placement.Refined(clue, Roughness, sample.Voters, part));
        }
    }

    /// <summary>Looks for the part in any pose.</summary>
    /// <param name="maxOutlines">Ends the search early, for a caller that will ask again.</param>
    public void Search(int maxOutlines = int.MaxValue)
    {
        if (FindsAllFromBest())
        {
            return;
        }

        List<double> reached = [];
        foreach (List<PoseProposal> ofOutline in proposals.ByOutline().Take(maxOutlines))
        {
            ParallelChunks.ThrowIfCancelled();
            reached.Add(Follow(ofOutline));
            bool isConfirmed = Best is { } best && reached.Count(cost => cost <= best.TieCost) >= ConfirmationsFor(best);
            if (FindsAllFromBest() || isConfirmed)
            {
                return;
            }
        }

        bool isFound = PlanWalls.Of(part).Axes.Length > 0 && Best?.Cost <= FairShare * sample.Spots.Length;
        if (maxOutlines == int.MaxValue && !isFound)
        {
            double error = Math.Max(part.Ball.Radius, sample.Voters.Max(hit => (hit.Centre - sample.Centroid).Length)) / 3;
            foreach (Pose start in proposals.Blind().Where(pose => pose.Translation.IsFinite))
            {
                Add(Placement.Refined(start, error, sample.Voters, part));
            }
        }
    }

    /// <summary>
    /// A face without edges takes any row of hits that happens to lie in its plane, such as one line of a scan, or a ring close
    /// above it. That may outvote its own few hits. This moves the best placement so that its strays lie on such a face instead.
    /// </summary>
    public void TryStrays()
    {
        if (Best is not { Strays: > 0 } best)
        {
            return;
        }

        Placement[] ties = [.. found.Where(other => other != best && other.Cost <= best.TieCost)];
        AddSlidesOf(best);
        if (Best == best && best.Strays > CleanStrays && !part.HasModel)
        {
            Add(Placement.Refined(best.Pose, Roughness, sample.Voters, part));
        }

        if (Best!.TieCost < best.Cost)
        {
            // The better placement must not win only because its equals were missed as well.
            Array.ForEach(ties, AddSlidesOf);
            FindsAllFromBest();
        }
    }

    /// <summary>After a search, the same for the hits' image in the plane x = 0.</summary>
    /// <param name="image">Of the spots.</param>
    /// <param name="maxOutlines">See <see cref="Search"/>.</param>
    public PlacementSearch SearchMirrored(LooseHit[] image, int maxOutlines)
    {
        PlacementSearch mirrored = new(part, new HitSample(image, part.Slack / 2), Pose.Identity);
        if (sufficient.Length == 0)
        {
            mirrored.Search(maxOutlines);
            return mirrored;
        }

        mirrored.mostVotes = mostVotes;
        foreach (HitOutline outline in sufficient)
        {
            mirrored.Follow(mirrored.proposals.From(outline.Mirrored()));
        }

        return mirrored;
    }

    /// <summary>Searches from the walls that the best placement touches, and tells whether that leaves none to find.</summary>
    /// <remarks>
    /// A placement that is as good leaves few hits unexplained. Given walls that hold over twice as many, it must lay most hits
    /// of one of them on a like wall. So their proposals hold it, be it a symmetry of the plan or only nearly one.
    /// </remarks>
    private bool FindsAllFromBest()
    {
        if (Best is not { } best || best.Cost > CleanShare * sample.Spots.Length || best.TieCost >= searchedFrom?.Cost)
        {
            return false;
        }

        searchedFrom = best;
        List<HitOutline> outlines = [];
        int held = 0;
        foreach ((HitOutline outline, int hits) in TouchedWalls.Of(part, sample, best).Take(MaxTouchedWalls))
        {
            // An outline that does not even lead back to the best placement proves nothing.
            if (Follow(proposals.From(outline)) <= best.TieCost)
            {
                outlines.Add(outline);
                held += hits;
            }

            if (held > 2 * best.TieCost)
            {
                sufficient = [.. outlines];
                return true;
            }
        }

        return false;
    }

    private int ConfirmationsFor(Placement best)
    {
        double share = best.Cost / sample.Spots.Length;
        if (share <= CleanShare && best.Strays <= CleanStrays)
        {
            return 1;
        }

        HashSet<string> touched = [.. best.Faces.Where(face => face >= 0).SelectMany(face => part.Faces[face].Features)];
        bool isComplete = part.Faces.Where(part.Needs.IsJudged).All(face => touched.Overlaps(face.Features));
        return share > FairShare ? int.MaxValue : isComplete ? Confirmations : IncompleteConfirmations;
    }

    /// <returns>The least cost of a placement that one of them was close to already.</returns>
    private double Follow(List<PoseProposal> ofOutline)
    {
        mostVotes = ofOutline.Select(proposal => proposal.Votes).Append(mostVotes).Max();
        IEnumerable<PoseProposal> likeliest = ofOutline.Where(proposal => proposal.Votes >= VoteShare * mostVotes)
            .OrderByDescending(proposal => proposal.Votes).ThenBy(proposal => sample.Apart(proposal.Pose, reference));
        double least = double.PositiveInfinity;
        int refined = 0;
        foreach (PoseProposal proposal in likeliest)
        {
            Placement? placement = found.Find(known => IsSame(known.Pose, proposal.Pose));
            bool isDue = refined < (proposal.Votes >= mostVotes - 1 ? MaxTied : MaxRefined);
            if (placement is null && isDue && !visited.Exists(pose => IsSame(pose, proposal.Pose)))
            {
                refined++;
                visited.Add(proposal.Pose);
                placement = Add(Placement.Refined(proposal.Pose, 2 * part.Slack, sample.Voters, part));
            }

            if (placement is not null && IsSame(placement.Pose, proposal.Pose))
            {
                least = Math.Min(least, placement.Cost);
            }
        }

        return least;
    }

    /// <summary>Adds the slides of a placement that explain more of the hits than it does.</summary>
    private void AddSlidesOf(Placement start)
    {
        LooseHit[] strays = [.. sample.Spots.Where((_, i) => start.Faces[i] < 0).Select(spot => spot.ToInner(start.Pose))];
        IEnumerable<Pose> slides =
            from face in part.Faces
            where face is { IsUnbounded: true, Surface: Plane }
            from stray in HitSample.Spread(strays, MaxSlides)
            let gap = face.GapOf(stray)
            where stray.CanTouch(gap.Normal)
            select start.Pose * Pose.Shift(gap.Height * gap.Normal);
        Lazy<double> before = new(() => Placement.At(start.Pose, sample.Voters, part).Cost);
        foreach (Pose slide in slides.Where(pose => !found.Exists(known => IsSame(known.Pose, pose))))
        {
            if (Placement.At(slide, sample.Voters, part).TieCost < before.Value)
            {
                Add(Placement.Refined(slide, 2 * part.Slack, sample.Voters, part));
            }
        }
    }

    private bool IsSame(Pose a, Pose b) => sample.Apart(a, b) <= SameSlacks * part.Slack;

    private Placement? Add(Pose pose)
    {
        Placement placement = Placement.At(pose, sample.Voters, part);
        leastOnVoters = Math.Min(leastOnVoters, placement.Cost);
        if (sample.Spots.Length > sample.Voters.Length)
        {
            if (placement.Cost > 2 * leastOnVoters + VoterMargin)
            {
                return null;
            }

            placement = Placement.At(pose, sample.Spots, part);
        }

        found.Add(placement);
        return placement;
    }
}
