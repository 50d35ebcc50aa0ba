using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Exports;
using Gauging.Edge.Parts;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.PartViews;
using Gauging.Edge.Tests.Station;
using Gauging.Probing.PlanFiles;
using Json.Schema;
using Microsoft.VisualBasic.FileIO;

namespace Gauging.Edge.Tests.Exports;

public sealed class ExportTests : IDisposable
{
    private const string EarlierId = "01900000-0000-7000-8000-0000000000ff";

    private static readonly Lazy<(string Json, TextFile Plan)[]> Results = new(() => [.. Samples.All()]);

    private readonly string folder = Directory.CreateTempSubdirectory("gauging-test-").FullName;

    private static IEnumerable<PartReport> Reports => Results.Value.Select(result => PartReport.Read(result.Json, result.Plan));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Samples_hold_each_verdict_that_they_should() => Assert.Equal(
        ["Fail", "Pass", "Pass", "Pass", "Fail"],
        Reports.Take(5).Select(report => $"{report.Verdict}{string.Concat(report.Errors)}"));

    [Fact]
    public void Csv_has_a_row_for_each_number()
    {
        string[][] rows = Csv(Samples.ByHand);

        Assert.Equal(
            "plate|S 7|2026-03-14T06:05:04.000Z|fail|place|H|s_k|0.08||0||mm|fail||cmm-1|" + Samples.Id + "|",
            string.Join('|', rows[1]));
        Assert.Equal(
            ["quantity value lower upper", "s_k 0.08  0", "measured 0.4  ", "allowed 0.24  ", "bonus 0.04  ", "offset_x -0.2  ",
                "offset_y 0  ", "offset_z 0  ", "min 4.04 4 4.1", "max 4.04 4 4.1"],
            rows.Select(row => string.Join(' ', row[6..10])));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-5", "'-5")]
    [InlineData("\t@SUM(A1)", "' @SUM(A1)")]
    [InlineData("a;+b,\"c\"\r\nd", "a;'+b,\"c\"  d")]
    [InlineData("Größe-1", "Größe-1")]
    public void Serial_and_part_stay_text_in_a_spreadsheet(string name, string cell)
    {
        PartReport report = Samples.ByHandWith(result => result with { Serial = name, Part = name });
        Assert.All(Csv(report)[1..], row => Assert.Equal([cell, cell], row[..2]));
    }

    [Fact]
    public void Dfq_describes_each_characteristic_and_gives_its_value()
    {
        string[] lines = Encoding.ASCII.GetString(DfqExport.Write(Samples.ByHand)).Split("\r\n");
        DateTime local = new DateTime(2026, 3, 14, 6, 5, 4, DateTimeKind.Utc).ToLocalTime();

        Assert.Equal(["K0100 10", "K1001/1 plate", "K1002/1 plate", "K1082/1 cmm-1"], lines[..4]);
        Assert.Equal(
            ["K2001/2 place H s_k", "K2002/2 place H s_k", "K2004/2 0", "K2022/2 4", "K2111/2 0", "K2142/2 mm", "K0001/2 0.08",
                "K0002/2 0", $"K0004/2 {local.Day}.03.2026/{local:HH:mm}:04", "K0014/2 S 7"],
            lines.Where(line => line.Contains("/2 ")));
        Assert.Superset(
            new HashSet<string> { "K2001/9 size H min", "K2101/9 4.05", "K2110/9 4", "K2111/9 4.1", "K0001/9 4.04", "K0001/1 1" },
            lines.ToHashSet());
    }

    [Fact]
    public void Dfq_of_an_invalid_part_is_out_of_limits_and_no_name_adds_a_line_or_shares_a_number()
    {
        foreach (PartReport report in Reports)
        {
            string[] lines = Encoding.UTF8.GetString(DfqExport.Write(report)).TrimStart('\uFEFF').Split("\r\n")[..^1];
            string[] numbers = [.. lines.Where(line => line.StartsWith("K2001/", StringComparison.Ordinal))];

            Assert.All(lines[1..], line => Assert.Matches(@"^K\d{4}/\d+ \S[^\p{Cc}]*$", line));
            Assert.Distinct(lines.Select(line => line.Split(' ')[0]));
            Assert.Distinct(numbers.Select(line => line.Split(' ', 2)[1]));
            Assert.All(numbers, line => Assert.InRange(line.Split(' ', 2)[1].Length, 1, 20));
            Assert.Equal($"K0100 {numbers.Length}", lines[0]);
            Assert.Contains("K2111/1 0.5", lines);
            Assert.Equal(report.Verdict == Verdict.Pass, lines.Contains("K0001/1 0"));
        }
    }

    [Fact]
    public void Qif_gives_the_frame_the_value_and_the_verdict()
    {
        XElement qif = XElement.Parse(Encoding.UTF8.GetString(QifExport.Write(Samples.ByHand)));
        string Text(string within, params string[] names) => string.Join(' ', qif.Descendants(qif.Name.Namespace + within)
            .Descendants().Where(element => names.Contains(element.Name.LocalName)).Select(element => element.Value));

        Assert.Equal("0.2 MAXIMUM", Text("PositionCharacteristicDefinition", "ToleranceValue", "MaterialCondition"));
        Assert.Equal("FAIL 0.4 0.04", Text("PositionCharacteristicMeasurement", "Status", "Value", "Bonus"));
        Assert.Equal("A B C", Text("DatumDefinitions", "DatumLabel"));
        Assert.Equal("4.1 4", Text("DiameterCharacteristicDefinition", "MaxValue", "MinValue"));
        Assert.Equal("PASS 4.04", Text("DiameterCharacteristicMeasurement", "Status", "Value"));
        Assert.Equal("S 7 FAIL", Text("ActualComponent", "SerialNumber", "Status"));
    }

    [Theory]
    [InlineData("qif", $"<AttributeStr name=\"replaces\" value=\"{EarlierId}\" />")]
    [InlineData("dfq", $"K0009/1 {Samples.Id} replaces {EarlierId}")]
    [InlineData("csv", $",{Samples.Id},{EarlierId}\r\n")]
    [InlineData("html", $"<dt>Replaces the result</dt><dd>{EarlierId}</dd>")]
    public void Each_format_names_the_result_that_is_replaced(string format, string expected)
    {
        string path = Path.Combine(folder, $"part.{format}");

        ExportFormat.Find(format)!.Save(Samples.ByHandWith(result => result with { Replaces = EarlierId }), path);

        Assert.Contains(expected, File.ReadAllText(path));
    }

    [Fact]
    public async Task Qif_of_every_callout_and_verdict_validates()
    {
        string reference = Needs.Shared("reference/qif");
        Plan plan = Samples.ByHand.Plan!;
        PartReport[] reports =
        [
            .. Reports,
            Samples.Dimensioned,
            Samples.Dimensioned with { Plan = null },
            Samples.ByHandWith(result => result with { Replaces = EarlierId }),
            new(Samples.ByHand.Result with { Units = "inch", Verdict = Verdict.Undecided }),
            .. Enum.GetValues<Callout>().Select(callout =>
                Samples.ByHand with { Plan = plan with { Tolerances = [plan.Tolerances[0] with { Callout = callout }] } }),
            .. Enum.GetValues<FeatureKind>().Select(kind => Samples.ByHand with
            {
                Plan = plan with { Features = [.. plan.Features.SkipLast(1), plan.Features[^1] with { Kind = kind }] },
            }),
        ];
        string[] files = [.. reports.Select((_, i) => Path.Combine(folder, $"{i}.qif"))];
        reports.Zip(files).ToList().ForEach(pair => ExportFormat.Find("qif")!.Save(pair.First, pair.Second));

        using Child xmllint = new(
            Needs.Program("env"), reference,
            [
                "XML_CATALOG_FILES=catalog.xml", Needs.Program("xmllint"), "--nonet", "--noout",
                "--schema", "schemas/QIFApplications/QIFDocument.xsd", .. files,
            ]);

        Assert.True(await xmllint.ExitCodeAsync() == 0, string.Join('\n', xmllint.Lines));
        Assert.Equal(files.Length, xmllint.Lines.Count(line => line.EndsWith(" validates", StringComparison.Ordinal)));
    }

    [Fact]
    public void Results_follow_the_schema_which_admits_new_fields_and_no_wrong_ones()
    {
        JsonSchema schema = JsonSchema.FromFile(Path.Combine(Needs.Root, "schemas/result.schema.json"));
        bool Follows(string json) =>
            schema.Evaluate(JsonElement.Parse(json), new EvaluationOptions { RequireFormatValidation = true }).IsValid;

        string failed = Results.Value[0].Json;
        Assert.All(Results.Value, result => Assert.True(Follows(result.Json), result.Json));
        Assert.True(Follows(Samples.DimensionedJson("S1")));
        Assert.True(Follows(failed.Replace("\"verdict\"", "\"later\":1,\"verdict\"")));
        Assert.False(Follows(failed.Replace("\"fail\"", "\"scrap\"")));
        Assert.False(Follows(failed.Replace("\"s_k\"", "\"sk\"")));
        Assert.False(Follows(failed.Replace("\"errors\":[]", "\"errors\":[\"so it is invalid\"]")));
    }

    [Fact]
    public void Report_needs_no_other_file_and_draws_each_tolerance_with_finite_numbers()
    {
        PartReport housing = Reports.ElementAt(4);
        PartReport bracket = Reports.ElementAt(6);
        PartReport[] withHits =
        [
            Viewed.WithHits(housing, Samples.Simulated(Samples.Housing, bad: true)),
            Viewed.WithHits(bracket, Samples.Simulated(Samples.Bracket, bad: false)),
        ];
        foreach (PartReport report in Reports.Concat(withHits))
        {
            string html = HtmlReport.Write(report), body = html[html.IndexOf("<body>", StringComparison.Ordinal)..];

            Assert.DoesNotMatch(@"<(img|link|iframe)|<script[^>]* src|url\(", html);
            Assert.DoesNotMatch("NaN|Infinity", ReportMarkup.Of(html));
            int ofLimits = Math.Min(1, report.Sizes.Count) + report.Dimensions.DistinctBy(each => each.IsAngle).Count();
            Assert.Equal(report.Tolerances.Count + ofLimits, body.Split("<figure class=\"whole\">").Length - 1);
            Viewed? view = ReportMarkup.ViewDataOf(html) is { } data ? new Viewed(data) : null;
            Assert.Equal(report.Plan is null, view is null);
            Assert.Equal(report.ReadHits is null, view is not { Places.Length: > 0 });
            view?.AssertFinite();
        }
    }

    [Fact]
    public void File_name_is_plain_whatever_the_serial() => Assert.Equal(
        $"______etc__1_a_b__{Samples.Id}.csv",
        ExportFormat.Find("csv")!.FileName(
            Samples.ByHandWith(result => result with { Part = "../../etc", Serial = "=1/a\\b\n" })));

    [Fact]
    public async Task Check_writes_each_export_and_keeps_its_exit_code_and_its_one_document()
    {
        string[] names = ["a.dfq", "a.QIF", "deeper/a.csv", "a.html"];

        Checked run = await Checked.By(
        [
            Samples.Example("flange/plan.yaml"), Samples.Example("flange/hole-out.csv"), "--json",
            .. names.SelectMany(name => new[] { "--export", Path.Combine(folder, name) }),
        ]);

        Assert.Equal((1, "fail"), (run.ExitCode, (string?)run.Json["verdict"]));
        Assert.Equal(names.Length, Directory.GetFiles(folder, "*", System.IO.SearchOption.AllDirectories).Length);
        Assert.All(names, name => Assert.Contains("hole-out", File.ReadAllText(Path.Combine(folder, name))));
        double rework = (double)run.Json["tolerances"]![0]!["elements"]![2]!["rework"]!["depth"]!;
        Assert.Contains($"H3 overlaps its gauge by {rework:F4}", File.ReadAllText(Path.Combine(folder, "a.html")));
    }

    [Theory]
    [InlineData("a.xlsx", "must end in .dfq, .qif, .csv, .html")]
    [InlineData("points.csv", "would overwrite the points")]
    [InlineData("points.csv/a.csv", "cannot be written")]
    public async Task Export_that_cannot_be_had_is_an_error_and_harms_nothing(string name, string message)
    {
        string points = Path.Combine(folder, "points.csv");
        File.Copy(Samples.Example("flange/points.csv"), points);

        Checked run =
            await Checked.By(Samples.Example("flange/plan.yaml"), points, "--json", "--export", Path.Combine(folder, name));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Errors);
        Assert.Equal(
            File.ReadAllText(Samples.Example("flange/points.csv")), File.ReadAllText(Directory.GetFiles(folder).Single()));
    }

    [Fact]
    public async Task Invalid_part_replaces_the_export_of_the_part_before()
    {
        string export = Path.Combine(folder, "last.csv");
        await Checked.By(Samples.Example("flange/plan.yaml"), Samples.Example("flange/points.csv"), "--export", export);

        await Checked.By(Samples.Example("flange/plan.yaml"), Path.Combine(folder, "absent.csv"), "--export", export);

        Assert.Matches(",invalid,.*no such file", File.ReadAllLines(export)[1..].Single());
    }

    /// <summary>Read by the framework's own parser.</summary>
    private static string[][] Csv(PartReport report)
    {
        using TextFieldParser parser =
            new(new MemoryStream(CsvExport.Write(report))) { Delimiters = [","], TrimWhiteSpace = false };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
        {
            rows.Add(row);
        }

        return [.. rows];
    }
}
