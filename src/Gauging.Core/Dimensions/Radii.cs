using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>A radius. Its local values run from the least-squares centre to the surface, as far as that was probed.</summary>
internal static class Radii
{
    /// <summary>Of a torus's fit, as a share of its extent.</summary>
    private const double Precision = 1e-9;

    /// <summary>Hits that show how a feature was probed.</summary>
    private const int Sample = 256;

    /// <summary>A torus has five motions and two diameters.</summary>
    private const int TorusUnknowns = 7;

    /// <summary>
    /// Hits show a radius where they stand out from one plane of a sphere, or from one chord of a tube, by this share of it.
    /// Three hits over 15° do.
    /// </summary>
    private const double MinBulge = 0.004;

    /// <returns>Null for a surface that has no radius.</returns>
    public static double? Of(Surface surface) => surface switch
    {
        Cylinder or Circle or Sphere or Oblong => surface.Parameters[0] / 2,
        Torus => surface.Parameters[1] / 2,
        _ => null,
    };

    public static LocalValues Measure(DimensionSetup setup, string name)
    {
        FeatureSurface surface = setup.SurfaceOf(name);
        MeasuredFeature feature = surface.Feature;
        if (feature.Surface is Oblong)
        {
            return OblongEnds.Radius(setup, surface);
        }

        CheckBulge(setup, feature);

        // A torus that lies far from its drawn shape, or has few hits, was fitted with that shape.
        bool isAsDrawn = feature.Surface is Torus && feature.Surface.Parameters.SequenceEqual(feature.Nominal.Surface.Parameters);
        return isAsDrawn ? OfFreeTorus(setup, feature) : About(name, feature.Surface, MeanAxes.FrameOf(surface), surface.Probed);
    }

    private static LocalValues About(string name, Surface surface, Pose frame, PointSet points)
    {
        double radius = Of(surface)!.Value;
        Interval residuals = surface.Distances(points, 0, points.Count, frame);
        return LocalValues.Of(radius, radius + residuals.Min, radius + residuals.Max) with
        {
            ByPoint = (name, point => radius + surface.Project(frame.ToInner(point)).Distance),
        };
    }

    private static void CheckBulge(DimensionSetup setup, MeasuredFeature feature)
    {
        Vec3[] local = [.. feature.Points.Sample(Sample).Select(feature.Frame.ToInner)];
        double least = MinBulge * Of(feature.Surface)!.Value;
        if (feature.Surface is Sphere && RigidRegistration.PrincipalAxes(local).Spread.Z < least)
        {
            throw setup.Thin(feature.Name, "its hits lie in one plane. Probe its pole too.");
        }

        if (feature.Surface is Torus && RigidRegistration.PrincipalAxes(Array.ConvertAll(local, InSection)).Spread.Y < least)
        {
            throw setup.Thin(feature.Name, "probe it at three places or more across its tube.");
        }

        static Vec3 InSection(Vec3 point) => new(double.Hypot(point.X, point.Y), 0, point.Z);
    }

    private static LocalValues OfFreeTorus(DimensionSetup setup, MeasuredFeature feature)
    {
        NominalFeature nominal = feature.Nominal;
        Motions all = Motions.All(BoundingBall.Around([.. feature.Points.Sample(Sample).Select(feature.BodyPose.ToInner)]));
        Motions free = all.Without(NominalFeature.Keep(all, [nominal]));
        BodySurface torus = nominal.With(feature.Hits) with { FreeParameters = [0, 1] };
        double precision = Precision * all.Scale.Radius;
        if (feature.Hits.Count < TorusUnknowns
            || LeastSquaresSolver.Fit([torus], feature.BodyPose, free, precision) is not { Converged: true } fit)
        {
            throw setup.Thin(feature.Name, "probe three sections of its tube or more, with three hits or more in each.");
        }

        Surface found = fit.Members[0].Surface;
        Pose frame = fit.Pose * nominal.Placement;
        return About(feature.Name, found, frame, TipCompensation.Contacts(feature.Hits, found, frame, nominal.Side));
    }
}
