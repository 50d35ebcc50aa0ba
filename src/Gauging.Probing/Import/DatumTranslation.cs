using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Finds the features or targets of the datums that a frame names.</summary>
internal static class DatumTranslation
{
    /// <exception cref="UntranslatableException">A datum has no geometry that can be probed.</exception>
    public static DatumDraft[] Of(IEnumerable<DatumCompartment> compartments, PlanDraft draft) =>
        [.. compartments.Select(compartment => Of(compartment, draft))];

    private static DatumDraft Of(DatumCompartment compartment, PlanDraft draft) =>
        compartment.Members.Select(member => member.Modifier).Distinct().ToArray() is [Modifier modifier]
            ? new DatumDraft([.. compartment.Members.SelectMany(member => FeaturesOf(member.Label, draft)).Distinct()], modifier)
            : throw new UntranslatableException($"The members of its common datum {compartment} have different modifiers.");

    private static FeatureDraft[] FeaturesOf(string label, PlanDraft draft)
    {
        ModelDatum datum = Find(label, draft.Model);
        if (datum.Targets.Count > 0)
        {
            return [.. datum.Targets.SelectMany(target => TargetTranslation.Add(target, datum, draft)).Distinct()];
        }

        FeatureDraft[] features = draft.Features.Add(ShapesOf(datum, draft.Features.Shapes));
        if (datum.Feature.Faces.Count == 0)
        {
            draft.Warnings.Add(
                $"The datum {label} is tied only to a circle. The plan takes the hole or shaft that runs through it.");
        }

        foreach (FeatureDraft feature in features)
        {
            feature.Label ??= label;
            SharedLimits.OfWalls(feature, draft);
        }

        return features;
    }

    private static ModelDatum Find(string label, PartModel model)
    {
        ModelDatum[] named = [.. model.Datums.Where(datum => datum.Label == label)];
        ModelDatum[] tied =
            [.. named.Where(datum => datum is not { Targets: [], Feature: { Faces: [], Edges: [], Curves: [] } })];
        if (tied.Length == 0)
        {
            throw new UntranslatableException($"Its datum {label} is tied to no face.");
        }

        return tied.All(datum => datum.Feature.Faces.ToHashSet().SetEquals(tied[0].Feature.Faces))
            ? tied.MaxBy(datum => datum.Targets.Count)!
            : throw new UntranslatableException($"The model has {tied.Length} different datums {label}.");
    }

    private static Feature[] ShapesOf(ModelDatum datum, ShapeRecognition shapes)
    {
        IReadOnlyList<int> faces = datum.Feature.Faces.Count > 0
            ? datum.Feature.Faces
            : CurveMatch.Cylinders(datum.Feature, shapes);
        if (faces.Count == 0)
        {
            throw new UntranslatableException($"Its datum {datum.Label} is tied to no face.");
        }

        if (shapes.Coplanar(faces) is { } plane)
        {
            return [plane];
        }

        Feature[] surfaces = shapes.Surfaces(faces);
        surfaces = surfaces.Any(surface => surface.Arc is not null) ? surfaces : shapes.WithoutFloors(surfaces);
        bool areRegular = surfaces.Length == 1
            || surfaces.All(surface => surface is { Kind: not (FeatureKind.Surface or FeatureKind.Torus), Arc: not <= 180 });
        Feature[]? oblongs = shapes.Oblongs(faces) is { } found && found.Sum(each => each.Faces.Count) == faces.Count
            ? found
            : null;
        return oblongs ?? shapes.Widths(faces) ?? (areRegular ? surfaces : [shapes.Set(faces)]);
    }
}
