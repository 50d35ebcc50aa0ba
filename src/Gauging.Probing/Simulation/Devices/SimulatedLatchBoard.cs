using System.Device.Gpio;
using System.Device.Spi;
using Gauging.Core.Geometry;
using Gauging.Probing.Latch;

namespace Gauging.Probing.Simulation.Devices;

/// <summary>The board in hw/, gate by gate, between a probe's signals and the controller's lines and buses.</summary>
/// <param name="wiring">Which line and device is which, and the scales' resolution.</param>
/// <param name="drive">Sets one of the controller's inputs.</param>
/// <param name="clock">Times the hold-off of HALT.</param>
internal sealed class SimulatedLatchBoard(LatchSettings wiring, Action<int, bool> drive, TimeProvider clock)
{
    private static readonly TimeSpan HoldOff = TimeSpan.FromMilliseconds(20);

    private readonly Lock gate = new();
    private readonly long[] edges = new long[3];
    private bool sync;
    private bool halt;
    private bool error;
    private bool arm;
    private bool ready;
    private bool heldError;
    private long? haltEnded;

    /// <summary>x, y, z and the tally.</summary>
    public IReadOnlyList<SimulatedLs7366R> Counters { get; } = [new(), new(), new(), new()];

    /// <summary>Runs before each transfer, for a test to let time pass or to fail.</summary>
    public Action? BeforeTransfer { get; set; }

    public bool IsLocked => ready || arm;

    public static SimulatedLatchBoard On(SimulatedGpioDriver gpio, LatchSettings wiring, TimeProvider clock)
    {
        SimulatedLatchBoard board = new(wiring, gpio.Set, clock);
        gpio.Changed += (line, level) =>
        {
            if (line == wiring.Arm)
            {
                board.Arm(level == PinValue.High);
            }
        };
        return board;
    }

    public SpiDevice Open(SpiConnectionSettings settings)
    {
        SpiAddress[] places = [.. wiring.Axes.Select(axis => axis.Device), wiring.Tally];
        int place = Array.IndexOf(places, new SpiAddress(settings.BusId, settings.ChipSelectLine));
        return new SimulatedSpiDevice(settings, (request, answer) =>
        {
            BeforeTransfer?.Invoke();
            lock (gate)
            {
                if (place >= 0 && settings.Mode == SpiMode.Mode0)
                {
                    Counters[place].Exchange(request, answer);
                }
            }
        });
    }

    /// <summary>To a position in millimetres from where the machine stood at first.</summary>
    public void MoveTo(Vec3 position) => Change(() =>
    {
        foreach ((int axis, LatchAxis scale) in wiring.Axes.Index())
        {
            long now = (long)Math.Round(position[axis] / scale.Step);
            Counters[axis].Move(now - edges[axis]);
            edges[axis] = now;
        }
    });

    /// <summary>Each trigger pulses the index inputs, unless a confirmed one has locked the board.</summary>
    public void Sync(bool active) => Change(() =>
    {
        if (active && !sync && !ready)
        {
            for (int axis = 0; axis < edges.Length; axis++)
            {
                Counters[axis].Index();
            }
        }

        sync = active;
        drive(wiring.Touch, sync);
    });

    public void Halt(bool active) => Change(() =>
    {
        if (active && !halt && (haltEnded is not long ended || clock.GetElapsedTime(ended) >= HoldOff))
        {
            Counters[^1].Pulse();
            ready = !arm;
            drive(wiring.Ready, ready);
        }

        if (halt && !active)
        {
            haltEnded = clock.GetTimestamp();
        }

        halt = active;
    });

    public void Error(bool active) => Change(() =>
    {
        error = active;
        DriveError();
    });

    public void Arm(bool active) => Change(() =>
    {
        arm = active;
        ready &= !arm;
        drive(wiring.Ready, ready);
        DriveError();
    });

    /// <summary>The first half of a clean touch: contact, overtravel against the normal, confirmation.</summary>
    public void Deflect(Vec3 position, Vec3 overtravel)
    {
        MoveTo(position);
        Sync(true);
        MoveTo(position + overtravel);
        Halt(true);
    }

    public void Reseat()
    {
        Halt(false);
        Sync(false);
    }

    /// <summary>The board holds an error of the probe until it is armed.</summary>
    private void DriveError()
    {
        heldError = error || (heldError && !arm);
        drive(wiring.Error, heldError);
    }

    private void Change(Action change)
    {
        lock (gate)
        {
            change();
        }
    }
}
