using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads the limits of a size or dimension.</summary>
internal static class LimitsReader
{
    /// <summary>The limits of a length, in the plan's unit.</summary>
    public static SizeLimits Length(YamlValue value, LengthUnit units) => Pair(value);

    /// <summary>The limits of an angle, in degrees.</summary>
    public static SizeLimits Angle(YamlValue value) => Pair(value);

    private static SizeLimits Pair(YamlValue value)
    {
        IReadOnlyList<YamlValue> limits = value.List(2, "two limits, [lower, upper]");
        return new SizeLimits(limits[0].Number(), limits[1].Number());
    }
}
