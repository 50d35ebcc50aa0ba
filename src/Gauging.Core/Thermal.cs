using Gauging.Core.ByPosition;
using Gauging.Core.Deviations;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core;

/// <summary>Judges a part as it would be at 20 °C, the temperature that a drawing speaks of.</summary>
public static class Thermal
{
    /// <summary>In °C.</summary>
    internal const double Reference = 20;

    /// <summary>In °C. Below it, one coefficient no longer describes a material.</summary>
    internal const double Coldest = 0;

    /// <summary>In °C. A higher number is probably in Fahrenheit or kelvin.</summary>
    internal const double Hottest = 60;

    /// <summary>Per kelvin: over three times that of soft plastics, and far below a coefficient typed in µm/(m·K).</summary>
    internal const double LargestExpansion = 1e-3;

    /// <summary>As <see cref="Inspection.Evaluate(Plan, Measurement)"/>, after scaling the hits about the origin.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="measurement">The hits, as measured.</param>
    /// <param name="celsius">The part's temperature; null where it is unknown.</param>
    public static PartResult Evaluate(Plan plan, Measurement measurement, double? celsius) =>
        Traced(plan, measurement, celsius, trace: null);

    /// <summary>The same, which leaves in <paramref name="trace"/> what it worked with.</summary>
    internal static PartResult Traced(
        Plan plan, Measurement measurement, double? celsius, InspectionTrace? trace, AssignmentNotes? notes = null)
    {
        PartResult Inspect(Measurement hits) =>
            notes is null ? Inspection.Traced(plan, hits, trace) : Inspection.EvaluateAssigned(plan, hits, notes, trace);

        Findings findings = new();
        PartResult result = AtReference(plan, measurement, celsius, findings) is { } scaled
            ? Inspect(scaled)
            : new PartResult(plan.Part, plan.Units) { Errors = findings.Errors };
        if (celsius is not double temperature)
        {
            return result with { Warnings = [.. result.Warnings, .. findings.Warnings] };
        }

        return result with
        {
            Temperature = double.IsFinite(temperature) ? temperature : null,
            Expansion = plan.Expansion,
            Advice = result.Advice?.Grown(GrowthAt(plan, temperature)),
        };
    }

    /// <returns>
    /// The hits at 20 °C; null where they cannot be brought there, and <paramref name="findings"/> then says why.
    /// </returns>
    internal static Measurement? AtReference(Plan plan, Measurement measurement, double? celsius, Findings findings)
    {
        if (celsius is not double temperature)
        {
            if (plan.Expansion is not (null or 0))
            {
                findings.Warn("The plan gives an expansion, but the part's temperature is unknown. It is taken as 20 deg C.");
            }

            return measurement;
        }

        if (Objection(plan.Expansion, temperature) is { } objection)
        {
            findings.Error(objection);
            return null;
        }

        return Scaled(measurement, 1 / GrowthAt(plan, temperature));
    }

    private static double GrowthAt(Plan plan, double celsius) => 1 + plan.Expansion!.Value * (celsius - Reference);

    private static string? Objection(double? expansion, double celsius)
    {
        if (celsius is not (>= Coldest and <= Hottest))
        {
            return FormattableString.Invariant($"The temperature must be from {Coldest} to {Hottest} deg C, but is {celsius}.");
        }

        return expansion is >= -LargestExpansion and <= LargestExpansion
            ? null
            : "To bring the part to 20 deg C the plan needs 'expansion', per kelvin: 11.5e-6 for steel, or 0 for no correction.";
    }

    /// <summary>
    /// Scales the contact points. A contact is centre − C·n, where C is the tip's shape, so C is scaled with the centre.
    /// Otherwise every size would be wrong by the thermal growth of the tip's diameter.
    /// </summary>
    private static Measurement Scaled(Measurement measurement, double factor)
    {
        Measurement scaled = new() { LacksZ = measurement.LacksZ };
        scaled.Notes.AddRange(measurement.Notes);
        Tip? measuredTip = null;
        Tip? scaledTip = null;
        foreach (string feature in measurement.Features)
        {
            foreach (Hit hit in measurement.HitsOf(feature))
            {
                if (!ReferenceEquals(hit.Tip, measuredTip))
                {
                    measuredTip = hit.Tip;
                    scaledTip = hit.Tip is null ? null : hit.Tip with { Shape = factor * hit.Tip.Shape };
                }

                scaled.Add(feature, hit with { Position = factor * hit.Position, Tip = scaledTip });
            }
        }

        return scaled;
    }
}
