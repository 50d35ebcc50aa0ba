using Gauging.Core.Diagnostics;
using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Threading;
using Gauging.Core.Tolerances;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace Gauging.Core.Uncertainty;

/// <summary>
/// The expanded uncertainty U of each s, size and dimension: simulated measurements go through compensation, datums and fit,
/// and U is what 95 % of their errors stay within. The errors count from the true value and not from their mean, since noise
/// makes every gauge seem tighter than it is.
/// </summary>
/// <remarks>
/// Every quantity gets one block of balanced trials. One that lies near enough to its limit for U to matter gets three.
/// </remarks>
internal sealed class UncertaintyMonteCarlo
{
    /// <summary>Of trials that are not balanced: enough to know a standard deviation to 9 %.</summary>
    public const int Trials = 64;

    /// <summary>The blocks for a quantity near its limit.</summary>
    private const int Blocks = 3;

    /// <summary>
    /// A quantity is near its limit within this many U. For further trials to change the verdict on another, the first 24 must
    /// have shown under 0.4 of the standard deviation, which free draws do once in a million times (χ² with 23 degrees).
    /// </summary>
    private const double Near = 2.5;

    private const double Coverage = 0.95;

    /// <summary>
    /// Allows for the few trials, and for the form that the simulated part can only guess at where it is about as large as the
    /// noise. The benchmark "coverage" shows what it achieves.
    /// </summary>
    private const double Caution = 1.35;

    private readonly MeasuredPart part;
    private readonly Requirement[] requirements;
    private readonly Lazy<SimulatedRepeat> repeat;
    private readonly List<Lazy<TrialBlock>> blocks = [];
    private readonly Lazy<Dictionary<string, double>>[] firstTrials;
    private readonly Dictionary<string, List<double>> errors = [];
    private readonly Dictionary<string, double> exacts = [];

    public UncertaintyMonteCarlo(MeasuredPart part, Requirement[] requirements, MeasuringUncertainty terms)
    {
        this.part = part;
        this.requirements = requirements;
        repeat = new Lazy<SimulatedRepeat>(() => new SimulatedRepeat(part, terms));
        firstTrials = AddBlocks(1, new TrialGauging(part, requirements));
    }

    public SimulatedRepeat Repeat => repeat.Value;

    /// <summary>From the errors' mean and deviation, which so few trials give far better than they give a percentile.</summary>
    public static double Expand(IEnumerable<double> errors)
    {
        (double mean, double deviation) = errors.MeanStandardDeviation();
        if (deviation == 0)
        {
            return Math.Abs(mean);
        }

        double bias = Math.Abs(mean) / deviation;
        double beyond = Brent.FindRoot(z => Normal.CDF(0, 1, z) - Normal.CDF(0, 1, -z - 2 * bias) - Coverage, 1, 3);
        return Math.Abs(mean) + Caution * beyond * deviation;
    }

    /// <summary>Gauges the real part, and meanwhile runs the first trials on the other cores.</summary>
    /// <param name="gaugeRealPart">Says whether the part could be judged, and so needs its U.</param>
    public void RunBeside(Func<bool> gaugeRealPart)
    {
        bool isNeeded = true;
        ParallelChunks.Run(1 + firstTrials.Length, job =>
        {
            if (job == 0)
            {
                Volatile.Write(ref isNeeded, gaugeRealPart());
            }
            else if (Volatile.Read(ref isNeeded))
            {
                RunKeepingFault(firstTrials[job - 1]);
            }
        });
    }

    /// <summary>The result with U, and with the verdicts that follow from it.</summary>
    public PartResult Widen(PartResult result)
    {
        Collect(firstTrials);
        PartResult widened = WithU(result);
        JudgedQuantity[] near = Array.FindAll(JudgedQuantity.AllOf(widened), each => Math.Abs(each.Excess) <= Near * each.U);
        if (near.Length == 0)
        {
            return widened;
        }

        Collect(AddBlocks(Blocks - 1, new TrialGauging(part, requirements, near)));
        return WithU(result);
    }

    /// <summary>The errors of one value, trial by trial.</summary>
    public IReadOnlyList<double> ErrorsOf(string key) => errors[key];

    /// <summary>That value on the simulated part without errors.</summary>
    public double ExactOf(string key) => exacts[key];

    /// <summary>The share of a quantity's variance that each of the shared terms explains, by regression on its draws.</summary>
    public Dictionary<SharedTerm, double> SharesOf(JudgedQuantity quantity)
    {
        List<double> found = errors[quantity.Key];
        double[][] draws = [.. Enumerable.Range(0, found.Count)
            .Select(k => blocks[k / BalancedDraws.Trials].Value.Shared(k % BalancedDraws.Trials))];
        return Repeat.SharedErrors.Index()
            .Select(each => (each.Item.Term, Correlation: Correlation.Pearson(found, draws.Select(trial => trial[each.Index]))))
            .Where(each => double.IsFinite(each.Correlation))
            .GroupBy(each => each.Term)
            .ToDictionary(same => same.Key, same => same.Sum(each => each.Correlation * each.Correlation));
    }

    /// <summary>
    /// A trial may fail in any way on a part that is about to be refused, and the refusal names the cause better. If the part is
    /// judged after all, the trial throws again when it is collected.
    /// </summary>
    private static void RunKeepingFault(Lazy<Dictionary<string, double>> trial)
    {
        try
        {
            _ = trial.Value;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
        }
    }

    /// <returns>The values of the part without errors, and then those of each trial. None has run yet.</returns>
    private Lazy<Dictionary<string, double>>[] AddBlocks(int count, TrialGauging gauging)
    {
        List<Lazy<Dictionary<string, double>>> trials = [new(() => gauging.Values(Repeat.Exact()))];
        foreach (int number in Enumerable.Range(blocks.Count, count))
        {
            Lazy<TrialBlock> block = new(() => new TrialBlock(Repeat, number));
            blocks.Add(block);
            foreach (int trial in Enumerable.Range(0, BalancedDraws.Trials))
            {
                trials.Add(new(() => gauging.Values(Measure(block.Value, trial))));
            }
        }

        return [.. trials];

        MeasuredPart Measure(TrialBlock block, int trial) =>
            Repeat.Measure(block.Shared(trial), feature => gauging.Needs(feature) ? block.OfHits(feature, trial) : null);
    }

    private void Collect(Lazy<Dictionary<string, double>>[] trials)
    {
        Lazy<Dictionary<string, double>>[] open = Array.FindAll(trials, trial => !trial.IsValueCreated);
        try
        {
            ParallelChunks.Run(open.Length, k => _ = open[k].Value);
        }
        catch (CannotJudgeException fault)
        {
            throw new CannotJudgeException($"The uncertainty cannot be found, since a simulated repeat failed. {fault.Message}");
        }

        foreach ((string key, double exact) in trials[0].Value)
        {
            exacts[key] = exact;
            errors.TryAdd(key, []);
            errors[key].AddRange(trials.Skip(1).Select(trial => trial.Value[key] - exact));
        }
    }

    private PartResult WithU(PartResult result) => result with
    {
        Tolerances = [.. result.Tolerances.Select(WithU)],
        Sizes = [.. result.Sizes.Select(size => SizeCheck.Judge(size with { U = UOf(JudgedQuantity.Of(size)) }))],
        Dimensions = [.. result.Dimensions.Select(each => DimensionCheck.Judge(each with { U = UOf(JudgedQuantity.Of(each)) }))],
    };

    private ToleranceResult WithU(ToleranceResult tolerance)
    {
        if (tolerance.Callout == Callout.Vectorial)
        {
            return Vectorial.Widen(tolerance, name => Expand(errors[name]));
        }

        double u = UOf(JudgedQuantity.Of(tolerance));
        return tolerance with { U = u, Verdict = Verdicts.Of(tolerance.S, u) };
    }

    private double UOf(JudgedQuantity quantity) => quantity.UncertainKeys.Max(key => Expand(errors[key]));
}
