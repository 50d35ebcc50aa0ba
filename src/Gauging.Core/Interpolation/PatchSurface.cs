using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using MathNet.Numerics;

namespace Gauging.Core.Interpolation;

/// <summary>
/// The whole surface of a face, a sphere or any other feature that has no axis to be probed round: its least-squares surface,
/// plus the polynomial of low degree that its hits show, plus what that leaves unexplained.
/// </summary>
internal sealed class PatchSurface
{
    /// <summary>The gain allowed to each degree. A wall's own plane may reach well beyond its hits, but no bow may.</summary>
    private static readonly double[] MaxGains = [2, 8, 2.5, 2];

    private static readonly Monomial[] InSpace =
    [
        .. from degree in Enumerable.Range(0, MaxGains.Length)
           from z in Enumerable.Range(0, degree + 1)
           from y in Enumerable.Range(0, degree - z + 1)
           select new Monomial(degree - y - z, y, z),
    ];

    /// <summary>A face bows and twists. A third degree would more often turn one high spot into a wave than find one.</summary>
    private static readonly Monomial[] InPlane = Array.FindAll(InSpace, powers => powers.Z == 0 && powers.X + powers.Y <= 2);

    private readonly Surface surface;
    private readonly Monomial[] monomials;
    private readonly BoundingBall scale;
    private readonly double[] coefficients;
    private readonly InverseDistance remainder;

    /// <param name="surface">The least-squares surface. Everything here is in its frame.</param>
    /// <param name="known">Foot points with their residuals.</param>
    /// <param name="places">Foot points that stand for all the places where it will be asked.</param>
    public PatchSurface(Surface surface, (Vec3 Foot, double Residual)[] known, IEnumerable<Vec3> places)
    {
        this.surface = surface;
        monomials = surface is Plane ? InPlane : InSpace;
        Vec3[] feet = Array.ConvertAll(known, hit => hit.Foot);
        Vec3[] everywhere = [.. feet, .. places];
        scale = BoundingBall.Around(everywhere);
        double[][] terms = Array.ConvertAll(feet, TermsAt);
        double[] residuals = Array.ConvertAll(known, hit => hit.Residual);
        double[][] gram = StableRegression.GramOf(Array.ConvertAll(everywhere, TermsAt));
        StableRegression regression = new(residuals, monomials.Length, (term, hit) => terms[hit][term], gram);
        int first = 0;
        for (int degree = 0; degree < MaxGains.Length; degree++)
        {
            int count = monomials.Count(powers => powers.X + powers.Y + powers.Z == degree);
            regression.Take(new TermGroup(first, count, MaxGains[degree]));
            first += count;
        }

        coefficients = regression.Coefficients;
        remainder = new InverseDistance(feet, regression.Remainders);
        Unknowns = regression.Unknowns;
    }

    /// <summary>How many numbers its polynomial took from the hits.</summary>
    public int Unknowns { get; }

    public double ResidualAt(Vec3 foot) => PolynomialAt(foot) + remainder.At(foot);

    /// <summary>The form alone, without what belongs to single hits.</summary>
    public double PolynomialAt(Vec3 foot)
    {
        Span<double> terms = stackalloc double[monomials.Length];
        FillTerms(terms, foot);
        return DenseVector.Dot(coefficients, terms);
    }

    /// <summary>The point of the whole surface over a place.</summary>
    public Vec3 PointAt(Vec3 place)
    {
        (double distance, Vec3 normal) = surface.Project(place);
        Vec3 foot = place - distance * normal;
        return foot + ResidualAt(foot) * normal;
    }

    private double[] TermsAt(Vec3 foot)
    {
        double[] terms = new double[monomials.Length];
        FillTerms(terms, foot);
        return terms;
    }

    private void FillTerms(Span<double> terms, Vec3 foot)
    {
        Vec3 p = (foot - scale.Centre) / scale.Radius;
        ReadOnlySpan<double> x = [1, p.X, p.X * p.X, p.X * p.X * p.X];
        ReadOnlySpan<double> y = [1, p.Y, p.Y * p.Y, p.Y * p.Y * p.Y];
        ReadOnlySpan<double> z = [1, p.Z, p.Z * p.Z, p.Z * p.Z * p.Z];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = monomials[i].Factor * x[monomials[i].X] * y[monomials[i].Y] * z[monomials[i].Z];
        }
    }

    /// <summary>The powers of x, y and z.</summary>
    private sealed record Monomial(int X, int Y, int Z)
    {
        /// <summary>
        /// The root of the multinomial coefficient. With it, a turn of the frame only rotates the terms of a degree.
        /// </summary>
        public double Factor { get; } = Math.Sqrt(SpecialFunctions.Multinomial(X + Y + Z, [X, Y, Z]));
    }
}
