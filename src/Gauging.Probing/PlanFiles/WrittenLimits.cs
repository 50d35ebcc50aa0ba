using System.Globalization;
using System.Text.RegularExpressions;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>
/// Limits in the notation of a drawing, such as <c>20 ±0.1</c>, <c>20 H7</c> or <c>45°30' ±15'</c>. The arithmetic is decimal,
/// so that they are the very numbers that a person would write down.
/// </summary>
/// <param name="Lower">Null where it is open.</param>
/// <param name="Upper">Null where it is open.</param>
internal sealed partial record WrittenLimits(decimal? Lower, decimal? Upper)
{
    private const decimal MinutesPerDegree = 60, SecondsPerMinute = 60;

    /// <summary>Few enough digits that no sum or change of unit can overflow a decimal.</summary>
    private const string Number = @"(?:[0-9]{1,9}(?:\.[0-9]{0,15})?|\.[0-9]{1,15})";

    /// <summary>A number, or degrees, minutes and seconds.</summary>
    private const string Amount = $"(?>(?:{Number}[°'\"](?: ?{Number}['\"]){{0,2}})|{Number})";

    /// <summary>The size that the deviations count from; null where the limits are written out.</summary>
    public decimal? Nominal { get; init; }

    /// <summary>The tolerance class of ISO 286, if they are given by one. They are then in millimetres.</summary>
    public string? Fit { get; init; }

    /// <param name="text">Without a leading Ø, a unit or a modifier.</param>
    /// <param name="isAngle">Whether it may have degrees, minutes and seconds.</param>
    /// <returns>Null if it has none of the known forms.</returns>
    /// <exception cref="FormatException">It has a known form, but no meaning. The message is a clause.</exception>
    public static WrittenLimits? Parse(string text, bool isAngle)
    {
        text = Normalised(text);
        if (!isAngle && text.AsSpan().ContainsAny("°'\""))
        {
            throw new FormatException("it is a length, and takes no degrees, minutes or seconds");
        }

        if (Symmetric().Match(text) is { Success: true } symmetric)
        {
            decimal deviation = ValueOf(symmetric, "deviation");
            return Around(ValueOf(symmetric, "nominal"), -deviation, deviation);
        }

        if (Unequal().Match(text) is { Success: true } unequal)
        {
            return Around(ValueOf(unequal, "nominal"), Deviation(unequal, "first"), Deviation(unequal, "second"));
        }

        if (OneLimit().Match(text) is { Success: true } one)
        {
            decimal limit = ValueOf(one, "limit");
            return one.Groups["max"].Success ? new WrittenLimits(null, limit) : new WrittenLimits(limit, null);
        }

        if (BothLimits().Match(text) is { Success: true } both)
        {
            return Between(ValueOf(both, "first"), ValueOf(both, "second"), both.Groups["stacked"].Success);
        }

        return !isAngle && ToleranceClass().Match(text) is { Success: true } fit ? OfFit(fit) : null;
    }

    /// <summary>One angle, such as <c>44°30'</c>; null if it is none.</summary>
    public static decimal? ParseAngle(string text) =>
        OneAmount().Match(Normalised(text)) is { Success: true } match ? ValueOf(match, "amount") : null;

    /// <summary>The nearest double, which a cast does not always give.</summary>
    public static double ToDouble(decimal value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>One spelling for each sign, and single spaces.</summary>
    private static string Normalised(string text)
    {
        text = string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
        text = text.Replace('–', '-').Replace('‑', '-').Replace("..", " to ");
        text = text.Replace('′', '\'').Replace('’', '\'').Replace('″', '"').Replace('”', '"').Replace("''", "\"");
        text = DegreeSign().Replace(text, "°");
        return PlusMinus().Replace(text, "±");
    }

    /// <summary>Each deviation has its sign, so their order does not matter.</summary>
    private static WrittenLimits Around(decimal nominal, decimal first, decimal second) => first == second
        ? throw new FormatException("its two deviations are the same, which leaves no tolerance")
        : new WrittenLimits(nominal + Math.Min(first, second), nominal + Math.Max(first, second)) { Nominal = nominal };

    /// <summary>Only limits that a drawing stacks have the upper first. <c>20 -0.1</c> is a deviation without its pair.</summary>
    private static WrittenLimits Between(decimal first, decimal second, bool isStacked) => first < second || isStacked
        ? new WrittenLimits(Math.Min(first, second), Math.Max(first, second))
        : throw new FormatException("the lower limit comes first, and a deviation needs its pair, as in 20 0/-0.1");

    private static WrittenLimits OfFit(Match match)
    {
        if (match.Groups["mate"].Success)
        {
            throw new FormatException("that is the fit of two parts. Give only the class of this one");
        }

        decimal nominal = ValueOf(match, "nominal");
        string fit = match.Groups["class"].Value.Replace(" ", "");
        (decimal lower, decimal upper) = Iso286.Deviations(nominal, fit);
        return Around(nominal, lower, upper) with { Fit = fit };
    }

    private static decimal Deviation(Match match, string group)
    {
        decimal deviation = ValueOf(match, group);
        return deviation == 0 || match.Groups[group].Value[0] is '+' or '-'
            ? deviation
            : throw new FormatException("each deviation needs its sign, as in 20 +0.2/-0.1");
    }

    private static decimal ValueOf(Match match, string group)
    {
        string text = match.Groups[group].Value;
        decimal seconds = 0;
        decimal lastUnit = decimal.MaxValue;
        const decimal SecondsPerDegree = MinutesPerDegree * SecondsPerMinute;
        foreach (Match part in AmountPart().Matches(text))
        {
            decimal unit = part.Groups["unit"].Value switch
            {
                "'" => SecondsPerMinute,
                "\"" => 1,
                _ => SecondsPerDegree,
            };
            decimal amount = unit * decimal.Parse(part.Groups["number"].Value, CultureInfo.InvariantCulture);
            if (unit >= lastUnit || amount >= lastUnit)
            {
                throw new FormatException("degrees, minutes and seconds come in that order, with the last two below 60");
            }

            seconds += amount;
            lastUnit = unit;
        }

        return (text[0] == '-' ? -seconds : seconds) / SecondsPerDegree;
    }

    [GeneratedRegex($"^(?<nominal>[+-]?{Amount}) ?± ?(?<deviation>{Amount})$")]
    private static partial Regex Symmetric();

    [GeneratedRegex(
        $@"^(?<nominal>[+-]?{Amount})(?: |(?=[+-]))(?<first>(?:[+-] ?)?{Amount})(?: ?/ ?| |(?=[+-]))"
        + $@"(?<second>(?:[+-] ?)?{Amount})$")]
    private static partial Regex Unequal();

    [GeneratedRegex(
        $@"^(?:(?:(?:(?<max>max)|min)(?:imum|\.(?= ))?|(?<max>≤|<=)|≥|>=) ?(?<limit>-?{Amount})"
        + $@"|(?<limit>-?{Amount}) ?(?:(?<max>max)|min)(?:imum|\.)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex OneLimit();

    /// <summary>Stacked limits need their decimal points, or they could be a fraction.</summary>
    [GeneratedRegex(
        $@"^(?:(?<first>-?{Amount}) *(?:-|to) *(?<second>-?{Amount})"
        + $@"|(?=.*\..*/.*\.)(?<first>{Amount}) ?(?<stacked>/) ?(?<second>{Amount}))$")]
    private static partial Regex BothLimits();

    [GeneratedRegex($"^(?<nominal>{Number}) ?(?<class>[A-Za-z]{{1,3}} ?[0-9]+)(?<mate> ?/ ?[A-Za-z]+[0-9]+)?$")]
    private static partial Regex ToleranceClass();

    [GeneratedRegex($"^(?<amount>[+-]?{Amount})$")]
    private static partial Regex OneAmount();

    [GeneratedRegex($"(?<number>{Number})(?<unit>[°'\"]?)")]
    private static partial Regex AmountPart();

    [GeneratedRegex(" ?(?:[°º˚]|deg)")]
    private static partial Regex DegreeSign();

    [GeneratedRegex(@"\+ ?/? ?-")]
    private static partial Regex PlusMinus();
}
