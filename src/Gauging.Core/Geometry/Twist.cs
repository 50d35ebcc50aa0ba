using System.Runtime.CompilerServices;

namespace Gauging.Core.Geometry;

/// <summary>The velocity field of a rigid motion: a point p moves at Turn × p + Shift.</summary>
public readonly record struct Twist(Vec3 Turn, Vec3 Shift)
{
    /// <summary>Both motions at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twist operator +(Twist a, Twist b) => new(a.Turn + b.Turn, a.Shift + b.Shift);

    /// <summary>The same motion, scaled by a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twist operator *(double factor, Twist a) => new(factor * a.Turn, factor * a.Shift);

    /// <summary>The same field, written in the pose's outer frame.</summary>
    public static Twist operator *(Pose pose, Twist inner)
    {
        Vec3 turn = pose.Rotation * inner.Turn;
        return new Twist(turn, pose.Rotation * inner.Shift + pose.Translation.Cross(turn));
    }

    /// <summary>A translation along a direction.</summary>
    public static Twist Along(Vec3 direction) => new(Vec3.Zero, direction);

    /// <summary>A rotation about an axis through a point, by default the origin.</summary>
    public static Twist About(Vec3 axis, Vec3 through = default) => new(axis, through.Cross(axis));

    internal static Twist Combine(ReadOnlySpan<Twist> basis, ReadOnlySpan<double> amounts)
    {
        Twist sum = default;
        for (int j = 0; j < basis.Length; j++)
        {
            sum += amounts[j] * basis[j];
        }

        return sum;
    }

    /// <summary>The point of a turn's axis that is nearest the origin.</summary>
    public Vec3 AxisPoint => Turn.Cross(Shift) / Turn.Dot(Turn);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 VelocityAt(Vec3 point) => Turn.Cross(point) + Shift;

    /// <summary>The same field, written in the pose's inner frame.</summary>
    internal Twist ToInner(Pose pose) =>
        new(pose.Rotation.TransposeTimes(Turn), pose.Rotation.TransposeTimes(VelocityAt(pose.Translation)));

    /// <summary>The screw motion that follows this field for unit time. It is exact, so a datum never drifts.</summary>
    internal Pose Flow()
    {
        // Below this angle in radians the series are exact to rounding, and the closed forms cancel.
        const double SeriesAngle = 1e-3;
        double angle = Turn.Length;
        double square = angle * angle;
        bool useSeries = angle < SeriesAngle;

        // The translation is v + (1 − cos θ) / θ² · ω × v + (θ − sin θ) / θ³ · ω × (ω × v), for the turn ω and the shift v.
        double first = useSeries ? 0.5 - square / 24 : 2 * Math.Pow(Math.Sin(angle / 2), 2) / square;
        double second = useSeries ? 1.0 / 6 - square / 120 : (angle - Math.Sin(angle)) / (square * angle);
        Vec3 swept = Turn.Cross(Shift);
        return new Pose(Matrix3.Rotation(Turn), Shift + first * swept + second * Turn.Cross(swept));
    }
}
