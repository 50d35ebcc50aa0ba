using System.Text.RegularExpressions;

namespace Gauging.Edge.Tests.Exports;

internal static partial class ReportMarkup
{
    /// <summary>A report without its scripts. Their code names NaN, and their base64 may spell any word.</summary>
    public static string Of(string html) => Script().Replace(html, "");

    /// <summary>The JSON of its 3D view; null where it has none.</summary>
    public static string? ViewDataOf(string html) =>
        ViewData().Match(html) is { Success: true } data ? data.Groups[1].Value : null;

    [GeneratedRegex("<script type=\"application/json\">(.*?)</script>", RegexOptions.Singleline)]
    private static partial Regex ViewData();

    [GeneratedRegex("<script.*?</script>", RegexOptions.Singleline)]
    private static partial Regex Script();
}
