using System.Device.Gpio;
using System.Device.Pwm;
using Gauging.Edge.Cycle;
using Gauging.Edge.LiveParts;
using Gauging.Probing;
using Iot.Device.Buzzer;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.Signals;

/// <summary>
/// The lamps and the buzzer. A new state is on the lines before <see cref="Observe"/> returns; a timer does the rest.
/// </summary>
internal sealed class StackLight : ICycleWatcher, IDisposable
{
    /// <summary>In beats: an alarm that repeats does so every five seconds.</summary>
    private const int AlarmPeriod = 50;

    /// <summary>In beats: while it warns, the lamps show the fault's rhythm once at the end of every three seconds.</summary>
    private const int WarningPeriod = 30;
    private const int WarningStart = 24;

    private readonly Lock turn = new();
    private readonly SignalSettings lines;
    private readonly ILogger log;
    private readonly GpioController gpio;
    private readonly Buzzer buzzer;
    private readonly ITimer timer;
    private Signal signal = Signal.Dark;
    private Signal sound = Signal.Dark;
    private PartProgress? progress;
    private int beat, soundBeat;
    private bool closed, failing, warns;

    /// <param name="lines">The wiring.</param>
    /// <param name="gpio">The station's controller, which is left open.</param>
    /// <param name="clock">Gives the beat.</param>
    /// <param name="log">Takes the faults of the lines.</param>
    /// <exception cref="InputException">The lines cannot be opened.</exception>
    public StackLight(SignalSettings lines, GpioController gpio, TimeProvider clock, ILogger log)
    {
        this.lines = lines;
        this.gpio = gpio;
        this.log = log;
        buzzer = GpioLines.Guarded(() =>
        {
            foreach (int line in lines.Outputs)
            {
                gpio.OpenPin(line, PinMode.Output, Level(on: false));
            }

            return new Buzzer(lines.Pwm is (int chip, int channel)
                ? PwmChannel.Create(chip, channel)
                : new SwitchedLine(on => gpio.Write(lines.Buzzer, Level(on))));
        });
        timer = clock.CreateTimer(_ => NextBeat(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Whether the lines may show something else than they should.</summary>
    public bool IsFailing => failing;

    private bool Repeats => lines.RepeatsAlarm && sound.IsAlarm;

    public void Observe(CycleState state)
    {
        lock (turn)
        {
            Signal next = Signal.Of(state);
            Signal? step = next == Signal.Busy || next == Signal.Stray ? Signal.Of(progress, state.Progress) : null;
            progress = state.Progress;
            if (next != signal || step is not null || failing)
            {
                Signal buzzing = next == signal ? step ?? sound : next;
                Show(next, buzzing);
            }
        }
    }

    /// <summary>Starts the rhythms of the lamps and of the buzzer.</summary>
    public void Show(Signal lamps, Signal buzzing)
    {
        lock (turn)
        {
            if (!closed)
            {
                signal = lamps;
                sound = buzzing;
                beat = 0;
                soundBeat = 0;
                Drive();
            }
        }
    }

    /// <summary>Shows a fault that leaves the verdicts good, in turn with whatever else the lamps show.</summary>
    public void Warn(bool on)
    {
        lock (turn)
        {
            if (!closed && on != warns)
            {
                warns = on;
                Drive();
            }
        }
    }

    /// <summary>Until the next signal.</summary>
    public void Silence()
    {
        lock (turn)
        {
            Show(signal, Signal.Dark);
        }
    }

    public void Dispose()
    {
        lock (turn)
        {
            if (!closed)
            {
                signal = Signal.Dark;
                sound = Signal.Dark;
                closed = true;
                Drive();
                timer.Dispose();
                buzzer.Dispose();
            }
        }
    }

    private PinValue Level(bool on) => on != lines.ActiveLow;

    private void NextBeat()
    {
        lock (turn)
        {
            if (!closed)
            {
                beat = (beat + 1) & int.MaxValue;
                soundBeat = soundBeat == AlarmPeriod && Repeats ? 0 : Math.Min(soundBeat + 1, AlarmPeriod);
                Drive();
            }
        }
    }

    /// <summary>A write that fails is tried again on every beat, so that a passing fault cannot leave green on.</summary>
    private void Drive()
    {
        try
        {
            Signal lamps = warns && !closed && beat % WarningPeriod >= WarningStart ? Signal.Fault : signal;

            // Green is the first to go out and the last to come on, so it is never lit beside another lamp.
            bool green = Signal.IsLit(lamps.Green, beat);
            if (!green)
            {
                gpio.Write(lines.Green, Level(on: false));
            }

            gpio.Write(lines.Amber, Level(Signal.IsLit(lamps.Amber, beat)));
            gpio.Write(lines.Red, Level(Signal.IsLit(lamps.Red, beat)));
            gpio.Write(lines.Green, Level(green));
            if (sound.Sounds(soundBeat))
            {
                buzzer.StartPlaying(sound.Hertz);
            }
            else
            {
                buzzer.StopPlaying();
            }

            failing = false;
        }
        catch (Exception failure)
        {
            if (!failing)
            {
                log.LogError("The lamps or the buzzer cannot be driven: {Cause}", failure.Message);
            }

            failing = true;
        }

        bool goesOn = failing || warns || signal.Blinks || Repeats || soundBeat < sound.Sound.Length;
        timer.Change(goesOn ? Signal.Beat : Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }
}
