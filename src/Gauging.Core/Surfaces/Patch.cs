using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Gauging.Core.Geometry;
using Homogeneous = System.Runtime.Intrinsics.Vector256<double>;

namespace Gauging.Core.Surfaces;

/// <summary>One patch of a sculptured surface: Σ aᵢⱼ uⁱ vʲ on the unit square, over Σ wᵢⱼ uⁱ vʲ where it is rational.</summary>
public sealed class Patch : Surface
{
    private readonly int orderU;
    private readonly bool isRational;

    /// <summary>Each holds x, y, z and the weight in one SIMD register, so the four polynomials are summed at once.</summary>
    private readonly Homogeneous[] coefficients;

    /// <param name="orderU">The number of powers of u.</param>
    /// <param name="coefficients">The aᵢⱼ, with i running fastest, as in VDA-FS.</param>
    public Patch(int orderU, IEnumerable<Vec3> coefficients)
        : this(orderU, [.. coefficients.Select(a => Vector256.Create(a.X, a.Y, a.Z, 0))], isRational: false)
    {
        if (orderU < 1 || this.coefficients.Length == 0 || this.coefficients.Length % orderU != 0)
        {
            throw new ArgumentException("A patch needs a whole number of rows of coefficients.", nameof(coefficients));
        }
    }

    /// <param name="numerator">The points times their weights.</param>
    /// <param name="weight">A patch of the same orders, whose x is the weight.</param>
    internal Patch(Patch numerator, Patch weight)
        : this(numerator.orderU, [.. numerator.coefficients.Zip(weight.coefficients, WithWeight)], isRational: true)
    {
    }

    private Patch(int orderU, Homogeneous[] coefficients, bool isRational)
    {
        this.orderU = orderU;
        this.coefficients = coefficients;
        this.isRational = isRational;
    }

    /// <inheritdoc/>
    public override Domain Domain => new(0, 1, 0, 1);

    /// <inheritdoc/>
    public override Vec3 At(double u, double v)
    {
        Homogeneous point = default;
        for (int row = coefficients.Length - orderU; row >= 0; row -= orderU)
        {
            Homogeneous along = default;
            for (int i = row + orderU - 1; i >= row; i--)
            {
                along = Horner(along, u, coefficients[i]);
            }

            point = Horner(point, v, along);
        }

        return PatchJet.Spatial(isRational ? point / point[3] : point);
    }

    /// <inheritdoc/>
    public override Surface With(ReadOnlySpan<double> parameters) => this;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Jet Derivatives(double u, double v) => Evaluate(u, v).ToJet();

    /// <summary>Horner's rule in u within Horner's rule in v, each carrying its derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal PatchJet Evaluate(double u, double v)
    {
        Homogeneous point = default;
        Homogeneous byU = default;
        Homogeneous byV = default;
        Homogeneous halfUU = default;
        Homogeneous byUV = default;
        Homogeneous halfVV = default;
        for (int row = coefficients.Length - orderU; row >= 0; row -= orderU)
        {
            ReadOnlySpan<Homogeneous> powers = coefficients.AsSpan(row, orderU);
            Homogeneous value = powers[^1];
            Homogeneous slope = default;
            Homogeneous halfBend = default;
            for (int i = powers.Length - 2; i >= 0; i--)
            {
                halfBend = Horner(halfBend, u, slope);
                slope = Horner(slope, u, value);
                value = Horner(value, u, powers[i]);
            }

            halfVV = Horner(halfVV, v, byV);
            byV = Horner(byV, v, point);
            point = Horner(point, v, value);
            byUV = Horner(byUV, v, byU);
            byU = Horner(byU, v, slope);
            halfUU = Horner(halfUU, v, halfBend);
        }

        Homogeneous byUU = halfUU + halfUU;
        Homogeneous byVV = halfVV + halfVV;
        if (isRational)
        {
            // The quotient rule, with each derivative of the quotient put in for the next.
            double w = point[3];
            double wu = byU[3];
            double wv = byV[3];
            point /= w;
            byU = (byU - wu * point) / w;
            byV = (byV - wv * point) / w;
            byUU = (byUU - 2 * wu * byU - byUU[3] * point) / w;
            byUV = (byUV - wu * byV - wv * byU - byUV[3] * point) / w;
            byVV = (byVV - 2 * wv * byV - byVV[3] * point) / w;
        }

        return new PatchJet(point, byU, byV, byUU, byUV, byVV);
    }

    internal Patch Scaled(double factor) =>
        new(orderU, Array.ConvertAll(coefficients, a => a * Vector256.Create(factor, factor, factor, 1)), isRational);

    private static Homogeneous WithWeight(Homogeneous point, Homogeneous weight) => point.WithElement(3, weight[0]);

    /// <summary>One step of Horner's rule: sum · t + next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Homogeneous Horner(Homogeneous sum, double t, Homogeneous next) =>
        Vector256.MultiplyAddEstimate(sum, Vector256.Create(t), next);
}

/// <summary>A <see cref="Jet"/> with each vector in one SIMD register. The fourth number of each derivative is 0.</summary>
internal readonly record struct PatchJet(
    Homogeneous Point, Homogeneous ByU, Homogeneous ByV, Homogeneous ByUU, Homogeneous ByUV, Homogeneous ByVV)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 Spatial(Homogeneous a) => new(a[0], a[1], a[2]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet ToJet() => new(Spatial(Point), Spatial(ByU), Spatial(ByV), Spatial(ByUU), Spatial(ByUV), Spatial(ByVV));
}
