using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Plane = Gauging.Core.Surfaces.Plane;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>Where the rows of one band are written, and what its gradients are made of.</summary>
/// <param name="Values">One per row.</param>
/// <param name="Gradients">One array per unknown, with one entry per row; none where only the values are wanted.</param>
/// <param name="Twists">For each of those arrays, how its unknown moves the band.</param>
/// <param name="Growths">And how it raises the limits.</param>
internal readonly record struct ModelOutput(double[] Values, double[][] Gradients, Twist[] Twists, double[] Growths);

/// <summary>The fast path of <see cref="LocalModel.Evaluate"/>: the same numbers in SIMD, for a plane or a cylinder.</summary>
/// <remarks>They are the same to the bit, so a row agrees exactly with the overlap that its working set finds.</remarks>
internal sealed class SimdModelRows(int count)
{
    private readonly double[] x = new double[count];
    private readonly double[] y = new double[count];
    private readonly double[] z = new double[count];
    private readonly double[] signs = new double[count];

    public void Set(int row, in Vec3 point, int sign)
    {
        x[row] = point.X;
        y[row] = point.Y;
        z[row] = point.Z;
        signs[row] = sign;
    }

    /// <returns>False for another surface, and for rows that do not fill a register.</returns>
    public bool TryEvaluate(in PlacedBand band, int first, int end, in ModelOutput output)
    {
        switch (band.Surface)
        {
            case Plane when end - first >= Vector<double>.Count:
                Evaluate(new Plane.InLanes(), band, first, end, output);
                return true;
            case Cylinder cylinder when end - first >= Vector<double>.Count:
                Evaluate(new UnfusedCylinder(cylinder.Diameter), band, first, end, output);
                return true;
            default:
                return false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate<T>(T surface, in PlacedBand band, int first, int end, in ModelOutput output)
        where T : struct, ILaneProjection
    {
        for (int next = first; next < end; next += Vector<double>.Count)
        {
            // The last register overlaps the one before it.
            int i = Math.Min(next, end - Vector<double>.Count);
            LaneVec3 local = new LaneVec3(new(x, i), new(y, i), new(z, i)).Into(band.Frame);
            Vector<double> sign = new(signs, i);
            Vector<long> isUpper = Vector.GreaterThan(sign, Vector<double>.Zero);
            Vector<double> limit = Vector.ConditionalSelect(isUpper, new Vector<double>(band.Upper), new(band.Lower));
            (sign * (surface.Project(local, out LaneVec3 normal) - limit)).CopyTo(output.Values, i);

            LaneVec3 moment = local.Cross(normal);
            for (int j = 0; j < output.Twists.Length; j++)
            {
                ref readonly Twist twist = ref output.Twists[j];
                Vector<double> approach = moment.Along(twist.Turn) + normal.Along(twist.Shift);
                (-sign * (approach + new Vector<double>(output.Growths[j]))).CopyTo(output.Gradients[j], i);
            }
        }
    }

    /// <summary><see cref="Cylinder.Project"/>, operation for operation.</summary>
    private readonly struct UnfusedCylinder(double diameter) : ILaneProjection
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Project(in LaneVec3 point, out LaneVec3 normal)
        {
            Vector<double> radius = Vector.SquareRoot(point.X * point.X + point.Y * point.Y);
            Vector<long> offAxis = Vector.GreaterThan(radius, Vector<double>.Zero);
            Vector<double> cos = Vector.ConditionalSelect(offAxis, point.X / radius, Vector<double>.One);
            Vector<double> sin = Vector.ConditionalSelect(offAxis, point.Y / radius, Vector<double>.Zero);
            normal = new LaneVec3(cos, sin, Vector<double>.Zero);
            return radius - new Vector<double>(diameter / 2);
        }
    }
}
