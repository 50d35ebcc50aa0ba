using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// Finds the turns about an axis at which a nearly round part fits: the steps of a bolt circle, or the place of one small hole.
/// Each point that no round face explains votes for the turns that would bring some other face under it.
/// </summary>
internal sealed class TurnVoting
{
    /// <summary>Steps of a full turn.</summary>
    private const int Steps = 720;

    /// <summary>A face is round the axis where its normal leans less than this into the direction of the turn.</summary>
    private const double RoundSine = 0.1;

    /// <summary>
    /// Where the even points hold fewer voters than this, all points at the right radii and heights are looked at.
    /// </summary>
    private const int EnoughVoters = 200;

    private const int MaxVoters = 600;

    private const int MaxLookedAt = 20_000;

    /// <summary>A turn is a rival if it has this share of the most votes, and at least <see cref="MinVotes"/>.</summary>
    private const double PeakShare = 0.6;

    private const int MinVotes = 3;

    /// <summary>A peak is the highest within this many steps to either side.</summary>
    private const int PeakSteps = 4;

    /// <summary>Rings are marked on a grid of radius and height with this many cells across the model.</summary>
    private const int RingCells = 128;

    private readonly SampledModel model;
    private readonly Pose axis;

    /// <summary>The model's landmarks that a turn moves off their face.</summary>
    private readonly Mark[] marks;

    public TurnVoting(SampledModel model, Pose axis)
    {
        this.model = model;
        this.axis = axis;
        marks = [.. model.Landmarks.Select(MarkOf).Where(mark => !IsRound(mark))];
    }

    /// <summary>
    /// The points that could tell one turn from another, with the model in a pose that is right but for its turn.
    /// </summary>
    public Hit[] Voters(SampledScan scan, ScoredPose fit)
    {
        if (marks.Length == 0)
        {
            return [];
        }

        double cell = model.Size / RingCells;
        bool[,] rings = Rings(cell, scan.TipRadius);
        Pose[] frames = [fit.Pose * axis, fit.Pose * Flip * axis];
        Hit[] voters = [.. scan.Even.Where(hit => IsInRing(hit.Position) && IsOffRoundFaces(hit)).Take(MaxVoters)];
        return voters.Length >= EnoughVoters
            ? voters
            : [.. scan.Within(IsInRing, MaxLookedAt).Where(IsOffRoundFaces).Take(EnoughVoters)];

        bool IsInRing(Vec3 point)
        {
            foreach (Pose frame in frames)
            {
                Vec3 local = frame.ToInner(point);
                double radius = Math.Sqrt(local.X * local.X + local.Y * local.Y) / cell;
                double height = local.Z / cell + RingCells;
                if (radius < RingCells && height is >= 0 and < 2 * RingCells && rings[(int)radius, (int)height])
                {
                    return true;
                }
            }

            return false;
        }

        bool IsOffRoundFaces(Hit hit)
        {
            Standoff standoff = model.StandoffOf(fit.Pose, hit, fit.Scatter);
            return Math.Abs(standoff.Gap) > fit.Scatter
                || !IsRound(MarkOf(new Surfel(standoff.Foot, standoff.Normal, standoff.Face)));
        }
    }

    /// <summary>The poses with many votes, either way up.</summary>
    public IEnumerable<Pose> Suggest(ScoredPose fit, Hit[] voters) =>
        new[] { fit.Pose, fit.Pose * Flip }.SelectMany(pose =>
            Peaks(Count(pose * axis, voters, fit.Scatter)).Select(step => pose * TurnBy((step + 0.5) * Math.Tau / Steps)));

    /// <summary>The half turn that exchanges the ends of the axis.</summary>
    public Pose Flip => axis * Twist.About(Math.PI * Vec3.UnitX).Flow() * axis.Inverse();

    private static bool IsRound(Mark mark) => Math.Abs(mark.Normal.Y) < RoundSine;

    private static List<int> Peaks(int[] votes)
    {
        double least = Math.Max(MinVotes, PeakShare * votes.Max());
        List<int> peaks = [];
        foreach (int step in Enumerable.Range(0, Steps).Where(k => votes[k] >= least).OrderByDescending(k => votes[k]))
        {
            bool isHighest =
                Enumerable.Range(step - PeakSteps, 2 * PeakSteps + 1).All(k => votes[(k + Steps) % Steps] <= votes[step]);
            if (isHighest && peaks.TrueForAll(other => Math.Abs(Math.IEEERemainder(other - step, Steps)) > PeakSteps))
            {
                peaks.Add(step);
            }
        }

        return peaks;
    }

    private Pose TurnBy(double angle) => axis * Twist.About(angle * Vec3.UnitZ).Flow() * axis.Inverse();

    private Mark MarkOf(Surfel surfel)
    {
        Surfel local = surfel.ToInner(axis);
        double angle = Math.Atan2(local.Point.Y, local.Point.X);
        Vec3 normal = Matrix3.Rotation(-angle * Vec3.UnitZ) * local.Normal;
        return new Mark(local.Point.Across(Vec3.UnitZ).Length, angle, local.Point.Z, normal, model.LandmarkSpacing(surfel.Face!));
    }

    /// <summary>The cells of radius and height that the marks pass through in a full turn.</summary>
    private bool[,] Rings(double cell, double tipRadius)
    {
        bool[,] rings = new bool[RingCells, 2 * RingCells];
        foreach (Mark mark in marks)
        {
            double reach = mark.Spacing + tipRadius;
            int lastRadius = Math.Min(RingCells - 1, (int)((mark.Radius + reach) / cell));
            int lastHeight = Math.Min(2 * RingCells - 1, (int)((mark.Height + reach) / cell + RingCells));
            for (int i = Math.Max(0, (int)((mark.Radius - reach) / cell)); i <= lastRadius; i++)
            {
                for (int j = Math.Max(0, (int)((mark.Height - reach) / cell + RingCells)); j <= lastHeight; j++)
                {
                    rings[i, j] = true;
                }
            }
        }

        return rings;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Count(Pose frame, Hit[] voters, double scatter)
    {
        int[] votes = new int[Steps];
        int[] lastVoter = new int[Steps];
        for (int i = 0; i < voters.Length; i++)
        {
            Vec3 local = frame.ToInner(voters[i].Position);
            double tip = voters[i].Tip?.MeanRadius ?? 0;
            double radius = local.Across(Vec3.UnitZ).Length;
            double angle = Math.Atan2(local.Y, local.X);
            foreach (ref readonly Mark mark in marks.AsSpan())
            {
                // Along its circle, the point meets the mark's tangent plane this far ahead of the mark.
                double outward = radius - mark.Radius;
                double up = local.Z - mark.Height;
                double reach = mark.Spacing + scatter + tip;
                if (outward * outward + up * up > reach * reach)
                {
                    continue;
                }

                double ahead = (tip - outward * mark.Normal.X - up * mark.Normal.Z) / mark.Normal.Y;
                if (Math.Abs(ahead) > Math.Min(reach, radius))
                {
                    continue;
                }

                int middle = (int)((angle - mark.Angle - ahead / radius + 2 * Math.Tau) * (Steps / Math.Tau));
                for (int step = middle - 1; step <= middle + 1; step++)
                {
                    votes[step % Steps] += lastVoter[step % Steps] == i + 1 ? 0 : 1;
                    lastVoter[step % Steps] = i + 1;
                }
            }
        }

        return votes;
    }

    /// <summary>
    /// A landmark in cylindrical coordinates. Its normal's x points outward and its y in the direction of the turn.
    /// </summary>
    private readonly record struct Mark(double Radius, double Angle, double Height, Vec3 Normal, double Spacing);
}
