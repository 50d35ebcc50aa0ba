using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Fits;
using Gauging.Core.Plans;

namespace Gauging.Core.Validation;

/// <summary>What a plan must satisfy before any part is gauged by it.</summary>
internal static class PlanRules
{
    public static IReadOnlyList<PlanProblem> Problems(Plan plan)
    {
        PlanProblem[] ofFeatures =
        [
            .. plan.Features.Select(f => f.Name).Concat(plan.Constructions.Select(c => c.Name))
                .CountBy(name => name).Where(name => name.Value > 1)
                .SelectMany(name => First("features", name.Key, $"Feature {name.Key}", ["is named twice"])),
            .. plan.Features.SelectMany(f => First("features", f.Name, $"Feature {f.Name}", FeatureRules.Faults(f, plan))),
            .. plan.Probing.SelectMany(step => First("probing", step.Feature, "'probing'", Faults(step, plan))),
            .. First("uncertainty", "", "'uncertainty'", Faults(plan.Uncertainty, plan.Expansion)),
            .. First("scan", "", "'scan'", Faults(plan.Scan)),
        ];
        if (ofFeatures.Length > 0)
        {
            return ofFeatures;
        }

        if (DrawnConstructions.Of(plan).Faults is { Count: > 0 } faults)
        {
            return [.. faults.SelectMany(fault => First("features", fault.Key, $"Feature {fault.Key}", [fault.Value]))];
        }

        if (plan.Tolerances.Count + plan.Dimensions.Count + plan.Fits.Count + plan.Unjudged.Count == 0
            && !plan.LimitedSizes().Any())
        {
            return [new PlanProblem("tolerances", "", "The plan has no tolerance and no size limits, so every part would pass.")];
        }

        Dictionary<string, NominalFeature> features = DrawnConstructions.Nominals(plan);
        DimensionRules dimensions = new(plan, features);
        return
        [
            .. plan.Tolerances.SelectMany(
                t => First("tolerances", t.Id, $"Tolerance '{t.Id}'", ToleranceRules.Faults(t, plan, features))),
            .. plan.Dimensions.SelectMany(d => First("dimensions", d.Id, $"Dimension '{d.Id}'", dimensions.Faults(d))),
            .. plan.Fits.SelectMany(fit => First("fits", fit.Id, $"Fit '{fit.Id}'", Faults(fit, plan))),
        ];
    }

    private static IEnumerable<string> Faults(ProbingStep step, Plan plan)
    {
        if (plan.Constructions.Any(construction => construction.Name == step.Feature))
        {
            yield return $"names {step.Feature}, which is constructed and has no points of its own. Probe its parents";
        }

        if (step.Hits < 1 || plan.Features.All(feature => feature.Name != step.Feature))
        {
            yield return $"needs a feature and at least one hit, not {step.Feature}: {step.Hits}";
        }
    }

    private static IEnumerable<string> Faults(CompoundFit fit, Plan plan) => fit.Of
        .Intersect(plan.Constructions.Select(construction => construction.Name))
        .Select(name => $"names {name}, which is constructed and has no points to fit")
        .Concat(CompoundFits.Faults(fit, plan));

    public static IEnumerable<string> Faults(MeasuringUncertainty? terms, double? expansion)
    {
        if (terms is null)
        {
            yield break;
        }

        double[] values = [terms.Point, terms.TipRadius, terms.Scale, terms.Temperature];
        if (!values.All(IsZeroOrPositive))
        {
            yield return "has a term below 0";
        }

        if (terms.Temperature > 0 && expansion is null)
        {
            yield return "has a 'temperature', which needs the plan's 'expansion'";
        }
    }

    private static IEnumerable<string> Faults(ScanOptions scan)
    {
        if (scan.Reach is { } reach && !Numbers.IsPositive(reach))
        {
            yield return "needs a 'reach' above 0";
        }

        if (!IsZeroOrPositive(scan.TipRadius ?? 0) || !IsZeroOrPositive(scan.Outliers ?? 0))
        {
            yield return "has a length below 0";
        }

        if (scan.Alignment is { } pose && !(pose.Translation.IsFinite && pose.Rotation.Determinant > 0))
        {
            yield return "needs an 'alignment' that is a rigid motion";
        }
    }

    private static bool IsZeroOrPositive(double value) => value == 0 || Numbers.IsPositive(value);

    /// <summary>Only the first fault of an entry is reported, since the later ones often follow from it.</summary>
    private static IEnumerable<PlanProblem> First(string section, string name, string subject, IEnumerable<string> faults) =>
        faults.Take(1).Select(fault => new PlanProblem(section, name, $"{subject} {fault}."));
}
