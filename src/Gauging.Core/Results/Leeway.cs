using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;

namespace Gauging.Core.Results;

/// <summary>How much of its tolerances a feature has left.</summary>
internal static class Leeway
{
    /// <summary>Whether a doubt stands: one about a flaw of known height falls where its feature has room for that.</summary>
    public static bool IsTooSmallFor(Doubt doubt, PartResult result, Plan plan) =>
        doubt is not { Height: { } height, Subject: { } feature } || height >= Of(feature, result, plan);

    /// <summary>
    /// How far a point of its surface may move before any verdict changes. An angle allows nothing that is known.
    /// </summary>
    private static double Of(string feature, PartResult result, Plan plan)
    {
        HashSet<string> names = [feature, .. plan.Features.Where(each => each.Target?.On == feature).Select(each => each.Name)];
        foreach (Construction construction in plan.Constructions.Where(each => each.Of.Any(names.Contains)))
        {
            names.Add(construction.Name);
        }

        names.UnionWith(plan.Features.Where(each => each.Name == feature && each.Kind == FeatureKind.Oblong)
            .SelectMany(each => new[] { each.WidthName, each.SpanName }));
        IEnumerable<double> ofGauges = plan.Tolerances
            .Where(each => each.Of.Concat(each.Datums.SelectMany(datum => datum.Features)).Any(names.Contains))
            .Join(result.Tolerances, drawn => drawn.Id, found => found.Id, (_, found) => -found.S);

        // A lip may stand on both walls.
        IEnumerable<double> ofSizes = result.Sizes.Where(each => names.Contains(each.Feature)).SelectMany(each =>
            new[] { each.Min, each.Max, each.Envelope ?? each.Min }.Select(size => Within(each.Limits, size) / 2));
        IEnumerable<double> ofDimensions = plan.Dimensions.Where(each => each.Features.Any(names.Contains))
            .Join(result.Dimensions, drawn => drawn.Id, found => found.Id, (_, found) => found.Kind == DimensionKind.Angle
                ? 0
                : Math.Min(Within(found.Limits, found.Min), Within(found.Limits, found.Max)));
        return ofGauges.Concat(ofSizes).Concat(ofDimensions).DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    private static double Within(SizeLimits limits, double value) => Math.Min(value - limits.Lower, limits.Upper - value);
}
