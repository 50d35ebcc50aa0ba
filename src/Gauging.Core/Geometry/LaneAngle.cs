using System.Numerics;
using System.Runtime.CompilerServices;

namespace Gauging.Core.Geometry;

/// <summary><see cref="Math.Atan2"/> on as many points as a SIMD register holds, to a few units in the last place of π.</summary>
/// <remarks>
/// The point (x + r, y) has half the angle of (x, y). Three such halvings bring the right half plane to within π / 16, where
/// eleven terms of the arc tangent's series leave less than 10⁻¹⁷. The left half plane is its mirror image.
/// </remarks>
internal static class LaneAngle
{
    private const int Halvings = 3;

    /// <summary>The coefficients of t, t³, t⁵ and so on.</summary>
    private static ReadOnlySpan<double> Series =>
        [1, -1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11, 1.0 / 13, -1.0 / 15, 1.0 / 17, -1.0 / 19, 1.0 / 21];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Of(Vector<double> x, Vector<double> y)
    {
        Vector<double> along = Vector.Abs(x);
        for (int halving = 0; halving < Halvings; halving++)
        {
            along += Vector.SquareRoot(along * along + y * y);
        }

        Vector<double> tangent = y / Vector.MaxNative(along, new Vector<double>(double.Epsilon));
        Vector<double> square = tangent * tangent;
        Vector<double> sum = Vector<double>.Zero;
        for (int term = Series.Length - 1; term >= 0; term--)
        {
            sum = Vector.MultiplyAddEstimate(sum, square, new Vector<double>(Series[term]));
        }

        Vector<double> angle = (1 << Halvings) * tangent * sum;
        Vector<double> mirrored = Vector.CopySign(new Vector<double>(Math.PI), y) - angle;
        return Vector.ConditionalSelect(Vector.LessThan(x, Vector<double>.Zero), mirrored, angle);
    }
}
