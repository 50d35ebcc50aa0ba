using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans.Locating;

/// <summary>Takes each point whose lot is below the share that one of the faces near it asks for.</summary>
internal readonly struct FaceSampling : IDrawingRule
{
    /// <summary>Cubes so large are few enough to stay in the processor's cache.</summary>
    private const int PointsPerCube = 200;

    private readonly double[] shares;

    /// <param name="tree">The faces.</param>
    /// <param name="shares">The share of each.</param>
    /// <param name="points">How many points the scan has.</param>
    public FaceSampling(FaceOctree tree, double[] shares, int points)
    {
        this.shares = shares;
        Voxels = new FaceVoxels(
            tree, points, PointsPerCube, (near, _) => near.Length > 0 ? near.MaxBy(k => shares[k]) : ScannedFaces.None);
    }

    /// <summary>Each cube chooses the face with the largest share, which rules out most points at once.</summary>
    public FaceVoxels Voxels { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(Vec3 point, double lot) =>
        Voxels.At(point) is { Chosen: >= 0 } voxel && lot < shares[voxel.Chosen] && (voxel.IsLeaf || IsWanted(point, lot));

    private bool IsWanted(Vec3 point, double lot)
    {
        foreach (int k in Voxels.Near(point))
        {
            if (lot < shares[k])
            {
                return true;
            }
        }

        return false;
    }
}
