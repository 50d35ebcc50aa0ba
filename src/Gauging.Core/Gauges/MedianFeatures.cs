using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Gauges.Sectioning;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Interpolation;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>The points that stand for a feature's axis, median plane or centre, in machine coordinates.</summary>
internal static class MedianFeatures
{
    /// <summary>Of a cross-section's circle, as a share of its radius.</summary>
    private const double Precision = 1e-10;

    /// <summary>The extracted median line or surface (ISO 17450-3), which bends with the feature.</summary>
    /// <param name="surface">The feature's.</param>
    /// <param name="gauge">Where the plan lies, for a line over the whole length; null for one over the probed stretch.</param>
    public static PointSet Median(FeatureSurface surface, Pose? gauge) => surface.Feature.Surface switch
    {
        PlanePair => PointSet.Of([.. MedianSurface(surface).All(), .. surface.RimIn(gauge)?.Median ?? []]),
        Oblong => surface.OblongWall.CentresOver(surface.ExtentIn(gauge)),
        Cylinder or Cone => MedianLine(surface, gauge),
        _ => PointSet.Of([surface.Feature.Frame.Translation]),
    };

    /// <summary>
    /// The straight axis or plane of a perfect surface at <paramref name="frame"/>, as far as the feature reaches.
    /// </summary>
    /// <param name="surface">The feature's.</param>
    /// <param name="frame">The pose of its envelope.</param>
    /// <param name="gauge">Where the datums put the plan, which says where the axis ends.</param>
    /// <param name="projected">Where not 0, the axis is taken over this length beyond the feature's end instead.</param>
    public static PointSet Straight(FeatureSurface surface, Pose frame, Pose gauge, double projected)
    {
        MeasuredFeature feature = surface.Feature;
        if (feature.Surface is PlanePair)
        {
            PointSet reach = feature.Points.WithFurther(surface.RimIn(gauge)?.Median ?? []);
            return PointSet.From(reach.Count, i => frame * frame.ToInner(reach[i]).Across(Vec3.UnitZ));
        }

        if (!feature.Nominal.HasAxis)
        {
            return PointSet.Of([frame.Translation]);
        }

        double half = feature.Nominal.Feature.Length / 2;
        double end = Math.CopySign(half, projected);
        double[] depths = projected == 0 ? [-half, half] : [end, end + projected];
        double middle = frame.ToInner(feature.Frame * (surface.MiddleIn(gauge) * Vec3.UnitZ)).Z;
        return PointSet.Of(Array.ConvertAll(depths, depth => frame * ((middle + depth) * Vec3.UnitZ)));
    }

    public static List<PointSet> Rings(MeasuredFeature feature) =>
        Sections.Of(feature.Points, new SectionFamily(SectionKind.Rings, feature.Frame), 3);

    /// <summary>The centre of each probed ring, or of each slice of a scan, in sections fine enough for a unit length.</summary>
    public static PointSet Centres(FeatureSurface surface, double unitLength)
    {
        MeasuredFeature feature = surface.Feature;
        List<PointSet> rings = Sections.Of(feature.Points, new SectionFamily(SectionKind.Rings, feature.Frame), 3, unitLength);
        return PointSet.Of(rings.ConvertAll(ring => surface.Revolved?.CentreOf(ring) ?? Centre(feature, ring)));
    }

    private static PointSet MedianLine(FeatureSurface surface, Pose? gauge)
    {
        MeasuredFeature feature = surface.Feature;
        if (feature.Arc is { IsShort: true })
        {
            // The centre of each section would magnify its form, so the least-squares axis stands for them all.
            return gauge is { } pose ? Straight(surface, feature.Frame, pose, 0) : feature.AxisEnds();
        }

        RevolvedSurface whole = surface.Revolved!;
        if (!surface.IsWhole && whole.ProbedRings > 0)
        {
            List<PointSet> rings = Rings(feature);
            return rings.Count == 1 ? feature.AxisEnds() : PointSet.Of(rings.ConvertAll(ring => Centre(feature, ring)));
        }

        // The slices of a helix or scatter stop short of its ends, and a thick one evens out a bow. The whole surface does not.
        // A thin slice still counts, since it can show a kink that is too sharp for the surface.
        IEnumerable<PointSet> slices = whole.ProbedRings > 0 ? [] : Rings(feature);
        IEnumerable<PointSet> thin = slices.Where(slice => SurfaceSections.IsThin(slice, whole));
        return PointSet.Of([.. surface.RingsOver(gauge).Select(whole.CentreOf), .. thin.Select(whole.CentreOf)]);
    }

    private static Vec3 Centre(MeasuredFeature feature, PointSet ring)
    {
        double radius = feature.Surface.Parameters[0] / 2;
        HitList hits = HitList.Of(ring.All().Select(point => new Hit(point)));
        Motions sideways = Motions.None(new BoundingBall(Vec3.Zero, radius)).Plus(Motions.Translations.Take(2));
        BodySurface circle = new(feature.Surface, Pose.Identity, hits) { FreeParameters = [0] };
        BodyFit fit = LeastSquaresSolver.Fit([circle], feature.Frame, sideways, Precision * radius);
        return fit.Converged
            ? fit.Pose * (ring.All().Average(point => feature.Frame.ToInner(point).Z) * Vec3.UnitZ)
            : throw new CannotJudgeException(
                $"{feature.Name}: the circle of a cross-section did not converge. Probe it in rings.");
    }

    /// <summary>
    /// Midway between opposite points. Where no hit lies opposite, the whole surface stands in; on the hits alone, the walls are
    /// taken to be the fitted width apart.
    /// </summary>
    private static PointSet MedianSurface(FeatureSurface surface)
    {
        Pose frame = surface.Feature.Frame;
        double width = surface.Feature.Surface.Parameters[0];
        Vec3[] front = [.. surface.Walls.Front.All().Select(frame.ToInner)];
        Vec3[] back = [.. surface.Walls.Back.All().Select(frame.ToInner)];
        return PointSet.Of([.. Midway(front, back), .. Midway(back, front)]);

        Vec3[] Midway(Vec3[] wall, Vec3[] opposite)
        {
            using NearestIndex hits = new(opposite, surface.Reach);
            return Array.ConvertAll(wall, p => frame * (p with { Z = (p.Z + (hits.Nearest(p)?.Z ?? StandIn(p))) / 2 }));
        }

        double StandIn(Vec3 point) =>
            surface.IsWhole ? surface.WallPair.HeightAt(point, isFront: point.Z < 0) : point.Z - Math.CopySign(width, point.Z);
    }
}
