using Gauging.Core.Features;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Gauging.Core.Uncertainty;

/// <summary>The standard normal errors of <see cref="BalancedDraws.Trials"/> simulated measurements of one part.</summary>
internal sealed class TrialBlock
{
    /// <summary>A feature with more hits draws them freely, trial by trial. Balance would gain little, and cost memory.</summary>
    private const int MaxBalanced = 96;

    private readonly int block;
    private readonly BalancedDraws draws;
    private readonly double[][] shared;
    private readonly Dictionary<string, (int Index, double[][]? Hits)> features = [];

    public TrialBlock(SimulatedRepeat repeat, int block)
    {
        this.block = block;
        draws = new BalancedDraws(block);
        shared = draws.Next(repeat.SharedErrors.Length);
        foreach (MeasuredFeature feature in repeat.Part.All)
        {
            int hits = feature.Hits.Count;
            features[feature.Name] = (features.Count, hits <= MaxBalanced ? draws.Next(hits) : null);
        }
    }

    /// <summary>The error of each of the repeat's <see cref="SimulatedRepeat.SharedErrors"/>.</summary>
    public double[] Shared(int trial) => Array.ConvertAll(shared, source => source[trial]);

    /// <summary>The error of each of a feature's hits.</summary>
    public double[] OfHits(MeasuredFeature feature, int trial)
    {
        (int index, double[][]? balanced) = features[feature.Name];
        if (balanced is not null)
        {
            return Array.ConvertAll(balanced, source => source[trial]);
        }

        // Each has a generator of its own, so the threads may take them in any order.
        double[] errors = new double[feature.Hits.Count];
        int seed = (block * BalancedDraws.Trials + trial) * features.Count + index;
        Normal.Samples(new Xoshiro256StarStar(~seed, false), errors, 0, 1);
        return errors;
    }

    /// <summary>For each of some further hits, its error in each trial.</summary>
    public double[][] Further(int hits) => draws.Next(hits);
}
