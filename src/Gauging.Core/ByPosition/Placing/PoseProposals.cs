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
    /// <summary>Peaks with this share of the most votes are followed up.</summary>
    private const double PeakShare = 0.8;

    /// <summary>So many of them at most: about an axis with a large pattern, and in any other ballot.</summary>
    private const int MaxTurns = 72, MaxSlides = 4;

    /// <summary>A turn with fewer votes may be chance, and even steps round the axis are tried too.</summary>
    private const int MinVotes = 3;

    private const int BlindTurns = 8;

    /// <summary>Turns drawn by lot, for a part without planes or round walls. One lies within about 35° of any pose.</summary>
    private const int DrawnTurns = 96;

    /// <summary>In a plan of up to so many features, each in turn is taken to have all the hits.</summary>
    private const int MaxLone = 3;

    private readonly WallVoting[] votings =
        [.. PlanWalls.Of(part).Axes.SelectMany(axis => new[] { new WallVoting(part, axis), new WallVoting(part, -axis) })];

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
                    yield return [.. votings.SelectMany(voting => OnRoundWalls(circle, outlines.Axis, voting))];
                }

                if (Array.Exists(votings, voting => voting.Flats.Length > 0)
                    && outlines.Lines.ElementAtOrDefault(sum - view) is { } line)
                {
                    yield return [.. votings.SelectMany(voting => OnFlatWalls(line, outlines.Axis, voting))];
                }
            }
        }

        // Faces that are all parallel have no outline.
        foreach (HitOutlines outlines in views.Take(2))
        {
            yield return [.. votings.SelectMany(voting =>
                Turned(Laying(outlines.Axis, voting.Axis, sample.Centroid, part.Ball.Centre), part.Ball.Centre, voting))];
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

    private IEnumerable<PoseProposal> OnRoundWalls(HitCircle circle, Vec3 axis, WallVoting voting) => voting.Rounds
        .Where(wall => circle.Matches(wall, part.Slack))
        .SelectMany(wall => Turned(Laying(axis, voting.Axis, circle.Centre, wall.Middle), wall.Middle, voting));

    private IEnumerable<PoseProposal> Turned(Pose intoPlan, Vec3 pivot, WallVoting voting)
    {
        List<BallotPeak> peaks = voting.Turn(Moved(intoPlan), pivot).Peaks(PeakShare);
        IEnumerable<double> turns = peaks.Take(MaxTurns).Select(peak => peak.Value);
        if (peaks.Count == 0 || peaks[0].Votes < MinVotes)
        {
            turns = turns.Take(BlindTurns).Concat(Enumerable.Range(0, BlindTurns).Select(k => Math.Tau * k / BlindTurns));
        }

        return turns.SelectMany(turn => Levelled(Twist.About(turn * voting.Axis, pivot).Flow() * intoPlan, voting));
    }

    private IEnumerable<PoseProposal> OnFlatWalls(HitLine line, Vec3 axis, WallVoting voting) =>
        from wall in voting.Flats
        where wall.IsNamed
        from normal in line.IsOriented ? [line.Normal] : new[] { line.Normal, -line.Normal }
        from proposal in Slid(line.Hit, Matrix3.FromColumns(normal, axis.Cross(normal), axis), wall, voting)
        select proposal;

    private IEnumerable<PoseProposal> Slid(LooseHit hit, Matrix3 frame, FlatWall wall, WallVoting voting)
    {
        Vec3 normal = wall.Normal.Across(voting.Axis).Unit();
        Vec3 way = voting.Axis.Cross(normal);
        Vec3 at = part.Ball.Centre.Across(wall.Normal) + (wall.Offset + hit.Radius) * wall.Normal;
        Pose intoPlan = new Pose(Matrix3.FromColumns(normal, way, voting.Axis), at) * new Pose(frame, hit.Centre).Inverse();
        return voting.SlideAcross(Moved(intoPlan), way).Peaks(PeakShare).Take(MaxSlides)
            .SelectMany(peak => Levelled(Pose.Shift(peak.Value * way) * intoPlan, voting));
    }

    private IEnumerable<PoseProposal> Levelled(Pose intoPlan, WallVoting voting) =>
        voting.SlideAlong(Moved(intoPlan)).Peaks(PeakShare).Take(MaxSlides)
            .Select(peak => new PoseProposal((Pose.Shift(peak.Value * voting.Axis) * intoPlan).Inverse(), peak.Votes));

    private LooseHit[] Moved(Pose intoPlan)
    {
        Pose pose = intoPlan.Inverse();
        return Array.ConvertAll(sample.Voters, hit => hit.ToInner(pose));
    }
}
