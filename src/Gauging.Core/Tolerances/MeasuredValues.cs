using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Tolerances;

/// <summary>
/// The numbers that inspectors expect beside s. The measured value is what is allowed plus twice s_k, so the two cannot
/// disagree (the surface method of ASME Y14.5.1). Datum shift moves the gauge, and adds to nothing.
/// </summary>
internal static class MeasuredValues
{
    public static IEnumerable<ToleranceResult> Add(Requirement requirement, ToleranceResult[] results, Workpiece workpiece)
    {
        // A datum that can hold a border may still be too thinly probed to be held fast. That costs the numbers, not the verdict.
        ToleranceResult[]? unshifted = null;
        if (requirement.Tolerances[0].Datums.Any(datum => datum.Modifier != Modifier.None))
        {
            Requirement held = GaugeTranslation.WithoutShift(requirement, workpiece.Part.Plan);
            new Findings().Try(() => unshifted = held.Judge(workpiece));
        }

        return results.Select((result, k) => result.Callout == Callout.Vectorial ? result : result with
        {
            Elements = [.. result.Elements.Select(element => Read(requirement.Tolerances[k], element, unshifted?[k], workpiece))],
        });
    }

    private static ElementResult Read(Tolerance tolerance, ElementResult element, ToleranceResult? unshifted, Workpiece workpiece)
    {
        FeatureSurface surface = workpiece.AsGauged(element.Feature, tolerance);
        MeasuredFeature feature = surface.Feature;
        if (element.IsDatum)
        {
            Vec3? moved = unshifted?.Pose.ToInner(element.Pose * feature.Nominal.Feature.At);
            return element with { Shift = moved is { } at ? Displacement(feature.Nominal, at) : null };
        }

        DirectElement? direct = tolerance.Callout == Callout.Gauge
            ? tolerance.Elements[tolerance.Of.ToList().IndexOf(feature.Name)]
            : null;
        double? bonus = null;
        if (direct?.Border is null or Modifier.None)
        {
            new Findings().Try(() => bonus = Bonus(tolerance, surface, workpiece));
        }

        ElementResult? before = unshifted?.Elements.Single(other => other.Feature == element.Feature);
        if (bonus is null)
        {
            return element;
        }

        return element with { Reading = At(element), BeforeShift = before is null ? null : At(before) };

        Reading At(ElementResult fit)
        {
            double allowed = (direct?.Size ?? tolerance.Zone) + bonus.Value;
            bool located = tolerance.Callout.IsLocation || tolerance.Callout.IsProfile || direct is not null;
            return new Reading(
                Math.Max(0, allowed + 2 * fit.S), allowed, bonus.Value, located ? Offset(feature, fit.Pose) : null);
        }
    }

    /// <summary>
    /// A bent feature's envelope holds the bend that a form tolerance is to measure, so there the mean size counts.
    /// </summary>
    private static double Bonus(Tolerance tolerance, FeatureSurface surface, Workpiece workpiece)
    {
        if (tolerance.Modifier == Modifier.None)
        {
            return 0;
        }

        MeasuredFeature feature = surface.Feature;
        double most = tolerance.MaxZone - tolerance.Zone ?? double.PositiveInfinity;
        if (feature.Surface is Oblong)
        {
            OblongEnvelope envelope = new(surface, tolerance.Modifier == Modifier.LeastMaterial);
            return Math.Clamp(envelope.Bonus(tolerance), 0, most);
        }

        double size = tolerance.Callout.IsForm
            ? feature.Surface.Parameters[0]
            : workpiece.EnvelopeOf(surface, tolerance.Modifier == Modifier.LeastMaterial).Size;
        double departure = Border.Departure(feature.Nominal.Feature, tolerance.Modifier, size);
        double least = tolerance.Reciprocity ? -tolerance.Zone : 0;
        return Math.Clamp(departure, least, most);
    }

    /// <summary>
    /// Of the least-squares feature from its place in the gauge: at <c>at</c> or, for a flat one, amid its points.
    /// </summary>
    private static Vec3 Offset(MeasuredFeature feature, Pose gauge)
    {
        Vec3 local = feature.Surface switch
        {
            Plane or PlanePair => feature.Frame.ToInner(Vec3.Mean(feature.Points.All())).Across(Vec3.UnitZ),
            Cylinder or Oblong => feature.Frame.ToInner(gauge * feature.Nominal.Feature.At).Z * Vec3.UnitZ,
            _ => Vec3.Zero,
        };
        return Displacement(feature.Nominal, gauge.ToInner(feature.Frame * local));
    }

    /// <summary>From a feature's <c>at</c> to a point, without the directions in which the feature slides into itself.</summary>
    private static Vec3 Displacement(NominalFeature feature, Vec3 to) => feature.Symmetries
        .Where(symmetry => symmetry.Turn == Vec3.Zero)
        .Aggregate(to - feature.Feature.At, (rest, slide) => rest.Across(slide.Shift.Unit()));
}
