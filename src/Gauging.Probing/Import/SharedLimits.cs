using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>The cases in which a model gives the limits of a feature's size to another feature.</summary>
internal static class SharedLimits
{
    /// <summary>Some systems tie "2X 10 ±0.1" to one member only, and the frame under it to both.</summary>
    public static void AmongMembers(ModelFrame frame, FeatureDraft[] of, PlanDraft draft)
    {
        Array.ForEach(of, feature => OfWalls(feature, draft));
        foreach (string key in new[] { "size", "width", "span" })
        {
            FeatureDraft[] sized = Array.FindAll(of, feature => feature.Keys.Has(key));
            if (sized.Length == 0 || sized.Length == of.Length || sized.DistinctBy(feature => feature.Keys.Find(key)).Count() > 1
                || !of.All(feature => HaveSameSize(feature.Shape, sized[0].Shape)))
            {
                continue;
            }

            Array.ForEach(of, feature => feature.Keys.Set(key, sized[0].Keys.Find(key)));
            draft.Warnings.Add(
                $"Only some features of the {CharacteristicWording.Describe(frame)} have limits of size. "
                + "The plan gives the same to the others, which are drawn alike.");
        }
    }

    /// <summary>The walls of an oblong may be a slot as well, and both have one width.</summary>
    public static void OfWalls(FeatureDraft feature, PlanDraft draft)
    {
        if (feature.Shape.Kind is not (FeatureKind.Slot or FeatureKind.Tab or FeatureKind.Oblong)
            || feature.Keys.Has(KeyOf(feature)))
        {
            return;
        }

        FeatureDraft? other = draft.Features.All.FirstOrDefault(each =>
            each.Keys.Has(KeyOf(each)) && (AreWallsOf(each.Shape, feature.Shape) || AreWallsOf(feature.Shape, each.Shape)));
        feature.Keys.Set(KeyOf(feature), other?.Keys.Find(KeyOf(other)));
    }

    private static bool HaveSameSize(Feature a, Feature b) => a.Kind == b.Kind && Math.Abs(a.Size - b.Size) <= Outline.Coincident
        && (a.Kind != FeatureKind.Oblong || Math.Abs(a.Span - b.Span) <= Outline.Coincident);

    private static string KeyOf(FeatureDraft feature) => feature.Shape.Kind == FeatureKind.Oblong ? "width" : "size";

    private static bool AreWallsOf(Feature walls, Feature oblong) => oblong.Kind == FeatureKind.Oblong
        && walls.Kind is FeatureKind.Slot or FeatureKind.Tab && !walls.Faces.Except(oblong.Faces).Any();
}
