using Gauging.Core.Features;
using Gauging.Core.Plans;

namespace Gauging.Core.Validation;

/// <summary>What a partial feature and a thread must satisfy.</summary>
internal static class RoundFeatureRules
{
    private const double HalfCircle = PartialArcs.FullCircle / 2;

    public static IEnumerable<string> Faults(Feature feature, Plan plan)
    {
        IEnumerable<Tolerance> own = plan.Tolerances.Where(tolerance => tolerance.Of.Contains(feature.Name));
        string?[] faults =
            [feature.Arc is null ? null : OfArc(feature, own), feature.Pitch == 0 ? null : OfThread(feature, own, plan)];
        return faults.OfType<string>();
    }

    private static string? OfArc(Feature feature, IEnumerable<Tolerance> own) => feature switch
    {
        { Kind: not (FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone or FeatureKind.Circle) } => "takes no 'arc'",
        { Arc: not (> 0 and <= PartialArcs.FullCircle) } => "needs an 'arc' above 0 and up to 360 degrees",
        { Arc: < PartialArcs.FullCircle } when feature.Reference == default =>
            "needs 'toward': the direction from its axis to the middle of its 'arc'",
        { Arc: <= HalfCircle } when feature.Envelope == true || own.Any(tolerance => tolerance.Modifier != Modifier.None) =>
            "has an 'arc' of 180 degrees or less, which holds no pin. It takes no modifier and no envelope",
        _ => null,
    };

    private static string? OfThread(Feature feature, IEnumerable<Tolerance> own, Plan plan) => feature switch
    {
        { Kind: not (FeatureKind.Hole or FeatureKind.Shaft) } => "takes no 'pitch'",
        _ when !(Math.Abs(feature.Pitch) < feature.Size) => "needs a 'pitch' that is smaller than its diameter",
        { Limits: not null } => "is a thread, whose hits show its axis but no size. Give it a 'diameter' in place of 'size'",
        _ when own.FirstOrDefault(tolerance => !(tolerance.Callout.IsLocation || tolerance.Callout.IsOrientation)) is { } other =>
            $"is a thread, whose hits show only its axis. The tolerance '{other.Id}' needs its surface",
        _ when plan.Dimensions.Any(each => each.Kind == DimensionKind.Radius && each.Of.Contains(feature.Name)) =>
            "is a thread, whose hits show its axis but no radius",
        _ => null,
    };
}
