using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>
/// <see cref="Surface.Project"/> on as many points as a SIMD register holds, for a surface whose only parameter, if any, is a
/// diameter or width.
/// </summary>
internal interface ILaneProjection
{
    Vector<double> Project(in LaneVec3 point, out LaneVec3 normal);
}

/// <summary>For a surface that has no parameters and no SIMD form: projects one point after the other.</summary>
internal readonly struct EachLane(Surface surface) : ILaneProjection
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<double> Project(in LaneVec3 point, out LaneVec3 normal)
    {
        int lanes = Vector<double>.Count;
        Span<double> found = stackalloc double[4 * Vector<double>.Count];
        for (int lane = 0; lane < lanes; lane++)
        {
            Projection projection = surface.Project(new Vec3(point.X[lane], point.Y[lane], point.Z[lane]));
            found[lane] = projection.Normal.X;
            found[lanes + lane] = projection.Normal.Y;
            found[2 * lanes + lane] = projection.Normal.Z;
            found[3 * lanes + lane] = projection.Distance;
        }

        normal = new LaneVec3(new(found), new(found[lanes..]), new(found[(2 * lanes)..]));
        return new Vector<double>(found[(3 * lanes)..]);
    }
}

/// <summary>As many vectors as a SIMD register holds.</summary>
internal readonly record struct LaneVec3(Vector<double> X, Vector<double> Y, Vector<double> Z)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVec3 operator -(in LaneVec3 a, in LaneVec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVec3 operator *(Vector<double> factor, in LaneVec3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVec3 operator *(in Matrix3 m, in LaneVec3 a) =>
        new(a.Dot(Of(m.Row0)), a.Dot(Of(m.Row1)), a.Dot(Of(m.Row2)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVec3 Of(Vec3 each) => new(new(each.X), new(each.Y), new(each.Z));

    /// <summary>The hits from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVec3 Of(PointSet points, int first) =>
        new(new(points.X[first..]), new(points.Y[first..]), new(points.Z[first..]));

    /// <summary>The same for points that may not fill a register. The last of them fills the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVec3 OfSome(PointSet points, int first, int count) =>
        count == Vector<double>.Count && first + count <= points.HitCount ? Of(points, first) : Gathered(points, first, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Span<Vec3> each)
    {
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            each[lane] = new Vec3(X[lane], Y[lane], Z[lane]);
        }
    }

    /// <summary>It rounds as <see cref="Pose.ToInner"/> does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVec3 Into(in Pose frame)
    {
        LaneVec3 gap = this - Of(frame.Translation);
        return new LaneVec3(
            gap.Along(frame.Rotation.Column0), gap.Along(frame.Rotation.Column1), gap.Along(frame.Rotation.Column2));
    }

    /// <summary>The scalar product without fused operations, so that it rounds as <see cref="Vec3.Dot"/> does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Along(in Vec3 b) => X * b.X + Y * b.Y + Z * b.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVec3 Cross(in LaneVec3 b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Dot(in LaneVec3 b) =>
        Vector.MultiplyAddEstimate(X, b.X, Vector.MultiplyAddEstimate(Y, b.Y, Z * b.Z));

    private static LaneVec3 Gathered(PointSet points, int first, int count) =>
        Of(PointSet.From(Vector<double>.Count, lane => points[first + Math.Min(lane, count - 1)]), 0);
}
