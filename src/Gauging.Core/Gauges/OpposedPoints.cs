using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>
/// The median points of diametrically opposed elements, which ASME Y14.5-2009 holds in the zone of a concentricity. Unlike the
/// centres of the sections, they move with an odd number of lobes.
/// </summary>
internal static class OpposedPoints
{
    /// <summary>Steps along a ray toward the far wall. Each shrinks the miss by the square of eccentricity over radius.</summary>
    private const int Steps = 2;

    /// <param name="surface">Of a hole, shaft, cone or sphere.</param>
    /// <param name="gauge">Where the plan lies.</param>
    /// <param name="axis">The frame whose z axis the diameters cross at right angles. A sphere's go through its centre.</param>
    public static PointSet Medians(FeatureSurface surface, Pose gauge, Pose axis)
    {
        MeasuredFeature feature = surface.Feature;
        PointSet points = surface.Over(gauge);
        if (feature.Surface is Sphere ? !Border.Encloses(feature) : surface.Revolved is null)
        {
            throw new CannotJudgeException($"{feature.Name}: its hits cover half of it or less, so it has no opposed points.");
        }

        // A scan's surface is smoothed, so a hit that lies opposite goes before it.
        using NearestIndex hits = new([.. feature.Points.All()], surface.Reach);
        return PointSet.Of([.. points.All().Select(point => feature.Surface is Sphere ? OfSphere(point) : OfRound(point))]);

        Vec3 OfSphere(Vec3 point)
        {
            Vec3 away = -feature.Frame.ToInner(point).Unit();
            Vec3 far = feature.Frame * (surface.Patch.RadiusToward(away) * away);
            double radius = ((hits.Nearest(far) ?? far) - feature.Frame.Translation).Length;
            return (point + feature.Frame * (radius * away)) / 2;
        }

        Vec3 OfRound(Vec3 point)
        {
            RevolvedSurface whole = surface.Revolved!;
            Vec3 ray = axis.Rotation * axis.ToInner(point).Across(Vec3.UnitZ).Unit();
            Vec3 far = point - 2 * feature.Frame.ToInner(point).Across(Vec3.UnitZ).Length * ray;
            for (int step = 0; step < Steps; step++)
            {
                PolarHit place = whole.Locate(far);
                Vec3 wall = hits.Nearest(far) is { } hit ? whole.Carry(whole.Locate(hit), place) : whole.PointAt(place);
                far = point + (wall - point).Dot(ray) * ray;
            }

            return (point + far) / 2;
        }
    }
}
