using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads one entry under a plan's <c>tolerances</c>: a frame, a composite frame, or a gauge written directly.</summary>
internal static class ToleranceReader
{
    private static readonly string[] FrameKeys =
    [
        "type", "of", "zone", "modifier", "datums", "gauge",
        "across", "along", "offset", "projected", "orientation_only", "composite", "span_zone",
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

    public static IEnumerable<Tolerance> Read(YamlValue entry, FeatureNames names)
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
        Tolerance frame = new(entry.Key, callout, names.Members(map["of"]), map["zone"].Number())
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
        ("L", Modifier.LeastMaterial), ("LMC", Modifier.LeastMaterial));

    private static Callout ReadCallout(YamlValue type)
    {
        string word =
            type.Text().Replace('_', '-').Replace(' ', '-').Replace("run-out", "runout", StringComparison.OrdinalIgnoreCase);
        return (type with { Content = Aliases.GetValueOrDefault(word, word) }).Choice<Callout>();
    }

    public static Datum[] ReadDatums(YamlMap map, FeatureNames names) =>
        [.. map.Find("datums")?.OneOrMany().Select(names.ReadDatum) ?? []];

    /// <summary>A lower segment refines the one above: a zone no larger, oriented by the first few of its datums.</summary>
    private static Tolerance ReadSegment(YamlValue value, Tolerance upper, FeatureNames names)
    {
        YamlMap map = value.Map("zone", "datums", "gauge", "span_zone");
        Tolerance lower = upper with
        {
            Zone = map["zone"].Number(),
            SpanZone = map.Find("span_zone")?.Number(),
            Datums = ReadDatums(map, names),
            Gauge = map.Find("gauge")?.Text(),
            OrientationOnly = true,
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
