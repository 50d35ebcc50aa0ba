using Gauging.Core.Algebra;

namespace Gauging.Core.Interpolation;

/// <summary>Terms that enter a regression together, such as the cosine and sine of one harmonic.</summary>
/// <param name="First">The index of the first of them.</param>
/// <param name="Count">How many there are.</param>
/// <param name="MaxGain">How many times larger a combination of them may be on the surface than at the hits, in RMS.</param>
internal readonly record struct TermGroup(int First, int Count, double MaxGain);

/// <summary>Least squares in as many terms of a series as the hits can show.</summary>
/// <remarks>
/// The groups are offered in turn, the likeliest form first. Each is made orthogonal at the hits to the terms already taken, and
/// split into combinations that are orthogonal to each other there (one-sided Jacobi). A combination that is small at the hits
/// but large on the surface would turn noise into form, and is left out. So a form that consists of terms that were taken is
/// found exactly, and one that the hits alias goes to the likelier term.
/// </remarks>
internal sealed class StableRegression
{
    /// <summary>
    /// A combination with a smaller mean square on the surface is no form, but the scatter of hits that lie on a line. Each term
    /// is about 1.
    /// </summary>
    private const double Vanishing = 1e-6;

    /// <summary>Two combinations are orthogonal when the cosine between them is below this.</summary>
    private const double Orthogonal = 1e-12;

    /// <summary>Jacobi's method converges quadratically, and needs one sweep for a pair.</summary>
    private const int MaxSweeps = 12;

    private readonly int hits;
    private readonly Func<int, int, double> termAt;
    private readonly double[][]? surfaceGram;
    private readonly List<double[]> taken = [];

    /// <param name="values">The residual at each hit.</param>
    /// <param name="terms">The length of the series.</param>
    /// <param name="termAt">The value of a term (first argument) at a hit (second).</param>
    /// <param name="surfaceGram">The mean product of each two terms over the surface; null if they are orthonormal there.</param>
    public StableRegression(double[] values, int terms, Func<int, int, double> termAt, double[][]? surfaceGram = null)
    {
        hits = values.Length;
        this.termAt = termAt;
        this.surfaceGram = surfaceGram;
        Coefficients = new double[terms];
        Remainders = [.. values];
    }

    /// <summary>Of each term of the series; 0 for one that was left out.</summary>
    public double[] Coefficients { get; }

    /// <summary>What the series leaves unexplained at each hit.</summary>
    public double[] Remainders { get; }

    /// <summary>How many numbers it has taken from the hits.</summary>
    public int Unknowns => taken.Count;

    /// <summary>The mean product of each two terms, from their values at places that stand for the surface.</summary>
    public static double[][] GramOf(double[][] termsAtPlaces)
    {
        double[][] gram = DenseVector.Zeros(termsAtPlaces[0].Length, termsAtPlaces[0].Length);
        foreach (double[] terms in termsAtPlaces)
        {
            for (int i = 0; i < terms.Length; i++)
            {
                DenseVector.AddScaled(gram[i], terms[i] / termsAtPlaces.Length, terms);
            }
        }

        return gram;
    }

    /// <summary>Takes what the hits can show of a group.</summary>
    /// <returns>How many combinations of its terms that is.</returns>
    public int Take(TermGroup group)
    {
        List<double[]> shown = Shown(group);
        foreach (double[] function in shown)
        {
            double amount = DenseVector.Dot(Remainders, function);
            DenseVector.AddScaled(Remainders, -amount, function);
            DenseVector.AddScaled(Coefficients, amount, function.AsSpan(hits));
            taken.Add(function);
        }

        return shown.Count;
    }

    /// <summary>What <see cref="Take"/> would return, and by how much it would lower the sum of squares.</summary>
    public (int Count, double Explained) Try(TermGroup group)
    {
        List<double[]> shown = Shown(group);
        return (shown.Count, shown.Sum(function => Math.Pow(DenseVector.Dot(Remainders, function), 2)));
    }

    private static void Scale(double[] function, double factor) => DenseVector.AddScaled(function, factor - 1, function);

    /// <summary>The new combinations of a group that the hits show, orthonormal at the hits.</summary>
    private List<double[]> Shown(TermGroup group)
    {
        if (taken.Count == hits)
        {
            return [];
        }

        List<double[]> functions = new(group.Count);
        for (int term = group.First; term < group.First + group.Count; term++)
        {
            functions.Add(NewPartOf(term));
        }

        MakeOrthogonalAtHits(functions);
        for (int i = functions.Count - 1; i >= 0; i--)
        {
            if (IsShown(functions[i], group.MaxGain))
            {
                Scale(functions[i], 1 / Math.Sqrt(AtHits(functions[i], functions[i])));
            }
            else
            {
                functions.RemoveAt(i);
            }
        }

        return functions;
    }

    private bool IsShown(double[] function, double maxGain)
    {
        double onSurface = OnSurface(function, function);
        return onSurface > Vanishing && onSurface <= maxGain * maxGain * AtHits(function, function) / hits;
    }

    /// <summary>A function is stored as its values at the hits, followed by its coefficients in the series.</summary>
    private double[] NewPartOf(int term)
    {
        double[] function = new double[hits + Coefficients.Length];
        for (int hit = 0; hit < hits; hit++)
        {
            function[hit] = termAt(term, hit);
        }

        function[hits + term] = 1;
        foreach (double[] unit in taken)
        {
            DenseVector.AddScaled(function, -AtHits(function, unit), unit);
        }

        return function;
    }

    private void MakeOrthogonalAtHits(List<double[]> functions)
    {
        bool rotated = true;
        for (int sweep = 0; sweep < MaxSweeps && rotated; sweep++)
        {
            rotated = false;
            for (int i = 0; i < functions.Count; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    rotated |= Rotate(functions[i], functions[j]);
                }
            }
        }
    }

    /// <summary>A plane rotation that makes two functions orthogonal at the hits.</summary>
    private bool Rotate(double[] a, double[] b)
    {
        double aa = AtHits(a, a);
        double bb = AtHits(b, b);
        double ab = AtHits(a, b);
        if (Math.Abs(ab) <= Orthogonal * (aa + bb))
        {
            return false;
        }

        (double sin, double cos) = Math.SinCos(Math.Atan(2 * ab / (aa - bb)) / 2);
        for (int i = 0; i < a.Length; i++)
        {
            double first = a[i];
            a[i] = cos * first + sin * b[i];
            b[i] = cos * b[i] - sin * first;
        }

        return true;
    }

    private double AtHits(double[] a, double[] b) => DenseVector.Dot(a.AsSpan(0, hits), b);

    private double OnSurface(double[] a, double[] b)
    {
        ReadOnlySpan<double> left = a.AsSpan(hits);
        ReadOnlySpan<double> right = b.AsSpan(hits);
        if (surfaceGram is null)
        {
            return DenseVector.Dot(left, right);
        }

        double sum = 0;
        for (int term = 0; term < left.Length; term++)
        {
            sum += left[term] * DenseVector.Dot(surfaceGram[term], right);
        }

        return sum;
    }
}
