using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Gauging.Core.Geometry;
using Homogeneous = System.Runtime.Intrinsics.Vector256<double>;

namespace Gauging.Core.Surfaces;

/// <summary>The fast path of <see cref="FootPoint.Descend"/>, for a foot well inside a patch and a start near it.</summary>
/// <remarks>
/// <para>Update: Newton's full step. It gives up at an edge, a pole, a centre of curvature or a step that does not shrink.</para>
/// <para>Stop: the last step is so short that Taylor's series makes it, and the patch is not evaluated again.</para>
/// </remarks>
internal static class PatchFoot
{
    /// <summary>As a share of the patch. It leaves an error of its square in the foot and in the normal.</summary>
    private const double LastStep = 1e-6;

    /// <summary>The first step is at most this share of the patch, and each other at most this share of the one before.</summary>
    private const double Contraction = 0.25;

    /// <summary>At a pole, the area of the tangents' parallelogram is below this share of the sum of their squares.</summary>
    private const double MinAreaShare = 1e-6;

    /// <param name="patch">The patch.</param>
    /// <param name="point">The point whose foot is sought.</param>
    /// <param name="i">Where the patch begins in u.</param>
    /// <param name="j">Where it begins in v.</param>
    /// <param name="u">The start, on the patch's own unit square.</param>
    /// <param name="v">Its second coordinate.</param>
    /// <param name="foot">The answer, if there is one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static bool TryFind(Patch patch, in Vec3 point, int i, int j, double u, double v, out FootPoint foot)
    {
        Homogeneous target = Vector256.Create(point.X, point.Y, point.Z, 0);
        for (double allowed = Contraction; ;)
        {
            PatchJet jet = patch.Evaluate(u, v);
            Homogeneous gap = target - jet.Point;

            // The Hessian [a b; b c] of ½‖gap‖², and its negative gradient.
            double a = Vector256.Sum(jet.ByU * jet.ByU - gap * jet.ByUU);
            double b = Vector256.Sum(jet.ByU * jet.ByV - gap * jet.ByUV);
            double c = Vector256.Sum(jet.ByV * jet.ByV - gap * jet.ByVV);
            double downhillU = Vector256.Sum(gap * jet.ByU);
            double downhillV = Vector256.Sum(gap * jet.ByV);
            double determinant = a * c - b * b;
            double du = (c * downhillU - b * downhillV) / determinant;
            double dv = (a * downhillV - b * downhillU) / determinant;
            double step = double.MaxNative(Math.Abs(du), Math.Abs(dv));
            u += du;
            v += dv;
            if (!(a > 0 && determinant > 0 && step <= allowed && u > 0 && u < 1 && v > 0 && v < 1))
            {
                foot = default;
                return false;
            }

            if (step <= LastStep)
            {
                Homogeneous byU = jet.ByU + du * jet.ByUU + dv * jet.ByUV;
                Homogeneous byV = jet.ByV + du * jet.ByUV + dv * jet.ByVV;
                Homogeneous end = jet.Point + (du / 2 * (jet.ByU + byU) + dv / 2 * (jet.ByV + byV));
                Vec3 area = PatchJet.Spatial(byU).Cross(PatchJet.Spatial(byV));
                Vec3 normal = 1 / area.Length * area;
                Projection projection = new(normal.Dot(PatchJet.Spatial(target - end)), normal);
                PatchJet last = new(end, byU, byV, jet.ByUU, jet.ByUV, jet.ByVV);
                foot = new FootPoint(u + i, v + j, last.ToJet(), projection, 0, 0);
                return area.Length > MinAreaShare * Vector256.Sum(byU * byU + byV * byV);
            }

            allowed = Contraction * step;
        }
    }
}
