using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>A rough pose, and how many of the voters it puts on a wall.</summary>
internal readonly record struct PoseProposal(Pose Pose, int Votes);

/// <summary>Proposes poses of a plan among hits that lie anywhere.</summary>
/// <remarks>
/// A circle or line of hits is laid on each wall of the plan that it could be. That leaves one turn or slide across the wall's
/// direction, and one slide along it, and the other hits vote on each. So the proposals from one true outline hold every pose
/// that fits, a symmetric part's too.
/// </remarks>
internal sealed class PoseProposals(PlanFaces part, HitSample sample)
{
    /// <summary>The peaks that are followed up at most: about an axis with a large pattern, and in any other ballot.</summary>
    private const int MaxTurns = 72, MaxSlides = 4;

    /// <summary>A turn with fewer votes may be chance, and even steps round the axis are tried too.</summary>
    private const int MinVotes = 3;

    /// <summary>Where a view along an axis has so many votes, those with under this share of them are not followed up.</summary>
    private const int ClearVotes = 16;
    private const double ViewShare = 0.6;

    private const int BlindTurns = 8;

    /// <summary>Turns drawn by lot, for a part without planes or round walls. One lies within about 35° of any pose.</summary>
    private const int DrawnTurns = 96;

    /// <summary>In a plan of up to so many features, each in turn is taken to have all the hits.</summary>
    private const int MaxLone = 3;

    private readonly LooseHit[] moved = new LooseHit[sample.Voters.Length];

    private readonly WallVoting[] votings =
        [.. PlanWalls.Of(part).Axes.SelectMany(axis => new[] { new WallVoting(part, axis), new WallVoting(part, -axis) })];

    /// <summary>Lays one outline on each wall that it could be.</summary>
    public List<PoseProposal> From(HitOutline outline) => Levelled(votings.SelectMany(voting =>
        outline is HitCircle circle ? OnRoundWalls(circle, voting) : OnFlatWalls((HitLine)outline, voting)));

    /// <summary>The proposals of one outline after another, the likeliest outline first.</summary>
    public IEnumerable<List<PoseProposal>> ByOutline()
    {
        if (votings.Length == 0)
        {
            yield break;
        }

        HitTriples triples = new(sample);
        HitOutlines[] views =
            [.. HitAxes.Of(sample, triples, part.Slack).Select(axis => new HitOutlines(sample, triples, part, axis))];
        for (int sum = 0; sum < views.Length + HitOutlines.MaxKept; sum++)
        {
            for (int view = Math.Max(0, sum - HitOutlines.MaxKept + 1); view <= Math.Min(sum, views.Length - 1); view++)
            {
                HitOutlines outlines = views[view];
                if (outlines.Circles.ElementAtOrDefault(sum - view) is { } circle)
                {
                    yield return From(circle);
                }

                if (Array.Exists(votings, voting => voting.Flats.Length > 0)
                    && outlines.Lines.ElementAtOrDefault(sum - view) is { } line)
                {
                    yield return From(line);
                }
            }
        }

        // Faces that are all parallel have no outline.
        foreach (HitOutlines outlines in views.Take(2))
        {
            yield return Levelled(votings.SelectMany(voting =>
                Turned(Laying(outlines.Axis, voting.Axis, sample.Centroid, part.Ball.Centre), part.Ball.Centre, voting)));
        }
    }

    /// <summary>Poses that only bring the plan's middle to the hits' own.</summary>
    public IEnumerable<Pose> Blind()
    {
        HitList hits = HitList.Of(sample.Voters.Select(hit => new Hit(hit.Centre, Tip.Ball("", hit.Radius), hit.Direction)));
        foreach (PlanFace face in part.Faces.Length <= MaxLone ? part.Faces : [])
        {
            if (face.Nominal is { } nominal)
            {
                yield return Alignment.Find([new ProbedFeature(nominal, hits)]).Pose;
            }
        }

        Random random = new(1);
        Matrix3 principal = RigidRegistration.PrincipalAxes([.. sample.Spots.Select(spot => spot.Centre)]).Frame.Rotation;
        IEnumerable<Matrix3> turns = Alignment.QuarterTurns().Select(turn => principal * turn.Rotation)
            .Concat(Enumerable.Range(0, DrawnTurns).Select(_ => principal * AnyTurn(random)));
        foreach (Matrix3 turn in turns)
        {
            yield return new Pose(turn, sample.Centroid - turn * part.Ball.Centre);
        }
    }

    private static Matrix3 AnyTurn(Random random)
    {
        double z = 2 * random.NextDouble() - 1;
        Vec3 axis = Matrix3.Rotation(Math.Tau * random.NextDouble() * Vec3.UnitZ) * new Vec3(Math.Sqrt(1 - z * z), 0, z);
        return Matrix3.TurningZTo(axis) * Matrix3.Rotation(Math.Tau * random.NextDouble() * Vec3.UnitZ);
    }

    /// <summary>A motion from the hits into the plan that takes one direction to another, and one point to another.</summary>
    private static Pose Laying(Vec3 direction, Vec3 onto, Vec3 point, Vec3 at) =>
        Pose.Frame(at, onto) * Pose.Frame(point, direction).Inverse();

    private IEnumerable<AxialView> OnRoundWalls(HitCircle circle, WallVoting voting) => voting.Rounds
        .Where(wall => circle.Matches(wall, part.Slack))
        .SelectMany(wall => Turned(Laying(circle.Axis, voting.Axis, circle.Centre, wall.Middle), wall.Middle, voting));

    private IEnumerable<AxialView> Turned(Pose intoPlan, Vec3 pivot, WallVoting voting)
    {
        List<BallotPeak> peaks = voting.Turns(Moved(intoPlan), pivot);
        IEnumerable<BallotPeak> turns = peaks.Take(MaxTurns);
        if (peaks.Count == 0 || peaks[0].Votes < MinVotes)
        {
            turns = turns.Take(BlindTurns)
                .Concat(Enumerable.Range(0, BlindTurns).Select(k => new BallotPeak(Math.Tau * k / BlindTurns, 0)));
        }

        return turns.Select(turn =>
            new AxialView(Twist.About(turn.Value * voting.Axis, pivot).Flow() * intoPlan, voting, turn.Votes));
    }

    private IEnumerable<AxialView> OnFlatWalls(HitLine line, WallVoting voting) =>
        from wall in voting.Flats
        where wall.IsNamed
        from normal in line.IsOriented ? [line.Normal] : new[] { line.Normal, -line.Normal }
        from view in Slid(line.Hit, Matrix3.FromColumns(normal, line.Axis.Cross(normal), line.Axis), wall, voting)
        select view;

    private IEnumerable<AxialView> Slid(LooseHit hit, Matrix3 frame, FlatWall wall, WallVoting voting)
    {
        Vec3 normal = wall.Normal.Across(voting.Axis).Unit();
        Vec3 way = voting.Axis.Cross(normal);
        Vec3 at = part.Ball.Centre.Across(wall.Normal) + (wall.Offset + hit.Radius) * wall.Normal;
        Pose intoPlan = new Pose(Matrix3.FromColumns(normal, way, voting.Axis), at) * new Pose(frame, hit.Centre).Inverse();
        return voting.SlidesAcross(Moved(intoPlan), way).Take(MaxSlides)
            .Select(slide => new AxialView(Pose.Shift(slide.Value * way) * intoPlan, voting, slide.Votes));
    }

    /// <summary>Completes the likelier views by their slide along the axis.</summary>
    private List<PoseProposal> Levelled(IEnumerable<AxialView> views)
    {
        AxialView[] all = [.. views];
        int most = all.Select(view => view.Votes).Append(0).Max();
        return
        [
            .. from view in all
               where most < ClearVotes || view.Votes >= ViewShare * most
               from slide in view.Voting.SlidesAlong(Moved(view.IntoPlan)).Take(MaxSlides)
               select new PoseProposal((Pose.Shift(slide.Value * view.Voting.Axis) * view.IntoPlan).Inverse(), slide.Votes),
        ];
    }

    /// <summary>The voters in the plan's coordinates, until the next call.</summary>
    private LooseHit[] Moved(Pose intoPlan)
    {
        Pose pose = intoPlan.Inverse();
        for (int i = 0; i < moved.Length; i++)
        {
            moved[i] = sample.Voters[i].ToInner(pose);
        }

        return moved;
    }

    /// <summary>A motion from the hits into the plan that fits as seen along an axis, and its votes.</summary>
    private readonly record struct AxialView(Pose IntoPlan, WallVoting Voting, int Votes);
}
