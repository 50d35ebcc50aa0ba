using Gauging.Core.Algebra;
using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>A B-spline surface, rational where it has weights. Between its knots it is a polynomial, and so a patch.</summary>
/// <param name="DegreeU">Its degree along u.</param>
/// <param name="DegreeV">Its degree along v.</param>
/// <param name="Points">The control points: a row for each step along u, each running along v.</param>
public sealed record BSpline(int DegreeU, int DegreeV, IReadOnlyList<IReadOnlyList<Vec3>> Points)
{
    /// <summary>In the power basis, a polynomial loses about half a digit per degree.</summary>
    internal const int MaxDegree = 11;

    /// <summary>As many as the rows and the degree and one more. Left out, they are even and clamped at both ends.</summary>
    public IReadOnlyList<double>? KnotsU { get; init; }

    /// <summary>The knots along v, in the same form as <see cref="KnotsU"/>.</summary>
    public IReadOnlyList<double>? KnotsV { get; init; }

    /// <summary>One for each control point.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Weights { get; init; }

    /// <summary>Why this is not a valid surface, as the rest of a sentence; null if it is valid.</summary>
    internal string? Fault
    {
        get
        {
            if (Math.Min(DegreeU, DegreeV) < 1 || Math.Max(DegreeU, DegreeV) > MaxDegree)
            {
                return $"needs degrees from 1 to {MaxDegree}";
            }

            if (Points.Count <= DegreeU || Points.Any(row => row.Count <= DegreeV || row.Count != Points[0].Count))
            {
                return $"needs at least {DegreeU + 1} equally long rows of at least {DegreeV + 1} control points";
            }

            if (Weights is not null && !AreValidWeights(Weights))
            {
                return "needs one weight above 0 for each control point";
            }

            return FaultOf(KnotsU, Points.Count, DegreeU, 'u') ?? FaultOf(KnotsV, Points[0].Count, DegreeV, 'v');
        }
    }

    /// <exception cref="InvalidOperationException">The degrees, points, knots and weights do not go together.</exception>
    public SculpturedSurface ToSurface()
    {
        if (Fault is { } fault)
        {
            throw new InvalidOperationException($"A B-spline {fault}.");
        }

        KnotSpan[] alongU = KnotSpans(KnotsU, Points.Count, DegreeU);
        KnotSpan[] alongV = KnotSpans(KnotsV, Points[0].Count, DegreeV);
        return new SculpturedSurface(alongU.Length, alongV.SelectMany(v => alongU.Select(u => PatchOver(u, v))));
    }

    private bool AreValidWeights(IReadOnlyList<IReadOnlyList<double>> weights) =>
        weights.Count == Points.Count && weights.All(row => row.Count == Points[0].Count && row.All(weight => weight > 0));

    private Patch PatchOver(KnotSpan u, KnotSpan v)
    {
        if (Weights is null)
        {
            return Blend(u, v, (i, j) => Points[i][j]);
        }

        Patch numerator = Blend(u, v, (i, j) => Weights[i][j] * Points[i][j]);
        Patch denominator = Blend(u, v, (i, j) => Weights[i][j] * Vec3.UnitX);
        return new Patch(numerator, denominator);
    }

    private static string? FaultOf(IReadOnlyList<double>? knots, int count, int degree, char axis)
    {
        if (knots is null)
        {
            return null;
        }

        if (knots.Count != count + degree + 1)
        {
            return $"needs {count + degree + 1} knots along {axis}, and has {knots.Count}";
        }

        bool rise = knots.Zip(knots.Skip(1)).All(pair => pair.First <= pair.Second) && knots[degree] < knots[count];
        if (!rise)
        {
            return $"needs knots along {axis} that rise";
        }

        IEnumerable<double> inner = knots.Where(knot => knot > knots[degree] && knot < knots[count]);
        bool isTorn = inner.CountBy(knot => knot).Any(multiplicity => multiplicity.Value > degree);
        return isTorn ? $"is torn along {axis}: an inner knot stands more often than the degree" : null;
    }

    private static IEnumerable<double> ClampedUniformKnots(int count, int degree) =>
        Enumerable.Range(-degree, count + degree + 1).Select(k => (double)Math.Clamp(k, 0, count - degree));

    private static KnotSpan[] KnotSpans(IReadOnlyList<double>? knots, int count, int degree)
    {
        double[] t = [.. knots ?? ClampedUniformKnots(count, degree)];
        return [.. Enumerable.Range(degree, count - degree).Where(k => t[k] < t[k + 1]).Select(k => KnotSpanAt(t, k, degree))];
    }

    /// <summary>
    /// The recurrence of Cox and de Boor, run on polynomials in the share s of the way from knot k to the next.
    /// </summary>
    private static KnotSpan KnotSpanAt(double[] t, int k, int degree)
    {
        double[][] basis = [[1]];
        for (int d = 1; d <= degree; d++)
        {
            double[][] higher = DenseVector.Zeros(d + 1, d + 1);
            for (int r = 0; r < d; r++)
            {
                // Each function passes the share (a + b·s) of itself up to the next, and keeps the rest.
                double from = t[k - d + 1 + r];
                double to = t[k + 1 + r];
                double a = (t[k] - from) / (to - from);
                double b = (t[k + 1] - t[k]) / (to - from);
                for (int power = 0; power < d; power++)
                {
                    higher[r + 1][power] += a * basis[r][power];
                    higher[r + 1][power + 1] += b * basis[r][power];
                    higher[r][power] += (1 - a) * basis[r][power];
                    higher[r][power + 1] -= b * basis[r][power];
                }
            }

            basis = higher;
        }

        return new KnotSpan(k - degree, basis);
    }

    private static Patch Blend(KnotSpan u, KnotSpan v, Func<int, int, Vec3> control)
    {
        int orderU = u.Basis.Length;
        int orderV = v.Basis.Length;
        Vec3[] coefficients = new Vec3[orderU * orderV];
        for (int point = 0; point < coefficients.Length; point++)
        {
            (int j, int i) = Math.DivRem(point, orderU);
            Vec3 value = control(u.First + i, v.First + j);
            for (int power = 0; power < coefficients.Length; power++)
            {
                coefficients[power] += u.Basis[i][power % orderU] * v.Basis[j][power / orderU] * value;
            }
        }

        return new Patch(orderU, coefficients);
    }

    /// <summary>
    /// The basis functions that are not zero between two knots, by powers, starting at control point <paramref name="First"/>.
    /// </summary>
    private sealed record KnotSpan(int First, double[][] Basis);
}
