using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Core.Tolerances;

namespace Gauging.Core.Validation;

/// <summary>What a feature control frame must satisfy. One that cannot be gauged is refused, never skipped.</summary>
internal static class ToleranceRules
{
    /// <summary>Three translations and three rotations.</summary>
    private const int RigidBodyMotions = 6;

    /// <summary>Callers take only the first fault, so each rule may assume that the earlier ones hold.</summary>
    public static IEnumerable<string> Faults(Tolerance tolerance, Plan plan, Dictionary<string, NominalFeature> features)
    {
        foreach (string fault in NameFaults(tolerance, plan, features))
        {
            yield return fault;
        }

        DatumReferenceFrame datums = new(tolerance.Datums, features, plan.Standard);
        NominalFeature[] of = [.. tolerance.Of.Select(name => features[name].Gauged)];
        IEnumerable<string> faults = tolerance.Callout == Callout.Vectorial
            ? datums.Stages.SelectMany(Faults).Concat(VectorialRules.Faults(tolerance, of, datums))
            : OblongRules.Faults(tolerance, of, datums)
                .Concat(SizeFaults(tolerance, of))
                .Concat(datums.Stages.SelectMany(Faults))
                .Concat(CalloutRules.Faults(tolerance, of, datums))
                .Concat(SymbolRules.Faults(tolerance, of, datums, plan.Standard))
                .Concat(UnconstrainedZoneFaults(tolerance, of, datums, plan));
        faults = faults.Concat(RedundantFrames.Faults(tolerance, of, datums));
        faults = SparseFeatureRules.Faults(tolerance, of, datums).Concat(faults);
        foreach (string fault in ConstructionRules.Faults(tolerance, of, datums, plan).Concat(faults))
        {
            yield return fault;
        }
    }

    private static IEnumerable<string> NameFaults(Tolerance tolerance, Plan plan, Dictionary<string, NominalFeature> features)
    {
        if (plan.Tolerances.Count(other => other.Id == tolerance.Id) > 1)
        {
            yield return "is named twice";
        }

        foreach (string name in tolerance.Of.Concat(tolerance.Datums.SelectMany(d => d.Features)).Except(features.Keys))
        {
            yield return $"names {name}, which is no feature";
        }

        if (tolerance.Of.Count == 0 || tolerance.Datums.Any(datum => datum.Features.Count == 0))
        {
            yield return "names no feature";
        }

        foreach (IGrouping<string, string> twice in tolerance.Of.GroupBy(name => name).Where(same => same.Count() > 1))
        {
            yield return $"names {twice.Key} twice";
        }

        if (tolerance.Elements.Count != (tolerance.Callout == Callout.Gauge ? tolerance.Of.Count : 0))
        {
            yield return "needs one element for each feature if it is a gauge, and must have no elements otherwise";
        }

        if (plan.Tolerances.FirstOrDefault(other => other.Gauge is not null && other.Gauge == tolerance.Gauge) is { } first
            && Datum.KeyOf(first.Datums) != Datum.KeyOf(tolerance.Datums))
        {
            yield return $"shares the gauge '{tolerance.Gauge}' with '{first.Id}', and so needs the same datums";
        }
    }

    private static IEnumerable<string> SizeFaults(Tolerance tolerance, NominalFeature[] of)
    {
        if (tolerance.Callout != Callout.Gauge && !Numbers.IsPositive(tolerance.Zone)
            && !(tolerance.Zone == 0 && tolerance.Modifier != Modifier.None))
        {
            yield return "needs a 'zone' above 0; it may be 0 only with a modifier (MMC or LMC)";
        }

        foreach ((NominalFeature feature, DirectElement element) in of.Zip(tolerance.Elements))
        {
            if (!Numbers.IsPositive(element.Size))
            {
                yield return $"needs a size above 0 for the border or zone of {feature.Name}";
            }

            if (element.Border != Modifier.None && !feature.HasSize)
            {
                yield return $"gives a border to {feature.Name}, which is no feature of size";
            }
        }

        foreach (NominalFeature feature in of.Where(each => tolerance.Modifier != Modifier.None && each.Surface is not Oblong))
        {
            if (feature.Feature.LimitAt(tolerance.Modifier) is null)
            {
                yield return ModifierFault(feature);
            }

            // A projected or one-way zone takes a bonus, and has no border.
            bool hasBorder = tolerance is { Projected: 0, Across: null };
            if (hasBorder && VirtualCondition.Of(feature.Feature, tolerance.Modifier, tolerance.Zone) <= 0)
            {
                yield return $"has a zone as large as {feature.Name} itself, so its virtual condition is not above 0";
            }
        }
    }

    public static IEnumerable<string> Faults(DatumStage stage)
    {
        Datum datum = stage.Datum;
        foreach (NominalFeature member in stage.Members)
        {
            bool hasBorder = datum.Boundary is null ? member.Feature.LimitAt(datum.Modifier) is not null : member.HasSize;
            if (datum.Modifier != Modifier.None && !hasBorder)
            {
                yield return ModifierFault(member);
            }
        }

        if (datum.Boundary is { } boundary && (datum.Modifier == Modifier.None || !Numbers.IsPositive(boundary)))
        {
            yield return $"gives the datum {datum} a size, which needs a modifier and must be above 0";
        }

        foreach (string fault in DatumRules.OfStage(stage))
        {
            yield return fault;
        }
    }

    private static string ModifierFault(NominalFeature feature) => $"puts a modifier on {feature.Name}, which " + feature switch
    {
        { HasSize: false } => "is no feature of size",
        { Feature.Limits: null } => "has no 'size' limits",
        _ => "leaves that limit of its size open",
    };

    /// <summary>A zone that can follow its feature wherever that lies checks nothing but form.</summary>
    private static IEnumerable<string> UnconstrainedZoneFaults(
        Tolerance tolerance, NominalFeature[] of, DatumReferenceFrame datums, Plan plan)
    {
        Callout callout = tolerance.Callout;
        bool shared = tolerance.Gauge is not null && plan.Tolerances.Count(other => other.Gauge == tolerance.Gauge) > 1;
        if (!callout.IsOrientation && !(callout.IsLocation && of.Length == 1 && !shared))
        {
            yield break;
        }

        Motions free = callout.IsOrientation || tolerance.OrientationOnly
            ? datums.Unfixed.Plus(Motions.Translations)
            : datums.Unfixed;
        foreach (NominalFeature feature in of)
        {
            if (tolerance.Datums is [{ Features: [var only] }, ..] && only == feature.Name)
            {
                yield return $"is meaningless: it relates {feature.Name} to itself";
            }

            if (free.Plus(feature.Symmetries).Count == RigidBodyMotions && !RedundantFrames.IsLoneSegment(tolerance, plan))
            {
                yield return $"is meaningless: its datums leave the zone free to follow {feature.Name} wherever it lies";
            }

            if (tolerance.Across is not null && free.Within(feature.Symmetries).Twists.Any(twist =>
                twist.Turn.Cross(tolerance.Across.Value.Unit()).Length * free.Scale.Radius > Motions.AsDrawn))
            {
                yield return $"is meaningless: its datums leave the two planes free to turn about {feature.Name}. "
                    + "Add a datum that stops this";
            }
        }
    }
}
