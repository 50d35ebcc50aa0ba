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

    private static readonly Cube Empty = new([], isLeaf: true);

    private readonly IReadOnlyList<BoundedFace> faces;
    private readonly BoundingBall[] balls;
    private readonly double[] margins;
    private readonly Cube root = Empty;
    private readonly Vec3 middle;
    private readonly double halfSide;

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
        middle = new Vec3(box[0].Middle, box[1].Middle, box[2].Middle);
        halfSide = box.Max(side => side.Width) / 2;
        root = new Cube(all, isLeaf: false);
    }

    /// <summary>The indices, in rising order, of all faces that may lie within their margin of a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Near(Vec3 point)
    {
        Vec3 centre = middle;
        double half = halfSide;
        if (Math.Abs(point.X - centre.X) > half || Math.Abs(point.Y - centre.Y) > half || Math.Abs(point.Z - centre.Z) > half)
        {
            return [];
        }

        Cube cube = root;
        for (int depth = 1; !cube.IsLeaf; depth++)
        {
            int x = point.X < centre.X ? 0 : 1;
            int y = point.Y < centre.Y ? 0 : 1;
            int z = point.Z < centre.Z ? 0 : 1;
            centre += half * new Vec3(x - 0.5, y - 0.5, z - 0.5);
            half /= 2;
            ref Cube? part = ref cube.Parts[x + 2 * y + 4 * z];
            cube = part ??= PartOf(cube, centre, half, depth);
        }

        return cube.Faces;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cube PartOf(Cube whole, Vec3 centre, double half, int depth)
    {
        double halfDiagonal = Math.Sqrt(3) * half;
        double minMargin = double.PositiveInfinity;
        List<int> near = new(whole.Faces.Length);
        foreach (int k in whole.Faces)
        {
            double limit = margins[k] + halfDiagonal;
            bool isNearBall = (centre - balls[k].Centre).Length - balls[k].Radius <= limit;

            // The ball says enough about a face that is smaller than the cube.
            if (isNearBall && (balls[k].Radius < half || faces[k].IsWithin(centre, limit)))
            {
                near.Add(k);
                minMargin = Math.Min(minMargin, margins[k]);
            }
        }

        return near.Count == 0 ? Empty : new Cube([.. near], isLeaf: near.Count == 1 || depth == MaxDepth || half < minMargin);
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
