using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// Says whether it matters which of two poses is taken. It does not where each feature of the plan takes the place of one like
/// it, and each characteristic becomes one of the plan's own: the same things are then judged, at most under other names.
/// </summary>
internal sealed class PlanSymmetry(Plan plan, SampledModel model)
{
    /// <summary>Landmarks of each face that must land on the other feature.</summary>
    private const int LandmarksPerFace = 6;

    /// <summary>This share of them must. One beside an edge may land on the neighbouring face.</summary>
    private const double LandedShare = 0.75;

    private readonly ILookup<int, Surfel> landmarks = model.Landmarks.ToLookup(landmark => landmark.Face!.Id);

    /// <param name="motion">From one pose to the other, in the model's frame.</param>
    /// <param name="within">How far a face may land from another and still be it.</param>
    /// <returns>The name of a feature or characteristic that the motion changes; null if there is none.</returns>
    public string? FirstChanged(Pose motion, double within)
    {
        Dictionary<string, string> images = [];
        foreach (Feature feature in plan.Features)
        {
            // Features that share their faces map onto each other in the plan's order.
            if (Images(feature, motion, within).FirstOrDefault(image => !images.ContainsValue(image.Name)) is { } found)
            {
                images[feature.Name] = found.Name;
            }
            else if (feature.Limits is not null || feature.SpanLimits is not null)
            {
                return feature.Name;
            }
        }

        return new PlanRenaming(plan).FirstChanged(images, motion);
    }

    /// <summary>The features like this one that lie where the motion takes it.</summary>
    private IEnumerable<Feature> Images(Feature feature, Pose motion, double within)
    {
        IEnumerable<Feature> alike = plan.Features.Where(other => AreAlike(feature, other, within));
        if (feature.Faces.Count == 0 || feature.Kind is FeatureKind.Target or FeatureKind.Point or FeatureKind.Line)
        {
            return alike.Where(other => IsAt(other, feature, motion, within));
        }

        int?[] landed =
        [
            .. feature.Faces.SelectMany(face => landmarks[face].Take(LandmarksPerFace))
                .Select(landmark => model.StandoffOf(Pose.Identity, new Hit(motion * landmark.Point), within))
                .Select(standoff => Math.Abs(standoff.Gap) <= within ? standoff.Face?.Id : null),
        ];
        return alike
            .Where(other => landed.Count(face => face is { } id && other.Faces.Contains(id)) >= LandedShare * landed.Length)
            .Where(other => feature.Kind != FeatureKind.Circle || IsAt(other, feature, motion, within));
    }

    private static bool IsAt(Feature other, Feature feature, Pose motion, double within) =>
        (motion * feature.At - other.At).Length <= within && PlanRenaming.Becomes(feature.Direction, other.Direction, motion);

    private bool AreAlike(Feature a, Feature b, double within) =>
        a.Kind == b.Kind
        && a.IsInternal == b.IsInternal
        && a.Limits == b.Limits
        && a.SpanLimits == b.SpanLimits
        && a.SizeModifier == b.SizeModifier
        && a.Envelope == b.Envelope
        && a.Target?.Shape == b.Target?.Shape
        && Math.Abs(Math.Sqrt(AreaOf(a)) - Math.Sqrt(AreaOf(b))) <= within;

    private double AreaOf(Feature feature) => feature.Faces.Sum(id => model.Solid.Find(id)?.Area ?? 0);
}
