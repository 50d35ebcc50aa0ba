using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>Tells a low point beside a clamp from the clamp's own wall, as both are seen along the face's normal.</summary>
internal static class ClampFoot
{
    /// <summary>The clamp's points that are asked, the nearest first.</summary>
    private const int Asked = 32;

    /// <summary>So many of them on one line show a wall.</summary>
    private const int MinOnWall = 6;

    /// <summary>
    /// In bands: a point that lies farther before a wall is not on it, even where the line runs on past its points.
    /// </summary>
    private const double ClearBands = 4;

    /// <summary>Whether a point lies before a wall that has all of the clamp's points near it on or behind it.</summary>
    /// <param name="point">The low point.</param>
    /// <param name="normal">Of the face under it.</param>
    /// <param name="clamp">The clamp's points near it.</param>
    /// <param name="band">The scan's noise.</param>
    /// <param name="spacing">The least length of a wall.</param>
    public static bool LiesClear(Vec3 point, Vec3 normal, IEnumerable<Vec3> clamp, double band, double spacing)
    {
        Vec3[] all = [.. clamp.Select(other => (other - point).Across(normal)).OrderBy(other => other.Length)];
        Vec3[] near = all[..Math.Min(Asked, all.Length)];
        for (int i = 0; i < near.Length; i++)
        {
            foreach (Vec3 end in near.AsSpan(..i))
            {
                Vec3 toWall = near[i].Across((end - near[i]).Unit());
                if ((end - near[i]).Length >= spacing && toWall.Length > ClearBands * band && IsWall(toWall))
                {
                    return true;
                }
            }
        }

        return false;

        bool IsWall(Vec3 toWall)
        {
            Vec3 inward = toWall.Unit();
            double distance = toWall.Length;
            return Array.TrueForAll(all, other => other.Dot(inward) >= distance - band)
                && near.Count(other => other.Dot(inward) <= distance + band) >= MinOnWall;
        }
    }
}
