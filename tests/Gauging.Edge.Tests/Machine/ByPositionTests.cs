using System.Text;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Commands;
using Gauging.Edge.Hosting;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Signals;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.Station;
using Gauging.Probing;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;
using static Gauging.Edge.Tests.Machine.LooseHits;
using static Gauging.Edge.Tests.Station.Bench;

namespace Gauging.Edge.Tests.Machine;

/// <summary>Where a part begins and ends when its hits go by position, and what the station keeps of it.</summary>
public class ByPositionTests
{
    private static readonly Plan Drawn = ExampleFlange.Record.Read().Plan;
    private static readonly IReadOnlyList<Tip> Tips = ExampleFlange.Record.Read().Tips;
    private static readonly SimulatedPart Made = new(Drawn, new Random(1), bad: false);
    private static readonly (string Feature, Hit Hit)[] Probed = [.. Made.Probe(Tips, hints: true)];
    private static readonly Hit[] Hits = [.. Probed.Select(probed => probed.Hit)];

    /// <summary>On a clamp beside the flange.</summary>
    private static readonly Hit Clamp = new(Made.Pose * new Vec3(60, 10, 12), Tips[0], Made.Pose.Rotation * Vec3.UnitZ);

    [Fact]
    public async Task Shuffled_and_repeated_hits_pass_and_a_stray_is_shown_reported_and_kept()
    {
        await using Bench bench = FlangeBench();
        await bench.StartAsync(live: true);
        Hit[] shuffled = [.. Hits, .. Hits[20..23]];
        new Random(1).Shuffle(shuffled);

        bench.Touch(Hits[..24], Made.Pose);
        await Until(() => bench.Service.State.Progress is { Assigned: 24 });
        Assert.Equal(["H1", "H2", "H3", "H4", "H5"], bench.Service.State.Progress!.Needs.Select(need => need.Feature));
        Array.ForEach(Hits[..24], _ => bench.Order(OperatorCommandKind.Undo));
        bench.Touch([.. shuffled, Clamp], Made.Pose);
        bench.Post(new HitDoubled("It bounced."));
        await Until(() => bench.Service.State.Progress is { Assigned: 68 });
        PartProgress progress = bench.Service.State.Progress!;
        Assert.Equal((1, 3, 0), (progress.Strays, progress.Repeats, progress.Needs.Count));
        Assert.Equal(Signal.Stray, Signal.Of(bench.Service.State));
        Assert.Equal(60, Assert.Single(progress.Hits!.InPlan, hit => hit.IsStray).Point.X, 0.1);
        bench.Order(OperatorCommandKind.Finish);

        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.Equal(Verdict.Pass, stored.Verdict);
        ILookup<Vec3, string> names = bench.Names(stored);
        Assert.All(Probed, probed => Assert.Equal(probed.Feature, names[probed.Hit.Position].First()));
        Assert.Contains("stray", stored.Text("warnings"), StringComparison.OrdinalIgnoreCase);
        Assert.Equal(1 + 68, Encoding.UTF8.GetString(bench.InputOf(stored).Assignment!.Hits).Count('\n'));
        bench.AssertReplaysTheSame(stored);
        Checked replay = await Checked.By(
            ReplayCommand.Create(), bench.StationFile, stored.Stamp.Id, "--plan", bench.PathOf("plans/flange.yaml"));
        Assert.Contains("They keep those features", replay.Output);
    }

    [Fact]
    public async Task Part_that_is_cut_off_passes_only_with_as_many_hits_as_the_last()
    {
        await using Bench bench = FlangeBench();
        await bench.StartAsync(live: true);
        RunEnded closed = new("the machine's connection closed");

        (int Hits, ProbingEvent End)[] parts =
        [
            (64, closed), (64, SessionEnd), (64, closed), (62, closed), (62, SessionEnd), (62, SessionEnd), (57, SessionEnd),
            (64, new OperatorCommand(OperatorCommandKind.Abort)), (64, new OperatorCommand(OperatorCommandKind.Start)),
        ];
        foreach ((int count, ProbingEvent end) in parts)
        {
            bench.Touch(Hits[..count], Made.Pose);
            bench.Post(end);
        }

        StoredResult[] stored = await bench.ResultsAsync(parts.Length);
        Assert.Equal(
            "undecided pass pass undecided undecided undecided invalid invalid pass",
            string.Join(' ', stored.Select(result => result.Verdict.Word())));
        Assert.Contains("connection closed", stored[0].Text("doubts"));
        Assert.Contains("62 of the program", stored[4].Text("doubts"));
        Assert.Contains("H5 (6 of 8)", stored[4].Text("warnings"));
        Assert.Contains("H5", stored[6].Errors());
        Assert.Equal("unassigned:64", bench.Counts(stored[7]));
        Assert.DoesNotContain(bench.States, state => state.Shown?.Stamp.Id == stored[8].Stamp.Id);
        bench.AssertReplaysTheSame(stored[0]);
    }

    [Fact]
    public async Task Lost_hit_or_halt_spoils_its_part_and_a_failed_measurement_is_a_doubt()
    {
        await using Bench bench = FlangeBench();
        await bench.StartAsync(live: true);

        ProbingEvent[] mishaps =
        [
            new HitLost("Gone."), new MachineHalted("Collision."), new PointSkipped("Not found."),
            new TouchNoticed { Failure = "Not found." }, new TouchNoticed(),
        ];
        foreach (ProbingEvent mishap in mishaps)
        {
            bench.Touch(Hits, Made.Pose);
            bench.Post(mishap);
            bench.Order(OperatorCommandKind.Finish);
        }

        StoredResult[] stored = await bench.ResultsAsync(mishaps.Length);
        Assert.Equal("invalid invalid undecided undecided pass", string.Join(' ', stored.Select(each => each.Verdict.Word())));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0, false)]
    [InlineData(100, true)]
    [InlineData(100, false)]
    public async Task Bad_part_does_not_pass_in_one_session_with_a_good_one(double apart, bool isFirst)
    {
        await using Bench bench = FlangeBench();
        await bench.StartAsync(live: true);

        // One hole of the bad part lies 0.2 mm farther out, which is more than its zone and bonus allow.
        Hit[] bad =
        [
            .. Probed.Select(each => each.Hit with
            {
                Position = each.Hit.Position + Made.Pose.Rotation * new Vec3(each.Feature == "H1" ? 0.2 : 0, apart, 0),
            }),
        ];
        bench.Touch(isFirst ? [.. bad, .. Hits] : [.. Hits, .. bad], Made.Pose);
        bench.Post(SessionEnd);

        Assert.InRange(Assert.Single(await bench.ResultsAsync(1)).Verdict, Verdict.Fail, Verdict.Invalid);
    }

    [Fact]
    public async Task Qualification_or_an_empty_session_makes_no_part_and_keeps_the_scanned_serial()
    {
        await using Bench bench = FlangeBench();
        await bench.StartAsync(live: true);
        Vec3[] directions = [Vec3.UnitZ, Vec3.UnitX, Vec3.UnitY, -Vec3.UnitX, -Vec3.UnitY];

        bench.Post(new OperatorCommand(OperatorCommandKind.Start) { Serial = "4711" });
        bench.Post(SessionEnd);
        bench.Touch(directions.Select(direction => new Hit(new Vec3(400, 300, 100) + 13.5 * direction, null, direction)));
        bench.Post(SessionEnd);
        bench.Touch(Hits, Made.Pose);
        bench.Post(SessionEnd);

        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.Equal((Verdict.Pass, "4711"), (stored.Verdict, stored.Stamp.Serial));
    }

    [Fact]
    public void Two_rings_in_a_bore_or_on_a_shaft_are_no_qualification()
    {
        Assert.False(ReferenceSphere.Explains(Hits[24..32], LengthUnit.Millimetre));
        IEnumerable<Hit> rings = Enumerable.Range(0, 8)
            .Select(i => new Hit(new Vec3(10 * Math.Cos(i * Math.PI / 2), 10 * Math.Sin(i * Math.PI / 2), i < 4 ? 0 : 4)));
        Assert.False(ReferenceSphere.Explains([.. rings], LengthUnit.Millimetre));
    }

    [Fact]
    public async Task Fixture_numbers_a_symmetric_part_and_the_journal_keeps_that_after_a_restart()
    {
        // The fixture calls H2 what the simulation calls H3.
        (Matrix3 turn, Vec3 shift) = Made.Pose * new Pose(Matrix3.Rotation(Math.Tau / 5 * Vec3.UnitZ), Vec3.Zero);
        static string Exact(Vec3 v) => FormattableString.Invariant($"[{v.X}, {v.Y}, {v.Z}]");
        string rows = $"{Exact(turn.Row0)}, {Exact(turn.Row1)}, {Exact(turn.Row2)}";
        await using Bench first = FlangeBench($"alignments: {{flange: {{rotation: [{rows}], translation: {Exact(shift)}}}}}");
        await first.StartAsync(live: true);
        first.Touch(Hits);
        first.Post(SessionEnd);
        await first.ResultsAsync(1);
        await first.StopAsync();

        await using Bench second = FlangeBench();
        second.Settings = second.Settings with { Data = first.Settings.Data };
        await second.StartAsync(live: true);
        second.Touch(Hits.Reverse());
        second.Post(SessionEnd);

        StoredResult[] stored = await second.ResultsAsync(1);
        Vec3 onThird = Probed.First(probed => probed.Feature == "H3").Hit.Position;
        Assert.Equal(["H2", "H2"], stored.Select(result => second.Names(result)[onThird].Single()));
    }

    [Fact]
    public async Task Latch_board_takes_hits_in_any_order_until_finish()
    {
        await using Bench bench = Rigging.BenchWith(
            "source: {type: latch, part: flange, step: 0.0001, confirm: 100, assign: position}",
            "signals: {buttons: {}}");
        bench.Rewrite("plans/flange.yaml", "probing:", "#");
        SimulatedLatchBoard board = bench.AddBoard();
        await bench.StartAsync();
        await bench.Service.Armed;

        foreach (Hit hit in Hits.Reverse())
        {
            await board.TouchAsync(hit.Position);
        }

        await bench.TakenAsync(Hits.Length);
        bench.Gpio.Set(PinMap.Line("finish"), false);

        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        bench.Gpio.Set(PinMap.Line("finish"), true);
        Assert.Equal((Verdict.Pass, "A:12 B:12"), (stored.Verdict, bench.Counts(stored)[..9]));
    }

    [Fact]
    public async Task Client_takes_joystick_hits_until_done()
    {
        using IppServer machine = new();
        await using Bench bench = Rigging.BenchWith(
            $"source: {{type: ipp, server: '127.0.0.1:{machine.Port}', part: flange, assign: position, initial_csy: machine}}");
        await bench.StartAsync();
        using IppPeer server = await machine.AcceptAsync();
        await machine.ServeUntilAsync(server, "EnableUser()");

        server.Send(Hits.Reverse().Append(Clamp).Select(hit => $"E0000 # PtMeas({Report(hit)})"));
        server.Send("E0000 # KeyPress(\"Del\")", "E0000 # KeyPress(\"Done\")");

        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.Equal((Verdict.Pass, 64), (stored.Verdict, bench.Names(stored).Count));
        Assert.Empty(bench.InputOf(stored).Assignment!.Strays);
    }

    [Fact]
    public async Task Simulated_machine_probes_a_model_without_a_probing_order()
    {
        await using Bench bench = Rigging.BenchWith(
            "source: {type: simulated, part: block, assign: position, parts: 2, bad_every: 2, hit_time: 0, pause: 0}");
        File.Copy(Path.Combine(Needs.Root, "examples/bearing-block/bearing-block.stp"), bench.PathOf("plans/block.stp"));
        await bench.StartAsync();

        Assert.Equal([Verdict.Pass, Verdict.Fail], (await bench.ResultsAsync(2)).Select(result => result.Verdict));
    }

    [Theory]
    [InlineData("type: latch, step: 0.001, assign: position", "needs a finish button")]
    [InlineData("type: ipp, server: a, assign: position, advance: order", "only with `assign: order`")]
    [InlineData("type: ipp, server: a, alignments: {flange: {}}", "only with `assign: position`")]
    [InlineData("type: ipp, server: a, assign: position, alignments: {flange: {turn: 1}}", "'turn'")]
    public void Settings_that_cannot_work_are_refused(string keys, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InputException>(() => Rigging.BenchWith($"source: {{part: flange, {keys}}}", "signals: {}")).Message);
}
