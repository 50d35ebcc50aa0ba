using System.Runtime.CompilerServices;

namespace Gauging.Core.Geometry;

/// <summary>A rigid motion from an inner frame to an outer one: outer = Rotation · inner + Translation.</summary>
public readonly record struct Pose(Matrix3 Rotation, Vec3 Translation)
{
    /// <summary>The pose that moves nothing.</summary>
    public static Pose Identity => new(Matrix3.Identity, Vec3.Zero);

    /// <summary>Rotates a point, and then translates it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(Pose pose, Vec3 inner) => pose.Rotation * inner + pose.Translation;

    /// <summary>The pose that applies the right factor first, and then the left one.</summary>
    public static Pose operator *(Pose outer, Pose inner) => new(outer.Rotation * inner.Rotation, outer * inner.Translation);

    /// <summary>The pose that undoes this one.</summary>
    public Pose Inverse() => new(Rotation.Transpose(), -Rotation.TransposeTimes(Translation));

    /// <summary>Subtracts before it rotates, so a part far from the origin keeps its digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 ToInner(Vec3 outer) => Rotation.TransposeTimes(outer - Translation);

    internal static Pose Shift(Vec3 translation) => new(Matrix3.Identity, translation);

    /// <summary>A frame with the given origin and unit z axis.</summary>
    internal static Pose Frame(Vec3 origin, Vec3 z) => new(Matrix3.TurningZTo(z), origin);
}
