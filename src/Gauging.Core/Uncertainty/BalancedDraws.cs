using Gauging.Core.Algebra;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Gauging.Core.Uncertainty;

/// <summary>Standard normal errors for one block of trials, drawn so that few trials tell as much as many.</summary>
/// <remarks>
/// The errors of a group of sources are made orthogonal over the block, and to the constant. The trials then lie at the corners
/// of a regular simplex, turned at random, and whatever is linear in those sources has no sampling error. But every trial would
/// be equally rough, and a flatness would scatter too little. So each corner gets a radius from the χ distribution, which makes
/// every trial exactly normal (a spherical-radial rule).
/// </remarks>
/// <param name="block">Its number, which seeds it.</param>
internal sealed class BalancedDraws(int block)
{
    public const int Trials = 24;

    /// <summary>So many sources can be orthogonal to each other and to the constant.</summary>
    private const int PerGroup = Trials - 1;

    /// <summary>Evenly spaced quantiles of χ, with a mean square of 1.</summary>
    private static readonly double[] Radii = FindRadii();

    private readonly Xoshiro256StarStar random = new(block + 1, false);
    private readonly double[] radii = [.. Radii];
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

    private static double[] FindRadii()
    {
        double[] squares = [.. Enumerable.Range(0, Trials).Select(k => ChiSquared.InvCDF(PerGroup, (k + 0.5) / Trials))];
        double mean = squares.Average();
        return Array.ConvertAll(squares, square => Math.Sqrt(square / mean));
    }

    private double[] NextSource()
    {
        if (group.Count == PerGroup)
        {
            group.Clear();
        }

        if (group.Count == 0)
        {
            random.Shuffle(radii);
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
        return [.. errors.Zip(radii, (error, radius) => error * radius)];
    }
}
