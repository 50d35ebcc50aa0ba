using Gauging.Core.Diagnostics;
using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Tolerances;

namespace Gauging.Core.Uncertainty;

/// <summary>Gauges a simulated part by the same code as the real one, but only for the quantities that are wanted.</summary>
internal sealed class TrialGauging
{
    private readonly Requirement[] requirements;
    private readonly HashSet<string> sizes;
    private readonly Dimension[] dimensions;
    private readonly HashSet<string> features;

    /// <param name="part">The real part.</param>
    /// <param name="all">All its requirements.</param>
    /// <param name="wanted">Null for every quantity of the plan.</param>
    public TrialGauging(MeasuredPart part, Requirement[] all, IReadOnlyCollection<JudgedQuantity>? wanted = null)
    {
        HashSet<(QuantityKind, string)>? subjects = wanted?.Select(quantity => (quantity.Kind, quantity.Subject)).ToHashSet();
        requirements =
            Array.FindAll(all, requirement => requirement.Tolerances.Any(each => IsWanted(QuantityKind.Tolerance, each.Id)));
        dimensions = [.. part.Plan.Dimensions.Where(dimension => IsWanted(QuantityKind.Dimension, dimension.Id))];
        sizes = [.. part.Plan.Features
            .Where(drawn => IsWanted(QuantityKind.Size, drawn.WidthName) || IsWanted(QuantityKind.Size, drawn.SpanName))
            .Select(drawn => drawn.Name)];
        IEnumerable<string> named = requirements.SelectMany(requirement => requirement.Tolerances)
            .SelectMany(tolerance => tolerance.Datums.SelectMany(datum => datum.Features).Concat(tolerance.Of))
            .Concat(dimensions.SelectMany(dimension => dimension.Features))
            .Concat(sizes);
        features = [.. named.SelectMany(name => JudgedQuantity.ProbedFor(name, part))];

        bool IsWanted(QuantityKind kind, string subject) => subjects?.Contains((kind, subject)) ?? true;
    }

    /// <summary>Whether any of the quantities rests on a feature.</summary>
    public bool Needs(MeasuredFeature feature) => features.Contains(feature.Name);

    /// <summary>By the keys of <see cref="JudgedQuantity"/>, and by the names of a vectorial tolerance's deviations.</summary>
    public Dictionary<string, double> Values(MeasuredPart part)
    {
        Workpiece workpiece = new(part, new Findings(), isReal: false);
        Dictionary<string, double> values = [];
        foreach (ToleranceResult tolerance in requirements.SelectMany(requirement => requirement.Judge(workpiece)))
        {
            Add(JudgedQuantity.Of(tolerance), [tolerance.S]);
            foreach ((string name, double value) in Vectorial.Values(tolerance))
            {
                values[name] = value;
            }
        }

        foreach (SizeResult size in SizeCheck.Measure(workpiece, drawn => sizes.Contains(drawn.Name)))
        {
            Add(JudgedQuantity.Of(size), [size.Min, size.Max, size.Envelope ?? 0]);
        }

        foreach (DimensionResult dimension in dimensions.Select(new DimensionCheck(workpiece).Measure))
        {
            Add(JudgedQuantity.Of(dimension), [dimension.Min, dimension.Max, dimension.Value]);
        }

        return values;

        void Add(JudgedQuantity quantity, ReadOnlySpan<double> uncertain)
        {
            values[quantity.Key] = quantity.Excess;
            foreach ((int k, string key) in quantity.UncertainKeys.Index())
            {
                values[key] = uncertain[k];
            }
        }
    }
}
