namespace Gauging.Core.Geometry;

/// <summary>The outline of points in a plane, by Andrew's monotone chain.</summary>
internal static class ConvexHull
{
    /// <summary>The corners of the points as seen along z, anticlockwise. Points on a line give its two ends.</summary>
    public static Vec3[] Of(IEnumerable<Vec3> points)
    {
        Vec3[] sorted = [.. points.OrderBy(point => point.X).ThenBy(point => point.Y)];
        return sorted.Length < 2 ? sorted : [.. Chain(sorted), .. Chain(Enumerable.Reverse(sorted))];
    }

    private static IEnumerable<Vec3> Chain(IEnumerable<Vec3> sorted)
    {
        List<Vec3> chain = [];
        foreach (Vec3 point in sorted)
        {
            while (chain is [.., var a, var b] && (b - a).Cross(point - a).Z <= 0)
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain.SkipLast(1);
    }
}
