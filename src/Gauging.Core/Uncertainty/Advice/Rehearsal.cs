using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Threading;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Gauging.Core.Uncertainty.Advice;

/// <summary>What some further hits may do for a quantity.</summary>
/// <param name="U">Its uncertainty with them.</param>
/// <param name="Pass">The chance that it then passes.</param>
/// <param name="Fail">The chance that it then fails.</param>
internal readonly record struct Forecast(double U, double Pass, double Fail)
{
    public double Settles => Pass + Fail;
}

/// <summary>Tries further hits on the simulated part, through the real evaluation.</summary>
/// <remarks>
/// The linear model knows nothing of the bias of a gauge: the surface passes through every hit, so a high one stays, and more
/// hits find higher ones. So the first trials are run again, each with the same errors as before and with the further
/// hits added. The errors then give the new U, and the change in each trial shows how far the real value may move.
/// </remarks>
internal sealed class Rehearsal
{
    /// <summary>With one block, the ratio of the two U would be uncertain by as much as hits commonly gain.</summary>
    private const int Blocks = 2, Trials = Blocks * BalancedDraws.Trials;

    /// <summary>As a share of the new U: less than what its caution factor leaves to spare.</summary>
    private const double MaxBias = 0.1;

    private readonly UncertaintyMonteCarlo before;
    private readonly Dictionary<string, double>[] trials = new Dictionary<string, double>[Trials + 1];

    /// <param name="before">The trials without the hits.</param>
    /// <param name="gauging">Gauges the quantities in question.</param>
    /// <param name="places">By feature, in machine coordinates.</param>
    public Rehearsal(UncertaintyMonteCarlo before, TrialGauging gauging, ILookup<string, Vec3> places)
    {
        this.before = before;
        TrialBlock[] blocks = [.. Enumerable.Range(0, Blocks).Select(number => new TrialBlock(before.Repeat, number))];
        Dictionary<string, double[][]>[] further =
            Array.ConvertAll(blocks, block => places.ToDictionary(onOne => onOne.Key, onOne => block.Further(onOne.Count())));
        SimulatedRepeat repeat = before.Repeat.With(places);
        ParallelChunks.Run(trials.Length, k => trials[k] = gauging.Values(k == 0 ? repeat.Exact() : Measure(k - 1)));

        MeasuredPart Measure(int k)
        {
            (int block, int trial) = Math.DivRem(k, BalancedDraws.Trials);
            IEnumerable<double> FurtherOn(string name) => further[block].GetValueOrDefault(name, []).Select(hit => hit[trial]);
            return repeat.Measure(
                blocks[block].Shared(trial),
                feature => gauging.Needs(feature) ? [.. blocks[block].OfHits(feature, trial), .. FurtherOn(feature.Name)] : null);
        }
    }

    public Forecast For(JudgedQuantity quantity)
    {
        // As a ratio between the same trials, in which most of their chance cancels.
        double u = quantity.U!.Value
            * quantity.UncertainKeys.Max(key => UncertaintyMonteCarlo.Expand(With(key)))
            / quantity.UncertainKeys.Max(key => UncertaintyMonteCarlo.Expand(Without(key)));
        (double drift, double spread) = With(quantity.Key).Zip(Without(quantity.Key), (a, b) => a - b).MeanStandardDeviation();
        double excess = quantity.Excess + drift;
        return new Forecast(u, Normal.CDF(excess, spread, -u), 1 - Normal.CDF(excess, spread, u));
    }

    /// <summary>
    /// Whether the hits would move a quantity even without noise. Crowded on the lobes of a hole, they draw its least-squares
    /// axis aside, and U does not cover that. A gauge may rightly grow tighter, where they find more of the surface.
    /// </summary>
    public bool Biases(JudgedQuantity quantity)
    {
        double shift = trials[0][quantity.Key] - before.ExactOf(quantity.Key);
        return (quantity.Kind == QuantityKind.Dimension ? Math.Abs(shift) : -shift) > MaxBias * For(quantity).U;
    }

    private IEnumerable<double> With(string key) => trials.Skip(1).Select(trial => trial[key] - trials[0][key]);

    private IEnumerable<double> Without(string key) => before.ErrorsOf(key).Take(Trials);
}
