namespace Gauging.Core.Geometry;

/// <summary>How unit vectors lie to each other, to the digits that a plan gives them.</summary>
internal static class DrawnDirections
{
    public static bool IsParallelTo(this Vec3 one, Vec3 other) => one.Cross(other).Length <= Motions.AsDrawn;

    public static bool IsSquareTo(this Vec3 one, Vec3 other) => Math.Abs(one.Dot(other)) <= Motions.AsDrawn;

    /// <summary>This vector or its opposite, whichever does not point away from the other.</summary>
    public static Vec3 Toward(this Vec3 one, Vec3 other) => one.Dot(other) < 0 ? -one : one;

    /// <summary>From 0 to 180. Unlike the arc cosine, it keeps its digits at both ends.</summary>
    public static double DegreesTo(this Vec3 one, Vec3 other) =>
        double.RadiansToDegrees(Math.Atan2(one.Cross(other).Length, one.Dot(other)));
}
