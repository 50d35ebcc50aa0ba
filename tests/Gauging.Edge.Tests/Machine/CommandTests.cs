using System.Text.Json.Nodes;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Edge.Commands;
using Gauging.Edge.Hosting;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.Station;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Simulation.Devices;
using static Gauging.Edge.Tests.Machine.Rigging;

namespace Gauging.Edge.Tests.Machine;

public class CommandTests
{
    private const string Latch = "source: {type: latch, part: flange, step: 0.00001, confirm: 100}";

    /// <summary>examples/README.md gives the tips that it was computed from.</summary>
    private static readonly string Example = Path.Combine(Needs.Root, "examples/qualify/sphere.csv");

    [Fact]
    public async Task Qualify_finds_both_tips_of_the_example_and_keeps_the_rest_of_the_file()
    {
        await using Bench bench = new();
        string path = bench.PathOf("probe.yaml");
        File.WriteAllText(path, "units: inch\ntips:\n  'old: 1': {radius: 0.1}\n  T2: {radius: 0.06, offset: [1, 0, 0]}\n");

        Checked run = await Qualify(Example, "--sphere", "25", "--units", "mm", "--probe", path, "--json");

        ProbeFile written = ProbeReader.Read(File.ReadAllText(path), path);
        Assert.Equal((0, LengthUnit.Inch), (run.ExitCode, written.Units));
        TipEntry[] tips = [.. written.In(LengthUnit.Millimetre).Entries];
        Assert.Equal(["old: 1", "T2", "T1"], tips.Select(entry => entry.Tip.Name));
        Assert.Equal(2.54, tips[0].Tip.Shape.Row2.Z, 1e-12);
        Assert.Equal(0, (tips[2].Tip.Shape * new Vec3(1, 1, 1) - new Vec3(0.9871, 0.9905, 0.9993)).Length, 1e-5);
        Assert.Equal(0, (tips[2].Offset - new Vec3(25.4 - 30, 0, -20)).Length, 1e-5);
        Assert.InRange(tips[2].Qualified!.Value, DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow);
        Assert.InRange((double)run.Json["tips"]![0]!["form_before"]!, 0.003, 0.0122);
        Assert.Equal(0, (double)run.Json["tips"]![0]!["form_after"]!, 1e-5);
        Assert.Contains("T2 keeps its offset", (string?)run.Json["warnings"]![0]);
        Assert.Contains("0.06", File.ReadAllText($"{path}.bak"));
    }

    [Fact]
    public async Task Qualify_refuses_a_stray_hit_and_writes_nothing()
    {
        await using Bench bench = new();
        File.WriteAllText(bench.PathOf("sphere.csv"), File.ReadAllText(Example) + "T2,255.9,300,20\n");

        Checked run = await Qualify(bench.PathOf("sphere.csv"), "--sphere", "25", "--probe", bench.PathOf("new.yaml"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("T2 cannot be qualified: its form is", run.Error);
        Assert.False(File.Exists(bench.PathOf("new.yaml")));
    }

    [Fact]
    public async Task Qualify_takes_live_hits_from_the_latch_board()
    {
        await using Bench bench = BenchWith(Latch, "signals: {}");
        SimulatedLatchBoard board = bench.AddBoard();
        bool wasArmed = false;
        bench.Gpio.Changed += (line, level) => wasArmed |= line == PinMap.Line("arm") && !(bool)level;
        Task<Checked> run = Task.Run(() => Checked.By(
            QualifyCommand.Create(new(bench.Gpio, Spi: bench.Spi)),
            "--station", bench.StationFile, "--sphere", "20", "--tip", "T1", "--ball", "--hits", "5"));
        await Bench.Until(() => wasArmed);

        foreach (Vec3 normal in (Vec3[])[Vec3.UnitZ, Vec3.UnitX, Vec3.UnitY, -Vec3.UnitX, -Vec3.UnitY])
        {
            await board.TouchAsync(new Vec3(100, 200, 50) + 10.995 * normal);
        }

        Assert.Contains("effective radius  0.99500", (await run).Output);
        Assert.Contains("radius: 0.995\n", File.ReadAllText(bench.PathOf("probe.yaml")));
    }

    [Fact]
    public async Task Doctor_leaves_a_running_station_alone()
    {
        await using Bench bench = BenchWith(Latch, "signals: {}");
        SimulatedLatchBoard board = bench.AddBoard();
        await bench.StartAsync(live: true);
        board.BeforeTransfer = () => Assert.Fail("The doctor used the bus.");

        Checked run = await Checked.By(DoctorCommand.Create(new(Spi: bench.Spi)), bench.StationFile, "--json");

        Assert.Equal((0, "skipped"), (run.ExitCode, (string?)run.Json["findings"]!.AsArray()[^1]!["state"]));
    }

    [Fact]
    public async Task Doctor_passes_the_example_of_a_latch_station_on_a_sound_board()
    {
        await using Bench bench = new();
        File.Copy(Path.Combine(Needs.Root, "examples/station/latch.yaml"), bench.StationFile, overwrite: true);
        File.AppendAllText(bench.StationFile, "mqtt: {embedded: true, port: 0}\n");
        bench.Settings = StationReader.Read(bench.StationFile);
        SimulatedLatchBoard board = bench.AddBoard();

        Checked run = await Checked.By(DoctorCommand.Create(new(bench.Gpio, Spi: board.Open)), bench.StationFile);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("plan flange  7 features, 64 hits.", run.Output);
        Assert.Contains("counters     All four answer.", run.Output);
    }

    [Fact]
    public async Task Doctor_names_each_fault_with_its_remedy()
    {
        await using Bench bench = BenchWith(Latch, "signals: {buttons: {}}", "temperature: {}", "scanner: {input: absent}");
        SimulatedLatchBoard board = bench.AddBoard();
        board.Counters[2].SetPower(false);
        board.Sync(true);
        bench.Gpio.Set(PinMap.Line("undo"), true);
        bench.Gpio.Set(PinMap.Line("undo"), false);
        File.WriteAllText(bench.PathOf("plans/hub.yaml"), "part: hub\nfeatuers: {}\n");
        File.Delete(bench.PathOf("probe.yaml"));

        Checked run = await Checked.By(DoctorCommand.Create(new(bench.Gpio, Spi: bench.Spi)), bench.StationFile, "--json");

        JsonNode[] faults = [.. run.Json["findings"]!.AsArray().OfType<JsonNode>().Where(f => (string?)f["state"] == "fault")];
        Assert.Equal(2, run.ExitCode);
        Assert.Equal(
            ["plan flange", "plan hub", "probe", "buttons", "probe lines", "counters", "temperature", "scanner"],
            faults.Select(fault => (string?)fault["subject"]));
        Assert.Contains("z counter on /dev/spidev1.2 does not answer", (string?)faults[5]["text"]);
        Assert.All(faults, fault => Assert.NotEmpty((string)fault["remedy"]!));
    }

    [Fact]
    public async Task Doctor_lights_each_lamp_alone_and_leaves_all_dark()
    {
        await using Bench bench = BenchWith("source: {type: folder, path: inbox}", "signals: {heartbeat: none}");
        List<int> lit = [];
        bench.Gpio.Changed += (line, level) => lit.AddRange((bool)level ? [line] : []);

        Checked run = await Checked.By(DoctorCommand.Create(new(bench.Gpio)), bench.StationFile, "--lamps");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(((string[])["red", "amber", "buzzer", "green"]).Select(PinMap.Line), lit);
        Assert.DoesNotContain(lit, bench.Gpio.IsHigh);
    }

    private static Task<Checked> Qualify(params string[] arguments) => Checked.By(QualifyCommand.Create(), arguments);
}
