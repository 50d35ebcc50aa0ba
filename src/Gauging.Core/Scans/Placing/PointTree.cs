using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// A k-d tree that finds a point's nearest neighbours in space. Each box is split at the middle of its longest side.
/// </summary>
internal sealed class PointTree
{
    private const int LeafSize = 24;

    /// <summary>Ends the splitting of points that coincide.</summary>
    private const int MaxDepth = 48;

    private readonly Vec3[] points;
    private readonly List<Node> nodes = [];

    /// <param name="points">It keeps and reorders them.</param>
    public PointTree(Vec3[] points)
    {
        this.points = points;
        Build(0, points.Length, 0);
    }

    /// <summary>Fills <paramref name="found"/> with the nearest points, nearest first. The tree must hold as many.</summary>
    public void Nearest(Vec3 to, Span<Vec3> found)
    {
        Span<double> squares = stackalloc double[found.Length];
        squares.Fill(double.PositiveInfinity);
        Search(0, to, found, squares);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Build(int start, int end, int depth)
    {
        int index = nodes.Count;
        nodes.Add(new Node(start, end));
        if (end - start <= LeafSize || depth == MaxDepth)
        {
            return index;
        }

        (int axis, double split) = Middle(start, end);
        int firstAbove = start;
        for (int i = start; i < end; i++)
        {
            Vec3 point = points[i];
            points[i] = points[firstAbove];
            points[firstAbove] = point;
            firstAbove += point[axis] < split ? 1 : 0;
        }

        Build(start, firstAbove, depth + 1);
        int above = Build(firstAbove, end, depth + 1);
        nodes[index] = new Node(start, end, above, axis, split);
        return index;
    }

    /// <summary>The middle of the longest side of the box round a few of the points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Axis, double Split) Middle(int start, int end)
    {
        Interval xs = Interval.Empty;
        Interval ys = Interval.Empty;
        Interval zs = Interval.Empty;
        for (int i = start; i < end; i += (end - start) / (LeafSize / 2))
        {
            xs = xs.WithFinite(points[i].X);
            ys = ys.WithFinite(points[i].Y);
            zs = zs.WithFinite(points[i].Z);
        }

        if (xs.Width >= Math.Max(ys.Width, zs.Width))
        {
            return (0, xs.Min + xs.Width / 2);
        }

        return ys.Width >= zs.Width ? (1, ys.Min + ys.Width / 2) : (2, zs.Min + zs.Width / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int index, Vec3 to, Span<Vec3> found, Span<double> squares)
    {
        Node node = nodes[index];
        if (node.Above > 0)
        {
            double beyond = to[node.Axis] - node.Split;
            Search(beyond < 0 ? index + 1 : node.Above, to, found, squares);
            if (beyond * beyond < squares[^1])
            {
                Search(beyond < 0 ? node.Above : index + 1, to, found, squares);
            }

            return;
        }

        for (int i = node.Start; i < node.End; i++)
        {
            double square = (points[i] - to).Dot(points[i] - to);
            if (square < squares[^1])
            {
                int place = squares.Length - 1;
                for (; place > 0 && squares[place - 1] > square; place--)
                {
                    squares[place] = squares[place - 1];
                    found[place] = found[place - 1];
                }

                squares[place] = square;
                found[place] = points[i];
            }
        }
    }

    /// <summary>The child below the split is the next node. A leaf has none above.</summary>
    private readonly record struct Node(int Start, int End, int Above = 0, int Axis = 0, double Split = 0);
}
