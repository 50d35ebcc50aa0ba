using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Gauging.Core.Solvers.LeastSquares;

/// <summary>
/// The linear problem min ‖Jδ + d‖² at one state of a body, reduced by QR to as many rows as it has unknowns. Where R is plainly
/// of full rank, its inverse gives the step. Otherwise its SVD does, and whatever the hits leave undetermined stays where it
/// started (Sourlier 5.5).
/// </summary>
internal sealed class LinearisedProblem
{
    /// <summary>A singular value below this share of the largest is rounding, and its direction is left alone.</summary>
    private const double RankTolerance = 1e-10;

    private readonly int unknowns;
    private readonly double[] triangle;
    private readonly double[]? fullStep;
    private SingularMode[]? modes;

    public LinearisedProblem(FitBody body)
    {
        Body = body;
        unknowns = body.Unknowns;
        Ranges = new Interval?[body.Members.Count];
        triangle = Jacobian.Factorise(body, Ranges);
        double reducibleSquares = 0;
        for (int i = 0; i < unknowns; i++)
        {
            reducibleSquares += R(i, unknowns) * R(i, unknowns);
        }

        SumOfSquares = reducibleSquares + R(unknowns, unknowns) * R(unknowns, unknowns);
        fullStep = BackSubstitute();
        if (!double.IsFinite(DenseVector.Dot(triangle, triangle)))
        {
            ReducibleNorm = double.NaN;
        }
        else if (fullStep is not null)
        {
            ReducibleNorm = Math.Sqrt(reducibleSquares);
        }
        else
        {
            ReducibleNorm = Math.Sqrt(Modes.Where(IsAboveRankTolerance).Sum(mode => mode.Distance * mode.Distance));
        }
    }

    public FitBody Body { get; }

    /// <summary>For each member, the range of its distances if that was kept.</summary>
    public Interval?[] Ranges { get; }

    public double SumOfSquares { get; }

    /// <summary>‖Jδ‖ for the full Gauss–Newton step δ: the part of the distances that it can remove. NaN on overflow.</summary>
    public double ReducibleNorm { get; }

    /// <summary>λ₀ = σ²ₘᵢₙ: the damping that halves the step along the flattest direction, and barely changes the rest.</summary>
    public double BaseDamping => Math.Pow(Modes.Last(IsAboveRankTolerance).SingularValue, 2);

    /// <summary>The singular directions, by falling singular value.</summary>
    public SingularMode[] Modes => modes ??= Decompose();

    /// <summary>δ = −Σ vₖ · σₖ (uₖ·d) / (σₖ² + λ).</summary>
    public double[] Step(double damping)
    {
        if (damping == 0 && fullStep is not null)
        {
            return fullStep;
        }

        double[] step = new double[unknowns];
        foreach (SingularMode mode in Modes.Where(IsAboveRankTolerance))
        {
            double sigma = mode.SingularValue;
            DenseVector.AddScaled(step, -mode.Distance * sigma / (sigma * sigma + damping), mode.Direction);
        }

        return step;
    }

    /// <summary>By how much a step would lower the sum of squares, if the problem were linear.</summary>
    public double PredictedDecrease(double damping)
    {
        if (damping == 0)
        {
            return ReducibleNorm * ReducibleNorm;
        }

        return Modes.Where(IsAboveRankTolerance).Sum(mode =>
        {
            double remainder = damping / (mode.SingularValue * mode.SingularValue + damping);
            return mode.Distance * mode.Distance * (1 - Math.Pow(remainder, 2));
        });
    }

    private double R(int i, int j) => triangle[i * (unknowns + 1) + j];

    private bool IsAboveRankTolerance(SingularMode mode) => mode.SingularValue > RankTolerance * Modes[0].SingularValue;

    /// <summary>
    /// The Gauss–Newton step, if ‖R‖·‖R⁻¹‖ proves that no singular value is small. That spares most fits the SVD.
    /// </summary>
    private double[]? BackSubstitute()
    {
        double[] step = new double[unknowns];
        double[] column = new double[unknowns];
        double squares = 0;
        double inverseSquares = 0;
        for (int j = 0; j < unknowns; j++)
        {
            for (int i = j; i >= 0; i--)
            {
                double sum = i == j ? 1 : 0;
                for (int k = i + 1; k <= j; k++)
                {
                    sum -= R(i, k) * column[k];
                }

                column[i] = sum / R(i, i);
                step[i] -= column[i] * R(j, unknowns);
                squares = squares + R(i, j) * R(i, j);
                inverseSquares = inverseSquares + column[i] * column[i];
            }
        }

        return squares * inverseSquares * RankTolerance * RankTolerance < 1 ? step : null;
    }

    private SingularMode[] Decompose()
    {
        if (unknowns == 0)
        {
            return [];
        }

        Svd<double> svd = Matrix<double>.Build.Dense(unknowns, unknowns, R).Svd();
        Vector<double> distances = svd.U.TransposeThisAndMultiply(Vector<double>.Build.Dense(unknowns, i => R(i, unknowns)));
        return [.. svd.VT.ToRowArrays().Select((direction, k) => new SingularMode(direction, svd.S[k], distances[k]))];
    }
}

/// <summary>One term of the Jacobian's SVD: a combination of the unknowns that acts independently of all others.</summary>
/// <param name="Direction">v, a unit vector of unknowns.</param>
/// <param name="SingularValue">σ, the length of the change that v makes in the vector of distances.</param>
/// <param name="Distance">u·d, the part of the distances that it can remove.</param>
internal sealed record SingularMode(double[] Direction, double SingularValue, double Distance);
