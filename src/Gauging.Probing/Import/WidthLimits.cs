using Gauging.Core.Plans;

namespace Gauging.Probing.Import;

/// <summary>The walls of an oblong may be a slot as well. Both have one width, and a modifier on either needs its limits.</summary>
internal static class WidthLimits
{
    /// <summary>Gives a feature that has no limits of width those of the other feature with the same walls.</summary>
    public static void Share(FeatureDraft feature, PlanDraft draft)
    {
        if (feature.Shape.Kind is not (FeatureKind.Slot or FeatureKind.Tab or FeatureKind.Oblong) || feature.Keys.Has(KeyOf(feature)))
        {
            return;
        }

        FeatureDraft? other = draft.Features.All.FirstOrDefault(each =>
            each.Keys.Has(KeyOf(each)) && (AreWallsOf(each.Shape, feature.Shape) || AreWallsOf(feature.Shape, each.Shape)));
        feature.Keys.Set(KeyOf(feature), other?.Keys.Find(KeyOf(other)));
    }

    private static string KeyOf(FeatureDraft feature) => feature.Shape.Kind == FeatureKind.Oblong ? "width" : "size";

    private static bool AreWallsOf(Feature walls, Feature oblong) => oblong.Kind == FeatureKind.Oblong
        && walls.Kind is FeatureKind.Slot or FeatureKind.Tab && !walls.Faces.Except(oblong.Faces).Any();
}
