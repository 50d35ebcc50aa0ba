using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>What is known of a cube. Many cubes have the same, and share it.</summary>
/// <param name="Faces">Those near it.</param>
/// <param name="IsLeaf">Whether the octree has no smaller cubes within it, and so no shorter lists.</param>
/// <param name="Chosen">One of the faces, or <see cref="ScannedFaces.None"/>.</param>
internal sealed record Voxel(int[] Faces, bool IsLeaf, int Chosen)
{
    public bool Equals(Voxel? other) =>
        other is not null && IsLeaf == other.IsLeaf && Chosen == other.Chosen && Faces.SequenceEqual(other.Faces);

    public override int GetHashCode() => Faces.Aggregate(Chosen, (hash, face) => 1021 * hash + face);
}

/// <summary>
/// One level of an octree as a table. A walk down the tree waits for memory at every step, and the table once. A cube is looked
/// at when a point first falls into it, and what is found does not depend on that point.
/// </summary>
internal sealed class FaceVoxels
{
    private static readonly Voxel Outside = new([], IsLeaf: true, ScannedFaces.None);

    private readonly FaceOctree tree;
    private readonly CubeGrid grid;
    private readonly Func<int[], BoundingBall, int>? choose;

    /// <summary>For each cube, its place in <see cref="voxels"/>. Place 0 stays empty, for the cubes not yet looked at.</summary>
    private readonly ushort[] places;
    private readonly Voxel?[] voxels;
    private readonly Dictionary<Voxel, ushort> known = [];

    /// <param name="tree">The faces.</param>
    /// <param name="points">How many points will be looked up.</param>
    /// <param name="pointsPerCube">About how many should share the cost of looking at one cube.</param>
    /// <param name="choose">Gives <see cref="Voxel.Chosen"/>, from the faces near a cube and a ball round it.</param>
    public FaceVoxels(FaceOctree tree, int points, int pointsPerCube, Func<int[], BoundingBall, int>? choose = null)
    {
        this.tree = tree;
        this.choose = choose;

        // A surface meets four times as many cubes on each further level.
        grid = tree.Level((int)Math.Log2(Math.Max(1, points / pointsPerCube)) / 2);
        places = new ushort[grid.Count];
        voxels = new Voxel?[Math.Min(grid.Count + 1, ushort.MaxValue)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Voxel At(Vec3 point) =>
        grid.Holds(point, out CubePlace cube) ? voxels[places[CubeGrid.IndexOf(cube)]] ?? Add(cube) : Outside;

    /// <inheritdoc cref="FaceOctree.Near(Vec3)"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Near(Vec3 point) => At(point) is { IsLeaf: true } leaf ? leaf.Faces : tree.Near(point);

    private Voxel Add(CubePlace cube)
    {
        int[] near = tree.Near(cube, grid.Depth, out bool isLeaf);
        Voxel voxel = new(near, isLeaf, choose?.Invoke(near, grid.BallRound(cube)) ?? ScannedFaces.None);
        lock (known)
        {
            // Where there is no room for another, the cube is looked at again for each of its points.
            if (!known.TryGetValue(voxel, out ushort place) && known.Count + 1 < voxels.Length)
            {
                place = (ushort)(known.Count + 1);
                known.Add(voxel, place);
                voxels[place] = voxel;
            }

            places[CubeGrid.IndexOf(cube)] = place;
        }

        return voxel;
    }
}
