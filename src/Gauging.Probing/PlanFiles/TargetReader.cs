using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads a feature of <c>type: target</c>.</summary>
internal static class TargetReader
{
    private static readonly string[] CommonKeys = ["type", "shape", "at", "on", "moves", "pattern", ModelKeys.Faces];

    /// <summary>The keys of all shapes.</summary>
    public static string[] Keys => [.. CommonKeys, .. Enum.GetValues<TargetShape>().SelectMany(KeysOf).Distinct()];

    public static Feature Read(string name, YamlMap map)
    {
        TargetShape shape = map.Find("shape")?.Choice<TargetShape>() ?? TargetShape.Round;
        map.Only([.. CommonKeys, .. KeysOf(shape)]);
        if (KeysOf(shape).FirstOrDefault(key => map.Find(key) is null && !(key == "width" && shape == TargetShape.Circle))
            is { } missing)
        {
            throw map.Error($"{name} needs '{missing}', since it is a target of 'shape: {shape.ToString().ToLowerInvariant()}'.");
        }

        bool isStraight = shape is TargetShape.Line or TargetShape.Rectangle;
        Vec3 direction = FeatureReader.Direction(map[shape == TargetShape.Circle ? "axis" : "normal"]);
        DatumTarget target = new(shape)
        {
            Width = map.Find("width")?.PositiveNumber() ?? 0,
            On = map.Find("on")?.Text(),
            Moves = map.Find("moves") is { } moves ? FeatureReader.Direction(moves) : default,
        };
        return new Feature(name, FeatureKind.Target, Vec3.Zero, direction)
        {
            Size = shape is TargetShape.Round or TargetShape.Circle ? map["diameter"].Number() : 0,
            Length = isStraight ? map["length"].Number() : 0,
            Reference = isStraight ? FeatureReader.Direction(map["along"]) : default,
            Target = target == new DatumTarget(TargetShape.Round) ? null : target,
        };
    }

    private static string[] KeysOf(TargetShape shape) => shape switch
    {
        TargetShape.Point => ["normal"],
        TargetShape.Line => ["normal", "along", "length"],
        TargetShape.Rectangle => ["normal", "along", "length", "width"],
        TargetShape.Circle => ["axis", "diameter", "width"],
        _ => ["normal", "diameter"],
    };
}
