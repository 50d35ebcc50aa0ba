using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition;

/// <summary>The convex hull of some hits, which stands in for the edges that a plan without a model does not give.</summary>
internal static class HitHull
{
    /// <summary>Whether the corners surround a point, as seen along a unit vector: no gap between them is half a turn.</summary>
    public static bool Holds(IEnumerable<Vec3> corners, Vec3 point, Vec3 view)
    {
        Vec3[] arms = [.. corners.Select(corner => (corner - point).Across(view)).Where(arm => arm.Length > 0)];
        double[] angles = [.. arms.Select(arm => Math.Atan2(arms[0].Cross(arm).Dot(view), arms[0].Dot(arm))).Order()];
        return angles.Length > 0 && angles[^1] - angles[0] > Math.PI
            && angles.Zip(angles.Skip(1)).All(pair => pair.Second - pair.First < Math.PI);
    }
}
