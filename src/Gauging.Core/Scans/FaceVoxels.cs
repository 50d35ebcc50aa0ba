using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>
/// Remembers one chosen face for each cube of an octree's level. A walk down the tree waits for memory at every step, and this
/// table once. The choice is made when a point first falls into the cube, and must not depend on that point.
/// </summary>
internal sealed class FaceVoxels
{
    /// <summary>In the table: 0 for a cube that no point has met, and else its face plus this.</summary>
    private const int FirstFace = 1 - ScannedFaces.None;

    private readonly FaceOctree tree;
    private readonly CubeGrid grid;
    private readonly Func<int[], BoundingBall, int> choose;
    private readonly ushort[] chosen;

    /// <param name="tree">The faces.</param>
    /// <param name="points">How many points will be looked up.</param>
    /// <param name="pointsPerCube">About how many should share the cost of one choice.</param>
    /// <param name="choose">Given the faces near a cube and a ball round it: one of them, or <see cref="ScannedFaces.None"/>.</param>
    public FaceVoxels(FaceOctree tree, int points, int pointsPerCube, Func<int[], BoundingBall, int> choose)
    {
        this.tree = tree;
        this.choose = choose;

        // A surface meets four times as many cubes on each further level.
        grid = tree.Level((int)Math.Log2(Math.Max(1, points / pointsPerCube)) / 2);
        chosen = new ushort[grid.Count];
    }

    /// <summary>The face of the cube that holds a point, or <see cref="ScannedFaces.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(Vec3 point)
    {
        if (!grid.Holds(point, out CubePlace place))
        {
            return ScannedFaces.None;
        }

        int known = chosen[grid.IndexOf(place)];
        return known > 0 ? known - FirstFace : Choose(place);
    }

    private int Choose(CubePlace place)
    {
        int face = choose(tree.Near(place, grid.Depth), grid.BallRound(place));
        chosen[grid.IndexOf(place)] = face + FirstFace <= ushort.MaxValue ? (ushort)(face + FirstFace) : default;
        return face;
    }
}
