using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Gauging.Core.Results;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Parts;
using Gauging.Edge.PartViews;
using Gauging.Edge.Product;

namespace Gauging.Edge.Exports;

/// <summary>One file that needs no other. It is complete without scripts; with them, its pictures can be turned.</summary>
internal static class HtmlReport
{
    private static readonly string Style = PageFiles.Read("part.css") + PageFiles.Read("view.css") + PageFiles.Read("report.css");
    private static readonly string Script = PageScript.Join("report.js");

    public static string Write(PartReport report)
    {
        report = report with { Details = PartDetails.Of(report, DetailKinds.All) };
        PartSections sections = new(report) { View = ResultView.Embedded(report) };
        (string Name, string? Value)[] facts =
        [
            ("Part", report.Part),
            ("Serial", report.Serial),
            ("Gauged", report.Time.ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss 'UTC'zzz", CultureInfo.InvariantCulture)),
            ("Station", report.Station),
            ("Replaces the result", report.Result.Replaces),
            ("Standard", report.Plan?.Standard switch { null => null, Core.Plans.Standard.Asme => "ASME Y14.5", _ => "ISO GPS" }),
            ("Units", report.Units),
            ("Brought to 20 °C from", report.Result.Temperature?.Finite?.ToString("0.0# °C", CultureInfo.InvariantCulture)),
        ];
        Html head = $"""
            <meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
             content="default-src 'none'; style-src {Hash(Style)}; script-src {Hash(Script)}">
            <title>{report.Part} {report.Serial}: {report.Verdict.Word()}</title>
            """;
        Html body = $"""
            <header><div><h1>Inspection report</h1>
            <dl>{facts.Where(fact => fact.Value is not (null or ""))
                .Select(fact => Html.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"))}</dl>
            </div><p class="stamp">{ResultWording.Badge(report.Verdict)}</p></header>
            <p class="headline {report.Verdict.Word()}">{(report.Errors.Count == 0 ? sections.Headline : "")}</p>
            <main>{sections.All}<div class="part">{FreedomPicture.Section(report)}</div></main>
            <footer><p>s_k is how far a feature's worst point intrudes into its gauge: positive is overlap, negative is room.
            U is the uncertainty at 95 %. Places and directions are in the plan's coordinates.</p>
            <p>Result {report.Id} · Report by Gauging {SoftwareVersion.Version.Split('+')[0]}</p></footer>
            """;
        return $"""
            <!doctype html>
            <html lang="en"><head>{head}<style>{Style}</style></head>
            <body>{body}<script type="module">{Script}</script></body></html>

            """;
    }

    /// <summary>A browser reads each line end as a line feed before it takes the hash.</summary>
    private static string Hash(string inline) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(inline.ReplaceLineEndings("\n"))))}'";
}
