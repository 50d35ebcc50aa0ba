using System.Runtime.CompilerServices;

namespace Gauging.Core.Algebra;

internal static class Numbers
{
    /// <summary>Whether a value is finite and above 0, as a length must be.</summary>
    public static bool IsPositive(double value) => value > 0 && double.IsFinite(value);

    /// <summary>The whole part of a place, kept within an array's length without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexAt(double place, int length) =>
        double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(place, 0), length - 1));

    /// <summary>The middle value, or the greater of the two middle ones; 0 where there is none.</summary>
    public static double UpperMedian(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[sorted.Length / 2];
    }
}
