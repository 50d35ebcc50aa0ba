using Gauging.Core.Algebra;
using MathNet.Numerics.LinearAlgebra;

namespace Gauging.Core.Tests.Fitting;

public class SubspaceTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(6)]
    public void The_bound_that_spares_the_SVD_never_exceeds_the_least_singular_value(int columns)
    {
        Random random = new(columns);
        for (int trial = 0; trial < 200; trial++)
        {
            var matrix = Matrix<double>.Build.Dense(7, columns, (_, j) => (random.NextDouble() - 0.5) / Math.Pow(1 + trial, j));
            using TriangularFactor factor = new(columns);
            Array.ForEach(matrix.ToRowArrays(), row => factor.Add(row));

            Assert.False(Subspace.IsSurelyAllSeen(factor, 1.000001 * matrix.Svd().S.Minimum()));
        }
    }

    [Fact]
    public void The_bound_is_near_for_orthonormal_columns()
    {
        using TriangularFactor factor = new(3);
        Array.ForEach(Matrix<double>.Build.DenseIdentity(3).ToRowArrays(), row => factor.Add(row));

        // By hand: |det| · ((n − 1) / ‖R‖²)^((n − 1) / 2) = 2 / 3.
        Assert.True(Subspace.IsSurelyAllSeen(factor, 0.66));
        Assert.False(Subspace.IsSurelyAllSeen(factor, 0.67));
    }
}
