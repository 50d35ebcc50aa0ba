using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Exports;
using Gauging.Edge.History;
using Gauging.Edge.Hosting;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.Machine;
using Gauging.Edge.Tests.Station;
using Gauging.Edge.Trends;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.Simulation;
using static Gauging.Edge.Tests.Machine.LooseHits;
using static Gauging.Edge.Tests.Station.Bench;

namespace Gauging.Edge.Tests.Machine;

/// <summary>Hits that an operator adds to an undecided part.</summary>
public class AddedHitsTests
{
    private static readonly Plan Drawn = ExampleFlange.Record.Read().Plan;
    private static readonly SimulatedPart Made = new(Drawn, new Random(1), bad: false);
    private static readonly Hit[] Hits = [.. Made.Probe(ExampleFlange.Record.Read().Tips, hints: true).Select(each => each.Hit)];
    private static readonly RunEnded Closed = new("the machine's connection closed");

    [Fact]
    public async Task Added_hits_join_the_part_after_a_restart_and_it_counts_once()
    {
        await using Bench first = FlangeBench();
        await first.StartAsync(live: true);
        first.Touch(Hits[..62], Made.Pose);
        first.Post(Closed);
        await first.ResultsAsync(1);
        await first.StopAsync();

        await using Bench bench = FlangeBench();
        bench.Settings = bench.Settings with { Data = first.Settings.Data };
        await bench.StartAsync(live: true);
        bench.Post(Barcodes.OrderOf("ADD:cmm-1-000001", new Barcodes(new("", null), Barcodes.UsualPattern).Compile())!);
        await Until(() => bench.Service.State.Progress is { AddsTo: not null, Assigned: 62 });
        bench.Touch(Hits[62..]);
        bench.Post(SessionEnd);

        StoredResult[] stored = await bench.ResultsAsync(1);
        Assert.Equal([Verdict.Undecided, Verdict.Pass], stored.Select(result => result.Verdict));
        Assert.Equal((stored[0].Stamp.Id, stored[0].Stamp.Serial), (stored[1].Replaces(), stored[1].Stamp.Serial));
        Assert.Equal("A:12 B:12 H1:8 H2:8 H3:8 H4:8 H5:8", bench.Counts(stored[1]));
        bench.AssertReplaysTheSame(stored[1]);
        using JournalReader journal = new(bench.Settings.Data);
        Assert.Equal(stored[1].Stamp.Id, Assert.Single(PartTrend.Read(journal, "flange").Results).Stamp.Id);
        Assert.Equal([true, false], stored.Select(journal.IsReplaced));
        Assert.EndsWith($",{stored[0].Stamp.Id}\r\n", CsvExport.Rows(journal.ReportOf(stored[1])));
    }

    [Theory]
    [InlineData(0.1, 0, "off the surface")]
    [InlineData(40, 0, "moved or exchanged")]
    [InlineData(0, 1, "homed")]
    public async Task Part_that_has_moved_gets_no_verdict(double shift, int epoch, string cause)
    {
        await using Bench bench = FlangeBench();
        await bench.StartAsync(live: true);
        bench.Touch(Hits[..60], Made.Pose);
        bench.Post(Closed);

        bench.Order(OperatorCommandKind.Add);
        foreach (Hit hit in Hits[60..])
        {
            Vec3 moved = hit.Position + Made.Pose.Rotation * new Vec3(shift, shift, 0);
            bench.Post(new HitsProbed([new MachineHit(moved, hit.NormalHint)], new MachineFrame(epoch)));
        }

        bench.Order(OperatorCommandKind.Finish);

        StoredResult[] stored = await bench.ResultsAsync(2);
        Assert.Equal((Verdict.Invalid, stored[0].Stamp.Id), (stored[1].Verdict, stored[1].Replaces()));
        Assert.Contains(cause, stored[1].Errors());
        Assert.Equal("unassigned:64", bench.Counts(stored[1]));
    }

    [Fact]
    public async Task Only_the_last_part_takes_hits_and_only_if_it_is_undecided_under_the_same_plan()
    {
        await using Bench bench = FlangeBench();
        await bench.StartAsync(live: true);
        async Task RefusedAsync(string cause, string? serial = null)
        {
            bench.Post(new OperatorCommand(OperatorCommandKind.Add) { Serial = serial });
            await Until(() => bench.Service.State.Fault?.Contains(cause) == true);
            Assert.Null(bench.Service.State.Progress?.AddsTo);
        }

        await RefusedAsync("no part has been gauged");
        bench.Touch(Hits, Made.Pose);
        await RefusedAsync("a part is being probed");
        bench.Post(Closed);
        await RefusedAsync("and not '4711'", "4711");
        bench.Rewrite("plans/flange.yaml", "zone: 0.2", "zone: 0.001");
        bench.Rewrite("plans/flange.yaml", "[4.0, 4.1]", "[4.2, 4.3]");
        await RefusedAsync("has changed");
        bench.Touch(Hits, Made.Pose);
        bench.Post(SessionEnd);
        await RefusedAsync("is fail and not undecided");
        await RefusedAsync("the last part was 'cmm-1-000002'", "cmm-1-000001");
    }

    [Fact]
    public async Task Doubt_of_a_failed_measurement_cannot_be_probed_away()
    {
        await using Bench bench = FlangeBench();
        await bench.StartAsync(live: true);
        bench.Touch(Hits[..62], Made.Pose);
        bench.Post(new PointSkipped("Not found."));
        bench.Post(SessionEnd);

        bench.Order(OperatorCommandKind.Add);
        bench.Touch(Hits[62..]);
        bench.Post(SessionEnd);

        StoredResult last = (await bench.ResultsAsync(2))[1];
        Assert.Equal(Verdict.Undecided, last.Verdict);
        Assert.Contains("Not found.", last.Text("doubts"));
    }

    [Fact]
    public async Task Advised_places_are_ticked_off_under_a_probing_order_and_a_held_finish_button_opens_the_part()
    {
        await using Bench bench = Rigging.PostedBench("", "signals: {buttons: {}}");
        File.WriteAllText(bench.PathOf("plans/flange.yaml"), PlanThatAdvises());
        await bench.StartAsync(live: true);
        bench.Touch(Hits);
        StoredResult first = Assert.Single(await bench.ResultsAsync(1));
        IReadOnlyList<AdvisedPlace> advised = ResultJson.Read(first.Json).Advice!.ToAdvice().Places;
        Assert.NotEmpty(advised);

        bench.Gpio.Set(PinMap.Line("finish"), false);
        await Until(() => bench.Service.State.Progress?.AddsTo == first.Stamp.Id);
        bench.Gpio.Set(PinMap.Line("finish"), true);
        Assert.Equal(advised.Count, bench.Service.State.Progress!.OpenPlaces.Count);
        Matrix3 tip = Hits[0].Tip!.Shape;
        bench.Touch(advised.Select(place => new Hit(place.MeasuredAt + tip * place.MeasuredNormal, null, place.MeasuredNormal)));
        bench.Order(OperatorCommandKind.Undo);
        await Until(() => bench.Service.State.Progress is { OpenPlaces.Count: 1 } && bench.HasDelivered);
        bench.Order(OperatorCommandKind.Finish);

        StoredResult second = (await bench.ResultsAsync(2))[1];
        Assert.Equal((first.Stamp.Id, ""), (second.Replaces(), second.Errors()));
        ILookup<Vec3, string> names = bench.Names(second);
        Assert.All(bench.Names(first), earlier => Assert.Equal(earlier, names[earlier.Key]));
        Assert.Equal(64 + advised.Count - 1, names.Count);
    }

    [Fact]
    public async Task Feature_that_was_left_out_counts_only_with_hits_that_show_the_part_unmoved()
    {
        using IppServer machine = new();
        await using Bench bench = TapBench(machine, "block");
        File.Copy(Path.Combine(Needs.Root, "examples/bearing-block/bearing-block.stp"), bench.PathOf("plans/block.stp"));
        Plan plan = new PlanFolder(bench.Settings.Plans, null).ForProbing("block", byPosition: true).Plan;
        SimulatedPart part = new(SimulatedMachine.WithProbing(plan), new Random(2), bad: false);
        (string Feature, Hit Hit)[] probed = [.. part.Probe([PointsReader.BallOf(1)], hints: true)];
        string late = plan.Features.Last(feature => feature.Kind == FeatureKind.Hole).Name;
        Hit[] early = [.. probed.Where(each => each.Feature != late).Select(each => each.Hit)];
        await bench.StartAsync();

        Hit[] leftOut = [.. probed.Where(each => each.Feature == late).Select(each => each.Hit)];
        Hit[][] sessions = [early, leftOut, [.. early.Where((_, i) => i % 4 == 0)]];
        foreach ((int index, Hit[] hits) in sessions.Index())
        {
            await bench.RunAsync(machine, Program(hits));
            await bench.ResultsAsync(index + 1);
            bench.Service.Hardware.Obey(new OperatorCommand(OperatorCommandKind.Add));
        }

        StoredResult[] stored = bench.Stored();
        Assert.Equal([Verdict.Undecided, Verdict.Undecided, Verdict.Pass], stored.Select(result => result.Verdict));
        Assert.Contains(late, stored[0].Text("doubts"));
        Assert.Contains("Nothing shows that the part lay as before", stored[1].Text("doubts"));
    }

    /// <summary>The flange's plan, with the least uncertainty that leaves the part undecided and worth more hits.</summary>
    private static string PlanThatAdvises()
    {
        Measurement named = new();
        Array.ForEach(Flange(), each => named.Add(each.Feature, each.Hit));
        PartRecord part = ExampleFlange.Record with { Points = PointsWriter.ToBytes(named) };
        return Enumerable.Range(2, 20).Select(microns => $"{ExampleFlange.Plan.Text}\nuncertainty: {microns}e-3\n")
            .First(text => (part with { Plan = new("flange.yaml", text) }).Evaluate().Advice is { Places.Count: > 1 });
    }
}
