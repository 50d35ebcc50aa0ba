using System.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Results;
using Gauging.Edge.Hosting;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Signals;
using Gauging.Probing;
using Gauging.Probing.Latch;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;
using Microsoft.Extensions.Logging;

// Runs in the guest that ./run boots. The station drives a gpio-sim chip through libgpiod; this program is the far side of
// that chip's lines, by sysfs. The kernel has no simulated SPI, so the counters are the register model.
const int Vibrations = 50;
TimeSpan patience = TimeSpan.FromMinutes(2), vibration = TimeSpan.FromMilliseconds(20);

static string Line(int number) => $"/sys/devices/platform/gpio-sim.1/gpiochip1/sim_gpio{number}";
static void Drive(int line, bool high) => File.WriteAllText($"{Line(line)}/pull", high ? "pull-up" : "pull-down");
static bool IsHigh(int line) => File.ReadAllText($"{Line(line)}/value")[0] == '1';

LatchSettings wiring = LatchSettings.WithStep(0.0001);
SignalSettings signals = new()
{
    Buttons = [(OperatorCommandKind.Start, PinMap.Line("start")), (OperatorCommandKind.Undo, PinMap.Line("undo"))],
};
signals.Buttons.ToList().ForEach(button => Drive(button.Line, true));
SimulatedLatchBoard board = new(wiring, Drive, TimeProvider.System);
new Thread(FollowArm) { IsBackground = true }.Start();

LiveSettings source = new() { Part = ExampleFlange.Part, Latch = wiring };
StationSettings settings = ExampleFlange.StationIn(Directory.CreateTempSubdirectory().FullName, "qemu", source);
using ILoggerFactory logs = LoggerFactory.Create(logging => logging.AddSystemdConsole());
await using StationService station =
    await StationService.OpenAsync(settings with { Signals = signals }, new(Spi: board.Open), logs);
LatchSource latch = (LatchSource)station.Hardware.Source!;
using CancellationTokenSource stop = new();
Task running = station.RunAsync(stop.Token);
await station.Armed;

// From the instant at which the service says that it is ready, and without waiting for it.
for (int edge = 0; edge < 2 * Vibrations; edge++)
{
    board.Sync(edge % 2 == 0);
    Thread.Sleep(vibration / 2);
}

Expect($"edges of {Vibrations} vibrations from a cold start", 2 * Vibrations, () => latch.Edges.Touch);

// A signal breaks the system call in which each listener waits. All that follows shows that they go on listening.
await Process.Start("/bin/sh", ["-c", $"kill -STOP {Environment.ProcessId}; usleep 50000; kill -CONT {Environment.ProcessId}"])
    .WaitForExitAsync();
int touches = 0;
foreach (bool bad in (bool[])[false, true])
{
    var (plan, tips) = ExampleFlange.Record.ForProbing();
    Press("start", () => station.State is { Fault: null, Progress: { Serial: not "", OnPart.Taken: 0 } });
    Touch(Vec3.Zero);
    Expect("hits", 1, () => station.State.Progress?.OnPart.Taken);
    Expect("lamps in mid-part", "amber", Lamps);
    Press("undo", () => station.State.Progress?.OnPart.Taken == 0);
    new SimulatedPart(plan, new Random(1), bad).Probe(tips).ToList().ForEach(probed => Touch(probed.Hit.Position));
    Expect("verdict", bad ? Verdict.Fail : Verdict.Pass, () => station.State.Result?.Verdict);
    Expect("lamps", bad ? "red" : "green", Lamps);
}

Expect("edges of ready", touches, () => latch.Edges.Ready);
Expect("edges of touch", 2 * (Vibrations + 2 * touches), () => latch.Edges.Touch);
Expect("heartbeat is high", true, () => IsHigh(signals.Heartbeat!.Value));
Expect("heartbeat is high", false, () => IsHigh(signals.Heartbeat!.Value));
await stop.CancelAsync();
await running;
Expect("lamps after the stop", "", Lamps);
Console.WriteLine("gpio-sim: PASS");

void FollowArm()
{
    for (bool was = false; ; Thread.Sleep(2))
    {
        if (IsHigh(wiring.Arm) != was)
        {
            board.Arm(was = !was);
        }
    }
}

// With one bounce as the stylus reseats.
void Touch(Vec3 centre)
{
    board.Deflect(centre, Vec3.Zero);
    board.Reseat();
    board.Sync(true);
    board.Sync(false);
    touches++;
    Wait(() => !board.IsLocked);
}

void Press(string button, Func<bool> hasWorked)
{
    Drive(PinMap.Line(button), false);
    Expect($"the button {button} works", true, hasWorked);
    Drive(PinMap.Line(button), true);
}

string Lamps() => string.Join(' ', ((string[])["green", "amber", "red"]).Where(lamp => IsHigh(PinMap.Line(lamp))));

bool Wait(Func<bool> condition)
{
    bool holds;
    for (DateTime end = DateTime.UtcNow + patience; !(holds = condition()) && DateTime.UtcNow < end;)
    {
        Thread.Sleep(5);
    }

    return holds;
}

void Expect<T>(string what, T expected, Func<T> actual)
{
    bool holds = Wait(() => Equals(expected, actual()));
    Console.WriteLine(holds ? $"ok    {what}: {expected}" : $"WRONG {what}: {actual()}, not {expected}");
    if (!holds)
    {
        // Each later step would only wait in vain.
        Environment.Exit(1);
    }
}
