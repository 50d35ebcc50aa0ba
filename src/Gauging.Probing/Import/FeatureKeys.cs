using System.Globalization;
using Gauging.Core.Plans;

namespace Gauging.Probing.Import;

/// <summary>The keys with which a plan gives a feature's geometry.</summary>
internal static class FeatureKeys
{
    /// <summary>An arc is written to a thousandth of a degree, and a cone's angle to a millionth.</summary>
    private const int ArcDecimals = 3, AngleDecimals = 6;

    public static string TypeOf(Feature shape) =>
        shape.Kind == FeatureKind.Surface ? "faces" : shape.Kind.ToString().ToLowerInvariant();

    public static PlanKeys Of(FeatureEntry entry, PlanUnits units)
    {
        FeatureDraft first = entry.Members[0];
        if (first.IsConstruction)
        {
            return first.Keys;
        }

        string Each(Func<Feature, string> write) =>
            entry.Members.Count == 1 ? write(first.Shape) : YamlText.List(entry.Members.Select(member => write(member.Shape)));

        return new PlanKeys()
            .Set("type", TypeOf(first.Shape))
            .Set("at", first.Shape.Kind == FeatureKind.Surface ? null : Each(shape => units.Point(shape.At)))
            .Append(Shared(first, units))
            .Set("faces", first.Shape.Faces.Count == 0 ? null : Each(FacesOf));
    }

    /// <summary>All that the members of a pattern have in common.</summary>
    public static PlanKeys Shared(FeatureDraft feature, PlanUnits units)
    {
        Feature shape = feature.Shape;
        PlanKeys keys = new();
        string direction = YamlText.Direction(shape.Direction);
        string? reference = shape.Reference == default ? null : YamlText.Direction(shape.Reference);
        string? size = Positive(shape.Size);
        string? length = Positive(shape.Length);
        string side = shape.IsInternal ? "internal" : "external";
        keys = shape.Kind switch
        {
            FeatureKind.Plane or FeatureKind.Point => keys.Set("normal", direction),
            FeatureKind.Hole or FeatureKind.Shaft => keys.Set("axis", direction).Set("diameter", size).Set("length", length),
            FeatureKind.Slot or FeatureKind.Tab => keys.Set("normal", direction).Set("width", size)
                .Set("along", reference).Set("span", Positive(shape.Span)).Set("length", length),
            FeatureKind.Oblong => keys.Set("axis", direction).Set("along", reference).Set("width", size)
                .Set("span", Positive(shape.Span)).Set("length", length).Set("side", shape.IsInternal ? null : side),
            FeatureKind.Cone => keys.Set("axis", direction).Set("diameter", size)
                .Set("angle", YamlText.Number(shape.Angle, AngleDecimals)).Set("length", length).Set("side", side),
            FeatureKind.Sphere => keys.Set("diameter", size).Set("side", side),
            FeatureKind.Circle => keys.Set("axis", direction).Set("diameter", size).Set("side", side),
            FeatureKind.Torus => keys.Set("axis", direction).Set("diameter", size)
                .Set("tube_diameter", Positive(shape.TubeDiameter)).Set("side", side),
            FeatureKind.Line => keys.Set("axis", direction).Set("normal", reference).Set("length", length),
            FeatureKind.Target => keys.Set("shape", shape.Target!.Shape.ToString().ToLowerInvariant())
                .Set(shape.Target.Shape == TargetShape.Circle ? "axis" : "normal", direction).Set("diameter", size)
                .Set("along", reference).Set("length", length).Set("width", Positive(shape.Target.Width))
                .Set("moves", shape.Target.Moves == default ? null : YamlText.Direction(shape.Target.Moves)),
            _ => keys,
        };
        return shape.Arc is { } arc
            ? keys.Append(feature.Keys).Set("arc", YamlText.Number(arc, ArcDecimals)).Set("toward", reference)
            : keys.Append(feature.Keys);

        string? Positive(double millimetres) => millimetres > 0 ? units.Length(millimetres) : null;
    }

    private static string FacesOf(Feature shape) =>
        YamlText.List(shape.Faces.Select(id => id.ToString(CultureInfo.InvariantCulture)));
}
