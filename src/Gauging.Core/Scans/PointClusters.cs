using System.Runtime.InteropServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>Groups points that hang together: those in cubes of a grid that touch.</summary>
internal sealed class PointClusters
{
    private readonly Dictionary<(int X, int Y, int Z), Cell> cells = [];
    private readonly PointSet points;
    private readonly double side;

    /// <param name="points">All points.</param>
    /// <param name="hits">The indices of those that are to be grouped.</param>
    /// <param name="side">The side of a cube. Points nearer than this are always in one cluster.</param>
    public PointClusters(PointSet points, IEnumerable<int> hits, double side)
    {
        this.points = points;
        this.side = side;
        foreach (int hit in hits)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(cells, KeyOf(points[hit]), out _) ??= new Cell()).Hits.Add(hit);
        }

        foreach (((int, int, int) key, Cell cell) in cells)
        {
            if (cell.Cluster < 0)
            {
                Clusters.Add(Flood(key, cell));
            }
        }
    }

    /// <summary>The indices of each cluster's points.</summary>
    public List<List<int>> Clusters { get; } = [];

    /// <summary>The clusters that have a point in or beside a point's cube which meets a condition. One may come twice.</summary>
    public IEnumerable<int> Beside(Vec3 point, Func<Vec3, bool> condition) => cells.Count == 0
        ? []
        : Around(KeyOf(point)).Where(each => each.Cell.Hits.Exists(hit => condition(points[hit]))).Select(c => c.Cell.Cluster);

    /// <summary>The points in and beside a point's cube.</summary>
    public IEnumerable<Vec3> PointsBeside(Vec3 point) =>
        Around(KeyOf(point)).SelectMany(each => each.Cell.Hits).Select(hit => points[hit]);

    private (int, int, int) KeyOf(Vec3 point) =>
        ((int)Math.Floor(point.X / side), (int)Math.Floor(point.Y / side), (int)Math.Floor(point.Z / side));

    private IEnumerable<((int, int, int) Key, Cell Cell)> Around((int X, int Y, int Z) middle)
    {
        for (int n = 0; n < 27; n++)
        {
            (int, int, int) key = (middle.X + n % 3 - 1, middle.Y + n / 3 % 3 - 1, middle.Z + n / 9 - 1);
            if (cells.TryGetValue(key, out Cell? cell))
            {
                yield return (key, cell);
            }
        }
    }

    private List<int> Flood((int, int, int) start, Cell first)
    {
        first.Cluster = Clusters.Count;
        List<int> members = [.. first.Hits];
        Stack<(int, int, int)> open = new([start]);
        while (open.TryPop(out (int, int, int) from))
        {
            foreach (((int, int, int) key, Cell cell) in Around(from).Where(each => each.Cell.Cluster < 0))
            {
                cell.Cluster = Clusters.Count;
                members.AddRange(cell.Hits);
                open.Push(key);
            }
        }

        return members;
    }

    private sealed class Cell
    {
        public List<int> Hits { get; } = [];

        public int Cluster { get; set; } = -1;
    }
}
