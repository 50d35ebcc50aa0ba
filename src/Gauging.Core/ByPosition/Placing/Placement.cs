using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Scans.Placing;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>A pose of the plan, and how the hits lie on it.</summary>
/// <param name="Pose">Measured = Pose · plan.</param>
/// <param name="Cost">About the number of hits that it does not explain.</param>
/// <param name="Faces">For each hit, the face within whose reach it lies, or −1.</param>
internal sealed record Placement(Pose Pose, double Cost, int[] Faces)
{
    /// <summary>Half a hit decides between placements. More than that is asked where both explain the hits poorly.</summary>
    private const double Margin = 0.5, MarginShare = 0.1;

    /// <summary>Within this share of the slack, a hit costs nothing. At three times that, it costs half.</summary>
    private const double FreeShare = 0.25;

    /// <summary>What a hit costs that could not have come from its direction.</summary>
    private const double WrongWayCost = 0.6;

    /// <summary>The fit has settled when a step moves no hit by this share of the slack.</summary>
    private const double SettledShare = 0.02;

    private const int MaxSteps = 24;

    /// <summary>The scale of the weights falls by this factor in each step.</summary>
    private const double Narrowing = 0.6;

    /// <summary>Hits beyond so many scales weigh under 6 %, and are left out.</summary>
    private const double Cutoff = 4;

    public int Strays { get; } = Faces.Count(face => face < 0);

    /// <summary>The highest cost of a placement that is as good as this one.</summary>
    public double TieCost => Cost + Margin + MarginShare * Cost;

    /// <summary>Whether no other placement could be better.</summary>
    public bool IsPerfect => Cost < Margin;

    /// <summary>Whether another explains all its hits and more. Strays that both have then widen no margin.</summary>
    public bool IsOutdoneBy(Placement other) =>
        other.Strays < Strays && other.Cost + Margin < Cost
        && Faces.Zip(other.Faces).All(hit => hit.First < 0 || hit.Second >= 0);

    public static Placement At(Pose pose, LooseHit[] hits, PlanFaces part)
    {
        double free = FreeShare * part.Slack;
        int[] faces = new int[hits.Length];
        double cost = 0;
        for (int i = 0; i < hits.Length; i++)
        {
            LooseHit hit = hits[i].ToInner(pose);
            int face = part.Nearest(hit, part.MaxReach, out TipGap gap);
            faces[i] = face >= 0 && gap.Distance <= part.Faces[face].Reach ? face : -1;
            if (faces[i] < 0 || (part.Faces[face].IsUnbounded && part.Bores.BlockedBy(hit, gap.Normal) is not null))
            {
                cost++;
                continue;
            }

            // Geman and McClure's loss, which no stray can raise above 1.
            double excess = Math.Max(0, gap.Distance - part.Faces[face].Play - free) / (2 * free);
            cost += Math.Max(excess * excess / (1 + excess * excess), hit.CanTouch(gap.Normal) ? 0 : WrongWayCost);
        }

        return new Placement(pose, cost, faces);
    }

    /// <summary>Iterative closest points with Cauchy's weights, whose scale narrows to half the slack.</summary>
    /// <param name="pose">The start.</param>
    /// <param name="error">About how far off it may put a hit.</param>
    /// <param name="hits">A few.</param>
    /// <param name="part">The plan.</param>
    public static Pose Refined(Pose pose, double error, LooseHit[] hits, PlanFaces part)
    {
        double finest = part.Slack / 2;
        double scale = Math.Max(error, finest);
        for (int steps = 0; steps < MaxSteps; steps++)
        {
            Pose moved = Step(pose, scale, hits, part);
            double change = hits.Max(hit => (moved.ToInner(hit.Centre) - pose.ToInner(hit.Centre)).Length);
            pose = moved;
            if (change < SettledShare * part.Slack && scale <= finest)
            {
                break;
            }

            scale = Math.Clamp(Cutoff * change, finest, Math.Max(finest, Narrowing * scale));
        }

        return pose;
    }

    private static Pose Step(Pose pose, double scale, LooseHit[] hits, PlanFaces part)
    {
        PoseStep step = new(pose, BoundingBall.Around(Array.ConvertAll(hits, hit => pose.ToInner(hit.Centre))));
        foreach (LooseHit measured in hits)
        {
            LooseHit hit = measured.ToInner(pose);
            int face = part.Nearest(hit, Cutoff * scale, out TipGap gap);
            if (face < 0)
            {
                continue;
            }

            double own = scale + part.Faces[face].Play;
            double weight = (hit.CanTouch(gap.Normal) ? 1 : 1 - WrongWayCost) / (1 + Math.Pow(gap.Distance / own, 2));
            step.Add(hit.Centre - gap.Height * gap.Normal, gap.Normal, new Hit(measured.Centre), weight);
            if (gap.Outward != default)
            {
                step.Add(hit.Centre - gap.Beyond * gap.Outward, gap.Outward, new Hit(measured.Centre), weight / 2);
            }
        }

        return step.Solve();
    }
}
