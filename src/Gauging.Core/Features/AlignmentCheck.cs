using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Features;

/// <summary>Says why the points fit the plan badly, where they do: their unit, their hints, or their names.</summary>
internal static class AlignmentCheck
{
    /// <summary>Points in the wrong unit miss the plan by far more than this share of their own extent.</summary>
    private const double WildShare = 0.03;

    /// <summary>The other unit is the cause only if it explains nine tenths of the misfit.</summary>
    private const double MinGain = 10;

    /// <summary>The hits of each feature that are tried in the other unit.</summary>
    private const int UnitSample = 64;

    public static void Check(PartAlignment alignment, ProbedFeature[] probed, Plan plan, Findings findings)
    {
        if (Alignment.HintsAgainst(probed, alignment.Pose) > 0.5)
        {
            findings.Warn(
                "Most of the hints i, j, k point into the material. They should point out of it; the plan's sides were used.");
        }

        if (Alignment.IsClean(alignment, probed))
        {
            return;
        }

        LengthUnit other = plan.Units == LengthUnit.Inch ? LengthUnit.Millimetre : LengthUnit.Inch;
        double factor = plan.Units.FromMillimetres(other.InMillimetres());
        if (alignment.Misfit > WildShare * alignment.Scale.Radius
            && Alignment.Find(Array.ConvertAll(probed, feature => Scaled(feature, factor))).Misfit < alignment.Misfit / MinGain)
        {
            findings.IsBeyondMending = true;
            throw new CannotJudgeException(
                $"Wrong units: the plan is in {plan.Units.Symbol()}, but the points fit it only when read as {other.Symbol()}.");
        }

        findings.Warn(
            $"The points lie {alignment.Misfit:0.###} {plan.Units.Symbol()} from the plan's surfaces in the mean. Check the "
            + "features' names, the tips, and that this is the right plan.");

        static ProbedFeature Scaled(ProbedFeature feature, double factor) => feature with
        {
            Hits = HitList.Of(feature.Hits.Sample(UnitSample).Select(hit => hit with
            {
                Position = factor * hit.Position,
                Tip = hit.Tip is null ? null : hit.Tip with { Shape = factor * hit.Tip.Shape },
            })),
        };
    }
}
