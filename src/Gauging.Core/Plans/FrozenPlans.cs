using System.Collections.ObjectModel;

namespace Gauging.Core.Plans;

/// <summary>
/// Makes plans that cannot change. A plan built in code may hold a list that its owner edits later, and an answer remembered
/// from before that edit could pass a bad part. So only a frozen plan is remembered by <see cref="PlanCache{T}"/>.
/// </summary>
internal static class FrozenPlans
{
    /// <summary>A copy in which every list, at any depth, is read-only.</summary>
    public static Plan Freeze(this Plan plan) => plan with
    {
        Features = Freeze(plan.Features),
        Constructions = Freeze(plan.Constructions.Select(each => each with { Of = Freeze(each.Of) })),
        Tolerances = Freeze(plan.Tolerances.Select(Freeze)),
        Dimensions = Freeze(plan.Dimensions.Select(Freeze)),
        Fits = Freeze(plan.Fits.Select(Freeze)),
        Probing = Freeze(plan.Probing),
        Ignore = Freeze(plan.Ignore),
    };

    /// <summary>True for a frozen plan, and for a <c>with</c> copy of one that replaces none of its lists.</summary>
    public static bool IsFrozen(this Plan plan) => plan is
    {
        Features: FrozenList<Feature>,
        Constructions: FrozenList<Construction>,
        Tolerances: FrozenList<Tolerance>,
        Dimensions: FrozenList<Dimension>,
        Fits: FrozenList<CompoundFit>,
        Probing: FrozenList<ProbingStep>,
        Ignore: FrozenList<string>,
    };

    private static Tolerance Freeze(Tolerance tolerance) => tolerance with
    {
        Of = Freeze(tolerance.Of),
        Datums = Freeze(tolerance.Datums.Select(Freeze)),
        Elements = Freeze(tolerance.Elements),
        Limits = Freeze(tolerance.Limits),
    };

    private static Dimension Freeze(Dimension dimension) => dimension with
    {
        Of = Freeze(dimension.Of),
        Datums = Freeze(dimension.Datums.Select(Freeze)),
    };

    private static Datum Freeze(Datum datum) => datum with { Features = Freeze(datum.Features) };

    private static CompoundFit Freeze(CompoundFit fit) => fit with
    {
        Of = Freeze(fit.Of),
        Free = Freeze(fit.Free),
        Freeze = Freeze(fit.Freeze),
        Constraints = Freeze(fit.Constraints),
    };

    private static FrozenList<T> Freeze<T>(IEnumerable<T> items) => new([.. items]);

    /// <summary>Only this class makes one, so the lists within its items are frozen too.</summary>
    private sealed class FrozenList<T>(T[] items) : ReadOnlyCollection<T>(items);
}
