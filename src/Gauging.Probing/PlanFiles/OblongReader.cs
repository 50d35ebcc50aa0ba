using System.Globalization;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads the sizes of a round-ended slot, and the extent of a plain slot or tab.</summary>
internal static class OblongReader
{
    public static string[] ExtentKeys => ["along", "span", "length"];

    public static Feature Read(Feature feature, YamlMap map, LengthUnit units)
    {
        bool isInternal = map.Find("side")?.Choice(("internal", true), ("external", false)) ?? true;
        (double width, SizeLimits? widthLimits) = SizeOf(map["width"], isInternal, units);
        (double span, SizeLimits? spanLimits) = SizeOf(map["span"], isInternal, units);
        return feature with
        {
            Reference = FeatureReader.Direction(map["along"]),
            Size = width,
            Limits = widthLimits,
            Span = span,
            SpanLimits = spanLimits,
            Length = map["length"].PositiveNumber(),
            IsInternal = isInternal,
            Envelope = map.Find("envelope")?.Boolean(),
            FreeState = map.Find("free_state")?.Boolean() ?? false,
            Statistical = map.Find("statistical")?.Boolean() ?? false,
        };
    }

    /// <summary>A slot or tab, with as much of its extent as the plan gives.</summary>
    public static Feature WithExtent(Feature feature, YamlMap map)
    {
        double span = map.Find("span")?.PositiveNumber() ?? 0;
        double length = map.Find("length")?.PositiveNumber() ?? 0;
        if (span > 0 || length > 0)
        {
            YamlValue direction = map.Find("along")
                ?? throw map.Error($"{feature.Name} has an extent, and so needs 'along': the direction of its span.");
            return feature with { Reference = FeatureReader.Direction(direction), Span = span, Length = length };
        }

        return map.Find("along") is { } along
            ? throw along.Error($"{feature.Name} has 'along', but no 'span' along it and no 'length' across it.")
            : feature;
    }

    /// <summary>A plain number is a nominal size, which is not checked. A 0 stands for the limits' middle.</summary>
    private static (double Nominal, SizeLimits? Limits) SizeOf(YamlValue value, bool isInternal, LengthUnit units)
    {
        // Without an exponent, since 8E9 is a fit.
        const NumberStyles Plain = NumberStyles.Float & ~NumberStyles.AllowExponent;
        if (value.Content is string text && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out _))
        {
            return (value.PositiveNumber(), null);
        }

        LengthLimits limits = SizeReader.Limits(value, isInternal, units);
        return (limits.Nominal ?? 0, limits.Limits);
    }
}
