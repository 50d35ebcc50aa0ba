using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>
/// A cylinder, cone, sphere or torus: u runs round the axis, and v along the profile. A torus whose tube reaches over the axis
/// is an apple, and with a negative ring diameter it is the lemon inside that apple.
/// </summary>
internal sealed class RoundParametrisation : Parametrisation
{
    private const double AngleStep = 0.2;

    private const double FirstAngle = Math.Tau * (CutShare - 0.5);

    /// <summary>The radius at z = 0 of a straight profile, or that of a round profile's centre.</summary>
    private readonly double radius;

    private readonly double tubeRadius;

    /// <summary>Of a straight profile's angle to the axis.</summary>
    private readonly double sin, cos;

    public RoundParametrisation(Surface surface)
        : base(surface)
    {
        IReadOnlyList<double> parameters = surface.Parameters;
        radius = surface is Sphere ? 0 : parameters[0] / 2;
        tubeRadius = surface is Sphere or Torus ? parameters[^1] / 2 : 0;
        (sin, cos) = Math.SinCos(surface is Cone ? parameters[1] / 2 : 0);
        ClosesU = true;
        ClosesV = tubeRadius > 0 && radius > tubeRadius;
        HasLowPole = tubeRadius > 0 ? !ClosesV : sin < 0;
        HasHighPole = tubeRadius > 0 ? !ClosesV : sin > 0;
        Steps = new Uv(AngleStep, tubeRadius > 0 ? AngleStep : double.PositiveInfinity);
        Interval profile = ProfileRange();
        Window = new Domain(FirstAngle, FirstAngle + Math.Tau, profile.Min, profile.Max);
    }

    public override SurfaceFoot FootOf(Vec3 point)
    {
        double fromAxis = Math.Sqrt(point.X * point.X + point.Y * point.Y);
        double outward = fromAxis - radius;
        double height = outward * cos + point.Z * sin;
        double v = point.Z * cos - outward * sin;
        double normalOut = cos;
        double normalUp = sin;
        if (tubeRadius > 0)
        {
            double fromRing = Math.Sqrt(outward * outward + point.Z * point.Z);
            height = fromRing - tubeRadius;
            v = Math.Atan2(point.Z, outward);
            v = ClosesV && v < FirstAngle ? v + Math.Tau : v;
            normalOut = fromRing > 0 ? outward / fromRing : 1;
            normalUp = fromRing > 0 ? point.Z / fromRing : 0;
        }

        Vec3 normal = fromAxis > 0
            ? new Vec3(normalOut / fromAxis * point.X, normalOut / fromAxis * point.Y, normalUp)
            : new Vec3(normalOut, 0, normalUp);
        double u = fromAxis > 0 ? Math.Atan2(point.Y, point.X) : 0;
        Uv at = new(u < FirstAngle ? u + Math.Tau : u, v);
        return new SurfaceFoot(at, point - height * normal, new Projection(height, normal));
    }

    public override double Distance(Vec3 point)
    {
        double outward = Math.Sqrt(point.X * point.X + point.Y * point.Y) - radius;
        return Math.Abs(
            tubeRadius > 0 ? Math.Sqrt(outward * outward + point.Z * point.Z) - tubeRadius : outward * cos + point.Z * sin);
    }

    private Interval ProfileRange()
    {
        if (ClosesV)
        {
            return new Interval(FirstAngle, FirstAngle + Math.Tau);
        }

        if (tubeRadius > 0)
        {
            double pole = Math.Acos(-radius / tubeRadius);
            return new Interval(-pole, pole);
        }

        return new Interval(sin < 0 ? radius / sin : double.NegativeInfinity, sin > 0 ? radius / sin : double.PositiveInfinity);
    }
}
