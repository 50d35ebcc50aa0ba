using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>
/// Decides which motions a feature's hits can tell of. A hole probed at one depth tells nothing of its tilt, and a fit that
/// were free to tilt would find room there that the part does not have.
/// </summary>
internal static class ObservedMotions
{
    /// <summary>
    /// A motion is unseen where the surfaces move by less than this share of it. That is above what noise in the hits can
    /// feign, and below the tilt that a thin flange's holes really see.
    /// </summary>
    private const double Faint = 2e-3;

    /// <summary>
    /// Hits are at one depth when they spread less than this share of the diameter or the length, whichever is less.
    /// </summary>
    private const double OneDepthShare = 0.05;

    /// <summary>A plane runs along an axis where their sine is below this: within 30°.</summary>
    private const double AlongAxis = 0.5;

    /// <summary>As a share of the diameter. M2's is a quarter of its minor diameter.</summary>
    private const double CoarsestPitch = 0.35;

    /// <summary>The fewest hits that leave a cylinder's five unknowns one to spare.</summary>
    private const int MinForAxis = 6;

    /// <summary>Points with normals, in the plan's frame and of total weight 1, from hits in the feature's own frame.</summary>
    public static (Vec3 Point, Vec3 Normal)[] On(NominalFeature feature, Vec3[] local) =>
        On(feature, local, oneDepth: feature.HasAxis && IsAtOneDepth(feature, local));

    /// <summary>The same, where it is known whether the hits round an axis count as one ring.</summary>
    public static (Vec3 Point, Vec3 Normal)[] On(NominalFeature feature, Vec3[] local, bool oneDepth)
    {
        if (oneDepth && feature.Surface is Oblong)
        {
            double depth = local.Average(p => p.Z);
            local = Array.ConvertAll(local, p => p with { Z = depth });
        }
        else if (oneDepth)
        {
            double depth = local.Average(p => p.Z);
            double radius = local.Average(p => Cylinder.Axis.Project(p).Distance);
            local = Array.ConvertAll(local, p => radius * Cylinder.Axis.Project(p).Normal + depth * Vec3.UnitZ);
        }
        else if (feature.Surface.Section != default)
        {
            // A line's own deviations would feign a hold on its spin.
            local = Array.ConvertAll(local, p => feature.Surface is Line ? p.Z * Vec3.UnitZ : p.Across(feature.Surface.Section));
        }
        else if (feature.Surface is PlanePair)
        {
            // Walls probed in different places would feign a tilt that is really a change of width.
            Vec3 middle = Vec3.Mean(local);
            local = [.. local.GroupBy(p => p.Z < 0).SelectMany(wall =>
            {
                Vec3 shift = (middle - Vec3.Mean(wall)).Across(Vec3.UnitZ);
                return wall.Select(p => p + shift);
            })];
        }

        double weight = 1 / Math.Sqrt(local.Length);
        return Array.ConvertAll(
            local, p => (feature.Placement * p, weight * (feature.Placement.Rotation * feature.Surface.Project(p).Normal)));
    }

    /// <summary>For least squares, which also draws a curve's hits to the plane of its section.</summary>
    public static (Vec3 Point, Vec3 Normal)[] WithSection(NominalFeature feature, (Vec3 Point, Vec3 Normal)[] on) =>
        feature.Surface.Section == default
            ? on
            : [.. on, .. on.Select(w => (w.Point, w.Normal.Length * (feature.Placement.Rotation * feature.Surface.Section)))];

    /// <summary>The observations of some features together.</summary>
    public static (Vec3 Point, Vec3 Normal)[] Of(MeasuredFeature[] features)
    {
        var all = GC.AllocateUninitializedArray<(Vec3, Vec3)>(features.Sum(feature => feature.Observations.Length));
        int next = 0;
        foreach (MeasuredFeature feature in features)
        {
            feature.Observations.CopyTo(all, next);
            next += feature.Observations.Length;
        }

        return all;
    }

    /// <summary>The motions that the observations see, and those that they do not.</summary>
    public static (Motions Seen, Motions Unseen) Split(Motions motions, IEnumerable<(Vec3 Point, Vec3 Normal)> observations)
    {
        (Vec3 Point, Vec3 Normal)[] all = observations as (Vec3, Vec3)[] ?? [.. observations];
        Vec3[] points = GC.AllocateUninitializedArray<Vec3>(all.Length);
        for (int i = 0; i < all.Length; i++)
        {
            points[i] = all[i].Point;
        }

        return motions.On(BoundingBall.Around(points)).SeenBy(all, Faint);
    }

    /// <summary>
    /// Whether hits wind once round an axis at a thread's pitch, and within half of its length. An oval would then feign a lean
    /// many times its size.
    /// </summary>
    public static bool IsTurnOfThread(NominalFeature feature, Vec3[] local)
    {
        double pitch = Interval.Of(local.Select(point => point.Z)).Width;
        return pitch < Math.Min(CoarsestPitch * feature.Feature.Size, feature.Feature.Length / 2)
            && ProbingPattern.IsOneTurn(local);
    }

    /// <summary>A ring that is probed aslant is still one ring, so depth is counted from the hits' own plane.</summary>
    public static bool IsAtOneDepth(NominalFeature feature, Vec3[] local)
    {
        if (local.Length < MinForAxis
            || feature.Feature.Kind == FeatureKind.Circle
            || (feature.Surface is Oblong oblong && !OblongProbing.ShowsLean(oblong, local)))
        {
            return true;
        }

        // Hits all over a short arc are nearly plane too, but their plane runs along the axis.
        (Pose frame, Vec3 spread) = RigidRegistration.PrincipalAxes(local);
        bool isPatch = Math.Abs(frame.Rotation.Column2.Z) < AlongAxis && Circumference.WidestGap(local, Pose.Identity) > Math.PI;
        double depth = isPatch ? Interval.Of(local.Select(point => point.Z)).Width : 2 * spread.Z;
        return depth < OneDepthShare * Math.Min(feature.Feature.Size, feature.Feature.Length);
    }
}
