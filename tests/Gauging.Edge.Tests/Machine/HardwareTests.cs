using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Gauging.Core.Geometry;
using Gauging.Core.Results;
using Gauging.Edge.Hosting;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Machine;
using Gauging.Edge.Signals;
using Gauging.Edge.Tests.Station;
using Gauging.Probing;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;
using Microsoft.Win32.SafeHandles;
using static Gauging.Edge.Tests.Machine.Rigging;
using static Gauging.Edge.Tests.Station.Bench;

namespace Gauging.Edge.Tests.Machine;

public class HardwareTests
{
    [Fact]
    public async Task Operator_homes_probes_undoes_and_gets_green_through_the_latch_board_and_bouncing_buttons()
    {
        await using Bench bench = BenchWith(
            "source: {type: latch, part: flange, step: 0.0001, home: [0, 0, 0], confirm: 100}", "signals: {buttons: {}}");
        SimulatedLatchBoard board = bench.AddBoard();
        Vec3 offset = new(1, 2, -30);
        bench.Rewrite("probe.yaml", "T1: {", $"T1: {{offset: {offset}, ");
        await bench.StartAsync();
        await Until(() => bench.Service.State.Fault?.Contains("not homed") == true);

        await PressAsync(bench, "start", () => bench.Service.State.Fault is null);
        foreach (Vec3 centre in Centres[..3].Append(Vec3.Zero))
        {
            await board.TouchAsync(centre - offset);
        }

        await bench.TakenAsync(4);
        await PressAsync(bench, "undo", () => bench.Service.State.Progress!.OnPart.Taken < 4);
        foreach (Vec3 centre in Centres[3..])
        {
            await board.TouchAsync(centre - offset);
        }

        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.Equal((Verdict.Pass, true), (stored.Verdict, bench.Green));
        string[] first = Encoding.UTF8.GetString(bench.InputOf(stored).Points).Split('\n')[1].Split(',');
        Assert.Equal(Centres[0].Z, double.Parse(first[3], null), 0.0001);
    }

    [Fact]
    public async Task Each_hit_beeps_and_an_alarm_repeats_until_it_is_silenced()
    {
        await using Bench bench = PostedBench("", "signals: {buttons: {}}");
        int buzzer = bench.Settings.Signals!.Buzzer, beeps = 0;
        bench.Gpio.Changed += (line, level) => beeps += line == buzzer && (bool)level ? 1 : 0;
        await bench.StartAsync(live: true);

        for (int hits = 1; hits <= 3; hits++)
        {
            bench.Touch(Centres[hits]);
            await Until(() => bench.States.LastOrDefault()?.Progress?.OnPart.Taken == hits && !bench.Gpio.IsHigh(buzzer));
        }

        Assert.InRange(beeps, 3, 4);
        bench.Post(new SourceFault("cable"));
        await Until(() => beeps > 4 + Signal.Fault.Sound.Count('#'));
        bench.Service.Hardware.Obey(new OperatorCommand(OperatorCommandKind.Silence));
        int silenced = beeps;
        await Until(() => bench.Amber);
        await Until(() => bench.Red);
        Assert.Equal(silenced, beeps);
    }

    [Fact]
    public async Task Heartbeat_stops_while_the_cycle_hangs()
    {
        await using Bench bench = PostedBench("", "signals: {}");
        long lastEdge = 0;
        bench.Gpio.Changed +=
            (line, _) => lastEdge = line == bench.Settings.Signals!.Heartbeat ? Stopwatch.GetTimestamp() : lastEdge;
        using ManualResetEventSlim released = new();
        bench.OnState = state => released.Wait(state.Fault is null ? 0 : 120_000, Token);
        await bench.StartAsync(live: true);
        await Until(() => lastEdge != 0);

        bench.Post(new SourceFault("hang"));
        await Until(() => bench.Service.State.Fault == "hang");
        await Until(() => Stopwatch.GetElapsedTime(lastEdge) > Heartbeat.MaxSilence / 2);
        long stopped = lastEdge;
        released.Set();

        await Until(() => lastEdge != stopped);
    }

    [Fact]
    public async Task Scanner_on_a_serial_port_names_the_part_and_its_serial()
    {
        Needs.Require(OperatingSystem.IsLinux(), "a pseudo-terminal needs Linux");
        byte[] name = new byte[128];
        Assert.Equal(0, OpenPty(out int master, out int slave, name, 0, 0));
        using FileStream scanner = new(new SafeFileHandle(master, ownsHandle: true), FileAccess.Write, bufferSize: 0);
        using SafeFileHandle port = new(slave, ownsHandle: true);
        string path = Encoding.ASCII.GetString(name).TrimEnd('\0');
        await using Bench bench = BenchWith("source: {type: ipp, server: 127.0.0.1}", $"scanner: {{port: {path}}}");
        await bench.StartAsync(live: true);

        // What is sent before the port is open may be dropped. A second scan only begins the same part again.
        await Until(() =>
        {
            scanner.Write(bench.Service.State.Progress is null ? "\rflange;Ä 0815\r\n"u8 : []);
            return bench.Service.State.Progress is not null;
        });
        scanner.Write("PART:flange\rS2\r"u8);
        await Until(() => bench.Service.State.Progress?.Serial == "S2");
        bench.Touch(Centres);

        StoredResult stored = Assert.Single(await bench.ResultsAsync(1));
        Assert.Equal(("flange", "S2", Verdict.Pass), (stored.Part, stored.Stamp.Serial, stored.Verdict));
        Assert.Contains(bench.States, state => state.Progress?.Serial == "Ä 0815");
    }

    [Theory]
    [InlineData(Barcodes.UsualPattern, "TIP:T2", null, null, "T2")]
    [InlineData(Barcodes.UsualPattern, "hub;12;34", "hub", "12;34", null)]
    [InlineData(@"\[\)>.06.P(?<part>\w+).S(?<serial>\d+).*", "[)>\u001e06\u001dPhub\u001dS0042\u001e", "hub", "0042", null)]
    [InlineData(@"S(?<serial>\d+)", "a badge S12", null, null, null)]
    public void Pattern_picks_the_fields_of_a_whole_code(string pattern, string code, string? part, string? serial, string? tip)
    {
        OperatorCommand? order = Barcodes.OrderOf(code, new Barcodes(new("", null), pattern).Compile());

        Assert.Equal((part, serial, tip), (order?.Part, order?.Serial, order?.Tip));
    }

    [Theory]
    [InlineData("{type: latch, part: p, step: 0.001}", "", "Add `signals: {}`")]
    [InlineData("{type: latch, part: p, step: 1}", "signals: {}", "millimetres a count")]
    [InlineData("{type: latch, part: p, step: 0.001, lines: {arm: 22}}", "signals: {}", "line 22 has two uses")]
    [InlineData("{type: latch, part: p, step: 0.001, devices: {x: /dev/spidev0.0}}", "signals: {}", "spidev0.0 has two uses")]
    [InlineData("{type: latch, part: p, step: 0.001, home: [0, 0, 0]}", "signals: {buttons: {start: none}}", "start button")]
    [InlineData("{type: ipp-tap, part: p, listen: '127.0.0.1:1294', server: 127.0.0.1}", "", "connect to itself")]
    [InlineData("{type: ipp-tap, part: p, listen: '127.0.0.1:99999', server: 127.0.0.1}", "", "an address and a port")]
    [InlineData("{type: ipp, server: 127.0.0.1}", "", "'part' is missing")]
    [InlineData("{type: ipp, server: 127.0.0.1, part: p, serial: '{count}'}", "", "knows only {n}")]
    [InlineData("{type: ipp, server: 127.0.0.1}", "scanner: {port: x, pattern: '(.*)'}", "needs a group")]
    [InlineData("{type: folder, path: in}", "temperature: {wires: 5}", "one of 2, 3, 4")]
    public async Task Mistake_in_the_station_file_is_named(string source, string more, string message)
    {
        await using Bench bench = new();
        File.WriteAllLines(bench.StationFile, ["station: s", $"source: {source}", more]);

        Assert.Contains(message, Assert.Throws<InputException>(() => StationReader.Read(bench.StationFile)).Message);
    }

    [Theory]
    [InlineData("examples/station/tap.yaml", "it passes 127.0.0.1:1295 on to the machine at 127.0.0.1:1294")]
    [InlineData("examples/station/latch.yaml", "it reads the latch board")]
    [InlineData("hw/package/station.yaml", null)]
    public void Shipped_station_file_is_sound(string file, string? source) =>
        Assert.Equal(source, (StationReader.Read(Path.Combine(Needs.Root, file)).Source as LiveSettings)?.Description);

    [Fact]
    public void Diagram_shows_each_row_of_the_pin_map_and_no_pin_has_two_uses()
    {
        string diagram = File.ReadAllText(Path.Combine(Needs.Root, "hw/wiring.svg"));
        string[][] rows = [.. File.ReadLines(Path.Combine(Needs.Root, "hw/pins.csv")).Skip(1).Select(row => row.Split(','))];

        Assert.All(rows, row => Assert.Contains($">{row[0]}: GPIO {row[1]}, pin {row[2]}<", diagram));
        Assert.Distinct(rows.Select(row => row[1]));
        Assert.Distinct(rows.Select(row => row[2]));
    }

    [DllImport("libutil.so.1", EntryPoint = "openpty")]
    private static extern int OpenPty(out int master, out int slave, [Out] byte[] name, nint settings, nint size);

    /// <summary>The contact bounces on closing and on opening.</summary>
    private static async Task PressAsync(Bench bench, string button, Func<bool> hasWorked)
    {
        Array.ForEach([false, true, false, true, false], level => bench.Gpio.Set(PinMap.Line(button), level));
        await Until(hasWorked);
        Array.ForEach([true, false, true, false, true], level => bench.Gpio.Set(PinMap.Line(button), level));
    }
}
