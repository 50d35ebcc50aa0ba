namespace Gauging.Core.Plans;

internal static class PlanLookups
{
    /// <summary>Each size that has limits, under its name in a result, as a feature of that one size.</summary>
    public static IEnumerable<(string Name, Feature Size)> LimitedSizes(this Plan plan) => plan.Features
        .SelectMany(each => new (string Name, Feature Size)[] { (each.WidthName, each), (each.SpanName, each.SpanAsSize) })
        .Where(each => each.Size.Limits is not null);

    /// <summary>The feature that a result's size belongs to, where its name is not the feature's own.</summary>
    public static Feature? OblongOf(this Plan plan, string size) => plan.Features
        .FirstOrDefault(feature => feature.Kind == FeatureKind.Oblong && (feature.WidthName == size || feature.SpanName == size));

    /// <summary>The tolerances that apply to each feature, by its name.</summary>
    public static ILookup<string, Tolerance> TolerancesByFeature(this Plan plan) => plan.Tolerances
        .SelectMany(tolerance => tolerance.Of.Select(name => (name, tolerance)))
        .ToLookup(each => each.name, each => each.tolerance);
}
