using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>One patch of a sculptured surface: Σ aᵢⱼ uⁱ vʲ on the unit square, over Σ wᵢⱼ uⁱ vʲ where it is rational.</summary>
public sealed class Patch : Surface
{
    private readonly int orderU;
    private readonly Vec3[] coefficients;
    private readonly Patch? weight;

    /// <param name="orderU">The number of powers of u.</param>
    /// <param name="coefficients">The aᵢⱼ, with i running fastest, as in VDA-FS.</param>
    public Patch(int orderU, IEnumerable<Vec3> coefficients)
    {
        this.orderU = orderU;
        this.coefficients = [.. coefficients];
        if (orderU < 1 || this.coefficients.Length == 0 || this.coefficients.Length % orderU != 0)
        {
            throw new ArgumentException("A patch needs a whole number of rows of coefficients.", nameof(coefficients));
        }
    }

    /// <param name="numerator">The points times their weights.</param>
    /// <param name="weight">A patch whose x is the weight.</param>
    internal Patch(Patch numerator, Patch weight)
        : this(numerator.orderU, numerator.coefficients) => this.weight = weight;

    /// <inheritdoc/>
    public override Domain Domain => new(0, 1, 0, 1);

    /// <inheritdoc/>
    public override Vec3 At(double u, double v)
    {
        Vec3 point = default;
        for (int row = coefficients.Length - orderU; row >= 0; row -= orderU)
        {
            Vec3 along = default;
            for (int i = row + orderU - 1; i >= row; i--)
            {
                along = u * along + coefficients[i];
            }

            point = v * point + along;
        }

        return weight is null ? point : point / weight.At(u, v).X;
    }

    /// <inheritdoc/>
    public override Surface With(ReadOnlySpan<double> parameters) => this;

    /// <summary>Horner's rule in u within Horner's rule in v, each carrying its derivatives.</summary>
    public override Jet Derivatives(double u, double v)
    {
        Vec3 point = default;
        Vec3 byU = default;
        Vec3 byV = default;
        Vec3 halfUU = default;
        Vec3 byUV = default;
        Vec3 halfVV = default;
        for (int row = coefficients.Length - orderU; row >= 0; row -= orderU)
        {
            Vec3 value = default;
            Vec3 slope = default;
            Vec3 halfBend = default;
            for (int i = row + orderU - 1; i >= row; i--)
            {
                halfBend = u * halfBend + slope;
                slope = u * slope + value;
                value = u * value + coefficients[i];
            }

            halfVV = v * halfVV + byV;
            byV = v * byV + point;
            point = v * point + value;
            byUV = v * byUV + byU;
            byU = v * byU + slope;
            halfUU = v * halfUU + halfBend;
        }

        Jet jet = new(point, byU, byV, 2 * halfUU, byUV, 2 * halfVV);
        return weight is null ? jet : Quotient(jet, weight.Derivatives(u, v));
    }

    internal Patch Scaled(double factor)
    {
        Patch numerator = new(orderU, coefficients.Select(coefficient => factor * coefficient));
        return weight is null ? numerator : new Patch(numerator, weight);
    }

    private static Jet Quotient(in Jet top, in Jet weight)
    {
        double w = weight.Point.X;
        double wu = weight.ByU.X;
        double wv = weight.ByV.X;
        Vec3 point = top.Point / w;
        Vec3 byU = (top.ByU - wu * point) / w;
        Vec3 byV = (top.ByV - wv * point) / w;
        return new Jet(
            point, byU, byV,
            (top.ByUU - 2 * wu * byU - weight.ByUU.X * point) / w,
            (top.ByUV - wu * byV - wv * byU - weight.ByUV.X * point) / w,
            (top.ByVV - 2 * wv * byV - weight.ByVV.X * point) / w);
    }
}
