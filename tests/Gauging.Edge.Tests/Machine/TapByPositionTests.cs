using System.Globalization;
using System.Text.RegularExpressions;
using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Hosting;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.Tests.Station;
using Gauging.Probing.Files;
using Gauging.Probing.Ipp;
using Gauging.Probing.Simulation;
using static Gauging.Edge.Tests.Machine.LooseHits;

namespace Gauging.Edge.Tests.Machine;

/// <summary>Whole part programs through the real tap, against plans that have no probing order.</summary>
public class TapByPositionTests
{
    /// <summary>The surfaces that the recorded program aims at. Its part lies up to 2 mm from them.</summary>
    private const string RecordedPart =
        """
        version: 1
        part: block
        features:
          top: {type: plane, at: [0, 0, 30], normal: [0, 0, 1]}
          front: {type: plane, at: [0, -52, 19], normal: [0, -1, 0]}
          left: {type: plane, at: [-86, -21, 19], normal: [-1, 0, 0]}
          counterbore: {type: hole, at: [0, 0, 22.5], axis: [0, 0, 1], size: [30.8, 31.2], length: 15}
          bore: {type: hole, at: [0, 0, 7.5], axis: [0, 0, 1], size: [12.2, 12.8], length: 15}
        tolerances:
          place: {type: position, of: bore, zone: 8, datums: [top, front, left]}
        """;

    [Fact]
    public async Task Recorded_inspection_gives_each_of_its_56_hits_its_feature()
    {
        static string[] Wire(string file) =>
            [.. File.ReadLines(Needs.Shared($"reference/ipp-dme/{file}")).Where(line => line is not (@"\\" or ":"))];
        string[] replies = Wire("DCXpart.res");
        using IppServer machine = new();
        await using Bench bench = TapBench(machine, "block");
        File.WriteAllText(bench.PathOf("plans/block.yaml"), RecordedPart);
        await bench.StartAsync();

        using IppPeer software = await IppPeer.ConnectAsync(((IppTap)bench.Service.Hardware.Source!).Port);
        software.Send(Wire("DCXpart.prg"));
        using IppPeer server = await machine.AcceptAsync();
        while (await server.ReceiveLineAsync() != "00347 EndSession()")
        {
        }

        server.Send(replies);
        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));

        // The program probes all features twice: four hits on each face, and eight in each bore.
        static double Field(string line, string name) =>
            double.Parse(Regex.Match(line, $@" {name}\((.*?)\)").Groups[1].Value, CultureInfo.InvariantCulture);
        (string Name, int Hits)[] features = [("top", 4), ("front", 4), ("left", 4), ("counterbore", 8), ("bore", 8)];
        string[] once = [.. features.SelectMany(feature => Enumerable.Repeat(feature.Name, feature.Hits))];
        Vec3[] centres =
            [.. replies.Where(line => line.Contains("ER(")).Select(l => new Vec3(Field(l, "X"), Field(l, "Y"), Field(l, "Z")))];
        Assert.Equal((Verdict.Pass, ""), (stored.Verdict, stored.Errors()));
        Assert.Empty(bench.InputOf(stored).Assignment!.Strays);
        Assert.Equal(56, bench.InputOf(stored).Assignment!.History.LastOrder.Sum(step => step.Hits));
        Assert.Equal(
            [.. once, .. once],
            bench.InputOf(stored).Assignment!.History.LastOrder.SelectMany(step => Enumerable.Repeat(step.Feature, step.Hits)));
        ILookup<Vec3, string> names = bench.Names(stored);
        Assert.All(centres.Index(), hit => Assert.All(names[hit.Item], name => Assert.Equal(once[hit.Index % 28], name)));
        Assert.All(Enumerable.Range(0, 28), i => Assert.True(names.Contains(centres[i]) || names.Contains(centres[i + 28])));
    }

    [Theory]
    [InlineData("nist_ctc_01_asme1_ap242-e1.stp", false)]
    [InlineData("nist_ctc_03_asme1_ap242-e2.stp", true)]
    [InlineData("nist_ftc_11_asme1_ap242-e2.stp", false)]
    public async Task Shuffled_and_repeated_hits_on_a_model_get_the_verdicts_of_the_named_ones(string model, bool bad)
    {
        using IppServer machine = new();
        await using Bench bench = TapBench(machine, "nist");
        File.Copy(Needs.Shared($"reference/models/{model}"), bench.PathOf("plans/nist.stp"));
        Plan plan = new PlanFolder(bench.Settings.Plans, null).ForProbing("nist", byPosition: true).Plan;
        Random random = new(5);
        SimulatedPart part = new(SimulatedMachine.WithProbing(plan), random, bad);
        (string Feature, Hit Hit)[] probed = [.. part.Probe([SimulatedPart.BallFor(plan)], hints: true)];
        Measurement named = new();
        Array.ForEach(probed, each => named.Add(each.Feature, each.Hit));
        double scale = plan.Units.InMillimetres();
        Hit[] loose =
        [
            .. probed.Concat(probed.Where((_, i) => i % 7 == 0)).Select(each =>
                new Hit(scale * each.Hit.Position, PointsReader.BallOf(scale * each.Hit.Tip!.MeanRadius), each.Hit.NormalHint)),
        ];
        random.Shuffle(loose);
        await bench.StartAsync();

        await bench.RunAsync(machine, Program(loose));

        PartResult expected = Inspection.Evaluate(plan, named);
        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.Equal((expected.Verdict, "", bad), (stored.Verdict, stored.Errors(), stored.Verdict == Verdict.Fail));
        Assert.Equal(
            expected.Tolerances.Select(each => (each.Id, each.Verdict)),
            ResultJson.Read(stored.Json).Tolerances.Select(each => (each.Id, each.Verdict.Value)));
    }

    [Theory]
    [InlineData(6, 0, 0, Verdict.Pass, false)]
    [InlineData(6, 0, 0.5, Verdict.Fail, false)]
    [InlineData(6, 150, 0, Verdict.Pass, true)]
    [InlineData(40, 150, 0, Verdict.Invalid, true)]
    public async Task Alignment_hits_before_the_program_sets_its_system_do_no_harm_and_hide_no_burr(
        int count, double lastSystem, double burr, Verdict verdict, bool isUnknown)
    {
        using IppServer machine = new();
        await using Bench bench = TapBench(machine, "flange");
        Hit[] hits = FlangeInPlace(bench);

        // The part's zero is at (200, 300, 50). The last of the alignment hits is in a hole.
        Vec3 shift = new(200 + lastSystem, 300, 50);
        Hit[] first = [.. hits[^count..].Select(hit => hit with { Position = hit.Position + shift })];
        first[^1] = first[^1] with { Position = first[^1].Position + burr * first[^1].NormalHint };
        static IEnumerable<(string, string?)> Measure(Hit[] hits) => Program(hits).Skip(2).SkipLast(1);
        await bench.StartAsync();

        await bench.RunAsync(
            machine,
            [
                ("StartSession()", null), .. Measure(first), ("SetCsyTransformation(PartCsy, 200, 300, 50, 0, 0, 0)", null),
                ("SetCoordSystem(PartCsy)", null), .. Measure(hits), ("EndSession()", null),
            ]);

        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.Equal((verdict, isUnknown), (stored.Verdict, stored.Json.Contains("in an unknown coordinate system")));
    }

    [Fact]
    public async Task Nominal_points_give_the_directions_and_show_a_hit_that_met_a_lump()
    {
        using IppServer machine = new();
        await using Bench bench = TapBench(machine, "flange");
        Hit[] hits = FlangeInPlace(bench);
        await bench.StartAsync();

        // The first hit is aimed at the flange's face.
        static string Place(Vec3 at) => string.Create(CultureInfo.InvariantCulture, $"X({at.X}), Y({at.Y}), Z({at.Z})");
        static string Aim(Hit hit) => Report(hit)[..Report(hit).IndexOf(", ER", StringComparison.Ordinal)];
        foreach (double lump in new[] { 0, 15 })
        {
            await bench.RunAsync(machine,
            [
                ("StartSession()", null), ("SetCoordSystem(MachineCsy)", null),
                .. hits.Select((hit, i) =>
                    ($"PtMeas({Aim(hit)})", (string?)$"# {Place(hit.Position + (i == 0 ? lump : 0) * hit.NormalHint)}, ER(1)")),
                ("EndSession()", null),
            ]);
        }

        StoredResult[] stored = await bench.ResultsAsync(2);
        Assert.Equal([Verdict.Pass, Verdict.Undecided], stored.Select(result => result.Verdict));
        Assert.Contains("hit 1 was aimed at it", stored[1].Text("doubts"));
        bench.AssertReplaysTheSame(stored[1]);
    }

    [Fact]
    public async Task Program_s_own_system_numbers_the_holes_and_an_abort_keeps_the_part_from_passing()
    {
        using IppServer machine = new();
        await using Bench bench = TapBench(machine, "flange");
        Hit[] probed = FlangeInPlace(bench);
        await bench.StartAsync();

        (string, string?)[] aligned =
        [
            ("StartSession()", null), ("SetCsyTransformation(PartCsy, 200, 300, 50, 0, 144, 0)", null),
            ("SetCoordSystem(PartCsy)", null),
        ];
        (string, string?)[] hits = [.. Program(probed).Skip(2).SkipLast(1)];
        await bench.RunAsync(machine, [.. aligned, .. hits, ("EndSession()", null)]);
        await bench.RunAsync(machine, [.. aligned, .. hits[..^1], ("AbortE()", null), ("EndSession()", null)]);

        StoredResult[] stored = await bench.ResultsAsync(2);
        Assert.Equal([Verdict.Pass, Verdict.Undecided], stored.Select(result => result.Verdict));
        Assert.Equal(ExampleFlange.Record.Read().Plan.Probing, bench.InputOf(stored[0]).Assignment!.History.LastOrder);
        Assert.Contains("broken off", stored[1].Text("doubts"));
    }

    /// <summary>Takes the probing order out of the station's flange, and gives a good one's hits in the plan's place.</summary>
    private static Hit[] FlangeInPlace(Bench bench)
    {
        Plan plan = ExampleFlange.Record.Read().Plan;
        bench.Rewrite("plans/flange.yaml", "probing:", "#");
        SimulatedPart part = new(plan, new Random(1), bad: false, Flaws.For(plan) with { InPlace = true });
        return [.. part.Probe([PointsReader.BallOf(1)], hints: true).Select(each => each.Hit)];
    }
}
