using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads one entry under a plan's <c>dimensions</c>.</summary>
internal static class DimensionReader
{
    public static Dimension Read(YamlValue entry, FeatureNames names, LengthUnit units)
    {
        YamlMap map = entry.Map("type", "of", "limits", "along", "datums", "about", "at", "free_state", "statistical");
        DimensionKind kind = map["type"].Choice<DimensionKind>();
        SizeLimits limits =
            LimitsReader.Of(kind, map["limits"], units);
        return new Dimension(entry.Key, kind, names.Members(map["of"]), limits)
        {
            Along = map.Find("along")?.Vector(),
            Datums = ToleranceReader.ReadDatums(map, names),
            FreeState = map.Find("free_state")?.Boolean() ?? false,
            Statistical = map.Find("statistical")?.Boolean() ?? false,
            About = OneFeature(map.Find("about"), names),
            At = OneFeature(map.Find("at"), names),
        };
    }

    private static string? OneFeature(YamlValue? value, FeatureNames names) => value is null
        ? null
        : names.Members(value.Text(), value) is [string only]
            ? only
            : throw value.Error($"'{value.Key}' needs one feature, but {value.Text()} is a pattern. Name one of its members.");
}
