using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gauging.Core.Algebra;

/// <summary>The vector operations that the solvers' inner loops are made of.</summary>
internal static class DenseVector
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> sums = Vector<double>.Zero;
        ReadOnlySpan<Vector<double>> left = Registers(a);
        ReadOnlySpan<Vector<double>> right = Registers(b)[..left.Length];
        for (int i = 0; i < left.Length; i++)
        {
            sums = Vector.MultiplyAddEstimate(left[i], right[i], sums);
        }

        double sum = Vector.Sum(sums);
        for (int i = left.Length * Vector<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector<double> sums = Vector<double>.Zero;
        ReadOnlySpan<Vector<double>> registers = Registers(values);
        foreach (Vector<double> some in registers)
        {
            sums += some;
        }

        double sum = Vector.Sum(sums);
        foreach (double value in values[(registers.Length * Vector<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>So many new vectors of one length.</summary>
    public static double[][] Zeros(int count, int length)
    {
        double[][] vectors = new double[count][];
        for (int i = 0; i < count; i++)
        {
            vectors[i] = new double[length];
        }

        return vectors;
    }

    /// <summary>The greatest value: −∞ of none, and NaN if any is.</summary>
    public static double Max(ReadOnlySpan<double> values)
    {
        Vector<double> greatest = new(double.NegativeInfinity);
        ReadOnlySpan<Vector<double>> registers = Registers(values);
        foreach (Vector<double> some in registers)
        {
            greatest = Vector.Max(greatest, some);
        }

        double max = double.NegativeInfinity;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            max = Math.Max(max, greatest[lane]);
        }

        foreach (double value in values[(registers.Length * Vector<double>.Count)..])
        {
            max = Math.Max(max, value);
        }

        return max;
    }

    /// <summary>As many whole SIMD registers as the values fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<double>> Registers(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Vector<double> factors = new(factor);
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> terms = Registers(source)[..sums.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = Vector.MultiplyAddEstimate(factors, terms[i], sums[i]);
        }

        for (int i = sums.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }
}
