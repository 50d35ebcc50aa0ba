using System.Globalization;
using System.Text;

namespace Gauging.Probing.Models.Step;

/// <summary>The escapes of a string in ISO 10303-21. What is no valid escape stands for itself.</summary>
internal static class StepStrings
{
    /// <summary>Longer than any name or note on a drawing. The rest is cut off.</summary>
    private const int MaxLength = 4000;

    private const int UpperHalf = 128;

    /// <summary>The Windows code page before that of ISO 8859-1, which <c>\PA\</c> selects.</summary>
    private const int Iso8859 = 28590;

    /// <param name="written">What stands between the outer apostrophes.</param>
    public static string Decode(ReadOnlySpan<char> written)
    {
        ReadOnlySpan<char> rest = written[..Math.Min(written.Length, MaxLength)].ToString()
            .Replace("\r", "", StringComparison.Ordinal)
            .Replace("\n", "", StringComparison.Ordinal)
            .Replace("''", "'", StringComparison.Ordinal);
        StringBuilder text = new();
        Encoding page = Encoding.Latin1;
        while (!rest.IsEmpty)
        {
            int used = 1;
            switch (rest)
            {
                case ['\\', '\\', ..]:
                    text.Append('\\');
                    used = 2;
                    break;
                case ['\\', 'S', '\\', < (char)UpperHalf and char lower, ..]:
                    text.Append(page.GetString([(byte)(lower + UpperHalf)]));
                    used = 4;
                    break;
                case ['\\', 'P', >= 'A' and <= 'I' and char part, '\\', ..]:
                    page = CodePagesEncodingProvider.Instance.GetEncoding(Iso8859 + part - 'A' + 1) ?? Encoding.Latin1;
                    used = 4;
                    break;
                case ['\\', 'X', '\\', _, _, ..] when Hex(rest[3..5]) is int code:
                    text.Append((char)code);
                    used = 5;
                    break;
                case ['\\', 'X', '2' or '4', '\\', ..] when rest.IndexOf(@"\X0\") is >= 4 and int end:
                    text.Append(Wide(rest[4..end], rest[2] == '2' ? 4 : 8));
                    used = end + 4;
                    break;
                default:
                    text.Append(rest[0]);
                    break;
            }

            rest = rest[used..];
        }

        // Enumerating replaces half a surrogate pair, which no writer of JSON or YAML would take.
        return string.Concat(text.ToString().EnumerateRunes());
    }

    private static string Wide(ReadOnlySpan<char> digits, int width)
    {
        StringBuilder text = new();
        for (; digits.Length >= width; digits = digits[width..])
        {
            int code = Hex(digits[..width]) ?? Rune.ReplacementChar.Value;
            text.Append(Rune.TryCreate(code, out Rune rune) ? rune.ToString() : ((char)code).ToString());
        }

        return text.ToString();
    }

    private static int? Hex(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int code) ? code : null;
}
