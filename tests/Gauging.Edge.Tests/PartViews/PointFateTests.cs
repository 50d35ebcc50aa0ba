using System.Text;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.History;
using Gauging.Edge.Hosting;
using Gauging.Edge.Journal;
using Gauging.Edge.Parts;
using Gauging.Edge.Tests.Exports;
using Gauging.Edge.Tests.Machine;
using Gauging.Edge.Tests.Station;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.Import;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Simulation;

namespace Gauging.Edge.Tests.PartViews;

/// <summary>What the 3D view shows of hits that came without names, or that were not gauged.</summary>
public sealed class PointFateTests
{
    private static readonly Vec3 Clamp = new(60, 10, 12);

    [Fact]
    public async Task A_stray_is_drawn_where_it_lay_by_a_station_and_by_a_check()
    {
        (Plan plan, _) = ExampleFlange.Record.Read();
        SimulatedPart made = new(plan, new Random(1), bad: false);
        Hit stray = new(made.Pose * Clamp, null, made.Pose.Rotation * Vec3.UnitZ);
        Hit[] hits = [.. made.Probe([], hints: true).Select(each => each.Hit), stray];
        IEnumerable<string> rows = hits.Select(hit => PointsWriter.FullRow("", hit)).Prepend(PointsWriter.FullHeader);
        byte[] unnamed = Encoding.UTF8.GetBytes(string.Join('\n', rows.Select(row => row.Split(',', 2)[1])));
        PartReport report = Viewed.Stored(ExampleFlange.Record.Plan!, unnamed);
        Assert.Empty(report.Errors);
        Viewed checkedView = Viewed.Of(report);

        await using Bench bench = LooseHits.FlangeBench();
        Hit[] centres = [.. made.Probe(ExampleFlange.Record.Read().Tips, hints: true).Select(each => each.Hit), stray];
        Viewed stored = await ProbeAsync(bench, centres, made.Pose, Verdict.Pass);
        Assert.InRange((Assert.Single(stored.PlacesOf(PointFate.Stray)) - Clamp).Length, 0, 2);

        // A check is not told how the round flange was turned.
        Vec3 found = Assert.Single(checkedView.PlacesOf(PointFate.Stray));
        Assert.Equal(Clamp.Z, found.Z, 0.1);
        Assert.Equal(Clamp.Length, found.Length, 0.1);
        Assert.All([stored, checkedView], view => Assert.Equal(40, view.Judged("holes").Length));
    }

    [Fact]
    public async Task A_model_part_that_lacks_a_feature_keeps_the_colours_of_the_others_and_its_unjudged_hit()
    {
        string model = Samples.Example("bearing-block/bearing-block.stp");
        Plan plan = SimulatedMachine.WithProbing(PartFiles.ReadPlan(model));
        SimulatedPart made = new(plan, new Random(1), bad: false);
        Tolerance pattern = plan.Tolerances.First(each => each.Id == "bolt holes position");
        IEnumerable<Hit> hits = made.Probe(ExampleFlange.Record.Read().Tips, hints: true)
            .Where(each => each.Feature != pattern.Of[0]).Select(each => each.Hit);
        Face unjudged = plan.Model!.Solid.Faces.Where(face => !plan.Features.Any(each => each.Faces.Contains(face.Id)))
            .MaxBy(face => face.Area)!;
        FaceFoot aside = unjudged.RandomPoint(new Random(1));
        hits = hits.Append(new Hit(made.Pose * aside.Point, null, made.Pose.Rotation * aside.Normal));

        await using Bench bench = Rigging.PostedBench("assign: position");
        File.Copy(model, bench.PathOf("plans/block.stp"));
        Viewed view = await ProbeAsync(bench, [.. hits], made.Pose, Verdict.Undecided, "block");
        Assert.All(view.Characteristics, each => Assert.NotEmpty(view.Judged((string)each["id"]!)));
        Assert.Equal(12 * (pattern.Of.Count - 1), view.Judged(pattern.Id).Length);
        Assert.Contains(
            view.Json["unjudged"]!.AsArray(), item => (string?)item!["label"] == pattern.Of[0] && (bool)item["doubt"]!);
        Assert.InRange((Assert.Single(view.PlacesOf(PointFate.Elsewhere)) - aside.Point).Length, 0, 2);
    }

    /// <summary>Noise puts some points of every scan into the material at an edge. The bump is a fifth of the flatness.</summary>
    [Theory]
    [InlineData(0.01, Verdict.Pass, 0)]
    [InlineData(0.3, Verdict.Fail, 1)]
    public void A_scan_shows_no_stray_at_its_edges_and_a_flaw_only_where_that_fails(double bump, Verdict verdict, int flaws)
    {
        TextFile model = ModelPlan.LoadPlanOrModel(Samples.Example("bearing-block/bearing-block.stp"));
        Plan plan = PlanReader.Read(model);
        SimulatedPart made = new(plan, new Random(1), bad: false, Flaws.For(plan) with { InPlace = true, Form = 0 });
        Hit[] scan = [.. made.Scan(20_000)];
        int middle = scan.Index().MinBy(each => (each.Item.Position - new Vec3(35, 12, 0)).Length).Index;
        scan[middle] = new Hit(scan[middle].Position - bump * Vec3.UnitZ);
        Measurement unnamed = new();
        unnamed.Adopt(Measurement.Unnamed, HitList.Of(scan));
        using MemoryStream points = new();
        PointsWriter.Write(points, unnamed, withNames: false);

        PartReport report = Viewed.Stored(model, points.ToArray());
        Viewed view = Viewed.Of(report);

        Assert.Equal(verdict, report.Verdict);
        Assert.True(report.Result.Partition!.Unassigned > report.Result.Partition.OnOtherFaces);
        Assert.Empty(view.PlacesOf(PointFate.Stray));
        Assert.Equal(flaws, view.PlacesOf(PointFate.Flaw).Count());
    }

    [Fact]
    public void A_removed_outlier_is_drawn_as_such_and_has_no_colour()
    {
        const string plan = """
            part: plate
            features: {A: {type: plane, at: [10, 10, 0], normal: [0, 0, 1]}}
            tolerances: {flat: {type: flatness, of: A, zone: 0.05}}
            scan: {outliers: true}
            """;
        IEnumerable<(string, Hit)> hits =
            from x in Enumerable.Range(0, 21)
            from y in Enumerable.Range(0, 21)
            select ("A", new Hit(new Vec3(x, y, (x, y) is (7, 9) ? 0.3 : 0.002 * Math.Sin(x * y))));
        PartReport report = Viewed.Stored(plan, hits);
        Assert.Equal(Verdict.Pass, report.Verdict);
        Viewed view = Viewed.Of(report);
        Assert.Equal(0.3, Assert.Single(view.PlacesOf(PointFate.Outlier)).Z, 1e-3);
        Assert.Equal(440, view.Judged("flat").Length);
    }

    private static async Task<Viewed> ProbeAsync(Bench bench, Hit[] hits, Pose system, Verdict expected, string part = "flange")
    {
        await bench.StartAsync(live: true);
        bench.Post(new PartBegan(part, "S1") { IsByPosition = true, System = system });
        Array.ForEach(hits, hit => bench.Post(new HitTaken(hit)));
        bench.Post(LooseHits.SessionEnd);
        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.True(stored.Verdict == expected, stored.Json);
        using JournalReader journal = new(bench.Settings.Data);
        return Viewed.Of(journal.ReportOf(stored));
    }
}
