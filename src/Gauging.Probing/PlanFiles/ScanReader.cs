using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads a plan's <c>scan</c>.</summary>
internal static class ScanReader
{
    /// <summary>How far a rough rotation may be from a true one: the effect of typing two decimals.</summary>
    private const double TypingPrecision = 0.02;

    public static ScanOptions Read(YamlValue? section)
    {
        YamlMap? map = section?.Map("alignment", "reach", "tip_radius", "outliers");
        return new ScanOptions
        {
            Alignment = map?.Find("alignment") is { } alignment ? ReadAlignment(alignment) : null,
            Reach = map?.Find("reach")?.PositiveNumber(),
            TipRadius = map?.Find("tip_radius")?.PositiveNumber(),
            Outliers = map?.Find("outliers") is { } outliers ? ReadOutliers(outliers) : null,
        };
    }

    public static Pose ReadAlignment(YamlValue value) => ReadPose(value.Map("rotation", "translation"));

    /// <summary>A number is the minimum height of an outlier. <c>true</c> is 0, which leaves that height to the noise.</summary>
    private static double? ReadOutliers(YamlValue value)
    {
        if (value.Content is string and [(>= '0' and <= '9') or '.' or '-' or '+', ..])
        {
            return value.PositiveNumber();
        }

        return value.Boolean() ? 0 : null;
    }

    /// <summary>In the form of a result's <c>pose</c>, so that one can be pasted.</summary>
    private static Pose ReadPose(YamlMap map) => new(
        map.Find("rotation") is { } rotation ? ReadRotation(rotation) : Matrix3.Identity,
        map.Find("translation")?.Vector() ?? Vec3.Zero);

    private static Matrix3 ReadRotation(YamlValue value)
    {
        Vec3[] rows = [.. value.List(3, "three rows, [[x, y, z], ...]").Select(row => row.Vector())];
        Vec3 first = rows[0].Unit();
        Vec3 second = rows[1].Across(first).Unit();
        Vec3 third = first.Cross(second);
        return (first - rows[0]).Length + (second - rows[1]).Length + (third - rows[2]).Length <= 3 * TypingPrecision
            ? new Matrix3(first, second, third)
            : throw value.Error("'rotation' must have rows of length 1, at right angles and right-handed.");
    }
}
