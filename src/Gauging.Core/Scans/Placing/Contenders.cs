using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Placing;

/// <summary>The distinct poses in which a model fits a scan about as well as in the best one.</summary>
internal sealed class Contenders(SampledModel model, SampledScan scan)
{
    /// <summary>A rival that takes the lead has its own rivals tried, this often at most.</summary>
    private const int MaxGenerations = 3;

    /// <summary>Points on which a rival is screened before it is refined.</summary>
    private const int ScreeningPoints = 128;

    /// <summary>It is refined if it has this share of the leader's close points.</summary>
    private const double ScreeningShare = 0.8;

    /// <summary>Points that voted for a turn and then guide every fit.</summary>
    private const int GuidingVoters = 200;

    /// <summary>A score that is higher by less than this is no new lead.</summary>
    private const double NewLead = 0.02;

    /// <summary>Two poses are one where each leaves some faces off the model, and this share of the points keeps its face.</summary>
    private const double SameFaceShare = 0.85;

    private readonly List<ScoredPose> all = [];

    public PoseFitter Fitter { get; } = new(model, scan);

    public ScoredPose Leader => all.MaxBy(fit => fit.Score)!;

    /// <summary>The best score first.</summary>
    public ScoredPose[] Poses =>
        [.. all.Where(fit => !PoseComparison.IsOutscored(fit, Leader)).OrderByDescending(fit => fit.Score)];

    /// <summary>Refines poses that are right to within the model's slack, and keeps those that are new.</summary>
    public void Add(IEnumerable<Pose> starts)
    {
        foreach (ScoredPose fit in Refine([.. starts]))
        {
            int same = all.FindIndex(other => AreSame(fit, other));
            if (same < 0)
            {
                all.Add(fit);
            }
            else if (fit.Score > all[same].Score)
            {
                all[same] = fit;
            }
        }
    }

    /// <summary>Adds the poses to which the model's near symmetries lead from the best one.</summary>
    public void AddRivals()
    {
        for (int generation = 0; generation < MaxGenerations; generation++)
        {
            ScoredPose leader = Leader;
            NearSymmetries symmetries = model.Symmetries;
            List<Pose> rivals = [.. symmetries.Turns.Concat(symmetries.Shifts).Select(motion => leader.Pose * motion)];
            foreach (TurnVoting voting in model.TurnVotings)
            {
                Hit[] voters = voting.Voters(scan, leader);
                Fitter.AddGuides(generation == 0 ? voters.Take(GuidingVoters) : []);
                rivals.AddRange(voting.Suggest(leader, voters));
            }

            Add(Screened(rivals, leader));
            if (Leader.Score < leader.Score + NewLead)
            {
                return;
            }
        }
    }

    /// <summary>The best pose of the model's mirror image, near the reflections of a pose; null if none comes close.</summary>
    public ScoredPose? Reflected(ScoredPose fit)
    {
        IEnumerable<Pose> motions = model.Symmetries.Turns.Append(Pose.Identity).Select(turn => turn * model.Symmetries.Inversion);
        return Refine(Screened([.. motions.Select(motion => fit.Pose * motion)], fit)).MaxBy(each => each.Score);
    }

    public ScoredPose[] Refine(Pose[] starts)
    {
        ScoredPose[] fits = new ScoredPose[starts.Length];
        ParallelChunks.Run(starts.Length, k => fits[k] = Fitter.Refine(starts[k], model.Slack));
        return fits;
    }

    /// <summary>
    /// A part that is too thick fits with either side on the model. Both poses give the points to the same faces, so they are one.
    /// </summary>
    private bool AreSame(ScoredPose a, ScoredPose b)
    {
        double apart = model.Apart(a.Pose, b.Pose);
        if (apart < 2 * Math.Min(a.Scatter, b.Scatter))
        {
            return true;
        }

        if (apart > 2 * model.Slack || a.On > SameFaceShare * a.Close || b.On > SameFaceShare * b.Close)
        {
            return false;
        }

        Hit[] hits = [.. scan.Even.Take(ScreeningPoints)];
        return hits.Count(hit => FaceOf(a, hit) == FaceOf(b, hit)) >= SameFaceShare * hits.Length;

        Face? FaceOf(ScoredPose fit, Hit hit) => model.StandoffOf(fit.Pose, hit, model.Reach).Face;
    }

    private Pose[] Screened(List<Pose> rivals, ScoredPose leader)
    {
        double least = ScreeningShare * Fitter.Score(leader.Pose, ScreeningPoints).Close;
        bool[] passes = new bool[rivals.Count];
        ParallelChunks.Run(rivals.Count, k => passes[k] = Fitter.Score(rivals[k], ScreeningPoints).Close >= least);
        return [.. rivals.Where((_, k) => passes[k])];
    }
}
