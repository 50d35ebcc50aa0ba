using System.Text.Json.Nodes;
using Gauging.Core.Geometry;
using Gauging.Core.Results;
using Gauging.Edge.Commands;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.Station;
using Gauging.Probing;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;
using static Gauging.Edge.Tests.Machine.Rigging;
using static Gauging.Edge.Tests.Station.Bench;

namespace Gauging.Edge.Tests.Machine;

public class LivePartTests
{
    private const string Whole = "A:12 B:12 H1:8 H2:8 H3:8 H4:8 H5:8";

    [Fact]
    public async Task Lost_or_doubled_hit_spoils_its_part_and_no_later_hit_reaches_a_feature_or_the_next_part()
    {
        await using Bench bench = PostedBench();
        await bench.StartAsync(live: true);

        foreach (ProbingEvent mishap in (ProbingEvent[])[new HitLost("Gone."), new HitDoubled("Twice.")])
        {
            bench.Touch(Centres[..14]);
            bench.Post(mishap);
            bench.Order(OperatorCommandKind.Undo);
            bench.Touch([.. Centres[15..], .. Centres[..3]]);
            bench.Order(OperatorCommandKind.Start);
            bench.Touch(Centres);
            bench.Post(new HitDoubled("After the last hit it harms nothing."));
        }

        StoredResult[] stored = await bench.ResultsAsync(4);
        Assert.Equal([Verdict.Invalid, Verdict.Pass, Verdict.Invalid, Verdict.Pass], stored.Select(result => result.Verdict));
        Assert.Equal("Gone. That was after 2 of 12 hits on B.", stored[0].Errors());
        Assert.Equal(["A:12 B:2 unassigned:52", Whole], stored[2..].Select(bench.Counts));
        Assert.Equal(["cmm-1-000001", "cmm-1-000002"], stored[..2].Select(result => result.Stamp.Serial));
        Assert.Contains(bench.States, state => state.Fault?.EndsWith("Begin the part again.", StringComparison.Ordinal) == true);
    }

    [Fact]
    public async Task Skipped_point_spoils_the_part_unless_its_geometry_shows_that_none_is_missing()
    {
        await using Bench bench = PostedBench();
        await bench.StartAsync(live: true);

        bench.Touch(Centres[..30]);
        bench.Post(new PointSkipped("Not found."));
        bench.Touch([.. Centres[30..], .. Centres[..30]]);
        bench.Post(new PointSkipped("Not found."));
        bench.Touch([.. Centres[31..], .. Centres]);
        bench.Post(new RunEnded("the run ended"));

        StoredResult[] stored = await bench.ResultsAsync(3);
        Assert.Equal([Verdict.Pass, Verdict.Invalid, Verdict.Invalid], stored.Select(result => result.Verdict));
        Assert.Contains("Not found.", stored[0].Json);
        Assert.Contains("wrong features", stored[1].Errors());
        Assert.Equal("unassigned:63", bench.Counts(stored[2]));
    }

    [Fact]
    public async Task Undo_goes_back_across_a_feature_and_mends_an_early_finish()
    {
        await using Bench bench = PostedBench();
        await bench.StartAsync(live: true);
        await Until(() => bench.Service.State.Progress is ("flange", "", "A", (0, 12), (0, 64)));

        bench.Touch([.. Centres[..11], Vec3.Zero]);
        bench.Order(OperatorCommandKind.Finish);
        bench.Order(OperatorCommandKind.Undo);
        bench.Touch(Centres[11..15]);
        bench.Order(OperatorCommandKind.Finish);
        await Until(() => bench.Service.State.Fault == "B was finished after 3 of its 12 hits.");
        PartProgress progress = bench.Service.State.Progress!;
        Assert.True(progress is ("flange", "cmm-1-000001", "H1", (0, 8), (15, 64)), $"{progress}");
        Assert.Equal(["H1", "H2", "H3", "H4", "H5"], progress.Needs.Select(need => need.Feature));
        bench.Order(OperatorCommandKind.Undo);
        bench.Touch(Centres[15..]);

        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.Equal((Verdict.Pass, Whole), (stored.Verdict, bench.Counts(stored)));
    }

    [Fact]
    public async Task Hits_so_far_are_drawn_in_the_plan_once_they_hold_the_part()
    {
        await using Bench bench = PostedBench();
        await bench.StartAsync(live: true);

        bench.Touch(Centres[..24]);
        await bench.TakenAsync(24);
        HitsSoFar freeToTurn = bench.Service.State.Progress!.Hits!;
        bench.Touch(Centres[24..43]);
        await bench.TakenAsync(43);

        PartProgress progress = bench.Service.State.Progress!;
        Assert.Empty(freeToTurn.InPlan);
        Assert.Equal(new FeatureHits("H3", new HitCount(3, 8)), progress.Needs[0]);
        Assert.Equal(43, progress.Hits!.InPlan.Count);
        Assert.All(progress.Hits.InPlan.Where(hit => hit.Feature == "A"), hit => Assert.Equal(0, hit.Point.Z, 0.05));
    }

    [Fact]
    public async Task Features_wait_for_finish_and_hits_for_start_where_the_station_says_so()
    {
        await using Bench bench = PostedBench("advance: order, start: order, serial: '{part}/{n}'", "commands: [start]");
        await bench.StartAsync(live: true);

        bench.Touch(Centres[0]);
        bench.Order(OperatorCommandKind.Start);
        foreach (var feature in Flange().GroupBy(probed => probed.Feature, probed => probed.Hit.Position))
        {
            bench.Touch(feature.Key == "B" ? [.. feature, feature.First()] : feature);
            bench.Order(OperatorCommandKind.Finish);
        }

        StoredResult[] stored = await bench.ResultsAsync(2);
        Assert.Contains("no part was open", stored[0].Errors());
        Assert.Equal((Verdict.Pass, "flange/000002"), (stored[1].Verdict, stored[1].Stamp.Serial));
        Assert.Equal(Whole.Replace("B:12", "B:13"), bench.Counts(stored[1]));
    }

    [Fact]
    public async Task Scan_stays_on_one_feature_and_its_bad_points_are_a_warning()
    {
        await using Bench bench = PostedBench();
        await bench.StartAsync(live: true);

        MachineHit[] scan = [.. Centres[..12].Concat(Centres[..5]).Select(centre => new MachineHit(centre))];
        bench.Post(new HitsProbed(scan) { Rejected = 2 });
        bench.Touch(Centres[12..]);

        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.Equal((Verdict.Pass, Whole.Replace("A:12", "A:17")), (stored.Verdict, bench.Counts(stored)));
        Assert.Contains("2 points on A as bad", stored.Json);
    }

    [Fact]
    public async Task Abort_and_timeout_store_the_hits_and_a_part_without_any_leaves_nothing()
    {
        await using Bench bench = PostedBench("timeout: 0.3");
        bench.Post(new OperatorCommand(OperatorCommandKind.Start) { Serial = "never touched" });
        bench.Order(OperatorCommandKind.Abort);
        bench.Touch(Centres[..5]);
        bench.Order(OperatorCommandKind.Abort);
        bench.Post(new OperatorCommand(OperatorCommandKind.Start) { Serial = "S2" });
        bench.Order(OperatorCommandKind.Start);
        bench.Touch(Centres[..13]);

        // The cycle waits for the last hit to be in its queue, so that only the pause after that one can time out.
        bench.OnState = _ => SpinWait.SpinUntil(() => bench.HasDelivered);
        await bench.StartAsync(live: true);

        StoredResult[] stored = await bench.ResultsAsync(2);

        Assert.Equal(["cmm-1-000001", "S2"], stored.Select(result => result.Stamp.Serial));
        Assert.Equal(["A:5", "A:12 B:1"], stored.Select(bench.Counts));
        Assert.Contains("it was aborted after 5 of 12 hits on A", stored[0].Errors());
        Assert.Contains("no hit came for 0.3 s", stored[1].Errors());
    }

    [Fact]
    public async Task Unknown_tool_or_a_change_of_frame_spoils_only_its_own_part()
    {
        await using Bench bench = PostedBench();
        await bench.StartAsync(live: true);
        HitsProbed first = new([new MachineHit(Centres[0])]);
        HitsProbed[] firsts =
            [first with { Tool = "T9" }, first with { Frame = new(1) }, first with { Frame = new(0, 1) }, first];

        foreach (HitsProbed odd in firsts)
        {
            bench.Post(odd);
            bench.Touch(Centres[1..]);
        }

        StoredResult[] stored = await bench.ResultsAsync(4);
        Assert.Contains("'T9' is unknown. The probe file has T1", stored[0].Errors());
        Assert.Contains("coordinates changed in mid-part", stored[1].Errors());
        Assert.Contains("T1 bends", stored[2].Errors());
        Assert.Equal(Verdict.Pass, stored[3].Verdict);
    }

    [Fact]
    public async Task Hits_outlast_a_crash_and_are_stored_once()
    {
        await using Bench bench = PostedBench();
        string draft = bench.PathOf("data/open-part.txt");
        await using (Bench crashed = PostedBench())
        {
            await crashed.StartAsync(live: true);
            crashed.Post(new OperatorCommand(OperatorCommandKind.Start) { Serial = "S1" });
            crashed.Touch([.. Centres[..13], Vec3.Zero]);
            crashed.Order(OperatorCommandKind.Undo);
            crashed.Touch(Centres[13..16]);
            await crashed.TakenAsync(16);
            Directory.CreateDirectory(bench.Settings.Data);
            File.Copy(crashed.PathOf("data/open-part.txt"), draft);
        }

        byte[] left = [.. File.ReadAllBytes(draft), .. "B,1.5,2"u8];
        File.WriteAllBytes(draft, left);
        await bench.StartAsync(live: true);
        await Until(() => bench.Service.State.Fault?.Contains("restarted in mid-part") == true);
        await bench.StopAsync();
        File.WriteAllBytes(draft, left);
        await bench.StartAsync(live: true);
        await bench.StopAsync();

        StoredResult stored = Assert.Single(bench.Stored());
        Assert.Equal(("S1", Verdict.Invalid, "A:12 B:4"), (stored.Stamp.Serial, stored.Verdict, bench.Counts(stored)));
        Assert.Contains("H1", string.Concat((bench.InputOf(stored) with { Refusal = null }).Evaluate().Errors));
        Assert.False(File.Exists(draft));
    }

    [Fact]
    public async Task Temperature_and_an_old_qualification_are_in_the_result_and_its_replay_and_a_broken_sensor_is_a_fault()
    {
        await using Bench bench = PostedBench("", "temperature: {}", "qualification_days: 30", "signals: {}");
        SimulatedMax31865 sensor = new() { Ohms = 111.67 };
        bench.Spi = sensor.Open;
        bench.Rewrite("plans/flange.yaml", "units: mm", "expansion: 23e-6");
        bench.Rewrite("probe.yaml", "T1: {", "T1: {qualified: 2020-02-29, ");
        await bench.StartAsync(live: true);

        bench.Touch(Centres);
        JsonNode result = JsonNode.Parse((await bench.ResultsAsync(1))[0].Json)!;
        Assert.Equal(30, (double)result["temperature"]!, 0.03);
        Assert.Equal(("pass", 23e-6), ((string?)result["verdict"], (double)result["expansion"]!));
        Assert.Contains("T1 (2020-02-29) is more than 30 days old", (string?)result["warnings"]!.AsArray()[^1]);
        Assert.Equal(2020, bench.Service.State.Probe.Qualified?.Year);
        Checked replay = await Checked.By(ReplayCommand.Create(), bench.StationFile, "cmm-1-000001");
        Assert.Contains("The same in every digit", replay.Output);

        sensor.Ohms = double.PositiveInfinity;
        await Until(() => bench.States.Last().Fault?.Contains("temperature sensor") == true);
        Assert.False(bench.Green);
        bench.Touch(Centres);
        Assert.Contains("a wire is broken", (await bench.ResultsAsync(2))[1].Errors());
    }
}
