using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>ASME's INDIVIDUALLY: each member of a pattern has its own datum feature, as a hole has its counterbore.</summary>
internal static class IndividualDatums
{
    /// <summary>
    /// Whether a frame locates each of its features to nothing but a pattern, with one member of which it is coaxial.
    /// </summary>
    public static bool AreLikely(ModelFrame frame, FeatureDraft[] of, DatumDraft[] datums) =>
        TolerancedFeatures.IsLocation(frame) && frame is { Upper: null, Datums: [{ Members.Count: 1 }] }
        && of.Length > 1 && datums[0].Features.Count == of.Length
        && of.All(feature => datums[0].Features.Count(member => AreCoaxial(feature, member)) == 1);

    /// <summary>
    /// The frame of one among some features. A datum with as many members gives the one that is coaxial with it.
    /// </summary>
    /// <exception cref="UntranslatableException">It is not clear which member is its own.</exception>
    public static DatumDraft[] Of(FeatureDraft feature, int count, DatumDraft[] datums)
    {
        const string Unclear = "It applies individually, and the model does not say which datum feature belongs to each member.";
        if (!datums.Any(datum => datum.Features.Count > 1))
        {
            throw new UntranslatableException(Unclear);
        }

        return Array.ConvertAll(datums, datum => datum.Features.Where(member => AreCoaxial(feature, member)).ToArray() switch
        {
            _ when datum.Features.Count == 1 => datum,
            [FeatureDraft own] when datum.Features.Count == count => datum with { Features = [own] },
            _ => throw new UntranslatableException(Unclear),
        });
    }

    private static bool AreCoaxial(FeatureDraft a, FeatureDraft b) => a != b && IsRound(a.Shape) && IsRound(b.Shape)
        && Outline.AreParallel(a.Shape.Direction, b.Shape.Direction)
        && (a.Shape.At - b.Shape.At).Across(a.Shape.Direction).Length <= Outline.Coincident;

    private static bool IsRound(Feature shape) => shape.Kind is FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone;
}
