using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>
/// Least-squares sizes of the whole surface. Hits that crowd on one lobe or at one end draw their own fit toward it, so the
/// size is taken from samples that are spread evenly.
/// </summary>
internal static class MeanSizes
{
    /// <summary>Samples along each side of the rectangle round a slot's hits. They miss under 0.01 % of a bow.</summary>
    private const int WallSteps = 72;

    /// <summary>Hits that give the outline of a scanned wall.</summary>
    private const int OutlineSample = 4096;

    /// <summary>Hits whose outline fills less than this share of the square of its length lie in a row.</summary>
    private const double InRow = 0.01;

    public static double Of(FeatureSurface surface) => surface.Feature.Surface switch
    {
        _ when !surface.IsWhole => surface.Feature.Surface.Parameters[0],
        PlanePair => OfWalls(surface),
        Sphere => OfSphere(surface),
        _ when surface.Feature.Nominal.HasAxis && surface.Revolved is { } whole => OfSections(whole, surface),
        _ => surface.Feature.Surface.Parameters[0],
    };

    /// <summary>The diameter of a section's least-squares circle, on as much of it as exists.</summary>
    public static double OfSection(SurfaceRing ring, FeatureSurface surface)
    {
        MeasuredFeature feature = surface.Feature;
        return surface.Revolved is { Arc: not null } whole
            ? Diameter([.. whole.PointsOf(ring).All().Select(point => feature.Frame.ToInner(point) with { Z = 0 })], feature, 2)
            : feature.Surface.Parameters[0] + 2 * ring.Residuals.Average();
    }

    /// <summary>The sections' diameters, averaged over the probed stretch by the trapezoidal rule.</summary>
    private static double OfSections(RevolvedSurface whole, FeatureSurface surface)
    {
        SurfaceRing[] rings = [.. whole.Rings.OrderBy(ring => ring.Level)];
        double[] sizes = Array.ConvertAll(rings, ring => OfSection(ring, surface));
        double stretch = rings[^1].Level - rings[0].Level;
        double area = Enumerable.Range(1, rings.Length - 1)
            .Sum(k => (rings[k].Level - rings[k - 1].Level) * (sizes[k] + sizes[k - 1]) / 2);
        return stretch > 0 ? area / stretch : sizes[0];
    }

    private static double OfSphere(FeatureSurface surface) =>
        Diameter([.. surface.Patch.Samples(Resolution.Fine).All().Select(surface.Feature.Frame.ToInner)], surface.Feature, 3);

    /// <summary>Of points near the fitted circle or sphere. One in the direction n lies off that by dr + n · dc.</summary>
    private static double Diameter(Vec3[] points, MeasuredFeature feature, int axes)
    {
        double size = feature.Surface.Parameters[0];
        double[] residuals = Array.ConvertAll(points, point => point.Length - size / 2);
        StableRegression round = new(residuals, 1 + axes, (term, i) => term == 0 ? 1 : points[i].Unit()[term - 1]);
        bool isFixed = round.Take(new TermGroup(0, 1 + axes, double.PositiveInfinity)) == 1 + axes;
        return isFixed ? size + 2 * round.Coefficients[0] : size;
    }

    /// <summary>Over one area, the least-squares parallel planes lie apart by the mean distance of the walls.</summary>
    private static double OfWalls(FeatureSurface surface)
    {
        MeasuredFeature feature = surface.Feature;
        Vec3[] outline =
            ConvexHull.Of(feature.Points.Sample(OutlineSample).Select(hit => feature.Frame.ToInner(hit) with { Z = 0 }));
        WallPair walls = surface.WallPair;
        return Within(outline).Average(place => walls.HeightAt(place, isFront: true) - walls.HeightAt(place, isFront: false));
    }

    /// <summary>The middles of the cells of a grid along an outline's longest side, as far as they lie inside.</summary>
    private static Vec3[] Within(Vec3[] outline)
    {
        (Vec3 Start, Vec3 Way)[] sides = [.. outline.Select((corner, k) => (corner, outline[(k + 1) % outline.Length] - corner))];
        (Vec3 start, Vec3 longest) = sides.MaxBy(side => side.Way.Length);
        if (longest.Length == 0)
        {
            return [start];
        }

        Vec3 along = longest.Unit();
        Vec3 across = Vec3.UnitZ.Cross(along);
        Interval length = Interval.Of(outline.Select(along.Dot));
        Interval width = Interval.Of(outline.Select(across.Dot));
        bool isRow = width.Width < InRow * length.Width;
        IEnumerable<Vec3> grid =
            Steps(length).SelectMany(_ => isRow ? [width.Middle] : Steps(width), (u, v) => u * along + v * across);
        return [.. grid.Where(place => isRow || sides.All(side => side.Way.Cross(place - side.Start).Z >= 0))];

        static IEnumerable<double> Steps(Interval whole) =>
            Enumerable.Range(0, WallSteps).Select(k => whole.Min + (k + 0.5) / WallSteps * whole.Width);
    }
}
