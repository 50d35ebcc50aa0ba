using System.Runtime.CompilerServices;

namespace Gauging.Core.Geometry;

/// <summary>A 3 × 3 matrix, by rows: a rotation, a tip's shape or a curvature.</summary>
public readonly record struct Matrix3(Vec3 Row0, Vec3 Row1, Vec3 Row2)
{
    /// <summary>The matrix that changes no vector.</summary>
    public static Matrix3 Identity => new(Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ);

    internal Vec3 Column0
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Row0.X, Row1.X, Row2.X);
    }

    internal Vec3 Column1
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Row0.Y, Row1.Y, Row2.Y);
    }

    internal Vec3 Column2
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Row0.Z, Row1.Z, Row2.Z);
    }

    internal double Trace => Row0.X + Row1.Y + Row2.Z;

    /// <summary>The angle by which a rotation turns about its axis.</summary>
    internal double Degrees => double.RadiansToDegrees(Math.Acos(Math.Clamp((Trace - 1) / 2, -1, 1)));

    internal double Determinant => Row0.Dot(Row1.Cross(Row2));

    /// <summary>Applies the matrix to a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(Matrix3 m, Vec3 v) => new(m.Row0.Dot(v), m.Row1.Dot(v), m.Row2.Dot(v));

    /// <summary>The matrix product, which applies the right factor first.</summary>
    public static Matrix3 operator *(Matrix3 a, Matrix3 b) =>
        new(b.TransposeTimes(a.Row0), b.TransposeTimes(a.Row1), b.TransposeTimes(a.Row2));

    /// <summary>Multiplies each element by a number.</summary>
    public static Matrix3 operator *(double factor, Matrix3 m) => new(factor * m.Row0, factor * m.Row1, factor * m.Row2);

    /// <summary>Adds two matrices, element by element.</summary>
    public static Matrix3 operator +(Matrix3 a, Matrix3 b) => new(a.Row0 + b.Row0, a.Row1 + b.Row1, a.Row2 + b.Row2);

    /// <summary>The right-handed rotation about <paramref name="turn"/>, by its length in radians.</summary>
    public static Matrix3 Rotation(Vec3 turn)
    {
        double angle = turn.Length;
        if (angle == 0)
        {
            return Identity;
        }

        // 2 sin²(θ/2) rather than 1 − cos θ, which has no digits left at the angles of a solver's last steps.
        Matrix3 cross = CrossWith(turn / angle);
        double halfSine = Math.Sin(angle / 2);
        return Identity + Math.Sin(angle) * cross + 2 * halfSine * halfSine * (cross * cross);
    }

    /// <summary>Exchanges rows and columns. For a rotation this gives its inverse.</summary>
    public Matrix3 Transpose() => new(Column0, Column1, Column2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 TransposeTimes(Vec3 v) => new(
        v.X * Row0.X + v.Y * Row1.X + v.Z * Row2.X,
        v.X * Row0.Y + v.Y * Row1.Y + v.Z * Row2.Y,
        v.X * Row0.Z + v.Y * Row1.Z + v.Z * Row2.Z);

    internal static Matrix3 FromColumns(Vec3 x, Vec3 y, Vec3 z) => new Matrix3(x, y, z).Transpose();

    /// <summary>a · bᵀ.</summary>
    internal static Matrix3 Outer(Vec3 a, Vec3 b) => new(a.X * b, a.Y * b, a.Z * b);

    /// <summary>A rotation that takes the z axis to a unit vector; the identity for z itself.</summary>
    internal static Matrix3 TurningZTo(Vec3 z)
    {
        // Any axis that is well away from z gives a stable x.
        Vec3 reference = Math.Abs(z.X) < 0.9 ? Vec3.UnitX : Vec3.UnitY;
        Vec3 x = reference.Across(z).Unit();
        return FromColumns(x, z.Cross(x), z);
    }

    private static Matrix3 CrossWith(Vec3 v) => new(new(0, -v.Z, v.Y), new(v.Z, 0, -v.X), new(-v.Y, v.X, 0));
}
