using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads those entries under a plan's <c>features</c> that are constructed from others.</summary>
internal static class ConstructionReader
{
    /// <summary>The types that no probed feature has. A line or circle is constructed only where it has <c>of</c>.</summary>
    private static readonly string[] OwnTypes = ["midpoint", "median-plane", "intersection"];

    public static bool IsConstruction(YamlValue entry) => entry.Map().Find("of") is not null
        || (entry.Map().Find("type")?.Content is string type && OwnTypes.Contains(type, StringComparer.OrdinalIgnoreCase));

    /// <param name="entry">One that <see cref="IsConstruction"/>.</param>
    /// <param name="names">Those of all features, since a parent may stand later in the file.</param>
    public static Construction Read(YamlValue entry, FeatureNames names)
    {
        YamlMap map = entry.Map();
        ConstructionKind kind = map["type"].Choice<ConstructionKind>();
        if (map.Find("at") is { } at)
        {
            throw at.Error($"{entry.Key} is constructed, so its place follows from 'of'. Leave out 'at'.");
        }

        map.Only("type", "of", "length");
        return new Construction(entry.Key, kind, names.Members(map["of"])) { Length = map.Find("length")?.PositiveNumber() ?? 0 };
    }
}
