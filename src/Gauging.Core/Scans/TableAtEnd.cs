using Gauging.Core.Algebra;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>
/// The table that a part lies on, where a hole ends on it. Seen through the hole, it lies in one plane with the table round the
/// part. A skin has a thickness, and so lies above that plane.
/// </summary>
/// <param name="Plane">In the hole's frame, with z along the table's normal, toward the hole.</param>
/// <param name="Scatter">The median distance of its points from that plane.</param>
internal sealed record TableAtEnd(Pose Plane, double Scatter)
{
    /// <summary>The sampled points that a table has at least.</summary>
    private const int MinPoints = 24;

    /// <summary>In reaches: how far it runs on beyond the part, in at least one of <see cref="Directions"/> directions.</summary>
    private const double MinOverhang = 4;
    private const int Directions = 8;

    /// <summary>Its plane is fitted so often, to this share of the points. The others may be the part's sides.</summary>
    private const int Fits = 3;
    private const double TrimmedShare = 0.7;

    /// <summary>In reaches: the minimum scatter, which is what rounding does to perfect data.</summary>
    private const double MinScatter = 1e-3;

    /// <summary>Null where no table lies at a level, or up to a reach beyond it.</summary>
    /// <param name="site">The hole.</param>
    /// <param name="cloud">The scan.</param>
    /// <param name="z">The level along the hole's axis, from its middle.</param>
    public static TableAtEnd? Near(PlacedFeature site, Cloud cloud, double z)
    {
        double reach = site.Reach;
        Vec3[] around = [.. cloud.PositionsOf(cloud.Sample).Where(p => site.Of(p, 0).Height < 0).Select(site.Frame.ToInner)];
        Vec3[] level = Array.FindAll(around, point => Math.Abs(Past(point) - reach / 2) <= reach);
        Vec3[] part = Array.FindAll(around, point => Past(point) < -reach / 2);
        if (level.Length < MinPoints || part.Length == 0 || !Enumerable.Range(0, Directions).Any(RunsOn))
        {
            return null;
        }

        Pose plane = Pose.Identity;
        Vec3[] kept = level;
        for (int fit = 0; fit < Fits; fit++)
        {
            Pose axes = RigidRegistration.PrincipalAxes(kept).Frame;
            Vec3 normal = axes.Rotation.Column2;
            plane = Pose.Frame(axes.Translation, normal.Z * z > 0 ? -normal : normal);
            kept = [.. level.OrderBy(point => Math.Abs(plane.ToInner(point).Z)).Take((int)(TrimmedShare * level.Length))];
        }

        return new TableAtEnd(plane, Math.Max(MinScatter * reach, Math.Abs(plane.ToInner(kept[level.Length / 2]).Z)));

        double Past(Vec3 point) => Math.Sign(z) * (point.Z - z);

        bool RunsOn(int direction)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * direction / Directions);
            double edge = part.Max(point => point.X * cos + point.Y * sin) + MinOverhang * reach;
            return level.Count(point => point.X * cos + point.Y * sin > edge) >= MinPoints / 2;
        }
    }

    /// <summary>Whether the median of some points lies above it, by more than its waviness and that median's noise.</summary>
    public bool IsBelow(Vec3[] points)
    {
        const double Waviness = 2;

        // Four standard errors of a median, in median distances.
        const double Noise = 7.5;
        double height = Numbers.UpperMedian(points.Select(point => Plane.ToInner(point).Z));
        return height > Scatter * (Waviness + Noise / Math.Sqrt(points.Length));
    }
}
