using System.Globalization;
using System.Text.RegularExpressions;

namespace Gauging.Probing.Import;

/// <summary>What the words of a note plainly say. Titles, labels, and basic and reference dimensions say none of this.</summary>
internal static partial class NoteWording
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>A limit, a tolerance, a frame, a thread's class, a roughness, or a standard of general tolerances.</summary>
    public static bool StatesLimit(string text) =>
        Limit().IsMatch(text) || Class().IsMatch(text) || (ToleranceSign().IsMatch(text) && NumbersIn(text).Any());

    public static bool StatesTaper(string text) => TaperSign().IsMatch(text) && NumbersIn(text).Any();

    /// <summary>Whether it speaks of a frame for all faces that have no other. The frame itself is no text.</summary>
    public static bool CitesGeneralProfile(string text) => AllOtherFaces().IsMatch(text);

    public static string WithoutProfileSign(string text) => ProfileSign().Replace(text, " ");

    /// <summary>Whether it has words besides those that stand beside a value.</summary>
    public static bool IsProse(string text) => Word().IsMatch(text);

    /// <summary>The 4 of "4X" or of "4 SURFACES"; 0 if it has no count.</summary>
    public static int CountIn(string text) =>
        Count().Match(text) is { Success: true } count ? int.Parse(count.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0;

    /// <summary>Its values, without their signs and without its count.</summary>
    public static IEnumerable<double> NumbersIn(string text) => Number().Matches(Count().Replace(text, " "))
        .Select(number => double.Parse(number.Value.Replace(',', '.'), CultureInfo.InvariantCulture));

    [GeneratedRegex(@"[0-9][ °""]?(MM |IN )?(MAX|MIN)(IMUM)?\b|\b(MAX|MIN)(IMUM)?\.? ?[RØ⌀]?\.?[0-9]"
        + @"|\+ ?[0-9.,]{1,12}[ /]{0,3}- ?\.?[0-9]|\b(WITHIN|NOT (TO )?EXCEED) [Ø⌀]?\.?[0-9]"
        + @"|\bISO ?(2768|22081|8062|20457)|\bR[az] ?\.?[0-9]", AnyCase)]
    private static partial Regex Limit();

    /// <summary>Of a thread, or of a fit.</summary>
    [GeneratedRegex(@"\bM[0-9][0-9.,xX× ]{0,12}- ?[0-9][A-Ha-h]|[0-9] ?(UN(C|F|EF|J[CF]?)?|NPTF?)\b"
        + @"|[Ø⌀] ?[0-9.,]{1,8} ?[A-Pa-p]([5-9]|1[0-3])\b")]
    private static partial Regex Class();

    [GeneratedRegex(@"[±⌖⌓⌒⏥⏤⌭⟂⏊∥⌯⌰◎]|\+/?-|\{(PLUS.MINUS|POSITION|PROFILE|FLATNESS|STRAIGHTNESS|CIRCULAR|CYLINDRICITY|PERPEND"
        + "|PARALLEL|ANGULARITY|SYMMETRY|CONCENTRICITY|RUNOUT|TOTAL)", AnyCase)]
    private static partial Regex ToleranceSign();

    [GeneratedRegex(@"⌓|\{PROFILE", AnyCase)]
    private static partial Regex ProfileSign();

    [GeneratedRegex(@"[⌲⌳]|\b(TAPER|SLOPE)\b", AnyCase)]
    private static partial Regex TaperSign();

    [GeneratedRegex("APPLIES TO ALL (UNTOLERANCED|OTHER) SURFACES", AnyCase)]
    private static partial Regex AllOtherFaces();

    [GeneratedRegex(@"(?<![\w{])(?!(MAX|MIN|AVG|THRU|DEEP|DIM|TXT)\b)\p{L}{3}", AnyCase)]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![\w.,])([0-9]{1,4})(X(?![0-9])| (COPLANAR )?(SURFACES|HOLES|PLACES|PLCS)\b)", AnyCase)]
    private static partial Regex Count();

    [GeneratedRegex("[0-9]{0,9}[.,][0-9]{1,9}|[0-9]{1,9}")]
    private static partial Regex Number();
}
