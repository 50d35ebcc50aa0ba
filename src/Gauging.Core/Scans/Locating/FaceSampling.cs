using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans.Locating;

/// <summary>Takes each point whose lot is below the share that one of the faces near it asks for.</summary>
/// <param name="near">The faces.</param>
/// <param name="shares">The share of each.</param>
/// <param name="points">How many points the scan has.</param>
internal readonly struct FaceSampling(FaceOctree near, double[] shares, int points) : IDrawingRule
{
    /// <summary>Cubes so large are few enough to stay in the processor's cache.</summary>
    private const int PointsPerCube = 200;

    /// <summary>The face with the largest share near each cube. It rules most points out, with no walk down the tree.</summary>
    private readonly FaceVoxels largest = new(near, points, PointsPerCube, LargestOf(shares));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(Vec3 point, double lot) => largest.At(point) is >= 0 and int k && lot < shares[k] && IsWanted(point, lot);

    private static Func<int[], BoundingBall, int> LargestOf(double[] shares) =>
        (faces, _) => faces.Length > 0 ? faces.MaxBy(k => shares[k]) : ScannedFaces.None;

    private bool IsWanted(Vec3 point, double lot)
    {
        foreach (int k in near.Near(point))
        {
            if (lot < shares[k])
            {
                return true;
            }
        }

        return false;
    }
}
