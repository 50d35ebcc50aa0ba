using Gauging.Core.Uncertainty;
using MathNet.Numerics.Statistics;

namespace Gauging.Core.Tests.Uncertainty;

public class BalancedDrawsTests
{
    private static readonly double[][][] Blocks =
        [.. Enumerable.Range(0, 200).Select(block => new BalancedDraws(block).Next(20))];

    /// <summary>Free draws would give a deviation to 1 / √46, or 15 %.</summary>
    [Fact]
    public void One_block_gives_the_deviation_of_a_sum_to_a_few_per_cent()
    {
        double[] deviations =
            [.. Blocks.Select(block => Trials(block).Select(trial => trial.Sum()).PopulationStandardDeviation())];

        Assert.Equal(1, deviations.Mean() / Math.Sqrt(20), 0.02);
        Assert.InRange(deviations.StandardDeviation() / Math.Sqrt(20), 0, 0.06);
    }

    /// <summary>The control chart's constants for the range of 20 normal values: d₂ = 3.735 and d₃ = 0.729.</summary>
    [Fact]
    public void The_range_of_a_trial_is_that_of_normal_values()
    {
        double[] ranges = [.. Blocks.SelectMany(Trials).Select(trial => trial.Max() - trial.Min())];

        Assert.Equal(3.735, ranges.Mean(), 0.03);
        Assert.Equal(0.729, ranges.StandardDeviation(), 0.03);
    }

    private static IEnumerable<double[]> Trials(double[][] block) =>
        Enumerable.Range(0, BalancedDraws.Trials).Select(trial => Array.ConvertAll(block, source => source[trial]));
}
