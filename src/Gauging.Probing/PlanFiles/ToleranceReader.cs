using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads one entry under a plan's <c>tolerances</c>: a frame, a composite frame, or a gauge written directly.</summary>
internal static class ToleranceReader
{
    private static readonly string[] FrameKeys =
    [
        "type", "of", "zone", "modifier", "datums", "gauge",
        "across", "along", "offset", "projected", "orientation_only", "composite", "span_zone",
        "except", "per", "tangent_plane", "max", "reciprocity", "all_around", "dynamic", "free_state", "statistical",
    ];

    /// <summary>Other names in common use, and the callouts that they mean.</summary>
    private static readonly Dictionary<string, string> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["true-position"] = "position",
        ["roundness"] = "circularity",
        ["concentricity"] = "coaxiality",
        ["profile"] = "surface-profile",
        ["runout"] = "circular-runout",
    };

    /// <summary>All entries, in their order. A general profile is read last, since it takes what the others leave.</summary>
    public static Tolerance[] Read(IReadOnlyList<YamlValue> entries, FeatureNames names, IReadOnlyList<Feature> features)
    {
        FrameScope scope = new(names, features);
        Tolerance[]?[] own = [.. entries.Select(entry => scope.IsRest(entry) ? null : Read(entry, names, scope).ToArray())];
        scope.Exclude(own.SelectMany(segments => segments ?? []));
        return [.. entries.Zip(own).SelectMany(pair => pair.Second ?? [.. Read(pair.First, names, scope)])];
    }

    private static List<Tolerance> Read(YamlValue entry, FeatureNames names, FrameScope scope)
    {
        YamlMap map = entry.Map();
        string[] anyKeys = [.. FrameKeys, "elements", "position", "orientation", "size"];
        Callout callout = ReadCallout((map.Find("type") is null ? map.Only(anyKeys) : map)["type"]);
        if (callout == Callout.Gauge)
        {
            return [DirectGaugeReader.Read(entry, names)];
        }

        if (callout == Callout.Vectorial)
        {
            return [VectorialReader.Read(entry, names)];
        }

        map.Only(FrameKeys);
        Tolerance frame = new(entry.Key, callout, scope.Of(map), map["zone"].Number())
        {
            Modifier = map.Find("modifier") is { } modifier ? ReadModifier(modifier) : Modifier.None,
            Datums = ReadDatums(map, names),
            Gauge = map.Find("gauge")?.Text(),
            Across = map.Find("across")?.Vector(),
            SpanZone = map.Find("span_zone")?.Number(),
            Along = map.Find("along")?.Vector(),
            Offset = map.Find("offset")?.Number() ?? 0,
            Projected = map.Find("projected")?.Number() ?? 0,
            OrientationOnly = map.Find("orientation_only")?.Boolean() ?? false,
            Per = map.Find("per") is { } per ? ReadUnitBasis(per) : null,
            TangentPlane = map.Find("tangent_plane")?.Boolean() ?? false,
            MaxZone = map.Find("max")?.Number(),
            Reciprocity = map.Find("reciprocity")?.Boolean() ?? false,
            AllAround = map.Find("all_around")?.Boolean() ?? false,
            Dynamic = map.Find("dynamic")?.Boolean() ?? false,
            FreeState = map.Find("free_state")?.Boolean() ?? false,
            Statistical = map.Find("statistical")?.Boolean() ?? false,
        };
        List<Tolerance> segments = [frame];
        foreach (YamlValue lower in map.Find("composite")?.OneOrMany() ?? [])
        {
            segments.Add(ReadSegment(lower, segments[^1], names) with { Id = $"{entry.Key}.{segments.Count + 1}" });
        }

        return segments;
    }

    public static Modifier ReadModifier(YamlValue value) => value.Choice(
        ("M", Modifier.MaximumMaterial), ("MMC", Modifier.MaximumMaterial),
        ("L", Modifier.LeastMaterial), ("LMC", Modifier.LeastMaterial), ("RFS", Modifier.None));

    /// <summary>ASME speaks of a datum's boundary, and not of its condition.</summary>
    public static Modifier ReadDatumModifier(YamlValue value) => value.Text().ToUpperInvariant() switch
    {
        "MMB" => Modifier.MaximumMaterial,
        "LMB" => Modifier.LeastMaterial,
        "RMB" => Modifier.None,
        _ => ReadModifier(value),
    };

    private static Callout ReadCallout(YamlValue type)
    {
        string word =
            type.Text().Replace('_', '-').Replace(' ', '-').Replace("run-out", "runout", StringComparison.OrdinalIgnoreCase);
        return (type with { Content = Aliases.GetValueOrDefault(word, word) }).Choice<Callout>();
    }

    public static Datum[] ReadDatums(YamlMap map, FeatureNames names) =>
        [.. map.Find("datums")?.OneOrMany().Select(names.ReadDatum) ?? []];

    private static UnitBasis ReadUnitBasis(YamlValue value)
    {
        if (value.Content is YamlMap)
        {
            return new UnitBasis(UnitShape.Circle, value.Map("diameter")["diameter"].PositiveNumber());
        }

        if (!value.IsList)
        {
            return new UnitBasis(UnitShape.Length, value.PositiveNumber());
        }

        IReadOnlyList<YamlValue> sides = value.List(2, "a length, two sides as in [25, 25], or {diameter: 25}");
        return new UnitBasis(UnitShape.Rectangle, sides[0].PositiveNumber(), sides[1].PositiveNumber());
    }

    /// <summary>
    /// A lower segment refines the one above: a zone no larger, oriented by the first few of its datums. It keeps each symbol of
    /// the one above that it does not state itself.
    /// </summary>
    private static Tolerance ReadSegment(YamlValue value, Tolerance upper, FeatureNames names)
    {
        YamlMap map = value.Map(
            "zone", "datums", "gauge", "modifier", "max", "projected", "offset", "span_zone",
            "per", "tangent_plane", "dynamic", "free_state", "statistical");
        Modifier modifier = map.Find("modifier") is { } stated ? ReadModifier(stated) : upper.Modifier;
        Tolerance lower = upper with
        {
            Zone = map["zone"].Number(),
            SpanZone = map.Find("span_zone")?.Number(),
            Datums = ReadDatums(map, names),
            Gauge = map.Find("gauge")?.Text(),
            OrientationOnly = true,
            Modifier = modifier,
            Reciprocity = upper.Reciprocity && modifier == upper.Modifier,
            MaxZone = map.Find("max")?.Number() ?? (modifier == Modifier.None ? null : upper.MaxZone),
            Projected = map.Find("projected")?.Number() ?? upper.Projected,
            Offset = map.Find("offset")?.Number() ?? upper.Offset,
            Per = map.Find("per") is { } per ? ReadUnitBasis(per) : upper.Per,
            TangentPlane = map.Find("tangent_plane")?.Boolean() ?? upper.TangentPlane,
            Dynamic = map.Find("dynamic")?.Boolean() ?? upper.Dynamic,
            FreeState = map.Find("free_state")?.Boolean() ?? upper.FreeState,
            Statistical = map.Find("statistical")?.Boolean() ?? upper.Statistical,
        };
        if (Datum.KeyOf(lower.Datums) != Datum.KeyOf(upper.Datums.Take(lower.Datums.Count)))
        {
            throw value.Error("a lower segment may only repeat the datums of the one above, from the first and in their order.");
        }

        if (lower.Zone > upper.Zone)
        {
            throw value.Error("a lower segment needs a smaller zone than the one above, or the same.");
        }

        return lower;
    }
}
