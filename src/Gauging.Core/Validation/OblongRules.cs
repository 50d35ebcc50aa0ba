using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Core.Tolerances;

namespace Gauging.Core.Validation;

/// <summary>What a round-ended slot, the extent of a plain one, and their tolerances must satisfy.</summary>
internal static class OblongRules
{
    public static IEnumerable<string> Faults(Feature feature, Plan plan)
    {
        bool isOblong = feature.Kind == FeatureKind.Oblong;
        bool hasWalls = feature.Kind is FeatureKind.Slot or FeatureKind.Tab;
        if (feature.SpanLimits is { } limits && !(isOblong && limits.Lower <= limits.Upper))
        {
            yield return isOblong ? "needs a 'span' of [lower, upper], in that order" : "takes no limits of 'span'";
        }

        if (isOblong && feature.SizeModifier != SizeModifier.TwoPoint)
        {
            yield return "is an oblong, whose sizes are two-point sizes and take no modifier";
        }

        if (isOblong && !(double.IsFinite(feature.Span) && feature.Span > feature.Size))
        {
            yield return "needs a 'span' that is greater than its 'width': it is the overall size, from end to end";
        }

        if (hasWalls && new[] { feature.Span, feature.Length }.Any(extent => extent != 0 && !Numbers.IsPositive(extent)))
        {
            yield return "needs a 'span' and a 'length' above 0, where it has them";
        }

        bool isSquare = feature.Reference.Unit().IsSquareTo(feature.Direction.Unit());
        if ((isOblong || feature.HasExtent) && !isSquare)
        {
            yield return $"needs 'along': the direction of its span, at right angles to its '{(isOblong ? "axis" : "normal")}'";
        }

        string[] sizes = isOblong ? [feature.WidthName, feature.SpanName] : [];
        if (sizes.FirstOrDefault(size => plan.Features.Any(other => other.Name == size)) is { } twin)
        {
            yield return $"has a size that is named {twin}, as another feature is";
        }
    }

    public static IEnumerable<string> Faults(Tolerance tolerance, NominalFeature[] of, DatumReferenceFrame datums)
    {
        bool isKey = tolerance is { Modifier: not Modifier.None, Across: null, Projected: 0 };
        if (tolerance.SpanZone is { } zone && !(isKey && zone >= 0 && double.IsFinite(zone) && of.All(IsOblong)))
        {
            yield return "has 'span_zone', which is for an oblong with a modifier and without 'across', and must not be below 0";
        }

        foreach (string fault in of.Where(IsOblong).Select(feature => OfFeature(tolerance, feature, isKey)).OfType<string>())
        {
            yield return fault;
        }

        foreach (DatumStage stage in datums.Stages.Where(stage => stage.Datum is { Modifier: not Modifier.None, Boundary: null }))
        {
            foreach (NominalFeature member in stage.Members.Where(IsOblong))
            {
                if (LimitFault(member.Feature, stage.Datum.Modifier, Enum.GetValues<OblongSize>()) is { } fault)
                {
                    yield return fault;
                }
            }
        }
    }

    /// <summary>An oblong is parallel or perpendicular to a datum by its axis, or by its walls.</summary>
    public static bool HasWallsAtDrawnAngle(Callout callout, NominalFeature feature, NominalFeature datum)
    {
        Vec3 normal = feature.Placement.Rotation.Column1;
        Vec3 direction = datum.Placement.Rotation.Column2;
        bool directionsAreParallel = (callout == Callout.Parallelism) != datum.HasAxis;
        double amiss = directionsAreParallel ? normal.Cross(direction).Length : Math.Abs(normal.Dot(direction));
        return IsOblong(feature) && amiss <= Motions.AsDrawn;
    }

    private static bool IsOblong(NominalFeature feature) => feature.Surface is Oblong;

    private static string? LimitFault(Feature drawn, Modifier modifier, OblongSize[] sizes) => sizes
        .Where(size => (size == OblongSize.Width ? drawn : drawn.SpanAsSize).LimitAt(modifier) is null)
        .Select(size => $"puts a modifier on {drawn.Name}, whose '{size.ToString().ToLowerInvariant()}' has no such limit")
        .FirstOrDefault();

    private static string? OfFeature(Tolerance tolerance, NominalFeature feature, bool isKey)
    {
        Callout callout = tolerance.Callout;
        Feature drawn = feature.Feature;
        if (callout.IsForm || callout.IsRunout || callout == Callout.Coaxiality)
        {
            return $"does not apply to {drawn.Name}, which is an oblong. Use a position, an orientation or a profile";
        }

        if (tolerance.Per is not null)
        {
            return $"cannot be judged per unit on {drawn.Name}, which is an oblong";
        }

        if (tolerance.Modifier == Modifier.None)
        {
            return null;
        }

        if (LimitFault(drawn, tolerance.Modifier, OblongGauge.SizesOf(tolerance, feature)) is { } fault)
        {
            return fault;
        }

        if (!isKey)
        {
            return null;
        }

        double width = VirtualCondition.Of(drawn, tolerance.Modifier, tolerance.Zone);
        Oblong key = OblongGauge.KeyOf(new ElementDesign(feature, ElementDesign.BorderFor(tolerance.Modifier), width, tolerance));
        return key.Width > 0 && key.Span >= key.Width
            ? null
            : $"has so large a zone that the key of {drawn.Name}, {key.Span:0.######} by {key.Width:0.######}, is no oblong";
    }
}
