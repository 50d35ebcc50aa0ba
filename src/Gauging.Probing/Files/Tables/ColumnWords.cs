using System.Text.RegularExpressions;

namespace Gauging.Probing.Files.Tables;

/// <summary>
/// Recognises a header whose columns are not a measured x, y and z. If it were skipped as a title, the first three
/// numbers below it would be gauged, and those may be the nominal ones.
/// </summary>
internal static partial class ColumnWords
{
    public const string Nominal =
        "nominals?|nom|noml|theoretical|theo|target|targ|tgt|soll|sollwert|nenn|nennwert|cad|design|ref";

    public const string Deviation = "deviations?|dev|delta|diff|error|err|abw|abweichung";

    private const string Tolerance = "tol|tolerance|outtol|uppertol|lowertol|upper|lower|usl|lsl|utol|ltol|otol|toleranz";

    private const string OtherAxes = "theta|phi|rho|azimuth|elevation|angle|radius|range|distance|r|i|j|k|u|v|w|east|easting"
        + "|north|northing|height|up|lat|latitude|lon|longitude";

    /// <summary>Why a line cannot serve as a header; null if it names no columns.</summary>
    public static string? FaultOf(string line)
    {
        // "Origin: X=0 Y=12.5" gives values.
        if (Value().Count(line) >= 2)
        {
            return null;
        }

        string[] words = [.. Word().Matches(line).Select(match => match.Value.ToLowerInvariant())
            .Where(word => LengthUnits.InMillimetres(word) is null)];
        string axes = string.Concat(words.Select(word => Axis().Match(word).Groups["axis"].Value).Distinct().Order());
        int known = words.Count(word => Axis().IsMatch(word) || ColumnWord().IsMatch(word));
        if (axes.Length < 3 && (known < 2 || 2 * known < words.Length))
        {
            return null;
        }

        string quoted = InputException.Quote(line.Trim());
        if (axes == "xy" && !MayBeHeight(line) && !words.Any(IsNominal))
        {
            return $"the header {quoted} names x and y, but no row with a number for each follows it.";
        }

        if (axes.Length == 2)
        {
            return $"the header {quoted} has no column {"xyz".Except(axes).Single()}. A point needs x, y and z, or on a flat "
                + "part x and y with no other coordinate.";
        }

        if (axes.Length == 0 && words.Any(word => ReportWord().IsMatch(word)))
        {
            return $"this is a report without points: its header {quoted} has no x, y and z. Export the measured points.";
        }

        return $"{quoted} names columns, but does not name x, y and z as measured coordinates"
            + (words.Any(IsNominal) ? ", and nominal ones are never gauged" : "")
            + ". Give the measured columns the titles x, y and z.";
    }

    /// <summary>Whether a title may be that of a third coordinate, which must then not be taken for 0.</summary>
    public static bool MayBeHeight(string title) => Word().Matches(title).Select(match => match.Value.ToLowerInvariant())
        .Any(word => Axis().Match(word).Groups["axis"].Value == "z" || HeightWord().IsMatch(word));

    public static bool IsNominal(string word) => NominalWord().IsMatch(word);

    [GeneratedRegex(@"[xyzXYZ] ?[=:] ?[-+]?\d|\d\.\d")]
    private static partial Regex Value();

    /// <summary>Also the parts of "TheoX" and "XNom".</summary>
    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();

    [GeneratedRegex($"^(?:{Nominal}|{Deviation}|{Heading.Measured}|[dntamp])?(?<axis>[xyz])"
        + $"(?:{Nominal}|{Deviation}|{Heading.Measured}|[dntamc]|[mcun]m|in|inch)?$(?<!^(?:my|ax|at|am|may|max|day|tax|pay))")]
    private static partial Regex Axis();

    [GeneratedRegex($"^(?:{Nominal}|{Deviation}|{Tolerance}|{OtherAxes}|actuals?|act|actl|measured|meas|ist|istwert)$")]
    private static partial Regex ColumnWord();

    [GeneratedRegex("^(?:h|w|height|depth|level|elevation|altitude|up|höhe|hoehe|tiefe)$")]
    private static partial Regex HeightWord();

    [GeneratedRegex($"^(?:{Deviation}|{Tolerance})$")]
    private static partial Regex ReportWord();

    [GeneratedRegex($"^[xyz]?(?:{Nominal})[xyz]?$", RegexOptions.IgnoreCase)]
    private static partial Regex NominalWord();
}
