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
/// hits find higher ones. So the first block of trials is run again, each with the same errors as before and with the further
/// hits added. The errors then give the new U, and the change in each trial shows how far the real value may move.
/// </remarks>
internal sealed class Rehearsal
{
    private readonly UncertaintyMonteCarlo before;
    private readonly Dictionary<string, double>[] trials = new Dictionary<string, double>[BalancedDraws.Trials + 1];

    /// <param name="before">The trials without the hits.</param>
    /// <param name="gauging">Gauges the quantities in question.</param>
    /// <param name="places">By feature, in machine coordinates.</param>
    public Rehearsal(UncertaintyMonteCarlo before, TrialGauging gauging, ILookup<string, Vec3> places)
    {
        this.before = before;
        TrialBlock block = new(before.Repeat, 0);
        Dictionary<string, double[][]> further = places.ToDictionary(onOne => onOne.Key, onOne => block.Further(onOne.Count()));
        SimulatedRepeat repeat = before.Repeat.With(places);
        ParallelChunks.Run(trials.Length, k => trials[k] = gauging.Values(
            k == 0 ? repeat.Exact() : repeat.Measure(block.Shared(k - 1), feature => ErrorsOn(feature, k - 1))));

        double[]? ErrorsOn(MeasuredFeature feature, int trial) => gauging.Needs(feature)
            ? [.. block.OfHits(feature, trial), .. further.GetValueOrDefault(feature.Name, []).Select(hit => hit[trial])]
            : null;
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

    private IEnumerable<double> With(string key) => trials.Skip(1).Select(trial => trial[key] - trials[0][key]);

    private IEnumerable<double> Without(string key) => before.ErrorsOf(key).Take(BalancedDraws.Trials);
}
