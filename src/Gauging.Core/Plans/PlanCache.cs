using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Gauging.Core.Plans;

/// <summary>
/// Remembers what follows from a plan alone, for as long as that instance lives. Any thread may ask. For a plan that is not
/// frozen, the answer is computed every time.
/// </summary>
/// <param name="compute">Gives the answer, which all callers share and none may change.</param>
internal sealed class PlanCache<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(
    Func<Plan, T> compute)
    where T : class
{
    private readonly ConditionalWeakTable<Plan, T> answers = [];

    public T Of(Plan plan) => plan.IsFrozen() ? answers.GetOrAdd(plan, compute) : compute(plan);
}
