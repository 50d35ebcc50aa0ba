using Gauging.Core.Diagnostics;
using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Threading;
using Gauging.Core.Tolerances;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace Gauging.Core.Uncertainty;

/// <summary>
/// The expanded uncertainty U of each s, size and dimension: simulated measurements go through compensation, datums and fit,
/// and U is what 95 % of their errors stay within. The errors count from the true value and not from their mean, since noise
/// makes every gauge seem tighter than it is.
/// </summary>
internal static class UncertaintyMonteCarlo
{
    /// <summary>Enough to know a standard deviation to 9 %, and few enough for the operator not to wait.</summary>
    public const int Trials = 64;

    private const double Coverage = 0.95;

    /// <summary>
    /// Allows for that 9 %, and for the form that the simulated part can only guess at where it is about as large as the noise.
    /// The benchmark "coverage" shows what it achieves.
    /// </summary>
    private const double Caution = 1.35;

    /// <summary>The result with U, and with the verdicts that follow from it.</summary>
    public static PartResult Widen(PartResult result, MeasuredPart part, Requirement[] requirements, MeasuringUncertainty terms)
    {
        SimulatedRepeat repeat = new(part, terms);
        Dictionary<string, double>[] trials = new Dictionary<string, double>[Trials + 1];
        try
        {
            // Each trial has a generator of its own, so the threads may take them in any order.
            ParallelChunks.Run(trials.Length, k =>
                trials[k] = Values(k == 0 ? repeat.Exact() : repeat.Measure(new Xoshiro256StarStar(k, false))));
        }
        catch (CannotJudgeException fault)
        {
            throw new CannotJudgeException($"The uncertainty cannot be found, since a simulated repeat failed. {fault.Message}");
        }

        return result with
        {
            Tolerances = [.. result.Tolerances.Select(tolerance => tolerance.Callout == Callout.Vectorial
                ? Vectorial.Widen(tolerance, U)
                : Widen(tolerance, U($"s {tolerance.Id}")))],
            Sizes = [.. result.Sizes.Select(size => SizeCheck.Judge(size with { U = OfSize(size.Feature) }))],
            Dimensions = [.. result.Dimensions.Select(each => DimensionCheck.Judge(each with { U = OfDimension(each.Id) }))],
        };

        double OfDimension(string id) => Math.Max(U($"value {id}"), Math.Max(U($"least {id}"), U($"most {id}")));

        double OfSize(string feature) => Math.Max(U($"min {feature}"), Math.Max(U($"max {feature}"), U($"envelope {feature}")));

        double U(string name) => Expand([.. trials.Skip(1).Select(trial => trial[name] - trials[0][name])]);

        Dictionary<string, double> Values(MeasuredPart again)
        {
            Workpiece workpiece = new(again, new Findings(), isReal: false);
            Dictionary<string, double> values = requirements.SelectMany(requirement => requirement.Judge(workpiece))
                .SelectMany(tolerance => Vectorial.Values(tolerance).Append(($"s {tolerance.Id}", tolerance.S))).ToDictionary();
            foreach (SizeResult size in SizeCheck.Measure(workpiece))
            {
                values[$"min {size.Feature}"] = size.Min;
                values[$"max {size.Feature}"] = size.Max;
                values[$"envelope {size.Feature}"] = size.Envelope ?? 0;
            }

            foreach (DimensionResult dimension in part.Plan.Dimensions.Select(new DimensionCheck(workpiece).Measure))
            {
                values[$"value {dimension.Id}"] = dimension.Value;
                values[$"least {dimension.Id}"] = dimension.Min;
                values[$"most {dimension.Id}"] = dimension.Max;
            }

            return values;
        }
    }

    private static ToleranceResult Widen(ToleranceResult tolerance, double u) =>
        tolerance with { U = u, Verdict = Verdicts.Of(tolerance.S, u) };

    /// <summary>From the errors' mean and deviation, which so few trials give far better than they give a percentile.</summary>
    public static double Expand(double[] errors)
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
}
