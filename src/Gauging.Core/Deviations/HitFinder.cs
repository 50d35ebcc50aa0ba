using Gauging.Core.Geometry;

namespace Gauging.Core.Deviations;

/// <summary>Finds a feature's hits again after a gauge has sorted them into walls, faces or sections.</summary>
/// <remarks>It sorts them along a direction that no part is drawn in. That takes a quarter of a dictionary's memory.</remarks>
internal sealed class HitFinder
{
    /// <summary>Its components have no common measure, so the points of a grid all get different keys.</summary>
    private static readonly Vec3 Direction = new(1, Math.E, Math.PI);

    private readonly double[] keys;
    private readonly int[] hits;

    public HitFinder(PointSet points)
    {
        hits = [.. Enumerable.Range(0, points.HitCount)];
        keys = Array.ConvertAll(hits, hit => points[hit].Dot(Direction));
        Array.Sort(keys, hits);
    }

    /// <summary>The indices of the hits that lie exactly there.</summary>
    public ReadOnlySpan<int> At(Vec3 point)
    {
        double key = point.Dot(Direction);
        int first = Array.BinarySearch(keys, key);
        if (first < 0)
        {
            return [];
        }

        while (first > 0 && keys[first - 1] == key)
        {
            first--;
        }

        int count = keys.AsSpan(first).IndexOfAnyExcept(key);
        return hits.AsSpan(first, count < 0 ? keys.Length - first : count);
    }
}
