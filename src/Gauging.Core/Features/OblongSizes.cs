using Gauging.Core.Geometry;

namespace Gauging.Core.Features;

/// <summary>
/// The two-point sizes of a round-ended slot or key: its width from wall to wall, and its span from apex to apex. Where no hit
/// lies opposite, the whole surface stands in; on the hits alone, the fitted one.
/// </summary>
internal static class OblongSizes
{
    /// <summary>
    /// A point counts as lying on a wall, or on an apex, where its normal has this cosine with theirs: within 5°. Rounding then
    /// does not decide on a hit at the very end of a wall, and a scan need not meet an apex exactly.
    /// </summary>
    private const double Facing = 0.996;

    public static Interval Width(FeatureSurface surface) => Across(surface, Vec3.UnitY, surface.OblongWall.Shape.Width);

    public static Interval Span(FeatureSurface surface) => Across(surface, Vec3.UnitX, surface.OblongWall.Shape.Span);

    private static Interval Across(FeatureSurface surface, Vec3 way, double fitted)
    {
        MeasuredFeature feature = surface.Feature;
        OblongWall wall = surface.OblongWall;
        Vec3 sideways = way.Cross(Vec3.UnitZ);
        Vec3[] hits = [.. feature.Points.All().Select(feature.Frame.ToInner).Where(Faces)];
        using NearestIndex front = new([.. hits.Where(hit => hit.Dot(way) > 0).Select(Flattened)], surface.Reach);
        using NearestIndex back = new([.. hits.Where(hit => hit.Dot(way) < 0).Select(Flattened)], surface.Reach);

        IEnumerable<double> fromHits = hits.Select(hit => fitted + Residual(hit) + (HitOpposite(hit) ?? StandIn(hit)));
        IEnumerable<double> fromSamples = surface.IsWhole
            ? wall.Samples.Where(Faces).Select(sample => fitted + Residual(sample) + StandIn(sample))
            : [];
        return Interval.Of(fromHits.Concat(fromSamples).DefaultIfEmpty(fitted));

        bool Faces(Vec3 point) => Math.Abs(wall.Shape.Project(point).Normal.Dot(way)) >= Facing;

        double Residual(Vec3 point) => wall.Shape.Project(point).Distance;

        Vec3 Flattened(Vec3 point) => new(point.Dot(sideways), point.Z, Residual(point));

        double? HitOpposite(Vec3 hit) => (hit.Dot(way) > 0 ? back : front).Nearest(Flattened(hit))?.Z;

        double StandIn(Vec3 point) => surface.IsWhole ? wall.Whole.ResidualAt(point - 2 * point.Dot(way) * way) : 0;
    }
}
