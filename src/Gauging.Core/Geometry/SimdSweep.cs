using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Algebra;

namespace Gauging.Core.Geometry;

/// <summary>The minimum and maximum of some values.</summary>
internal readonly record struct Interval(double Min, double Max)
{
    public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public double Middle => (Min + Max) / 2;

    public double Width => Max - Min;

    public static Interval Of(IEnumerable<double> values) => values.Aggregate(Empty, (range, value) => range.With(value));

    public Interval With(double value) => With(new Interval(value, value));

    /// <summary>For inner loops: the same without the care for NaN, in two instructions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval WithFinite(double value) => new(double.MinNative(Min, value), double.MaxNative(Max, value));

    public Interval With(Interval other) => new(Math.Min(Min, other.Min), Math.Max(Max, other.Max));

    /// <summary>The interval of a greater width that holds this one, with its middle as near as may be to a value.</summary>
    public Interval WidenedTo(double width, double middle)
    {
        double half = width / 2;
        double centre = Math.Max(Max - half, Math.Min(middle, Min + half));
        return new Interval(centre - half, centre + half);
    }
}

/// <summary>A function of as many points as a SIMD register holds, one vector per coordinate.</summary>
internal interface ILaneFunction
{
    Vector<double> Of(Vector<double> x, Vector<double> y, Vector<double> z);
}

/// <summary>The inner loop of every sweep.</summary>
internal static class SimdSweep
{
    /// <summary>The range of a function over the points from start to end, taken relative to <paramref name="origin"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval Range<T>(PointSet points, int start, int end, Vec3 origin, T function)
        where T : struct, ILaneFunction =>
        end > points.HitCount ? WithSamples(points, start, end, origin, function) : OfHits(points, start, end, origin, function);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Interval WithSamples<T>(PointSet points, int start, int end, in Vec3 origin, in T function)
        where T : struct, ILaneFunction
    {
        int hits = points.HitCount;
        Interval ofSamples = Range(points.Samples!, Math.Max(0, start - hits), end - hits, origin, function);
        return start < hits ? ofSamples.With(OfHits(points, start, hits, origin, function)) : ofSamples;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Interval OfHits<T>(PointSet points, int start, int end, in Vec3 origin, in T given)
        where T : struct, ILaneFunction
    {
        // A copy of its own stays in registers.
        T function = given;
        ReadOnlySpan<double> x = points.X[start..end];
        ReadOnlySpan<double> y = points.Y[start..end];
        ReadOnlySpan<double> z = points.Z[start..end];
        Vector<double> originX = new(origin.X);
        Vector<double> originY = new(origin.Y);
        Vector<double> originZ = new(origin.Z);
        Vector<double> min = new(double.PositiveInfinity);
        Vector<double> max = new(double.NegativeInfinity);
        ReadOnlySpan<Vector<double>> xs = DenseVector.Registers(x);
        ReadOnlySpan<Vector<double>> ys = DenseVector.Registers(y)[..xs.Length];
        ReadOnlySpan<Vector<double>> zs = DenseVector.Registers(z)[..xs.Length];
        for (int i = 0; i < xs.Length; i++)
        {
            Vector<double> value = function.Of(xs[i] - originX, ys[i] - originY, zs[i] - originZ);
            min = Vector.MinNative(min, value);
            max = Vector.MaxNative(max, value);
        }

        for (int i = xs.Length * Vector<double>.Count; i < x.Length; i++)
        {
            Vector<double> value = function.Of(new(x[i] - origin.X), new(y[i] - origin.Y), new(z[i] - origin.Z));
            min = Vector.MinNative(min, value);
            max = Vector.MaxNative(max, value);
        }

        double lowest = min[0];
        double highest = max[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            lowest = double.MinNative(lowest, min[lane]);
            highest = double.MaxNative(highest, max[lane]);
        }

        return new Interval(lowest, highest);
    }

    /// <summary>The coordinate along a direction.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly struct Along(Vec3 direction) : ILaneFunction
    {
        private readonly Vector<double> a = new(direction.X);
        private readonly Vector<double> b = new(direction.Y);
        private readonly Vector<double> c = new(direction.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> x, Vector<double> y, Vector<double> z) =>
            Vector.MultiplyAddEstimate(a, x, Vector.MultiplyAddEstimate(b, y, c * z));
    }

    /// <summary>The squared distance from a frame's z axis.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly struct SquareFromAxis(Matrix3 frame) : ILaneFunction
    {
        private readonly Along first = new(frame.Column0);
        private readonly Along second = new(frame.Column1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> x, Vector<double> y, Vector<double> z)
        {
            Vector<double> u = first.Of(x, y, z);
            Vector<double> v = second.Of(x, y, z);
            return Vector.MultiplyAddEstimate(u, u, v * v);
        }
    }

    /// <summary>The squared distance from the origin.</summary>
    public readonly struct SquareFromOrigin : ILaneFunction
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Of(Vector<double> x, Vector<double> y, Vector<double> z) =>
            Vector.MultiplyAddEstimate(x, x, Vector.MultiplyAddEstimate(y, y, z * z));
    }
}
