using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Import;

/// <summary>Numbers and text as a plan writes them.</summary>
internal static partial class YamlText
{
    /// <summary>A direction that is rounded so is true to 10 nm over a metre.</summary>
    private const int DirectionDecimals = 8;

    /// <summary>Finer than any drawing, and coarser than the noise in a value such as 0.0500000000002.</summary>
    public const int ValueDecimals = 8;

    /// <summary>Without an exponent, since 8E9 is a fit.</summary>
    public static string Number(double value, int decimals = ValueDecimals) =>
        (Math.Round(value, decimals) + 0.0).ToString("0.##########", CultureInfo.InvariantCulture);

    public static string Vector(Vec3 vector, int decimals) => List([.. new[] { vector.X, vector.Y, vector.Z }
        .Select(coordinate => Number(coordinate, decimals))]);

    public static string Direction(Vec3 direction) => Vector(direction.Unit(), DirectionDecimals);

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    /// <summary>Any text, so that every YAML reader takes it for that text. It is quoted unless it is a plain word.</summary>
    public static string Scalar(string text) => PlainWord().IsMatch(text) && !Keyword().IsMatch(text) ? text : Quoted(text);

    /// <summary>Any text as it can stand in a comment, which has no escapes and ends with its line.</summary>
    public static string Remark(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp && IsVisible(rune) ? rune.ToString() : "?"));

    private static string Quoted(string text)
    {
        StringBuilder quoted = new("\"");
        foreach (Rune rune in text.EnumerateRunes())
        {
            quoted.Append(rune.Value switch
            {
                '"' or '\\' => $"\\{rune}",
                _ when rune.IsBmp && !IsVisible(rune) => $"\\u{rune.Value:X4}",
                _ when !rune.IsBmp => $"\\U{rune.Value:X8}",
                _ => rune.ToString(),
            });
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>The loader takes a typographic minus sign for a plain one, so that is escaped too.</summary>
    private static bool IsVisible(Rune rune) => rune.Value is ' '
        || (rune.Value != '\u2212'
            && (Rune.IsLetterOrDigit(rune) || Rune.IsPunctuation(rune) || Rune.IsSymbol(rune)));

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_.()/-]*( [A-Za-z0-9_.()/-]+)*\z")]
    private static partial Regex PlainWord();

    [GeneratedRegex(@"\A(null|true|false|yes|no|on|off)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Keyword();
}
