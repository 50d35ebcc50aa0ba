using System.Text.RegularExpressions;

namespace Gauging.Edge.Tests.Exports;

internal static partial class ReportMarkup
{
    /// <summary>A report without its scripts. Their code names NaN, and their base64 may spell any word.</summary>
    public static string Of(string html) => Script().Replace(html, "");

    [GeneratedRegex("<script.*?</script>", RegexOptions.Singleline)]
    private static partial Regex Script();
}
