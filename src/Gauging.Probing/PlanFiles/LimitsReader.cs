using System.Text.RegularExpressions;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads the limits of a size or dimension: a list, a map, or the drawing's notation. An open one is infinite.</summary>
internal static partial class LimitsReader
{
    private const decimal MillimetresPerInch = (decimal)Millimetres.PerInch;

    private const string LengthForms = "[19.9, 20.1], 20 ±0.1, 20 +0.2/-0.1, 20 H7, 20 max or 20 min";
    private const string AngleForms = "[44.5, 45.5], 45 ±0.5, 45°30' ±15', 45 +1/0, 45 max or 45 min";

    /// <summary>The limits of a length, in the plan's unit.</summary>
    public static SizeLimits Length(YamlValue value, LengthUnit units) => ReadLength(value, units).Limits;

    /// <summary>The limits of an angle, in degrees.</summary>
    public static SizeLimits Angle(YamlValue value) =>
        value.Content is string text ? Scaled(Parse(value, text, isAngle: true), each => each) : Pair(value, isAngle: true);

    /// <summary>The limits of a dimension. An R on a diameter, or an Ø on a radius, would be wrong by a factor of two.</summary>
    public static SizeLimits Of(DimensionKind kind, YamlValue value, LengthUnit units)
    {
        if (kind == DimensionKind.Angle)
        {
            return Angle(value);
        }

        LengthLimits length = ReadLength(value, units);
        return (kind == DimensionKind.Diameter && length.IsRadius) || (kind == DimensionKind.Radius && length.IsDiameter)
            ? throw Refusal(value, $"the dimension's type is {kind.ToString().ToLowerInvariant()}")
            : length.Limits;
    }

    /// <summary>The limits of a length, with what else their notation says.</summary>
    public static LengthLimits ReadLength(YamlValue value, LengthUnit units)
    {
        if (value.Content is not string text)
        {
            return new LengthLimits(Pair(value, isAngle: false));
        }

        Match symbol = LeadingSymbol().Match(text);
        text = text.Remove(symbol.Index, symbol.Length);
        LengthUnit? stated = StatedUnit(value, text);
        WrittenLimits written = Parse(value, UnitWord().Replace(text, " "), isAngle: false);
        if (written.Fit is not null && (stated ?? units) == LengthUnit.Inch)
        {
            throw Refusal(value, "the fits of ISO 286 are in millimetres. In an inch plan, write the size as in 20 mm H7");
        }

        return new LengthLimits(Scaled(written, InPlanUnits))
        {
            Nominal = written.Nominal is { } nominal ? WrittenLimits.ToDouble(InPlanUnits(nominal)) : null,
            Fit = written.Fit,
            IsRadius = symbol.Groups["radius"].Success,
            IsDiameter = symbol.Groups["diameter"].Success,
        };

        decimal InPlanUnits(decimal length) => (stated, units) switch
        {
            (LengthUnit.Millimetre, LengthUnit.Inch) => length / MillimetresPerInch,
            (LengthUnit.Inch, LengthUnit.Millimetre) => length * MillimetresPerInch,
            _ => length,
        };
    }

    /// <summary>An error that quotes limits as they are written, with a clause that says what is wrong.</summary>
    public static InputException Refusal(YamlValue value, string cause) =>
        value.Error($"{InputException.Quote(value.Key)} is {InputException.Quote(value.Content as string ?? "")}, but {cause}.");

    private static LengthUnit? StatedUnit(YamlValue value, string text) =>
        UnitWord().Matches(text).Select(word => word.Groups["mm"].Success).Distinct().ToArray() switch
        {
            [] => null,
            [bool isMetric] => isMetric ? LengthUnit.Millimetre : LengthUnit.Inch,
            _ => throw Refusal(value, "it mixes millimetres and inches"),
        };

    private static WrittenLimits Parse(YamlValue value, string text, bool isAngle)
    {
        if (text.Contains(','))
        {
            throw Refusal(value, "decimals are written with a point, not a comma, and two limits as [lower, upper]");
        }

        try
        {
            return WrittenLimits.Parse(text, isAngle) ?? throw Refusal(value, $"must be limits such as {FormsOf(isAngle)}");
        }
        catch (FormatException fault)
        {
            throw Refusal(value, fault.Message);
        }
    }

    private static SizeLimits Scaled(WrittenLimits written, Func<decimal, decimal> scale) => new(
        written.Lower is { } lower ? WrittenLimits.ToDouble(scale(lower)) : double.NegativeInfinity,
        written.Upper is { } upper ? WrittenLimits.ToDouble(scale(upper)) : double.PositiveInfinity);

    /// <summary>From <c>[lower, upper]</c> or <c>{min: lower, max: upper}</c>.</summary>
    private static SizeLimits Pair(YamlValue value, bool isAngle)
    {
        IReadOnlyList<YamlValue?> pair = value.Content is YamlMap map
            ? [map.Only("min", "max").Find("min"), map.Find("max")]
            : [.. value.List(2, $"two limits, [lower, upper], or limits such as {FormsOf(isAngle)}")];
        double? lower = Limit(pair[0], isAngle);
        double? upper = Limit(pair[1], isAngle);
        string key = InputException.Quote(value.Key);
        if (lower is null && upper is null)
        {
            throw value.Error($"{key} leaves both limits open, and so would check nothing.");
        }

        return lower > upper
            ? throw value.Error($"{key} has its lower limit above its upper. Write [lower, upper], in that order.")
            : new SizeLimits(lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);
    }

    private static double? Limit(YamlValue? limit, bool isAngle)
    {
        try
        {
            return limit?.Content switch
            {
                null => null,
                string text when isAngle && WrittenLimits.ParseAngle(text) is { } angle => WrittenLimits.ToDouble(angle),
                _ => limit.Number(),
            };
        }
        catch (FormatException fault)
        {
            throw Refusal(limit!, fault.Message);
        }
    }

    private static string FormsOf(bool isAngle) => isAngle ? AngleForms : LengthForms;

    /// <summary>Ø or R, with the S of a sphere, in the spellings that keyboards and CAD programs give.</summary>
    [GeneratedRegex(@"(?<=^\s*(?:max\.?|min\.?)?\s*)S?(?:(?<diameter>[Ø⌀∅Φ])|(?<radius>R))", RegexOptions.IgnoreCase)]
    private static partial Regex LeadingSymbol();

    [GeneratedRegex(@"(?<=[0-9.] ?)(?:(?<mm>mm)|inch|in)\b", RegexOptions.IgnoreCase)]
    private static partial Regex UnitWord();
}

/// <summary>The limits of a length in the plan's unit, with what else their notation says.</summary>
internal sealed record LengthLimits(SizeLimits Limits)
{
    /// <summary>The size that the deviations count from; null where the limits are written out.</summary>
    public double? Nominal { get; init; }

    /// <summary>The tolerance class of ISO 286, if they are given by one.</summary>
    public string? Fit { get; init; }

    /// <summary>Whether they are written with R.</summary>
    public bool IsRadius { get; init; }

    /// <summary>Whether they are written with Ø.</summary>
    public bool IsDiameter { get; init; }
}
