using Gauging.Core.Assemblies.Mates;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core;

/// <summary>Judges whether a measured part assembles with a measured counterpart, which takes the place of the gauge.</summary>
public static class Mating
{
    /// <summary>
    /// Pairs the features and datums of each plan's first tolerance, and tries every position that the pattern and the datums
    /// allow. Bad input does not throw: it gives an invalid result.
    /// </summary>
    /// <param name="plan">The part's plan.</param>
    /// <param name="measurement">Its hits.</param>
    /// <param name="counterpartPlan">The counterpart's plan, in the same coordinates, as the two are assembled.</param>
    /// <param name="counterpart">Its hits.</param>
    /// <param name="bolt">Where a hole meets a hole: the diameter of the bolt that must pass through both.</param>
    public static MateResult Evaluate(
        Plan plan, Measurement measurement, Plan counterpartPlan, Measurement counterpart, double? bolt = null)
    {
        using InvariantCultureScope culture = new();
        MateResult result = new(plan.Part, counterpartPlan.Part, plan.Units);
        Findings findings = new();
        findings.Try(() =>
        {
            MatingPlan coupling = new(plan, counterpartPlan, bolt, findings);
            MatingPart? part = MatingPart.From(coupling.Part, measurement, findings);
            MatingPart? other = MatingPart.From(coupling.Counterpart, counterpart, findings);
            if (part is not null && other is not null)
            {
                result = new MatingTrial(coupling, part, other).InEveryPosition(findings);
            }
        });
        return result with { Warnings = findings.Warnings, Doubts = findings.Doubts, Errors = findings.Errors };
    }
}
