using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;
using Plane = Gauging.Core.Surfaces.Plane;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>Half the mean square of the gaps between all points and their bands' limits, to second order in a step.</summary>
/// <remarks>
/// A gap changes by −(p × n)·turn − n·shift − growth. So one pass over the points, which sums the products of those seven
/// factors and the gap, serves any number of unknowns. It runs in SIMD, as does the projection onto a plane or cylinder.
/// </remarks>
internal sealed class GapSquares
{
    /// <summary>The columns of a point: p × n, n, 1 and the gap.</summary>
    private const int Columns = 8;
    private const int UnitColumn = 6;
    private const int GapColumn = 7;

    /// <summary>Points per block: its columns stay in the first-level cache.</summary>
    private const int BlockRows = 256;

    /// <summary>Points per band that estimate the gaps' curvature. It affects the rate of convergence, not the answer.</summary>
    private const int CurvatureSample = 256;

    /// <param name="bands">Each with one limit.</param>
    /// <param name="model">Of the same bands, for its unknowns.</param>
    /// <param name="state">With the gauge's pose in machine coordinates.</param>
    public GapSquares(Band[] bands, LocalModel model, GaugeState state)
    {
        int n = model.Unknowns;
        double share = 1.0 / bands.Sum(band => band.Points.Count);
        Gradient = new double[n];
        Hessian = new double[n * n];
        foreach (Band band in bands)
        {
            PlacedBand placed = band.At(state);
            double[] products = new double[Columns * Columns];
            double[][] chunks = ParallelChunks.Map(band.Points.Count, (start, end) => Products(placed, band.Points, start, end));
            foreach (double[] sums in chunks)
            {
                DenseVector.AddScaled(products, share, sums);
            }

            (Twist[] twists, double[] growths) = model.Rates(band, state);
            AddProducts(products, [.. twists.Zip(growths, Coefficients)]);

            Vec3[] sample = band.Points.Sample(CurvatureSample);
            foreach (Vec3 point in sample)
            {
                Vec3 local = placed.Frame.ToInner(point);
                Projection foot = placed.Surface.Project(local);
                double load = (foot.Distance - LimitOf(placed)) * share * band.Points.Count / sample.Length;
                model.AddHessian(Hessian, twists, local, load * foot.Normal, load * placed.Surface.Curvature(local));
            }
        }
    }

    public double Value { get; private set; }

    public double[] Gradient { get; }

    /// <summary>By rows.</summary>
    public double[] Hessian { get; }

    private static double LimitOf(PlacedBand placed) => double.IsFinite(placed.Upper) ? placed.Upper : placed.Lower;

    /// <summary>The derivative of a gap by one unknown, as a linear combination of the columns.</summary>
    private static double[] Coefficients(Twist twist, double growth) =>
        [-twist.Turn.X, -twist.Turn.Y, -twist.Turn.Z, -twist.Shift.X, -twist.Shift.Y, -twist.Shift.Z, -growth, 0];

    /// <summary>The sum over some points of each column times each, by rows.</summary>
    private static double[] Products(PlacedBand placed, PointSet points, int start, int end)
    {
        double[] products = new double[Columns * Columns];
        Span<double> block = stackalloc double[Columns * BlockRows];
        block.Slice(UnitColumn * BlockRows, BlockRows).Fill(1);
        for (int blockStart = start; blockStart < end; blockStart += BlockRows)
        {
            int count = Math.Min(BlockRows, end - blockStart);
            Fill(block, placed, points, blockStart, count);
            for (int j = 0; j < Columns; j++)
            {
                for (int k = 0; k <= j; k++)
                {
                    Span<double> first = block.Slice(j * BlockRows, count);
                    Span<double> second = block.Slice(k * BlockRows, count);
                    products[j * Columns + k] += DenseVector.Dot(first, second);
                    products[k * Columns + j] = products[j * Columns + k];
                }
            }
        }

        return products;
    }

    private static void Fill(Span<double> block, PlacedBand placed, PointSet points, int first, int count)
    {
        int filled = placed.Surface switch
        {
            Plane => FillLanes(block, new Plane.InLanes(), placed, points, first, count),
            Cylinder { Parameters: [double size] } => FillLanes(block, new Cylinder.InLanes(size), placed, points, first, count),
            _ => 0,
        };
        for (int i = filled; i < count; i++)
        {
            Vec3 local = placed.Frame.ToInner(points[first + i]);
            Projection foot = placed.Surface.Project(local);
            Vec3 moment = local.Cross(foot.Normal);
            for (int axis = 0; axis < 3; axis++)
            {
                block[axis * BlockRows + i] = moment[axis];
                block[(3 + axis) * BlockRows + i] = foot.Normal[axis];
            }

            block[GapColumn * BlockRows + i] = foot.Distance - LimitOf(placed);
        }
    }

    /// <returns>How many rows it filled: all whole registers.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FillLanes<T>(Span<double> block, T surface, PlacedBand placed, PointSet points, int first, int count)
        where T : struct, ILaneProjection
    {
        if (first >= points.HitCount)
        {
            return FillLanes(block, surface, placed, points.Samples!, first - points.HitCount, count);
        }

        count = Math.Min(count, points.HitCount - first);
        Matrix3 toFrame = placed.Frame.Rotation.Transpose();
        LaneVec3 origin = LaneVec3.Of(placed.Frame.Translation);
        Vector<double> limit = new(LimitOf(placed));
        ReadOnlySpan<double> x = points.X[first..];
        ReadOnlySpan<double> y = points.Y[first..];
        ReadOnlySpan<double> z = points.Z[first..];
        int i = 0;
        for (; i <= count - Vector<double>.Count; i += Vector<double>.Count)
        {
            LaneVec3 p = toFrame * (new LaneVec3(new(x[i..]), new(y[i..]), new(z[i..])) - origin);
            Vector<double> distance = surface.Project(p, out LaneVec3 n);
            (p.Y * n.Z - p.Z * n.Y).CopyTo(block[i..]);
            (p.Z * n.X - p.X * n.Z).CopyTo(block[(BlockRows + i)..]);
            (p.X * n.Y - p.Y * n.X).CopyTo(block[(2 * BlockRows + i)..]);
            n.X.CopyTo(block[(3 * BlockRows + i)..]);
            n.Y.CopyTo(block[(4 * BlockRows + i)..]);
            n.Z.CopyTo(block[(5 * BlockRows + i)..]);
            (distance - limit).CopyTo(block[(GapColumn * BlockRows + i)..]);
        }

        return i;
    }

    private void AddProducts(double[] products, double[][] coefficients)
    {
        Value += products[GapColumn * Columns + GapColumn] / 2;
        for (int j = 0; j < coefficients.Length; j++)
        {
            double[] withColumns = new double[Columns];
            for (int column = 0; column < Columns; column++)
            {
                DenseVector.AddScaled(withColumns, coefficients[j][column], products.AsSpan(column * Columns, Columns));
            }

            Gradient[j] += withColumns[GapColumn];
            for (int k = 0; k < coefficients.Length; k++)
            {
                Hessian[j * coefficients.Length + k] += DenseVector.Dot(withColumns, coefficients[k]);
            }
        }
    }
}
