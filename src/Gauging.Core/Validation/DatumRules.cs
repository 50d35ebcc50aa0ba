using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Validation;

/// <summary>What datum targets must satisfy, and the datums that are made of them or of circles.</summary>
internal static class DatumRules
{
    /// <summary>A movable target must meet the part within 80° of its normal, or it would slide along it.</summary>
    private const double MinApproach = 0.17;

    /// <summary>
    /// A target's normal may differ from that of its feature by 8°, which allows for a draft that was left out.
    /// </summary>
    private const double MinCosine = 0.99;

    /// <summary>
    /// A target lies on its feature within this share of its distance from the origin: four digits, typed twice.
    /// </summary>
    private const double OnSurface = 1e-3;

    public static IEnumerable<string> OfTarget(Feature feature, Plan plan)
    {
        if (feature.Target is not { } target)
        {
            yield break;
        }

        if (ShapeFault(feature, target) is { } fault)
        {
            yield return fault;
        }

        Feature? bearer = target.On is null ? feature : plan.Features.FirstOrDefault(other => other.Name == target.On);
        if (bearer is null || (target.On is not null && (TargetOutline.Exists(bearer) || bearer.Kind == FeatureKind.Circle)))
        {
            yield return $"is on {target.On}, which is no surface of the plan";
            yield break;
        }

        // A faulty bearer is reported on its own line.
        if (target.On is not null && FeatureRules.Faults(bearer, plan).Any())
        {
            yield break;
        }

        if (PlaceFault(new TargetOutline(new NominalFeature(feature), new NominalFeature(bearer))) is { } misplaced)
        {
            yield return misplaced;
        }
    }

    public static IEnumerable<string> OfStage(DatumStage stage)
    {
        if (stage.Targets is null && stage.Members.Any(member => TargetOutline.Exists(member.Feature)))
        {
            yield return $"has the common datum {stage.Datum}, which mixes targets, points or lines with whole features other "
                + "than faces. Put a target on each feature";
        }
    }

    private static string? ShapeFault(Feature feature, DatumTarget target) => target.Shape switch
    {
        _ when feature.Kind != FeatureKind.Target => "has the settings of a datum target, but is none",
        _ when !target.Moves.IsFinite => "needs a finite direction in 'moves'",
        TargetShape.Round or TargetShape.Circle when !Numbers.IsPositive(feature.Size) => "needs a 'diameter' above 0",
        TargetShape.Line or TargetShape.Rectangle when !Numbers.IsPositive(feature.Length) => "needs a 'length' above 0",
        TargetShape.Line or TargetShape.Rectangle when feature.Reference == default =>
            "needs 'along', the direction of its length",
        TargetShape.Rectangle when !Numbers.IsPositive(target.Width) => "needs a 'width' above 0",
        TargetShape.Circle when target.Width != 0 && !Numbers.IsPositive(target.Width) => "needs a 'width' above 0, or none",
        TargetShape.Point or TargetShape.Line or TargetShape.Round when target.Width != 0 => "takes no 'width'",
        _ => null,
    };

    private static string? PlaceFault(TargetOutline outline)
    {
        Feature drawn = outline.Target.Feature;
        bool isCircle = outline.Shape == TargetShape.Circle;
        Vec3[] places = isCircle && !outline.IsArea ? [.. outline.Places()] : [outline.Anchor];
        double off = places.Max(place => (outline.FootOf(place).Point - place).Length);
        if (!(off <= OnSurface * (drawn.At.Length + drawn.Size + outline.Bearer.Feature.Size)))
        {
            return $"lies {off:0.###} off {outline.Bearer.Name}, which it is said to be on";
        }

        Vec3 normal = outline.FootOf(outline.Anchor).Normal;
        bool hasOwnNormal = !isCircle || outline.Bearer.Surface is Plane or PlanePair;
        if (hasOwnNormal && normal.Dot(drawn.Direction.Unit()) < MinCosine)
        {
            return $"needs the direction out of the material of {outline.Bearer.Name}, which is {normal} there";
        }

        Vec3 retreat = TargetSet.Retreat(outline);
        return outline.Moves != default && places.Any(place => retreat.Dot(outline.FootOf(place).Normal) < MinApproach)
            ? "'moves' along the surface, and so would never meet it"
            : null;
    }
}
