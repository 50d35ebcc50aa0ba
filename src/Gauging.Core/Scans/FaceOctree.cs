using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>
/// Finds the faces near a point, in a time that hardly grows with their number. A cube is made when a point first falls into it.
/// What it holds does not depend on that point, so threads that race to make it make the same.
/// </summary>
internal sealed class FaceOctree
{
    /// <summary>A cube is not halved more often than this, nor to less than the smallest margin of its faces.</summary>
    private const int MaxDepth = 7;

    /// <summary>So many indices of faces take a kilobyte.</summary>
    private const int MaxOnStack = 256;

    private static readonly Cube Empty = new([], isLeaf: true);

    private readonly IReadOnlyList<BoundedFace> faces;
    private readonly BoundingBall[] balls;
    private readonly double[] margins;
    private readonly Cube root = Empty;
    private readonly CubeGrid finest;

    /// <param name="faces">The faces.</param>
    /// <param name="margin">How far round each it must be found. A face with a negative margin is left out.</param>
    public FaceOctree(IReadOnlyList<BoundedFace> faces, Func<BoundedFace, double> margin)
    {
        this.faces = faces;
        balls = [.. faces.Select(face => face.Bounds)];
        margins = [.. faces.Select(margin)];
        int[] all = [.. Enumerable.Range(0, faces.Count).Where(k => margins[k] >= 0)];
        if (all.Length == 0)
        {
            return;
        }

        Interval Along(int axis) => Interval.Of(all.SelectMany(k => new[]
        {
            balls[k].Centre[axis] - balls[k].Radius - margins[k], balls[k].Centre[axis] + balls[k].Radius + margins[k],
        }));
        Interval[] box = [Along(0), Along(1), Along(2)];
        double whole = box.Max(side => side.Width);
        Vec3 middle = new(box[0].Middle, box[1].Middle, box[2].Middle);
        finest = new CubeGrid(middle - whole / 2 * new Vec3(1, 1, 1), whole, MaxDepth);
        root = new Cube(all, isLeaf: false);
    }

    /// <summary>Its cubes at some depth, or at the greatest that it has.</summary>
    public CubeGrid Level(int depth) => finest.AtDepth(Math.Min(depth, finest.Depth));

    /// <summary>The indices, in rising order, of all faces that may lie within their margin of a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Near(Vec3 point) => finest.Holds(point, out CubePlace place) ? Near(place, MaxDepth, out _) : [];

    /// <summary>The same for all points of a cube of one <see cref="Level"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Near(CubePlace place, int depth, out bool isLeaf)
    {
        Cube cube = root;
        for (int level = 1; level <= depth && !cube.IsLeaf; level++)
        {
            CubePlace above = place.Above(depth - level);
            cube = cube.Parts[above.Octant] ?? AddPart(cube, above, level);
        }

        isLeaf = cube.IsLeaf;
        return cube.Faces;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cube AddPart(Cube whole, CubePlace place, int depth)
    {
        CubeGrid level = Level(depth);
        (Vec3 centre, double halfDiagonal) = level.BallRound(place);
        double half = level.Side / 2;
        double minMargin = double.PositiveInfinity;
        Span<int> near = whole.Faces.Length <= MaxOnStack ? stackalloc int[whole.Faces.Length] : new int[whole.Faces.Length];
        int count = 0;
        foreach (int k in whole.Faces)
        {
            double limit = margins[k] + halfDiagonal;
            bool isNearBall = (centre - balls[k].Centre).Length - balls[k].Radius <= limit;

            // The ball says enough about a face that is smaller than the cube.
            if (isNearBall && (balls[k].Radius < half || faces[k].IsWithin(centre, limit)))
            {
                near[count++] = k;
                minMargin = Math.Min(minMargin, margins[k]);
            }
        }

        int[] kept = count == whole.Faces.Length ? whole.Faces : [.. near[..count]];
        bool isLeaf = count == 1 || depth == MaxDepth || half < minMargin;
        return whole.Parts[place.Octant] = count == 0 ? Empty : new Cube(kept, isLeaf);
    }

    private sealed class Cube(int[] faces, bool isLeaf)
    {
        public Octants Parts;

        public int[] Faces => faces;

        public bool IsLeaf => isLeaf;
    }

    /// <summary>Held within their cube, so that a step down the tree waits for memory once.</summary>
    [InlineArray(8)]
    private struct Octants
    {
        private Cube? first;
    }
}
