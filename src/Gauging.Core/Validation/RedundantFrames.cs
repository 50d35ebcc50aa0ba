using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Tolerances;

namespace Gauging.Core.Validation;

/// <summary>
/// Drawings name datums and segments that add nothing. Such a frame is judged, with a warning, unless the idle part may stand
/// where a working one was meant.
/// </summary>
internal static class RedundantFrames
{
    /// <summary>A datum that removes no motion is refused where the frame still leaves one that moves the zone.</summary>
    public static IEnumerable<string> Faults(Tolerance tolerance, NominalFeature[] of, DatumReferenceFrame datums)
    {
        foreach (DatumStage stage in datums.Stages.Where(stage => stage.Taken.Count == 0))
        {
            bool isHarmless = IsMovedByShift(stage, datums)
                ? stage.Datum.Modifier != Modifier.None
                : of.All(feature => IsFullyConstrained(tolerance, feature, datums.Unfixed));
            if (!isHarmless)
            {
                yield return $"has the datum {stage.Datum}, which removes no motion that the datums before it leave";
            }
        }
    }

    /// <summary>Whether it is a lower segment without datums, whose one feature has none other to be located to.</summary>
    public static bool IsLoneSegment(Tolerance tolerance, Plan plan) =>
        tolerance is { Callout: Callout.Position, OrientationOnly: true, Datums.Count: 0, Gauge: null, Of: [var only] }
        && plan.Tolerances.Any(each => each is { Callout: Callout.Position, OrientationOnly: false } && each.Of.Contains(only));

    public static void Warn(Requirement requirement, Plan plan, Findings findings)
    {
        DatumReferenceFrame datums = requirement.Designs[0].Datums;
        foreach (Tolerance tolerance in requirement.Tolerances)
        {
            foreach (DatumStage stage in datums.Stages.Where(stage => stage.Taken.Count == 0 && !IsMovedByShift(stage, datums)))
            {
                findings.Warn($"Tolerance '{tolerance.Id}': the datum {stage.Datum} constrains no further degree of freedom.");
            }

            if (IsLoneSegment(tolerance, plan))
            {
                findings.Warn(
                    $"Tolerance '{tolerance.Id}' is a lower segment with one feature and no datum, and so limits only its form.");
            }
        }
    }

    /// <summary>With its own border, such a datum limits the shift. Without, it would forbid what the other allows.</summary>
    private static bool IsMovedByShift(DatumStage stage, DatumReferenceFrame datums) =>
        NominalFeature.Keep(datums.Free, stage.Members).Count < datums.Free.Count;

    private static bool IsFullyConstrained(Tolerance tolerance, NominalFeature feature, Motions unfixed)
    {
        bool slides = tolerance.Callout.IsOrientation || tolerance.OrientationOnly;
        return unfixed.Within([.. feature.Symmetries, .. slides ? Motions.Translations : []]).Count == unfixed.Count;
    }
}
