using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models;

/// <summary>
/// Finds the plane, cylinder, cone, sphere or torus that a curve λ sweeps, since only those have a size and an axis. Any other
/// swept surface becomes the B-spline that equals it.
/// </summary>
internal static class Sweeps
{
    private const double Near = ModelSurface.SameLength;

    /// <summary>The sine below which directions are parallel: over 100 mm, they part by <see cref="Near"/>.</summary>
    private const double Parallel = 1e-8;

    /// <summary>A curve that is moved along a unit vector. Its normal is λ′ × that vector. Null for a free form.</summary>
    public static ModelSurface? Extruded(Curve curve, Vec3 along) => curve switch
    {
        LineSegment line when (line.End - line.Start).Cross(along) is { Length: > 0 } normal =>
            ModelSurface.PlaneOf(line.Start, normal),
        Arc arc when IsCircle(arc.Major.Across(along), arc.Minor.Across(along)) => new ModelSurface(
            new Cylinder(2 * arc.Major.Across(along).Length),
            Pose.Frame(arc.Centre, along),
            Math.Sign(arc.Major.Cross(arc.Minor).Dot(along))),
        _ => null,
    };

    /// <summary>A curve that is turned about an axis. Its normal is (axis × λ) × λ′. Null for a free form.</summary>
    /// <param name="curve">In the model's frame.</param>
    /// <param name="axis">Its z is the axis.</param>
    /// <param name="rim">Points of the surface, which show where the face lies.</param>
    /// <param name="meant">
    /// A circle that crosses the axis sweeps two sheets, or a sphere twice. This gives a point of it on the side that is meant.
    /// </param>
    public static ModelSurface? Revolved(Curve curve, Pose axis, IEnumerable<Vec3> rim, Func<Vec3> meant) =>
        curve.Mapped(axis.ToInner) switch
        {
            LineSegment line when (line.End - line.Start).Length > 0 => RevolvedLine(axis, line, rim),
            Arc arc when IsCircle(arc.Major, arc.Minor) && IsMeridian(arc) => RevolvedCircle(axis, arc, rim, meant),
            _ => null,
        };

    /// <summary>
    /// A control point of a revolved B-spline, from one of the profile and one of the unit circle (Piegl and Tiller, The NURBS
    /// Book, 8.5). Its weight is the product of theirs.
    /// </summary>
    public static Vec3 Turned(Pose axis, Vec3 point, Vec3 ofCircle)
    {
        Vec3 inner = axis.ToInner(point);
        return axis * (ofCircle.X * Radial(inner) + ofCircle.Y * Vec3.UnitZ.Cross(inner) + inner.Z * Vec3.UnitZ);
    }

    /// <summary>The point of an endless line that has this z.</summary>
    public static Vec3 AtHeight(LineSegment line, double z) => line.At((z - line.Start.Z) / (line.End.Z - line.Start.Z));

    private static bool IsCircle(Vec3 major, Vec3 minor) =>
        Math.Abs(major.Length - minor.Length) < Near && Math.Abs(major.Dot(minor)) < Near * major.Length;

    /// <summary>Whether the plane of an arc holds the z axis.</summary>
    private static bool IsMeridian(Arc arc)
    {
        Vec3 normal = arc.Major.Cross(arc.Minor).Unit();
        return Math.Abs(normal.Z) * arc.Major.Length < Near && Math.Abs(normal.Dot(arc.Centre)) < Near;
    }

    private static Vec3 Radial(Vec3 point) => point.Across(Vec3.UnitZ);

    /// <summary>The line is in the frame of the axis. A skew one sweeps a hyperboloid, which is a free form.</summary>
    private static ModelSurface? RevolvedLine(Pose axis, LineSegment line, IEnumerable<Vec3> rim)
    {
        Vec3 along = (line.End - line.Start).Unit();
        if (Math.Abs(along.Z) < Parallel)
        {
            // The plane is swept twice, with opposite normals. The face is taken to lie where the line is given.
            int inward = Radial(line.At(0.5)).Dot(along) < 0 ? 1 : -1;
            return new ModelSurface(Plane.Instance, axis * Pose.Shift(line.Start.Z * Vec3.UnitZ), inward);
        }

        if (Radial(along).Length < Parallel)
        {
            return new ModelSurface(new Cylinder(2 * Radial(line.Start).Length), axis, Math.Sign(along.Z));
        }

        if (Math.Abs(Vec3.UnitZ.Cross(along).Unit().Dot(line.Start)) > Near)
        {
            return null;
        }

        Interval heights = Interval.Of(rim.Select(point => axis.ToInner(point).Z).DefaultIfEmpty(line.At(0.5).Z));
        Vec3 middle = AtHeight(line, heights.Middle);
        double halfAngle = Math.Atan(Radial(middle).Unit().Dot(along) / along.Z);
        return ModelSurface.ConeOf(axis * Pose.Shift(middle.Z * Vec3.UnitZ), Radial(middle).Length, halfAngle)
            .Times(Math.Sign(along.Z));
    }

    /// <summary>The circle lies in a plane through the axis, and is in its frame.</summary>
    private static ModelSurface RevolvedCircle(Pose axis, Arc arc, IEnumerable<Vec3> rim, Func<Vec3> meant)
    {
        Pose centred = axis * Pose.Shift(arc.Centre.Z * Vec3.UnitZ);
        double ring = Radial(arc.Centre).Length;
        Vec3 spoke = ring > Near ? Radial(arc.Centre) : Radial(axis.ToInner(meant()));
        bool hasOnlyPoles = rim.All(point => Radial(axis.ToInner(point)).Length < Near);
        ModelSurface round = ring > Near
            ? ModelSurface.TorusOf(centred, ring, arc.Major.Length, hasOnlyPoles ? [meant()] : rim)
            : new ModelSurface(new Sphere(2 * arc.Major.Length), centred);

        // The normal points out of the tube where the circle rises on its far side from the axis.
        return round.Times(arc.Major.Cross(arc.Minor).Cross(spoke).Z > 0 ? 1 : -1);
    }
}
