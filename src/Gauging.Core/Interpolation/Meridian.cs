using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Interpolation;

/// <summary>A place on a surface of revolution, and how far the real surface stands off it there.</summary>
/// <param name="Cos">Of the angle about the axis.</param>
/// <param name="Sin">Of that angle.</param>
/// <param name="Level">The coordinate along the meridian: the depth in a hole, the radius on a face.</param>
/// <param name="Residual">Outward from the axis, or along the normal of a face or torus.</param>
internal readonly record struct PolarHit(double Cos, double Sin, double Level, double Residual)
{
    public double Angle => Math.Atan2(Sin, Cos);
}

/// <summary>The curve that sweeps a surface of revolution about its z axis.</summary>
internal abstract class Meridian
{
    /// <summary>The meridian of a face that is square to the axis.</summary>
    public static Meridian OfFace { get; } = new Radial();

    /// <returns>Null unless the surface is a cylinder, circle, cone or torus.</returns>
    public static Meridian? Of(Surface surface, PointSet hits, Pose frame) => surface switch
    {
        Cylinder or Circle => new Straight(surface.Parameters[0] / 2, 0),
        Cone => new Straight(surface.Parameters[0] / 2, Math.Tan(surface.Parameters[1] / 2)),
        Torus => Round.Through(surface, hits, frame),
        _ => null,
    };

    /// <summary>From the surface's frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PolarHit Locate(Vec3 point)
    {
        (double radius, Vec3 outward) = Cylinder.Axis.Project(point);
        (double level, double residual) = Locate(radius, point.Z);
        return new PolarHit(outward.X, outward.Y, level, residual);
    }

    /// <summary>Into the surface's frame.</summary>
    public Vec3 PointOf(PolarHit hit)
    {
        (double radius, double z) = At(hit.Level, hit.Residual);
        return new Vec3(radius * hit.Cos, radius * hit.Sin, z);
    }

    /// <summary>The levels between which some points lie.</summary>
    public virtual Interval StretchOf(PointSet points, Pose frame) =>
        Interval.Of(points.All().Select(point => Locate(frame.ToInner(point)).Level));

    /// <summary>From a distance from the axis, and a depth along it.</summary>
    public abstract (double Level, double Residual) Locate(double radius, double z);

    protected abstract (double Radius, double Z) At(double level, double residual);

    /// <summary>Of a cylinder, or of a cone that narrows toward +z by <paramref name="slope"/>.</summary>
    private sealed class Straight(double radiusAtOrigin, double slope) : Meridian
    {
        public override Interval StretchOf(PointSet points, Pose frame) =>
            Plane.Instance.Distances(points, 0, points.Count, frame);

        public override (double Level, double Residual) Locate(double radius, double z) =>
            (z, radius - radiusAtOrigin + slope * z);

        protected override (double Radius, double Z) At(double level, double residual) =>
            (Math.Max(0, radiusAtOrigin - slope * level + residual), level);
    }

    private sealed class Radial : Meridian
    {
        public override Interval StretchOf(PointSet points, Pose frame) =>
            Cylinder.Axis.Distances(points, 0, points.Count, frame);

        public override (double Level, double Residual) Locate(double radius, double z) => (radius, z);

        protected override (double Radius, double Z) At(double level, double residual) => (level, residual);
    }

    /// <summary>Of a torus. The level is the arc round the tube, from the angle <paramref name="middle"/>.</summary>
    private sealed class Round(double ringRadius, double tubeRadius, double middle) : Meridian
    {
        /// <summary>Hits that are asked which side of the tube was probed.</summary>
        private const int Sample = 256;

        /// <summary>With its seam in the widest gap that the hits leave round the tube.</summary>
        public static Round Through(Surface torus, PointSet hits, Pose frame)
        {
            Round uncut = new(torus.Parameters[0] / 2, torus.Parameters[1] / 2, 0);
            double tubeRadius = torus.Parameters[1] / 2;
            double[] angles = [.. hits.Sample(Sample).Select(hit => uncut.Locate(frame.ToInner(hit)).Level / tubeRadius).Order()];
            (double from, double to) = angles.Zip([.. angles[1..], angles[0] + Math.Tau]).MaxBy(gap => gap.Second - gap.First);
            return new Round(torus.Parameters[0] / 2, tubeRadius, (from + to) / 2 + Math.PI);
        }

        public override (double Level, double Residual) Locate(double radius, double z)
        {
            double angle = Math.IEEERemainder(Math.Atan2(z, radius - ringRadius) - middle, Math.Tau);
            return (tubeRadius * angle, double.Hypot(radius - ringRadius, z) - tubeRadius);
        }

        protected override (double Radius, double Z) At(double level, double residual)
        {
            (double sin, double cos) = Math.SinCos(middle + level / tubeRadius);
            return (ringRadius + (tubeRadius + residual) * cos, (tubeRadius + residual) * sin);
        }
    }
}
