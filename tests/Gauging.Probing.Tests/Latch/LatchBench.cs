using System.Device.Gpio;
using Gauging.Core.Geometry;
using Gauging.Probing.Latch;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;

namespace Gauging.Probing.Tests.Latch;

/// <summary>
/// The production driver over the model of the board, in simulated time. The machine's doings are scheduled, and also fall
/// between two transfers on the bus.
/// </summary>
internal sealed class LatchBench : TimeProvider, IDisposable
{
    /// <summary>Times here are in milliseconds. Five bytes at 1 MHz take this long.</summary>
    private const double Transfer = 0.05;

    private readonly PriorityQueue<Action, (double, long)> schedule = new();
    private readonly GpioController gpio;
    private Scales scales;
    private long scheduled;

    public LatchBench(LatchSettings settings)
    {
        Settings = settings;
        gpio = new GpioController(Lines);
        Board = SimulatedLatchBoard.On(Lines, settings, this);
        Board.BeforeTransfer = () =>
        {
            Pass(Transfer + Stall());
            if (FailsNextTransfer)
            {
                FailsNextTransfer = false;
                throw new IOException("The transfer timed out.");
            }
        };
        LatchSource.OpenLines(settings, gpio);
        gpio.RegisterCallbackForPinValueChangedEvent(
            settings.Touch, PinEventTypes.Rising | PinEventTypes.Falling, (_, _) => Driver!.NoteTouchEdge());
        scales = new Scales(settings, Board.Open);
        Driver = new LatchDriver(settings, gpio, scales, this, Events.Add);
        Run(100);
    }

    public LatchSettings Settings { get; }

    public SimulatedGpioDriver Lines { get; } = new();

    public SimulatedLatchBoard Board { get; }

    public LatchDriver Driver { get; private set; }

    public List<ProbingEvent> Events { get; } = [];

    public IEnumerable<MachineHit> Hits => Events.OfType<HitsProbed>().SelectMany(probed => probed.Hits);

    public string? Fault => Events.OfType<SourceFault>().LastOrDefault()?.Cause;

    /// <summary>How long the driver's thread is held up before a transfer or a poll.</summary>
    public Func<double> Stall { get; set; } = () => 0;

    public bool FailsNextTransfer { get; set; }

    public double Now { get; private set; }

    public override long TimestampFrequency => 1_000_000;

    public override long GetTimestamp() => (long)(Now * 1000);

    public void At(double time, Action action) => schedule.Enqueue(action, (time, scheduled++));

    /// <summary>Contact, confirmation 5 ms and 25 µm later, and rest again after the dwell. Returns the time of that.</summary>
    public double Touch(double time, Vec3 centre, Vec3 normal, double dwell = 20, bool confirms = true)
    {
        At(time, () =>
        {
            Board.MoveTo(centre);
            Board.Sync(true);
            Board.MoveTo(centre - 0.025 * normal);
        });
        if (confirms)
        {
            At(time + 5, () => Board.Halt(true));
        }

        At(time + dwell, () =>
        {
            Board.MoveTo(centre + 0.01 * normal);
            Board.Reseat();
        });
        return time + dwell;
    }

    public void TouchNow(Vec3 centre) => Run(Touch(Now + 1, centre, Vec3.UnitZ) - Now + 600);

    /// <summary>Lets time pass while the driver does not run.</summary>
    public void Pass(double duration)
    {
        double end = Now + duration;
        while (schedule.TryPeek(out _, out (double Time, long) due) && due.Time <= end)
        {
            Now = Math.Max(Now, due.Time);
            schedule.Dequeue()();
        }

        Now = end;
    }

    public void Run(double duration)
    {
        for (double end = Now + duration; Now < end; Pass(PauseAfterPoll() + Stall()))
        {
            Driver.Poll();
        }
    }

    /// <summary>The service restarts, and the board keeps its power.</summary>
    public void Restart()
    {
        scales = new Scales(Settings, Board.Open);
        Driver = new LatchDriver(Settings, gpio, scales, this, Events.Add);
        Run(100);
    }

    public void Dispose()
    {
        scales.Dispose();
        gpio.Dispose();
    }

    /// <summary>As the source waits, but coarser: an edge wakes it, unless edges are being dropped.</summary>
    private double PauseAfterPoll() => !Driver.IsWaiting ? 8
        : Lines.DropsEdges || !schedule.TryPeek(out _, out (double Time, long) due) ? 20
        : Math.Clamp(due.Time - Now, 0.1, 20);
}
