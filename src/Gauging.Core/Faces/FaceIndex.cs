using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>The face that is nearest to a point.</summary>
/// <param name="Face">Null where none is within the limit.</param>
/// <param name="Index">Its place among the faces searched, or −1.</param>
/// <param name="Distance">From the trimmed face, without a sign; infinite where there is none.</param>
/// <param name="Point">The nearest point of the trimmed face: the foot, or else a point on an edge.</param>
/// <param name="Foot">How the point stands against the face's surface.</param>
internal readonly record struct NearestFace(Face? Face, int Index, double Distance, Vec3 Point, FaceFoot Foot)
{
    public static NearestFace None => new(null, -1, double.PositiveInfinity, default, default);
}

/// <summary>Exact searches among some faces. After the first, none allocates, and several threads may search at once.</summary>
/// <remarks>A grid answers for points near a face, in constant time. A tree of the faces' boxes answers for all others.</remarks>
internal sealed class FaceIndex
{
    /// <summary>Distances that differ by less than this share are those to one edge, from its two faces.</summary>
    private const double TieShare = 1e-9;

    /// <summary>Of a cube's faces, so many are marked in the bits of one word. Any others are tried in full at once.</summary>
    private const int MaxMarked = 64;

    private readonly Face[] faces;
    private readonly BoundingBox[] boxes;
    private readonly BoxTree tree;
    private readonly Lazy<FaceGrid> grid;

    public FaceIndex(IEnumerable<Face> faces)
    {
        this.faces = [.. faces];
        boxes = Array.ConvertAll(this.faces, face => face.Bounds);
        tree = new BoxTree(boxes);
        Bounds = boxes.Aggregate(BoundingBox.Empty, (all, box) => all.With(box));
        grid = new Lazy<FaceGrid>(() => new FaceGrid(this.faces, Bounds));
    }

    public IReadOnlyList<Face> Faces => faces;

    public BoundingBox Bounds { get; }

    /// <summary>
    /// The nearest face within a limit. Beyond an edge both its faces are as near, and the one that the point stands higher over
    /// wins.
    /// </summary>
    public NearestFace Nearest(Vec3 point, double limit = double.PositiveInfinity)
    {
        if (faces.Length == 0)
        {
            return NearestFace.None;
        }

        // Feet first: the best of them leaves few edges to search.
        FaceGrid cubes = grid.Value;
        NearestSearch search = new(faces, point, limit);
        ReadOnlySpan<int> near = cubes.Near(point);
        ulong beside = 0;
        for (int i = 0; i < near.Length; i++)
        {
            if (boxes[near[i]].SquareDistance(point) > search.Bound)
            {
                continue;
            }

            if (i >= MaxMarked)
            {
                search.Visit(near[i]);
            }
            else if (search.LeavesEdges(near[i], out _))
            {
                beside |= 1UL << i;
            }
        }

        for (; beside != 0; beside &= beside - 1)
        {
            search.VisitEdges(near[System.Numerics.BitOperations.TrailingZeroCount(beside)]);
        }

        if (search.Limit > cubes.Reach)
        {
            tree.Search(ref search);
        }

        return search.Best;
    }

    /// <summary>Lists the places of the faces within a distance, in no order and as far as there is room.</summary>
    /// <returns>How many were listed.</returns>
    public int Within(Vec3 point, double distance, Span<int> found)
    {
        WithinSearch search = new(faces, point, distance, found);
        if (faces.Length == 0 || distance > grid.Value.Reach)
        {
            tree.Search(ref search);
            return search.Count;
        }

        foreach (int i in grid.Value.Near(point))
        {
            if (search.Cost(boxes[i]) <= search.Bound)
            {
                search.Visit(i);
            }
        }

        return search.Count;
    }

    /// <summary>The first face that a ray meets, from either side. Its distance is that along the ray's unit direction.</summary>
    public NearestFace Cast(Vec3 origin, Vec3 direction, double limit = double.PositiveInfinity)
    {
        RaySearch search = new(faces, origin, direction, Math.Min(limit, double.MaxValue));
        tree.Search(ref search);
        return search.Best;
    }

    private struct NearestSearch(Face[] faces, Vec3 point, double limit) : IBoxSearch
    {
        public NearestFace Best = NearestFace.None;

        public double Limit { get; private set; } = limit;

        public readonly double Bound => Limit * Limit;

        public readonly double Cost(in BoundingBox box) => box.SquareDistance(point);

        public void Visit(int item)
        {
            if (item != Best.Index && LeavesEdges(item, out FaceFoot foot))
            {
                VisitEdges(item, foot);
            }
        }

        /// <summary>Tries a face's foot, and tells whether its edges may still be nearer than the best.</summary>
        public bool LeavesEdges(int item, out FaceFoot foot)
        {
            Face face = faces[item];
            if (face.Coordinates is not FreeFormParametrisation && face.SurfaceDistance(point) > Limit)
            {
                foot = default;
                return false;
            }

            foot = face.FootOf(point);
            if (!foot.IsWithin && !face.EndsWithSurface)
            {
                return Math.Abs(foot.Height) <= Limit;
            }

            double distance = foot.IsWithin ? Math.Abs(foot.Height) : (point - foot.Point).Length;
            if (distance <= Limit)
            {
                Best = new NearestFace(face, item, distance, foot.Point, foot);
                Limit = distance;
            }

            return false;
        }

        public void VisitEdges(int item, FaceFoot? known = null)
        {
            EdgePoint edge = faces[item].NearestEdge(point, Limit);
            if (double.IsInfinity(edge.Distance))
            {
                return;
            }

            FaceFoot foot = known ?? faces[item].FootOf(point);
            if (edge.Distance < (1 - TieShare) * Best.Distance || Math.Abs(foot.Height) > Math.Abs(Best.Foot.Height))
            {
                Best = new NearestFace(faces[item], item, edge.Distance, edge.Point, foot);
                Limit = Math.Min(Limit, (1 + TieShare) * edge.Distance);
            }
        }
    }

    private ref struct WithinSearch(Face[] faces, Vec3 point, double distance, Span<int> found) : IBoxSearch
    {
        private readonly Span<int> found = found;

        public int Count { get; private set; }

        public readonly double Bound => distance * distance;

        public readonly double Cost(in BoundingBox box) => box.SquareDistance(point);

        public void Visit(int item)
        {
            if (Count < found.Length && double.IsFinite(faces[item].Distance(point, distance)))
            {
                found[Count++] = item;
            }
        }
    }
}
