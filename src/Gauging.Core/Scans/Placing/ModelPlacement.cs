using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// Places a plan's model in a scan. It collects every pose that fits, keeps those that no other beats on the points where they
/// differ, and takes one of them only if it is known to be right or the choice does not matter.
/// </summary>
internal sealed class ModelPlacement
{
    /// <summary>Where an expected pose has this share of the points close to the model, no other place is searched.</summary>
    private const double ConvincingShare = 0.9;

    /// <summary>How often a pose may lose the lead. Beyond that the comparisons run in a circle, and decide nothing.</summary>
    private const int MaxChanges = 6;

    /// <summary>A motion that no point observes is tried at these distances, in the model's slack.</summary>
    private static readonly double[] Slides = [-2, 2];

    private readonly Plan plan;
    private readonly SampledModel model;
    private readonly SampledScan scan;
    private readonly PoseHints hints;
    private readonly Contenders contenders;
    private readonly PoseComparison comparison;

    private ModelPlacement(Plan plan, SampledModel model, SampledScan scan, PoseHints hints)
    {
        this.plan = plan;
        this.model = model;
        this.scan = scan;
        this.hints = hints;
        contenders = new Contenders(model, scan);
        comparison = new PoseComparison(model, scan);
    }

    /// <param name="plan">A plan with a model.</param>
    /// <param name="unnamed">The scan.</param>
    /// <param name="named">Any hits that name their feature.</param>
    /// <param name="findings">Receives the warnings.</param>
    /// <returns>The pose: scan = pose · model.</returns>
    /// <exception cref="CannotJudgeException">
    /// The model fits nowhere, or in several poses that would be judged differently.
    /// </exception>
    public static Pose Find(Plan plan, HitList unnamed, Measurement named, Findings findings)
    {
        SampledModel model = SampledModel.Of(plan.Model!.Solid);
        SampledScan scan = new(unnamed, model);
        PoseHints hints = new(plan, model, named);
        Misfits misfits = new(plan, model, scan, unnamed);
        if (scan.Even.Length == 0 || (misfits.IsSpeck && !hints.AreStated))
        {
            throw new CannotJudgeException(misfits.OtherUnit() ?? Misfits.TooLittle);
        }

        return new ModelPlacement(plan, model, scan, hints).Find(misfits, findings);
    }

    private Pose Find(Misfits misfits, Findings findings)
    {
        contenders.Add(hints.Starts(scan, contenders.Fitter));
        if (contenders.Poses is not [{ Close: >= ConvincingShare }, ..])
        {
            contenders.Add(new RoughPoses(model, scan).Find());
        }

        contenders.AddRivals();
        if (!Misfits.Fits(contenders.Leader) && !misfits.FitsButForOneFace(contenders.Leader, contenders.Fitter))
        {
            throw new CannotJudgeException(misfits.CauseOf(contenders.Leader));
        }

        ScoredPose[] unbeaten = Unbeaten(contenders.Poses);
        if ((misfits.OtherTip(unbeaten[0]) ?? misfits.OtherHand(unbeaten[0], contenders)) is { } cause)
        {
            throw new CannotJudgeException(cause);
        }

        ScoredPose[] allowed = hints.AgreeingWithNames(unbeaten);
        if (hints.Expected(allowed) is { } expected)
        {
            return expected.Pose;
        }

        // Any rule would do that gives the same scan the same pose. This one leaves a part that lies about as drawn that way.
        ScoredPose chosen = allowed.MaxBy(fit => fit.Pose.Rotation.Trace)!;
        RequireOneVerdict(chosen, allowed, misfits);
        if (plan.Scan.Alignment is not null)
        {
            findings.Warn("The part does not lie where 'scan: {alignment: ...}' says. It was found elsewhere in the scan.");
        }

        return chosen.Pose;
    }

    /// <summary>The pose that no other beats, followed by those that it does not beat.</summary>
    private ScoredPose[] Unbeaten(ScoredPose[] poses)
    {
        ScoredPose best = poses[0];
        int[] outcomes = new int[poses.Length];
        for (int changes = 0; ; changes++)
        {
            ScoredPose[] rivals = new ScoredPose[poses.Length];
            ParallelChunks.Run(poses.Length, k =>
            {
                rivals[k] = poses[k] == best ? best : contenders.Fitter.Registered(poses[k], best);
                outcomes[k] = poses[k] == best ? 1 : comparison.Compare(best, rivals[k]);
            });
            int better = Array.IndexOf(outcomes, -1);
            if (better < 0 || changes == MaxChanges)
            {
                return [best, .. rivals.Where((_, k) => outcomes[k] <= 0)];
            }

            best = poses[better];
        }
    }

    private void RequireOneVerdict(ScoredPose chosen, ScoredPose[] unbeaten, Misfits misfits)
    {
        PlanSymmetry symmetry = new(plan, model);
        foreach (ScoredPose rival in unbeaten.Where(fit => fit != chosen).Concat(SlidesOf(chosen)))
        {
            Pose motion = rival.Pose.Inverse() * chosen.Pose;
            if (symmetry.FirstChanged(motion, 2 * Math.Max(chosen.Scatter, rival.Scatter)) is { } changed)
            {
                throw new CannotJudgeException(
                    misfits.OtherUnit()
                    ?? $"The scan fits the model in more than one pose, such as {Describe(motion)}, and {changed} would be "
                    + "judged on other points in each. Scan the features that tell the poses apart, or name a few points of "
                    + "a feature that does, or give 'scan: {alignment: ...}' in the plan."
                    + (chosen.Close < 0.5 ? " Most of the scan is off the model: is this the right part?" : ""));
            }
        }
    }

    /// <summary>The poses along the motions that no face in the scan resists, unless the faces' edges or named hits do.</summary>
    private IEnumerable<ScoredPose> SlidesOf(ScoredPose fit) =>
        from motion in contenders.Fitter.Unobserved(fit).Twists
        from slide in Slides
        let slid = fit with { Pose = fit.Pose * (slide * model.Slack * motion).Flow() }
        where hints.AgreeingWithNames([fit, slid]).Contains(slid) && comparison.Compare(fit, slid) <= 0
        select slid;

    private string Describe(Pose motion)
    {
        double degrees = motion.Rotation.Degrees;
        double shift = (motion * model.Ball.Centre - model.Ball.Centre).Length;
        return degrees >= 1
            ? FormattableString.Invariant($"turned by {degrees:0}°")
            : FormattableString.Invariant($"shifted by {shift:G3}");
    }
}
