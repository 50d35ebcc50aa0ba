using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Gauging.Core.Results;
using Gauging.Edge.Cycle;
using Gauging.Edge.Exports;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Journal;
using Gauging.Edge.Mqtt;
using Gauging.Edge.Parts;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.Tests.Exports;

/// <summary>Dimensions, and limits that are open on one side, in each output.</summary>
public sealed class DimensionOutputTests
{
    private static readonly PartReport Report = Samples.Dimensioned;

    [Fact]
    public void Json_writes_an_open_limit_as_null()
    {
        JsonNode json = JsonNode.Parse(Samples.DimensionedJson("S1"))!;

        Assert.Equal("[4,null]", json["sizes"]![0]!["limits"]!.ToJsonString());
        Assert.Equal(
            """{"id":"corner","type":"radius","verdict":"pass","value":2.02,"min":2.01,"max":2.03,"limits":[null,2.1]}""",
            json["dimensions"]![3]!.ToJsonString());
    }

    [Fact]
    public void Table_lists_them_after_the_sizes() => Assert.Equal(
        """
        plate: FAIL

        Sizes: pass
          feature   lower  upper     min     max
          H        4.0000   none  4.0400  4.0500  pass

        Dimensions: FAIL
          dimension        type    lower    upper    value      min      max
          edge         distance  17.9000  18.1000  18.0000  17.9500  18.0200  pass +/- 0.0020
          square     angle, deg  89.5000  90.5000  90.4000  90.2500  90.7500  FAIL, 0.2500 too large
          turn       angle, deg  89.0000  91.0000  90.0000  90.0000  90.0000  pass
          corner         radius     none   2.1000   2.0200   2.0100   2.0300  pass

        """.ReplaceLineEndings(),
        ResultTable.Write(Samples.DimensionedResult));

    [Theory]
    [InlineData(",size,H,max,4.05,4,,,mm,pass,")]
    [InlineData(",dimension,edge,value,18,17.9,18.1,0.002,mm,pass,")]
    [InlineData(",dimension,square,min,90.25,89.5,90.5,,deg,pass,")]
    [InlineData(",dimension,square,max,90.75,89.5,90.5,,deg,fail,")]
    [InlineData(",dimension,corner,min,2.01,,2.1,,mm,pass,")]
    public void Csv_has_degrees_and_empty_limits(string row) => Assert.Contains(row, CsvExport.Rows(Report));

    [Fact]
    public void The_worst_number_of_a_dimension_keeps_the_published_verdict()
    {
        PartReport doubted = new(Report.Result with { Dimensions = [Report.Dimensions[0] with { Verdict = Verdict.Undecided }] });

        Assert.Equal(
            [Verdict.Pass, Verdict.Undecided, Verdict.Pass],
            Characteristic.Of(doubted).Where(one => one.Feature == "edge").Select(one => one.Verdict));
    }

    [Fact]
    public void Dfq_has_degrees_and_leaves_out_an_open_limit()
    {
        string[] lines = Encoding.UTF8.GetString(DfqExport.Write(Report)).Split("\r\n");
        IEnumerable<string> LimitsOf(string name)
        {
            string index = lines.Single(line => line.StartsWith("K2002", StringComparison.Ordinal)
                && line.EndsWith(name, StringComparison.Ordinal)).Split(' ')[0][5..];
            return lines.Where(line => line.StartsWith("K21", StringComparison.Ordinal) && line.Contains($"{index} "))
                .Select(line => line.Replace(index, ""));
        }

        Assert.Equal(["K2101 90", "K2110 89.5", "K2111 90.5", "K2142 deg"], LimitsOf("dimension square max"));
        Assert.Equal(["K2111 2.1", "K2142 mm"], LimitsOf("dimension corner max"));
        Assert.Equal(["K2110 4", "K2142 mm"], LimitsOf("size H min"));
    }

    [Theory]
    [InlineData("DistanceBetweenCharacteristicNominal", "AnalysisVector", "0 1 0")]
    [InlineData("DistanceBetweenCharacteristicMeasurement", "Value", "17.95")]
    [InlineData("AngleBetweenCharacteristicMeasurement", "Value", "90.75")]
    [InlineData("AngleBetweenCharacteristicMeasurement", "Status", "FAIL")]
    [InlineData("RadiusCharacteristicDefinition", "MaxValue", "2.1")]
    [InlineData("RadiusCharacteristicDefinition", "MinValue", null)]
    [InlineData("DiameterCharacteristicDefinition", "MaxValue", null)]
    public void Qif_has_their_types_and_their_worst_values(string element, string field, string? expected)
    {
        XElement found = XDocument.Load(new MemoryStream(QifExport.Write(Report))).Descendants()
            .First(each => each.Name.LocalName == element);

        Assert.Equal(expected, found.Descendants().FirstOrDefault(each => each.Name.LocalName == field)?.Value);
    }

    [Fact]
    public void Report_leads_with_the_failed_angle_and_draws_an_open_limit()
    {
        PartSections sections = new(Report);
        string html = System.Net.WebUtility.HtmlDecode(sections.All.ToString());

        Assert.Equal("square is 0.2500° too large", sections.Headline);
        Assert.Contains("It measures 90.2500° to 90.7500°; the limits are 89.5000° and 90.5000°.", html);
        Assert.Contains("class=\"zone\"", html);
        Assert.DoesNotMatch("NaN|Infinity|∞", html);
    }

    [Fact]
    public void Short_message_names_what_did_not_pass()
    {
        JsonNode message = JsonNode.Parse(ShortResult.Forms(Samples.DimensionedJson("S1"))[0])!;

        Assert.Equal("""[{"id":"square","verdict":"fail"}]""", message["dimensions"]!.ToJsonString());
        Assert.Null(message["sizes"]);
    }

    [Fact]
    public void Sparkplug_has_their_values_and_says_when_a_result_is_taken_back()
    {
        const string Metric = "Parts/plate/dimension/square/max";
        SparkplugMetrics metrics = new();
        SparkplugMetric Named(string name) => metrics.All.Single(metric => metric.Name == name);
        StoredResult first = new(new("1", "cmm-1", "S1", default), "plate", Verdict.Fail, "", Samples.DimensionedJson("S1"));

        metrics.Take(CycleState.Ready with { Result = first });
        Assert.Equal(new(Metric, 90.75), Named(Metric));
        Assert.True(Named("Last Result/Replaces").IsNull);

        metrics.Take(CycleState.Ready with { Result = first with { Json = """{"verdict":"invalid","replaces":"1"}""" } });
        Assert.True(Named(Metric).IsNull);
        Assert.Equal(new("Last Result/Replaces", "1"), Named("Last Result/Replaces"));
    }
}
