using Gauging.Core.Plans;
using Gauging.Core.Tolerances;

namespace Gauging.Edge.Terminal;

/// <summary>What <c>explain</c> says of a feature's limits of size.</summary>
internal static class SizeText
{
    public static string Of(Feature feature, Plan plan) => $"{Subject(feature.SizeModifier)} must {Demand(feature.Limits!.Value)}"
        + (SizeCheck.NeedsEnvelope(feature, plan) ? ", and so must the mating envelope" : "");

    /// <summary>The words after "must".</summary>
    public static string Demand(SizeLimits limits) => limits switch
    {
        { Lower: double.NegativeInfinity } => $"be at most {limits.Upper:0.#########}",
        { Upper: double.PositiveInfinity } => $"be at least {limits.Lower:0.#########}",
        _ => $"lie between {limits.Lower:0.#########} and {limits.Upper:0.#########}",
    };

    private static string Subject(SizeModifier modifier) => modifier switch
    {
        SizeModifier.LeastSquares => "the least-squares size (GG)",
        SizeModifier.MaximumInscribed => "the maximum inscribed size (GX)",
        SizeModifier.MinimumCircumscribed => "the minimum circumscribed size (GN)",
        SizeModifier.Average => "the average size (AVG) of every cross-section",
        _ => "every two-point size",
    };
}
