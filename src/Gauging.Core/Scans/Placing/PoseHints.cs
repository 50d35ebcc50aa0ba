using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Scans.Placing;

/// <summary>What is known of a pose beforehand: the plan's alignment or else its own coordinates, and hits with names.</summary>
internal sealed class PoseHints(Plan plan, SampledModel model, Measurement named)
{
    /// <summary>Hits of each named feature that are looked at.</summary>
    private const int HitsPerFeature = 32;

    /// <summary>A stated alignment may be out by this share of the model's size: about 20°, or a sixth of the part.</summary>
    private const double AlignmentError = 0.17;

    /// <summary>The plan's own coordinates are tried where this share of the points is near the model in them.</summary>
    private const double NearShare = 0.15;

    private const int TrialPoints = 128;

    private readonly ProbedFeature[] probed =
    [
        .. plan.Features.Where(feature => named.ListOf(feature.Name).Count > 0).Select(feature => new ProbedFeature(
            new NominalFeature(feature), SomeOf(named.ListOf(feature.Name)))),
    ];

    /// <summary>Whether the user said anything about the pose.</summary>
    public bool AreStated => plan.Scan.Alignment is not null || probed.Length > 0;

    /// <summary>Poses to start from.</summary>
    public IEnumerable<Pose> Starts(SampledScan scan, PoseFitter fitter)
    {
        if (plan.Scan.Alignment is { } alignment)
        {
            yield return alignment;
            if (fitter.Score(alignment, TrialPoints) is var trial && trial.On < 1 - NearShare)
            {
                yield return new RoughPoses(model, scan).Refine(alignment);
            }
        }
        else if (fitter.Score(Pose.Identity, TrialPoints).Near >= NearShare)
        {
            yield return Pose.Identity;
        }

        if (probed.Length > 0 && Alignment.Find(probed).Pose is { Translation.IsFinite: true } byNames)
        {
            yield return byNames;
        }
    }

    /// <summary>Of poses that the scan cannot tell apart, the one that the alignment or the plan's coordinates mean.</summary>
    public ScoredPose? Expected(ScoredPose[] poses)
    {
        Pose expected = plan.Scan.Alignment ?? Pose.Identity;
        ScoredPose nearest = poses.MinBy(fit => model.Apart(fit.Pose, expected))!;
        double limit = plan.Scan.Alignment is null ? model.Slack : AlignmentError * model.Size;
        return model.Apart(nearest.Pose, expected) <= limit ? nearest : null;
    }

    /// <summary>The poses in which the named hits lie on their features as well as in any.</summary>
    /// <exception cref="CannotJudgeException">They do so in none.</exception>
    public ScoredPose[] AgreeingWithNames(ScoredPose[] poses)
    {
        if (probed.Length == 0)
        {
            return poses;
        }

        double[] misses = Array.ConvertAll(poses, fit => probed.Max(feature => MissOf(feature, fit.Pose)));
        double least = misses.Min();
        if (least > model.Reach)
        {
            throw new CannotJudgeException(
                $"The points named {probed.MaxBy(feature => MissOf(feature, poses[0].Pose))!.Nominal.Name} do not lie on that "
                + "feature where the unnamed points place the part. Check the name, and that all are in one coordinate system.");
        }

        return [.. poses.Where((fit, k) => misses[k] <= least + 2 * fit.Scatter)];
    }

    private static HitList SomeOf(HitList hits) =>
        HitList.Of(ScanSample.Take(hits, 2.0 * HitsPerFeature / hits.Count).Take(HitsPerFeature));

    /// <summary>How far from its feature the worse quarter of the hits begins.</summary>
    private double MissOf(ProbedFeature feature, Pose pose)
    {
        Face[] faces = [.. plan.Model!.FacesOf(feature.Nominal.Feature)];
        return feature.Hits.Select(hit => Math.Abs(DistanceOf(pose.ToInner(hit.Position)) - (hit.Tip?.MeanRadius ?? 0)))
            .Order().ElementAt(3 * feature.Hits.Count / 4);

        double DistanceOf(Vec3 point) => faces.Length > 0
            ? faces.Min(face => face.Distance(point))
            : Math.Abs(feature.Nominal.Surface.Project(feature.Nominal.Placement.ToInner(point)).Distance);
    }
}
