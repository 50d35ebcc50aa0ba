using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Translates a model's sizes, distances and angles. These come before its frames, whose modifiers need them.</summary>
/// <remarks>
/// A file says what a dimension is tied to, but seldom how it runs: one pair of half cylinders may carry a slot's length, or the
/// distance of its centres. So each reading is measured on the model, and the one that meets the limits is taken.
/// </remarks>
internal static class DimensionTranslation
{
    /// <exception cref="UntranslatableException">No plan can say it.</exception>
    public static void Add(ModelDimension dimension, PlanDraft draft)
    {
        DimensionDraft entry = new(dimension, draft);
        switch (dimension.Type)
        {
            case "diameter" or "spherical-diameter":
                RoundDimensions.AddDiameter(entry);
                break;
            case "radius" or "spherical-radius":
                RoundDimensions.AddRadius(entry);
                break;
            case "distance" or "width" or "length" or "thickness" or "height" or "depth":
                LinearDimensions.Add(entry);
                break;
            case "angle":
                AngularDimensions.Add(entry);
                break;
            default:
                throw new UntranslatableException($"A dimension of the type {dimension.Type} is not supported.");
        }
    }
}
