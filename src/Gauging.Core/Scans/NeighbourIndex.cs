using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>Is shown points one by one. As a struct, it is compiled into the search.</summary>
internal interface IPointVisitor
{
    void Visit(Vec3 point);
}

/// <summary>A k-d tree that names the points nearest to a place. Each box is split at the middle of its longest side.</summary>
internal sealed class NeighbourIndex
{
    private const int LeafSize = 16;

    /// <summary>Ends the splitting of points that coincide.</summary>
    private const int MaxDepth = 48;

    /// <summary>Box by box, so that a leaf's points lie together in memory.</summary>
    private readonly Vec3[] points;

    /// <summary>The index of each of those.</summary>
    private readonly int[] indices;

    /// <summary>For each index, its place among them.</summary>
    private readonly int[] places;
    private readonly List<Box> boxes = [];

    public NeighbourIndex(IEnumerable<Vec3> points)
    {
        this.points = [.. points];
        indices = [.. Enumerable.Range(0, Count)];
        Split(0, Count, 0);
        places = new int[Count];
        for (int place = 0; place < Count; place++)
        {
            places[indices[place]] = place;
        }
    }

    public int Count => points.Length;

    public Vec3 this[int index] => points[places[index]];

    private ReadOnlySpan<Box> Boxes => CollectionsMarshal.AsSpan(boxes);

    /// <summary>The index of the nearest point within a distance; −1 if there is none.</summary>
    public int Nearest(Vec3 to, double within) => Nearest(to, within, stackalloc int[1]) is [int found] ? found : -1;

    public bool HasAny(Vec3 near, double within) => HasAny(0, near, within * within);

    /// <summary>The indices of as many points within a distance as <paramref name="room"/> holds, nearest first.</summary>
    public Span<int> Nearest(Vec3 to, double within, Span<int> room)
    {
        Span<double> squares = stackalloc double[room.Length];
        squares.Fill(within * within);
        room.Fill(-1);
        Search(0, to, room, squares);
        return room.IndexOf(-1) is >= 0 and int count ? room[..count] : room;
    }

    /// <summary>Visits every point within a distance, in no particular order.</summary>
    public void ForEachWithin<TVisitor>(Vec3 near, double within, ref TVisitor visitor)
        where TVisitor : struct, IPointVisitor => Visit(0, near, within * within, ref visitor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit<TVisitor>(int own, in Vec3 near, double square, ref TVisitor visitor)
        where TVisitor : struct, IPointVisitor
    {
        ref readonly Box box = ref Boxes[own];
        if (box.SquareFrom(near) > square)
        {
            return;
        }

        if (box.Above > 0)
        {
            Visit(own + 1, near, square, ref visitor);
            Visit(box.Above, near, square, ref visitor);
            return;
        }

        foreach (Vec3 point in points.AsSpan(box.Start..box.End))
        {
            if ((point - near).Dot(point - near) <= square)
            {
                visitor.Visit(point);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasAny(int own, in Vec3 near, double square)
    {
        ref readonly Box box = ref Boxes[own];
        if (box.SquareFrom(near) >= square)
        {
            return false;
        }

        if (box.Above > 0)
        {
            return HasAny(own + 1, near, square) || HasAny(box.Above, near, square);
        }

        foreach (Vec3 point in points.AsSpan(box.Start..box.End))
        {
            if ((point - near).Dot(point - near) < square)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int start, int end, int depth)
    {
        Interval xs = Interval.Empty;
        Interval ys = Interval.Empty;
        Interval zs = Interval.Empty;
        foreach (Vec3 point in points.AsSpan(start..end))
        {
            xs = xs.WithFinite(point.X);
            ys = ys.WithFinite(point.Y);
            zs = zs.WithFinite(point.Z);
        }

        int own = boxes.Count;
        boxes.Add(new Box(start, end, new Vec3(xs.Min, ys.Min, zs.Min), new Vec3(xs.Max, ys.Max, zs.Max)));
        if (end - start <= LeafSize || depth == MaxDepth)
        {
            return;
        }

        int axis = xs.Width >= Math.Max(ys.Width, zs.Width) ? 0 : ys.Width >= zs.Width ? 1 : 2;
        double middle = (boxes[own].Low[axis] + boxes[own].High[axis]) / 2;
        int firstAbove = start;
        for (int i = start; i < end; i++)
        {
            Vec3 point = points[i];
            int index = indices[i];
            points[i] = points[firstAbove];
            indices[i] = indices[firstAbove];
            points[firstAbove] = point;
            indices[firstAbove] = index;
            firstAbove += point[axis] < middle ? 1 : 0;
        }

        Split(start, firstAbove, depth + 1);
        boxes[own] = boxes[own] with { Above = boxes.Count };
        Split(firstAbove, end, depth + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int own, in Vec3 to, Span<int> found, Span<double> squares)
    {
        ref readonly Box box = ref Boxes[own];
        if (box.Above > 0)
        {
            double toBelow = Boxes[own + 1].SquareFrom(to);
            double toAbove = Boxes[box.Above].SquareFrom(to);
            if (Math.Min(toBelow, toAbove) < squares[^1])
            {
                Search(toBelow < toAbove ? own + 1 : box.Above, to, found, squares);
            }

            if (Math.Max(toBelow, toAbove) < squares[^1])
            {
                Search(toBelow < toAbove ? box.Above : own + 1, to, found, squares);
            }

            return;
        }

        for (int i = box.Start; i < box.End; i++)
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
                found[place] = indices[i];
            }
        }
    }

    /// <summary>The box below the split is the next one. A leaf has none above.</summary>
    private readonly record struct Box(int Start, int End, Vec3 Low, Vec3 High, int Above = 0)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double SquareFrom(Vec3 to)
        {
            double x = double.MaxNative(0, double.MaxNative(Low.X - to.X, to.X - High.X));
            double y = double.MaxNative(0, double.MaxNative(Low.Y - to.Y, to.Y - High.Y));
            double z = double.MaxNative(0, double.MaxNative(Low.Z - to.Z, to.Z - High.Z));
            return x * x + y * y + z * z;
        }
    }
}
