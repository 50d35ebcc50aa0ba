using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>
/// Starts a feature's own fit with the direction that the part's alignment gives, and the place and size that its hits
/// give. A hole may lie farther from its place than it is wide.
/// </summary>
internal static class StartingValues
{
    /// <summary>Hits that show an oblong's width span half of it or more. Under this share they lie in one row.</summary>
    private const double MinShareOfOblong = 0.25;

    public static (Surface Surface, Pose Frame) For(NominalFeature nominal, HitList hits, Pose aligned)
    {
        Vec3[] local = [.. hits.Positions.All().Select(aligned.ToInner)];
        double tips = 2 * nominal.Side * hits.Average(hit => hit.Tip?.MeanRadius ?? 0);
        switch (nominal.Surface)
        {
            case Cylinder or Surfaces.Circle:
                (Vec3 centre, double radius) = Circle(local)
                    ?? throw new CannotJudgeException($"{nominal.Name}: its hits lie on a line. Probe it all round.");
                return (nominal.Surface.With([2 * radius - tips]), aligned * Pose.Shift(centre));

            case Surfaces.Sphere:
                BoundingBall ball = Sphere(local)
                    ?? throw new CannotJudgeException($"{nominal.Name}: its hits lie in one plane. Probe its pole too.");
                return (new Sphere(2 * ball.Radius - tips), aligned * Pose.Shift(ball.Centre));

            case Oblong oblong:
                Pose middle = OblongProbing.Start(nominal.Name, oblong, local);
                if (Interval.Of(local.Select(point => point.Y)).Width < MinShareOfOblong * (oblong.Width + tips))
                {
                    throw new CannotJudgeException($"{nominal.Name}: its hits lie on one wall only. Probe both walls.");
                }

                return (oblong, aligned * middle);

            case PlanePair:
                Interval across = Interval.Of(local.Select(point => point.Z));
                if (across.Width < (nominal.Feature.Size + tips) / 2)
                {
                    throw new CannotJudgeException($"{nominal.Name}: its hits lie on one wall only. Probe both walls.");
                }

                return (new PlanePair(across.Width - tips), aligned * Pose.Shift(across.Middle * Vec3.UnitZ));

            case ThreadFlank { Parameters: [double lead, _] } flank:
                // A drawing seldom says where a thread starts. Its hits do, by the mean of their phases on a circle.
                Vec3 phase = Vec3.Mean(local.Select(flank.Project)
                    .Select(foot => Cylinder.Round(Math.Tau * (foot.Distance - tips / 2) / foot.Normal.Z / lead, 2, 0)));
                return (flank, aligned * Pose.Shift(Math.Atan2(phase.Y, phase.X) / Math.Tau * lead * Vec3.UnitZ));

            default:
                return (nominal.Surface, aligned);
        }
    }

    /// <summary>
    /// The algebraic circle in the xy plane (Kåsa). Unlike the centroid, it is right on a partial arc. Null for a line.
    /// </summary>
    public static (Vec3 Centre, double Radius)? Circle(IReadOnlyCollection<Vec3> points)
    {
        // Points whose width is under a millionth of their length are a line.
        const double MinWidthSquared = 1e-12;
        Vec3 mean = Vec3.Mean(points).Across(Vec3.UnitZ);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        Vec3 skew = Vec3.Zero;
        foreach (Vec3 point in points)
        {
            Vec3 p = point.Across(Vec3.UnitZ) - mean;
            xx += p.X * p.X;
            xy += p.X * p.Y;
            yy += p.Y * p.Y;
            skew += p.Dot(p) / 2 * p;
        }

        double determinant = xx * yy - xy * xy;
        if (!(determinant > MinWidthSquared * (xx + yy) * (xx + yy)))
        {
            return null;
        }

        Vec3 centre = new Vec3(yy * skew.X - xy * skew.Y, xx * skew.Y - xy * skew.X, 0) / determinant;
        return (mean + centre, Math.Sqrt(centre.Dot(centre) + (xx + yy) / points.Count));
    }

    /// <summary>The algebraic sphere. Null for points in one plane, which leave its size open.</summary>
    public static BoundingBall? Sphere(IReadOnlyCollection<Vec3> points)
    {
        // A ring whose depth is under this share of its width, as a form error could make it, is still one ring.
        const double MinDepth = 0.01;
        (Pose frame, Vec3 spread) = RigidRegistration.PrincipalAxes(points);
        Vec3 skew = Vec3.Mean(points.Select(frame.ToInner).Select(p => p.Dot(p) / 2 * p));
        Vec3 centre = new(skew.X / (spread.X * spread.X), skew.Y / (spread.Y * spread.Y), skew.Z / (spread.Z * spread.Z));
        return spread.Z > MinDepth * spread.X
            ? new BoundingBall(frame * centre, Math.Sqrt(centre.Dot(centre) + spread.Dot(spread)))
            : null;
    }
}
