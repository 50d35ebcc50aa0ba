using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Gauging.Core.Algebra;

/// <summary>Rank decisions, by the singular value decomposition.</summary>
internal static class Subspace
{
    /// <summary>
    /// Orthonormal bases of the row space (seen) and the null space (unseen): the right singular vectors whose singular value
    /// is above <paramref name="threshold"/>, and the rest.
    /// </summary>
    public static (double[][] Seen, double[][] Unseen) Split(IReadOnlyList<double[]> rows, int dimension, double threshold)
    {
        using TriangularFactor factor = new(dimension);
        foreach (double[] row in rows)
        {
            factor.Add(row);
        }

        return Split(factor, threshold);
    }

    /// <summary>The same for the rows that a factor has taken.</summary>
    public static (double[][] Seen, double[][] Unseen) Split(TriangularFactor factor, double threshold)
    {
        int dimension = factor.Columns;
        if (dimension == 0)
        {
            return ([], []);
        }

        // The triangle is square however few the rows, so every direction has a singular value. Math.NET's own QR would hand
        // each of these tiny columns to the thread pool.
        double[] triangle = factor.Finish();
        Svd<double> svd = Matrix<double>.Build.Dense(dimension, dimension, (i, j) => triangle[i * dimension + j]).Svd();
        double[][] directions = svd.VT.ToRowArrays();
        int rank = svd.S.Count(value => value > threshold);
        return (directions[..rank], directions[rank..]);
    }

    /// <summary>
    /// Whether a cheap bound proves that no direction is unseen, which spares the SVD. The singular values multiply to |det R|,
    /// and the others' product is greatest where they are equal. So σₘᵢₙ ≥ |det R| · ((n − 1) / ‖R‖²)^((n − 1) / 2).
    /// </summary>
    public static bool IsSurelyAllSeen(TriangularFactor factor, double threshold)
    {
        int n = factor.Columns;
        double[] triangle = factor.Finish();
        double others = Math.Sqrt(DenseVector.Dot(triangle, triangle) / (n - 1));
        double bound = n == 0 ? double.PositiveInfinity : Math.Abs(triangle[0]);
        for (int i = 1; i < n; i++)
        {
            bound *= Math.Abs(triangle[i * n + i]) / others;
        }

        return bound > threshold;
    }
}
