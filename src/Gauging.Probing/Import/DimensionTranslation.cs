using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Translates a model's sizes, distances and angles. These come before its frames, whose modifiers need them.</summary>
internal static class DimensionTranslation
{
    /// <exception cref="UntranslatableException">No plan can say it.</exception>
    public static void Add(ModelDimension dimension, PlanDraft draft)
    {
        if (dimension.Type != "diameter")
        {
            throw new UntranslatableException($"A dimension of the type {dimension.Type} is not supported.");
        }

        foreach (FeatureDraft feature in draft.Features.Of(dimension.Of.SelectMany(end => end.Faces)))
        {
            if (feature.Shape.Kind is not (FeatureKind.Hole or FeatureKind.Shaft))
            {
                throw new UntranslatableException("It is a diameter, but is tied to a face that is no cylinder.");
            }

            draft.AddSize(dimension, feature, "size", draft.Units.Limits(dimension.Limits, dimension.Units));
        }
    }
}
