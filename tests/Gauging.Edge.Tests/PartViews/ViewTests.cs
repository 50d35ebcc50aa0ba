using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Edge.Commands;
using Gauging.Edge.Exports;
using Gauging.Edge.Parts;
using Gauging.Edge.PartViews;
using Gauging.Edge.Tests.Exports;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Tests.PartViews;

public sealed partial class ViewTests
{
    [Theory]
    [InlineData("housing", false)]
    [InlineData("housing", true)]
    [InlineData("bracket", false)]
    [InlineData("bracket", true)]
    public void Colours_agree_with_the_verdict_of_every_kind_of_characteristic(string part, bool isBad)
    {
        TextFile plan = part == "housing" ? Samples.Housing : Samples.Bracket;
        PartReport report = Viewed.Stored(plan, Samples.Simulated(plan, isBad));
        Viewed view = Viewed.Of(report);
        Assert.Equal(report.Tolerances.Count + report.Sizes.Count + report.Dimensions.Count, view.Characteristics.Count());
        Assert.All(view.Characteristics, characteristic =>
        {
            string id = (string)characteristic["id"]!;
            double worst = view.Judged(id).Max(point => Math.Abs(point.Share));
            bool isOut = worst > 1 || (double)characteristic["used"]! > 1;
            Assert.True(isOut == ((string?)characteristic["verdict"] == "fail"), id);
            if (report.Tolerances.FirstOrDefault(each => each.Id == id) is { SHits.Finite: { } hits, Culprits: null })
            {
                Assert.True(worst > 1 == hits > 0, id);
            }
        });
    }

    [Fact]
    public void Only_the_culprit_of_a_pattern_is_out_and_by_its_rework()
    {
        byte[] points = File.ReadAllBytes(Samples.Example("flange/hole-out.csv"));
        PartReport report = Viewed.Stored(TextFile.Load(Samples.Example("flange/plan.yaml")), points);
        ElementEntry culprit = report.Tolerances[0].Elements.Single(element => element.Rework is not null);
        Viewed view = Viewed.Of(report);
        Vec3 hole = report.Plan!.Features.Single(feature => feature.Name == culprit.Feature).At;
        Assert.Equal([culprit.Feature], view.Names(view.Characteristic("holes")["culprits"]));
        Assert.All(
            view.Judged("holes").Where(point => point.Share > 1), point => Assert.InRange((point.Place - hole).Length, 0, 8));
        Assert.InRange(view.Judged("holes").Max(point => point.Deviation) / culprit.Rework!.Depth, 0.9, 1);
    }

    [Fact]
    public void An_outline_has_each_feature_as_faces_that_look_out_of_the_material()
    {
        Viewed view = new(PlanView.Of(PlanReader.Read(Samples.Housing))!.ToString());
        Vec3[][] Of(string name) =>
        [
            .. view.Shape["features"]!.AsArray().Single(each => (string?)each!["name"] == name)!["faces"]!.AsArray()
                .SelectMany(face => view.Triangles(view.Shape["faces"]![(int)face!]!)),
        ];

        Assert.False((bool)view.Shape["model"]!);
        Assert.Equal(1, Of("A").Sum(triangle => AreaOf(triangle).Z) / (Math.PI * (39.975 * 39.975 - 2 * 3.025 * 3.025)), 0.004);
        Assert.Equal(1, Of("S").Sum(triangle => AreaOf(triangle).Length) / (Math.PI * 9.95 * 9.95), 0.01);
        Assert.Equal(1, Of("H1").Sum(triangle => AreaOf(triangle).Length) / (Math.PI * 6.05 * 20), 0.004);
        Assert.All(Of("H1"), triangle => Assert.True(AreaOf(triangle).Dot(new Vec3(28, 0, 0) - triangle[0]) > 0));
        Assert.All(Of("K"), triangle => Assert.True(AreaOf(triangle).X * triangle[0].X < 0));
        Assert.All(Of("N"), triangle => Assert.True(AreaOf(triangle).Z > 0));
    }

    [Fact]
    public async Task A_report_embeds_the_model_and_the_scan_without_reading_it_again()
    {
        string scan = Samples.Example("bearing-block/scan.xyz");
        CheckRun run = new(Samples.Example("bearing-block/bearing-block.stp"), null, null, false) { KeepsDetails = true };
        using ProgressLine silent = new(TextWriter.Null, false);
        PartResult result = (await run.CheckAsync([scan], silent, TestContext.Current.CancellationToken))[0];
        string html = HtmlReport.Write(run.Report(result, scan) with { ReadHits = null });
        Viewed view = new(EmbeddedData().Match(html).Groups[1].Value);

        byte[] fates = Viewed.Typed<byte>(view.Points["kinds"]);
        Assert.Equal(result.Partition!.Points, fates.Length);
        Assert.Equal(result.Partition.Unassigned, fates.Count(fate => fate == (byte)PointFate.Elsewhere));

        // The triangles of a closed solid face all ways alike.
        JsonArray faces = view.Shape["faces"]!.AsArray();
        Vec3[] areas = [.. faces.SelectMany(face => view.Triangles(face!)).Select(AreaOf)];
        Assert.Equal(27, faces.Count);
        Assert.InRange(areas.Aggregate((sum, area) => sum + area).Length / areas.Sum(area => area.Length), 0, 1e-4);
    }

    [Fact]
    public void What_is_not_judged_is_listed_with_its_faces()
    {
        TextFile file = Samples.Housing with { Text = Samples.Housing.Text + "\nunjudged: {S: Its finish is not measured.}" };
        Viewed view = new(PlanView.Of(PlanReader.Read(file))!.ToString());
        JsonNode item = Assert.Single(view.Json["unjudged"]!.AsArray())!;
        JsonNode ball = view.Shape["features"]!.AsArray().Single(each => (string?)each!["name"] == "S")!;
        Assert.Equal(ball["faces"]!.ToJsonString(), item["faces"]!.ToJsonString());
    }

    [Fact]
    public void Advised_places_and_awkward_names_reach_a_report_as_data()
    {
        Vec3 at = new(12, 0, -1);
        AdvisedPlace place = new("H", at, -Vec3.UnitX, at, -Vec3.UnitX, ["place"]);
        string html = HtmlReport.Write(Samples.ByHandWith(result => result with
        {
            Part = "</script><!--",
            Advice = AdviceEntry.From(new ProbingAdvice("Probe H.", [place], [])),
        }));
        Viewed view = new(EmbeddedData().Match(html).Groups[1].Value);
        Assert.Equal("</script><!--", (string?)view.Json["part"]);
        Assert.Equal(at, Viewed.PlaceOf(view.Json["advice"]![0]!["at"]));
        Assert.Equal(3, (int)view.Json["advice"]![0]!["feature"]!);
    }

    /// <summary>A triangle's normal, as long as its area is large.</summary>
    private static Vec3 AreaOf(Vec3[] triangle) => (triangle[1] - triangle[0]).Cross(triangle[2] - triangle[0]) / 2;

    [GeneratedRegex("""<script type="application/json">([^<]*)</script>""")]
    private static partial Regex EmbeddedData();
}
