using System.Text.RegularExpressions;

namespace Gauging.Probing.Models;

/// <summary>A model's text, as messages give it.</summary>
internal static partial class ModelWords
{
    /// <summary>A warning lists this many things.</summary>
    private const int Listed = 12;

    /// <summary>The first few of a list, for a warning.</summary>
    public static string Some(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(Listed)) + (items.Count > Listed ? $", and {items.Count - Listed} more" : "");

    public static string OneLine(IEnumerable<string> lines) => Blanks().Replace(string.Join(' ', lines), " ").Trim();

    /// <summary>NX writes the end of a line as /n.</summary>
    [GeneratedRegex(@"(\s|\p{Cc}|(?<=\s)/n\b)+")]
    private static partial Regex Blanks();
}
