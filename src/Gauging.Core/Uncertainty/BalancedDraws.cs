using Gauging.Core.Algebra;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Gauging.Core.Uncertainty;

/// <summary>Standard normal errors for one block of trials, drawn so that few trials tell as much as many.</summary>
/// <remarks>
/// Over the block, each source's errors have exactly the mean 0 and the variance 1, and those of sources that are asked for
/// together are exactly uncorrelated (moment matching). Whatever is linear in such sources then has no sampling error at all.
/// </remarks>
/// <param name="block">Its number, which seeds it.</param>
internal sealed class BalancedDraws(int block)
{
    public const int Trials = 24;

    /// <summary>So many sources can be orthogonal to each other and to the constant.</summary>
    private const int PerGroup = Trials - 1;

    private readonly Xoshiro256StarStar random = new(block + 1, false);
    private readonly List<double[]> group = [];

    /// <returns>For each source, its error in each trial.</returns>
    public double[][] Next(int sources)
    {
        if (group.Count + sources > PerGroup)
        {
            group.Clear();
        }

        double[][] errors = new double[sources][];
        for (int source = 0; source < sources; source++)
        {
            errors[source] = NextSource();
        }

        return errors;
    }

    private double[] NextSource()
    {
        if (group.Count == PerGroup)
        {
            group.Clear();
        }

        double[] errors = new double[Trials];
        Normal.Samples(random, errors, 0, 1);
        double mean = errors.Average();
        for (int trial = 0; trial < Trials; trial++)
        {
            errors[trial] -= mean;
        }

        foreach (double[] other in group)
        {
            DenseVector.AddScaled(errors, -DenseVector.Dot(errors, other) / Trials, other);
        }

        double factor = Math.Sqrt(Trials / DenseVector.Dot(errors, errors));
        DenseVector.AddScaled(errors, factor - 1, errors);
        group.Add(errors);
        return errors;
    }
}
