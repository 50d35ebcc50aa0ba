using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads one entry under a plan's <c>features</c>: a feature, or the members of a pattern.</summary>
internal static class FeatureReader
{
    /// <summary>The most features in a plan, and so in a pattern: a tube sheet has some thousands of holes.</summary>
    public const int MaxFeatures = 10_000;

    private const double FullTurnDegrees = 360;

    /// <summary>An 'outward' within 12° of the tangent plane does not say on which side the material is.</summary>
    private const double MinCosine = 0.2;

    private static readonly FeatureType[] Types =
    [
        .. Enum.GetValues<FeatureKind>().Where(kind => kind != FeatureKind.Surface)
            .Select(kind =>
                new FeatureType(
                    kind.ToString().ToLowerInvariant(),
                    [.. KeysOf(kind).Union([ModelKeys.Faces])],
                    (name, map, files) => WithThreadAndArc(name, kind, map, files.Units))),
        .. SurfaceReader.Kinds.Select(kind => new FeatureType(
            kind.Type,
            ["type", "at", "axis", "reference", .. kind.Keys, "side", "pattern", ModelKeys.Faces],
            (name, map, files) => Placed(name, kind.Read(map, files), map))),
        new FeatureType(
            FaceSetReader.Type, ["type", ModelKeys.Faces], (name, map, files) => FaceSetReader.Read(name, map, files.Model)),
    ];

    public static IReadOnlyList<Feature> Read(YamlValue entry, SurfaceFiles files)
    {
        // A misspelt 'type' should be reported as that, and not as a missing one.
        YamlMap map = entry.Map();
        if (map.Find("type") is null)
        {
            map.Only([.. Types.SelectMany(type => type.Keys).Distinct()]);
        }

        FeatureType type = map["type"].Choice([.. Types.Select(type => (type.Word, type))]);
        Feature feature = type.Read(entry.Key, map.Only(type.Keys), files);
        if (type.Word == FaceSetReader.Type)
        {
            return [feature];
        }

        YamlValue? at = feature.Surface is SculpturedSurface ? map.Find("at") : map["at"];
        YamlValue? pattern = map.Find("pattern");
        if (at?.OneOrMany() is [{ IsList: true }, ..])
        {
            return pattern is null
                ? Numbered(at.List().Select(point => feature with { At = point.Vector() }))
                : throw pattern.Error($"{entry.Key} has both a list of points and a pattern. Give one of them.");
        }

        feature = feature with { At = at?.Vector() ?? Vec3.Zero };
        return pattern is null ? [feature] : Numbered(Turned(feature, pattern.Map("count", "step")));
    }

    private static string[] KeysOf(FeatureKind kind) => kind switch
    {
        FeatureKind.Plane or FeatureKind.Point => ["type", "at", "normal", "pattern"],
        FeatureKind.Target => TargetReader.Keys,
        FeatureKind.Hole or FeatureKind.Shaft =>
            ["type", "at", "axis", .. SizeReader.Keys, "diameter", "length", "arc", "toward", .. ThreadReader.Keys, "pattern"],
        FeatureKind.Slot or FeatureKind.Tab =>
            ["type", "at", "normal", .. SizeReader.Keys, "width", .. OblongReader.ExtentKeys, "pattern"],
        FeatureKind.Oblong =>
        [
            "type", "at", "axis", "width", .. OblongReader.ExtentKeys, "side", "envelope", "free_state", "statistical", "pattern",
        ],
        FeatureKind.Cone => ["type", "at", "axis", "diameter", "angle", "length", "side", "arc", "toward", "pattern"],
        FeatureKind.Sphere => ["type", "at", "axis", .. SizeReader.Keys, "diameter", "side", "pattern"],
        FeatureKind.Torus => ["type", "at", "axis", "diameter", "tube_diameter", "side", "pattern"],
        FeatureKind.Line => ["type", "at", "axis", "normal", "length", "pattern"],
        FeatureKind.Circle => ["type", "at", "axis", .. SizeReader.Keys, "diameter", "side", "arc", "toward", "pattern"],
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    /// <summary>A standard shape, with the thread and the arc that a round one may have.</summary>
    private static Feature WithThreadAndArc(string name, FeatureKind kind, YamlMap map, LengthUnit units)
    {
        Feature feature = map.Find("thread") is null
            ? Shape(name, kind, map, units) with { Pitch = ThreadReader.PitchOf(map) }
            : ThreadReader.Designated(
                new Feature(name, kind, Vec3.Zero, Direction(map["axis"])) { Length = map["length"].Number() }, map, units);
        if (map.Find("arc") is not { } arc)
        {
            return map.Find("toward") is { } stray ? throw stray.Error("'toward' needs an 'arc', in degrees.") : feature;
        }

        return feature with { Arc = arc.Number(), Reference = map.Find("toward") is { } toward ? Direction(toward) : default };
    }

    private static Feature Shape(string name, FeatureKind kind, YamlMap map, LengthUnit units)
    {
        Feature Sized(Feature feature, string nominalKey) => SizeReader.Read(feature, map, nominalKey, units);
        Feature Along(string key) => new(name, kind, Vec3.Zero, Direction(map[key]));
        return kind switch
        {
            FeatureKind.Hole or FeatureKind.Shaft =>
                Sized(Along("axis"), "diameter") with { Length = map["length"].Number() },
            FeatureKind.Slot or FeatureKind.Tab => OblongReader.WithExtent(Sized(Along("normal"), "width"), map),
            FeatureKind.Oblong => OblongReader.Read(Along("axis"), map, units),
            FeatureKind.Target => TargetReader.Read(name, map),
            FeatureKind.Circle => Sized(Along("axis") with { IsInternal = IsInternal(map["side"]) }, "diameter"),
            FeatureKind.Cone => Along("axis") with
            {
                Size = map["diameter"].Number(),
                Angle = map["angle"].Number(),
                Length = map["length"].Number(),
                IsInternal = IsInternal(map["side"]),
            },
            FeatureKind.Sphere => Sized(
                (map.Find("axis") is null ? new(name, kind, Vec3.Zero, Vec3.UnitZ) : Along("axis")) with
                {
                    IsInternal = IsInternal(map["side"]),
                },
                "diameter"),
            FeatureKind.Torus or FeatureKind.Circle => Along("axis") with
            {
                Size = map["diameter"].Number(),
                TubeDiameter = map["tube_diameter"].Number(),
                IsInternal = IsInternal(map["side"]),
            },
            FeatureKind.Line => Along("axis") with { Reference = Direction(map["normal"]), Length = map["length"].Number() },
            _ => Along("normal"),
        };
    }

    /// <summary>A free form. A sculptured one is usually in the plan's coordinates already, and needs no axis.</summary>
    private static Feature Placed(string name, Surface surface, YamlMap map)
    {
        Vec3 axis = surface is SculpturedSurface && map.Find("axis") is null ? Vec3.UnitZ : Direction(map["axis"]);
        Feature feature = new(name, FeatureKind.Surface, Vec3.Zero, axis)
        {
            Surface = surface,
            Reference = map.Find("reference") is { } reference ? Direction(reference) : Matrix3.TurningZTo(axis).Column0,
        };
        if (map.Find("outward") is not { } outward)
        {
            return surface is SculpturedSurface && map.Find("side") is null
                ? throw map.Error($"{name} needs 'outward', roughly the direction out of the material at its middle, or 'side'.")
                : feature with { IsInternal = IsInternal(map["side"]) };
        }

        (double u, double v) = surface.Domain.At(0.5, 0.5);
        Vec3 normal = new NominalFeature(feature).Placement.Rotation * surface.Derivatives(u, v).Normal;
        double cosine = normal.Dot(Direction(outward));
        if (map.Find("side") is not null)
        {
            throw outward.Error($"{name} has both 'outward' and 'side'. Give one of them.");
        }

        if (Math.Abs(cosine) < MinCosine)
        {
            throw outward.Error($"'outward' runs along {name}, whose normal at its middle is {normal} or the opposite.");
        }

        return feature with { IsInternal = cosine < 0 };
    }

    private static bool IsInternal(YamlValue side) => side.Choice(("internal", true), ("external", false));

    public static Vec3 Direction(YamlValue value) => value.Vector() is var direction && double.IsNormal(direction.Length)
        ? direction.Unit()
        : throw value.Error($"'{value.Key}' points nowhere. Give a direction such as [0, 0, 1].");

    private static IEnumerable<Feature> Turned(Feature first, YamlMap pattern)
    {
        int count = pattern["count"].Integer(1, MaxFeatures);
        double step = pattern.Find("step")?.Number() ?? FullTurnDegrees / count;
        if (Enumerable.Range(1, count - 1).Any(k => k * step % FullTurnDegrees == 0))
        {
            throw pattern.Error($"with this count and step, two members of {first.Name} lie in the same place.");
        }

        return Enumerable.Range(0, count).Select(k =>
        {
            // In half turns, so that the members at right angles are exact.
            (double sin, double cos) = double.SinCosPi(2 * k * step / FullTurnDegrees);
            Matrix3 turn = new(new Vec3(cos, -sin, 0), new Vec3(sin, cos, 0), Vec3.UnitZ);
            return first with
            {
                At = turn * first.At,
                Direction = turn * first.Direction,
                Reference = turn * first.Reference,
                Target = first.Target is { } target ? target with { Moves = turn * target.Moves } : null,
            };
        });
    }

    private static Feature[] Numbered(IEnumerable<Feature> members) =>
        [.. members.Select((member, index) => member with { Name = $"{member.Name}{index + 1}" })];

    private sealed record FeatureType(string Word, string[] Keys, Func<string, YamlMap, SurfaceFiles, Feature> Read);
}
