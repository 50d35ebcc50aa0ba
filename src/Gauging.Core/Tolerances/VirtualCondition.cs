using Gauging.Core.Gauges;
using Gauging.Core.Plans;

namespace Gauging.Core.Tolerances;

/// <summary>The sizes of a gauge's borders (ISO 2692; PTB 2.2).</summary>
internal static class VirtualCondition
{
    /// <summary>The limit that the modifier names, moved on by the zone.</summary>
    public static double Of(Feature feature, Modifier modifier, double zone) =>
        feature.IsInternal == (modifier == Modifier.MaximumMaterial)
            ? feature.Limits!.Value.Lower - zone
            : feature.Limits!.Value.Upper + zone;

    /// <summary>A feature's size limits. Reciprocity moves the modifier's limit out to the nearest virtual condition.</summary>
    public static SizeLimits LimitsOf(Feature feature, Plan plan)
    {
        SizeLimits drawn = feature.Limits!.Value;
        Tolerance[] reciprocal = [.. plan.Tolerances.Where(each => each.Reciprocity && each.Of.Contains(feature.Name))];
        return new SizeLimits(drawn.Lower - Gain(isLower: true), drawn.Upper + Gain(isLower: false));

        double Gain(bool isLower) => reciprocal
            .Where(each => (feature.IsInternal == (each.Modifier == Modifier.MaximumMaterial)) == isLower)
            .Min(each => (double?)each.Zone) ?? 0;
    }

    /// <summary>The diameter or width of a datum's border.</summary>
    public static double OfDatum(Plan plan, DatumReferenceFrame datums, int place, Feature member)
    {
        Datum datum = datums.Stages[place].Datum;
        return datum.Boundary ?? Of(member, datum.Modifier, OwnZone(plan, datums, place, member, OblongSize.Width));
    }

    /// <summary>The zone that an oblong datum's border allows its span; null for any other, or a stated border.</summary>
    public static double? SpanZoneOfDatum(Plan plan, DatumReferenceFrame datums, int place, Feature member) =>
        member.Kind == FeatureKind.Oblong && datums.Stages[place].Datum.Boundary is null
            ? OwnZone(plan, datums, place, member, OblongSize.Span)
            : null;

    /// <summary>
    /// A datum's border allows for the datum's own tolerance to the datums before it. Of several, the tightest holds; but the
    /// members of a common datum need the one that locates them to each other. Under ASME, so does a datum that the earlier
    /// ones locate: its orientation alone does not keep it off its border.
    /// </summary>
    private static double OwnZone(Plan plan, DatumReferenceFrame datums, int place, Feature member, OblongSize size)
    {
        DatumStage stage = datums.Stages[place];
        Datum datum = stage.Datum;
        Datum[] before = [.. datums.Stages.Take(place).Select(earlier => earlier.Datum)];
        bool asme = plan.Standard == Standard.Asme;
        bool located = asme && stage.Unreachable.Length > 0;
        return plan.Tolerances
            .Where(own => own.Of.Contains(member.Name))
            .Select(own => member.Kind == FeatureKind.Oblong ? OblongGauge.OnOneSize(own, member, size) : own)
            .Where(BoundsTheMiddle)
            .Where(own => asme
                ? TiesTo(own, before)
                : own.Modifier == datum.Modifier && Datum.KeyOf(own.Datums) == Datum.KeyOf(before))
            .OrderBy(own => located && (!own.Callout.IsLocation || own.OrientationOnly))
            .ThenBy(own => datum.Features.Count > 1 && own.Callout != Callout.Position)
            .ThenBy(own => own.Zone)
            .FirstOrDefault()?.Zone ?? 0;
    }

    /// <summary>
    /// ASME Y14.5-2018, 7.11.5 and 7.11.6: the frame has the same primary datum, and names the other earlier datums in their
    /// order, among any others. A primary datum has none before it, so only a tolerance without datums counts for it.
    /// </summary>
    private static bool TiesTo(Tolerance own, Datum[] before)
    {
        string[] named = [.. own.Datums.Select(FeaturesOf)];
        string[] wanted = [.. before.Select(FeaturesOf)];
        return named.FirstOrDefault() == wanted.FirstOrDefault() && named.Where(wanted.Contains).SequenceEqual(wanted);

        static string FeaturesOf(Datum datum) => Datum.KeyOf([new Datum(datum.Features)]);
    }

    /// <summary>A surface zone lies within the size limits. A projected, one-way or per-unit zone makes no border.</summary>
    private static bool BoundsTheMiddle(Tolerance own) => own is { Along: null, Across: null, Projected: 0, Per: null }
        && (own.Callout.IsLocation || own.Callout.IsOrientation || own.Callout is Callout.Straightness or Callout.Flatness);
}
