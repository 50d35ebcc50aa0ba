using System.Globalization;
using System.Runtime.CompilerServices;

namespace Gauging.Core.Geometry;

/// <summary>A point or a direction in space.</summary>
public readonly record struct Vec3(double X, double Y, double Z)
{
    /// <summary>The origin, or no direction.</summary>
    public static Vec3 Zero => default;

    /// <summary>The unit vector along x.</summary>
    public static Vec3 UnitX => new(1, 0, 0);

    /// <summary>The unit vector along y.</summary>
    public static Vec3 UnitY => new(0, 1, 0);

    /// <summary>The unit vector along z.</summary>
    public static Vec3 UnitZ => new(0, 0, 1);

    /// <summary>An irrational direction for sorting: no two points of a grid or ring have the same coordinate along it.</summary>
    internal static Vec3 Oblique => new(0.7548776662466927, 0.5698402909980532, 0.3247179572447460);

    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    internal double this[int axis] => axis switch
    {
        0 => X,
        1 => Y,
        _ => Z,
    };

    /// <summary>The sum of two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference of two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>Multiplies a vector by a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(double factor, Vec3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>Divides a vector by a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator /(Vec3 a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    /// <summary>The scalar product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The vector product, by the right-hand rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Cross(Vec3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>This direction at length 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Unit() => this / Length;

    /// <summary>The vector as a plan writes it: <c>[x, y, z]</c>.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"[{X}, {Y}, {Z}]");

    /// <summary>What is left after removing the part along a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 Across(Vec3 unit) => this - Dot(unit) * unit;

    internal static Vec3 Mean(IEnumerable<Vec3> points)
    {
        Vec3 sum = Zero;
        int count = 0;
        foreach (Vec3 point in points)
        {
            sum += point;
            count++;
        }

        return sum / count;
    }
}
