using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads a feature of the type <c>faces</c>, which takes its shape and place from the plan's model.</summary>
internal static class FaceSetReader
{
    public const string Type = "faces";

    public static Feature Read(string name, YamlMap map, PlanModel? model)
    {
        YamlValue list = map[ModelKeys.Faces];
        if (model is null)
        {
            throw list.Error($"{name} has 'faces', but the plan names no 'model'.");
        }

        FaceSet set = new([.. ModelKeys.Ids(list).Select(FaceOf)]);
        return new Feature(name, FeatureKind.Surface, set.Origin, Vec3.UnitZ) { Surface = set, Reference = Vec3.UnitX };

        Face FaceOf(int id) => model.Find(id) switch
        {
            null => throw list.Error(
                $"{name} names the face {id}, which {model.File} does not have. If the model was revised, import it again."),
            { Fault: { } fault } => throw list.Error(fault),
            Face face => face,
        };
    }
}
