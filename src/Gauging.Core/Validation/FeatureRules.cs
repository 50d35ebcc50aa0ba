using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Validation;

/// <summary>What a feature of a plan must satisfy.</summary>
internal static class FeatureRules
{
    public static IEnumerable<string> Faults(Feature feature, Plan plan)
    {
        if (!feature.At.IsFinite || !Numbers.IsPositive(feature.Direction.Length))
        {
            yield return "needs a finite 'at' and a direction that is not zero";
        }

        NominalFeature nominal = new NominalFeature(feature).Gauged;
        if (feature.Limits is { } limits && !(nominal.HasSize && AreSound(limits)))
        {
            yield return nominal.HasSize
                ? "needs a 'size' of [lower, upper], both above 0 and in that order"
                : "is no feature of size, and takes no 'size'";
        }

        if (feature.Kind is not (FeatureKind.Plane or FeatureKind.Line or FeatureKind.Surface or FeatureKind.Point)
            && feature.Target is null
            && !Numbers.IsPositive(feature.Size))
        {
            yield return "needs a size above 0";
        }

        if ((nominal.HasAxis || feature.Kind == FeatureKind.Line) && feature.Kind != FeatureKind.Circle
            && !Numbers.IsPositive(feature.Length))
        {
            yield return "needs a 'length' above 0";
        }

        foreach (string fault in OblongRules.Faults(feature, plan))
        {
            yield return fault;
        }

        if (feature.Kind == FeatureKind.Cone && feature.Angle is not (> 0 and < 180))
        {
            yield return "needs a full 'angle' between 0 and 180 degrees";
        }

        if (feature.Kind == FeatureKind.Torus && !Numbers.IsPositive(feature.TubeDiameter))
        {
            yield return "needs a 'tube_diameter' above 0";
        }

        if (feature.Reference != default && !(feature.Reference.Unit().Cross(feature.Direction.Unit()).Length > Motions.AsDrawn))
        {
            string key = feature.Kind == FeatureKind.Line ? "normal" : feature.Arc is null ? "reference" : "toward";
            yield return feature.Kind == FeatureKind.Target
                ? "needs an 'along' that lies in its surface"
                : $"needs a '{key}' that does not lie along its axis";
        }

        if ((feature.Kind == FeatureKind.Surface) != (feature.Surface is not null))
        {
            yield return "needs a surface if it is of the kind 'surface', and must not have one otherwise";
        }

        if (feature.Surface is { } surface && !IsRegular(surface))
        {
            yield return "is no surface: its definition has no extent, or no normal at some point";
        }

        foreach (string fault in DatumRules.OfTarget(feature, plan).Concat(RoundFeatureRules.Faults(feature, plan)))
        {
            yield return fault;
        }

        if (feature.Envelope == true && (feature.Limits ?? feature.SpanLimits) is null)
        {
            yield return "asks for the envelope requirement, which needs 'size' limits";
        }

        if (feature.Envelope == true && feature.LimitAt(Modifier.MaximumMaterial) is null)
        {
            yield return "asks for the envelope requirement, but leaves its limit of maximum material open";
        }

        if (feature.SizeModifier != SizeModifier.TwoPoint && feature.Limits is null)
        {
            yield return $"has the size modifier {feature.SizeModifier.Letters}, which needs 'size' limits";
        }

        foreach (string fault in FaceRules.Faults(feature, plan))
        {
            yield return fault;
        }
    }

    /// <summary>Either limit may be open, but not both.</summary>
    private static bool AreSound(SizeLimits limits) => double.IsNegativeInfinity(limits.Lower)
        ? Numbers.IsPositive(limits.Upper)
        : Numbers.IsPositive(limits.Lower) && limits.Lower <= limits.Upper;

    private static bool IsRegular(Surface surface)
    {
        const int Samples = 8;
        Domain domain = surface.Domain;
        return Numbers.IsPositive(domain.USpan) && Numbers.IsPositive(domain.VSpan) && Enumerable.Range(0, Samples)
            .Select(i => domain.Spread(i, Samples)).All(at => surface.Derivatives(at.U, at.V).Normal.IsFinite);
    }
}
