using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Placing;

/// <summary>Finds the few poses that are worth fitting to the exact faces, with no hint of where the part lies.</summary>
internal sealed class RoughPoses(SampledModel model, SampledScan scan)
{
    /// <summary>Surfels that rank the suggested poses.</summary>
    private const int RankingSurfels = 96;

    /// <summary>Surfels that refine the best of them.</summary>
    private const int FittingSurfels = 200;

    /// <summary>Points without normals that join them, for walls too narrow to have any.</summary>
    private const int FittingPoints = 60;

    private const int MaxRefined = 20;

    private const int MaxKept = 6;

    /// <summary>A pose is kept if it has this share of the best one's score.</summary>
    private const double KeptShare = 0.7;

    /// <summary>The distances of the rounds, in the model's slack. The first allows for the error of a vote.</summary>
    private static readonly double[] Widths = [5, 4, 3, 2, 1.2, 0.7];

    /// <summary>With oriented normals no point can change sides, so the distance may shrink below a wall's thickness.</summary>
    private static readonly double[] OrientedWidths = [2, 1, 0.5, 0.25, 0.12, 0.06];

    private static readonly Pose Mirror = new(new Matrix3(-Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ), Vec3.Zero);

    private readonly SurfelIndex index = model.IndexFor(scan.TipRadius);

    private readonly Surfel[] guides =
    [
        .. scan.Surfels.Take(FittingSurfels),
        .. scan.Even.Take(FittingPoints).Select(hit => new Surfel(hit.Position, Vec3.Zero)),
    ];

    /// <param name="isMirrored">Whether to look for the model's mirror image.</param>
    public Pose[] Find(bool isMirrored = false)
    {
        Pose hand = isMirrored ? Mirror : Pose.Identity;
        Surfel[] voters = Array.ConvertAll(scan.Surfels, surfel => surfel.ToInner(hand));
        Pose axes = RigidRegistration.PrincipalAxes([.. scan.Even.Select(hit => hit.Position)]).Frame;
        Pose[] suggested =
        [
            .. model.VotingFor(scan.TipRadius).Suggest(voters).Select(pose => hand * pose),
            .. Alignment.QuarterTurns().Select(turn => axes * hand * turn * model.PrincipalFrame.Inverse()),
        ];
        Pose[] poses = Best(suggested, RankingSurfels, Widths[2] * model.Slack, MaxRefined, share: 0);
        ParallelChunks.Run(poses.Length, k => poses[k] = Refine(poses[k]));
        return Best(poses, guides.Length, Widths[^1] * model.Slack, MaxKept, KeptShare);
    }

    public Pose Refine(Pose pose)
    {
        foreach (double width in Widths)
        {
            pose = Step(pose, width * model.Slack);
        }

        return pose;
    }

    /// <summary>
    /// Refines a nearly right pose on the guess that all points were seen from one side, which orients their normals.
    /// </summary>
    /// <param name="pose">The start.</param>
    /// <param name="view">Toward the scanner, in the model's frame.</param>
    public Pose SeenFrom(Pose pose, Vec3 view)
    {
        foreach (double width in OrientedWidths)
        {
            pose = Step(pose, width * model.Slack, view);
        }

        return pose;
    }

    /// <summary>The poses with the highest scores, of which no two lie within a width of each other.</summary>
    private Pose[] Best(Pose[] poses, int surfels, double width, int maxCount, double share)
    {
        double[] scores = new double[poses.Length];
        ParallelChunks.Run(poses.Length, k => scores[k] = Score(poses[k], surfels, width));
        double least = share * scores.Max();
        List<Pose> kept = [];
        foreach (int k in Enumerable.Range(0, poses.Length).OrderByDescending(k => scores[k]))
        {
            if (kept.Count < maxCount && scores[k] >= least && kept.TrueForAll(other => model.Apart(other, poses[k]) > width))
            {
                kept.Add(poses[k]);
            }
        }

        return [.. kept];
    }

    private double Score(Pose pose, int surfels, double width)
    {
        double score = 0;
        foreach (Surfel surfel in guides.AsSpan(0, Math.Min(surfels, guides.Length)))
        {
            score += Math.Max(0, 1 - index.Nearest(surfel.ToInner(pose), width).Misfit);
        }

        return score;
    }

    private Pose Step(Pose pose, double width, Vec3? view = null)
    {
        PoseStep step = new(pose, model.Ball);
        foreach (Surfel surfel in guides)
        {
            Surfel inModel = surfel.ToInner(pose);
            Vec3 normal = view?.Dot(inModel.Normal) < 0 ? -inModel.Normal : inModel.Normal;
            (Surfel match, double misfit) = index.Nearest(inModel with { Normal = normal }, width, isOriented: view is not null);
            if (misfit >= 1 || match.Face is not { } face || (view is not null && normal == default))
            {
                continue;
            }

            if (face.Surface.IsFreeForm)
            {
                step.Add(match.Point, match.Normal, new Hit(surfel.Point));
            }
            else if (Math.Abs(face.Side * face.Surface.Project(face.Placement.ToInner(inModel.Point)).Distance - scan.TipRadius)
                <= width)
            {
                step.Add(face, new Hit(surfel.Point, scan.Tip));
            }
        }

        return step.Solve();
    }
}
