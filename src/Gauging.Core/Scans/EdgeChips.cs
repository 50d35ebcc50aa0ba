using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>A point in the material of both faces of an edge.</summary>
/// <param name="Hit">Its index.</param>
/// <param name="First">One face's.</param>
/// <param name="Second">The other's.</param>
/// <param name="Depth">How far it lies below the nearer face; for a tip, how far that has sunk into the sharp edge.</param>
internal readonly record struct BreakPoint(int Hit, int First, int Second, double Depth);

/// <summary>Tells a chip out of an edge from a broken edge, which runs all along it.</summary>
internal static class EdgeChips
{
    /// <summary>So many points of its faces within the depth of a break show that an edge is sharp elsewhere.</summary>
    private const int MinSharp = 3;

    /// <summary>The points of breaks on edges that are sharp elsewhere, as suspects of both faces.</summary>
    public static IEnumerable<Suspect> Among(IEnumerable<BreakPoint> breaks, ScannedFaces part, int[] owners)
    {
        IGrouping<(int, int), BreakPoint>[] edges =
            [.. breaks.GroupBy(each => (Math.Min(each.First, each.Second), Math.Max(each.First, each.Second)))];
        if (edges.Length == 0)
        {
            return [];
        }

        HashSet<int> faces = [.. edges.SelectMany(edge => new[] { edge.Key.Item1, edge.Key.Item2 })];
        ILookup<int, int> points = Enumerable.Range(0, owners.Length).Where(hit => faces.Contains(owners[hit]))
            .ToLookup(hit => owners[hit]);
        return edges.Where(edge => IsSharpElsewhere(edge.MaxBy(each => (each.Depth, each.First)))).SelectMany(edge => edge)
            .SelectMany(each => new[] { each.First, each.Second }
                .Select(k => new Suspect(each.Hit, k, each.Depth, Suspicion.Chip)));

        // A chamfer or rounding that is this deep would leave no point of either face within that depth of the other.
        bool IsSharpElsewhere(BreakPoint deepest) =>
            Sharp(deepest.First, deepest.Second, deepest.Depth).Concat(Sharp(deepest.Second, deepest.First, deepest.Depth))
                .Skip(MinSharp - 1).Any();

        IEnumerable<int> Sharp(int face, int other, double depth) => points[face].Where(hit =>
        {
            Vec3 contact = part.ContactOn(part.Faces[face], hit);
            return Math.Abs(part.Faces[other].Project(contact).Distance) <= depth
                && part.Faces[other].IsWithin(contact, 2 * depth);
        });
    }
}
