using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Placing;

/// <summary>The distinct poses in which a model fits a scan about as well as in the best one.</summary>
internal sealed class Contenders(SampledModel model, SampledScan scan)
{
    /// <summary>A rival that takes the lead has its own rivals tried, this often at most.</summary>
    private const int MaxGenerations = 4;

    /// <summary>Points on which a rival is screened before it is refined.</summary>
    private const int ScreeningPoints = 128;

    /// <summary>It is refined if it has this share of the leader's points.</summary>
    private const double ScreeningShare = 0.8;

    /// <summary>Points that voted for a turn and then guide every fit.</summary>
    private const int GuidingVoters = 200;

    /// <summary>A score that is higher by less than this is no new lead.</summary>
    private const double NewLead = 0.005;

    /// <summary>Shifts toward points beside the model that are tried.</summary>
    private const int MaxWantedShifts = 3;

    /// <summary>Of the sides from which a sheet may have been seen, so many are fitted to the exact faces.</summary>
    private const int MaxViews = 3;

    /// <summary>Points that rank those sides.</summary>
    private const int ViewPoints = 400;

    private readonly List<ScoredPose> all = [];

    public PoseFitter Fitter { get; } = new(model, scan);

    public ScoredPose Leader => all.MaxBy(fit => fit.Score)!;

    /// <summary>The best score first.</summary>
    public ScoredPose[] Poses =>
        [.. all.Where(fit => !PoseComparison.IsOutscored(fit, Leader)).OrderByDescending(fit => fit.Score)];

    /// <summary>Refines poses that are right to within the model's slack, and keeps those that are new.</summary>
    public void Add(IEnumerable<Pose> starts) => Keep(Refine([.. starts], model.Slack));

    /// <summary>Adds the poses to which the model's near symmetries lead from the best one.</summary>
    public void AddRivals()
    {
        AddOneSided();
        for (int generation = 0; generation < MaxGenerations; generation++)
        {
            ScoredPose leader = Leader;
            List<Pose> rivals = [.. model.Symmetries.Turns.Select(turn => leader.Pose * turn)];
            foreach (TurnVoting voting in model.TurnVotings)
            {
                Hit[] voters = voting.Voters(scan, leader);
                Fitter.AddGuides(generation == 0 ? voters.Take(GuidingVoters) : []);
                rivals.AddRange(voting.Suggest(leader, voters));
            }

            Add(Screened(rivals, leader, fit => fit.Close));
            AddShifted();
            if (Leader.Score < leader.Score + NewLead)
            {
                return;
            }

            AddOneSided();
        }
    }

    /// <summary>The poses of the model's mirror image that lie near the reflections of a pose, and fit about as well.</summary>
    public IEnumerable<ScoredPose> Reflected(ScoredPose fit)
    {
        NearSymmetries symmetries = model.Symmetries;
        IEnumerable<Pose> motions = symmetries.Turns.Append(Pose.Identity).Select(turn => turn * symmetries.Inversion);
        Pose[] starts = Screened([.. motions.Select(motion => fit.Pose * motion)], fit, each => each.Close);
        return Refine(starts, model.Slack).Where(each => each.Score > fit.Score - NewLead);
    }

    private ScoredPose[] Refine(Pose[] starts, double width)
    {
        ScoredPose[] fits = new ScoredPose[starts.Length];
        ParallelChunks.Run(starts.Length, k => fits[k] = Fitter.Refine(starts[k], width));
        return fits;
    }

    private void Keep(ScoredPose[] fits)
    {
        foreach (ScoredPose fit in fits)
        {
            int same = all.FindIndex(other => AreSame(fit, other));
            if (same < 0)
            {
                all.Add(fit);
            }
            else if (fit.Support > all[same].Support)
            {
                all[same] = fit;
            }
        }
    }

    /// <summary>
    /// A part that is too long fits with either end on the model. Both poses give the points to the same faces, so they are one.
    /// </summary>
    private bool AreSame(ScoredPose a, ScoredPose b)
    {
        double apart = model.Apart(a.Pose, b.Pose);
        return apart < Math.Min(model.Slack, model.Symmetries.ThinnestWall / 2)
            || (apart < 2 * model.Slack && Fitter.KeepSides(a.Pose, b.Pose));
    }

    /// <summary>A sheet that was scanned from one side may settle with some of its points on the other.</summary>
    private void AddOneSided()
    {
        Vec3[] views = model.Symmetries.Views;
        if (views.Length == 0 || Leader.Score > (1 - NewLead) * Leader.Near)
        {
            return;
        }

        // Points on the wrong side may even have cost the right pose its lead.
        RoughPoses rough = new(model, scan);
        Pose leader = Leader.Pose;
        Pose[] starts = [leader, .. Poses.Select(fit => fit.Pose).Where(pose => model.Apart(pose, leader) > model.Reach).Take(1)];
        ScoredPose[] seen = new ScoredPose[starts.Length * views.Length];
        ParallelChunks.Run(seen.Length, k =>
            seen[k] = Fitter.Score(rough.SeenFrom(starts[k / views.Length], views[k % views.Length]), ViewPoints));
        Keep(Refine([.. seen.OrderByDescending(fit => fit.Score).Take(MaxViews).Select(fit => fit.Pose)], Fitter.GoodGap));
    }

    /// <summary>
    /// Tries the leader with a thin wall's other side on the points, and moved toward points that it leaves out.
    /// </summary>
    private void AddShifted()
    {
        ScoredPose leader = Leader;
        IEnumerable<Pose> shifts = model.Symmetries.Shifts.Concat(Fitter.WantedShifts(leader).Take(MaxWantedShifts));
        Pose[] starts = Screened([.. shifts.Select(shift => leader.Pose * shift)], leader, fit => fit.On);

        // From a wide distance they would only slide back.
        Keep(Refine(starts, Fitter.GoodGap));
    }

    private Pose[] Screened(List<Pose> rivals, ScoredPose leader, Func<ScoredPose, double> share)
    {
        double least = ScreeningShare * share(Fitter.Score(leader.Pose, ScreeningPoints));
        bool[] passes = new bool[rivals.Count];
        ParallelChunks.Run(rivals.Count, k => passes[k] = share(Fitter.Score(rivals[k], ScreeningPoints)) >= least);
        return [.. rivals.Where((_, k) => passes[k])];
    }
}
