using System.Device.Gpio;
using System.Device.Spi;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Signals;
using Gauging.Probing;
using Gauging.Probing.Ipp;
using Gauging.Probing.Latch;
using Gauging.Probing.Sensors;
using Gauging.Probing.Simulation.Devices;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.Machine;

/// <param name="Signals">Null to touch no GPIO line.</param>
/// <param name="Thermometer">Null for none.</param>
/// <param name="Live">Null unless the hits come from a real machine.</param>
/// <param name="Data">The folder in which a halt of an I++ machine is noted.</param>
internal sealed record HardwareSettings(
    SignalSettings? Signals, ThermometerSettings? Thermometer, LiveSettings? Live, string Data);

/// <summary>All that a station has on its machine: lamps, buttons, sensors, and the source of live hits.</summary>
internal sealed class Hardware : IDisposable
{
    /// <summary>A latch board answers in milliseconds. One that does not is a fault, and the station starts to show it.</summary>
    private static readonly TimeSpan MaxArmingTime = TimeSpan.FromSeconds(3);

    private readonly TimeProvider clock;
    private readonly GpioController? gpio;
    private readonly Buttons? buttons;
    private readonly Heartbeat? heartbeat;
    private Action<ProbingEvent>? post;

    /// <param name="settings">What is wired.</param>
    /// <param name="driver">Stands in for the GPIO chip; null for the real one.</param>
    /// <param name="spi">Stands in for the SPI devices; null for the real ones.</param>
    /// <param name="clock">Times the lamps and the buttons.</param>
    /// <param name="log">Takes the faults of the lines.</param>
    /// <exception cref="InputException">A line or the tap's port cannot be had.</exception>
    public Hardware(HardwareSettings settings, GpioDriver? driver, OpenSpi? spi, TimeProvider clock, ILogger log)
    {
        this.clock = clock;
        spi ??= SpiDevice.Create;
        try
        {
            if (settings.Signals is { } signals)
            {
                gpio = GpioLines.Open(signals, driver);
                Light = new StackLight(signals, gpio, clock, log);
                heartbeat = signals.Heartbeat is int line ? new Heartbeat(line, gpio) : null;
                buttons = new Buttons(signals.Buttons, gpio, clock, Press);
            }

            Thermometer = settings.Thermometer is null ? null : new Thermometer(settings.Thermometer, spi, clock);
            Source = settings.Live switch
            {
                { Latch: { } latch } => OpenLatch(latch, spi, clock),
                { Ipp: { Listen: null } ipp } => new IppClient(ipp, new IppHalt(settings.Data), clock),
                { Ipp: { } ipp } => new IppTap(ipp, clock),
                _ => null,
            };
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }
    }

    public StackLight? Light { get; }

    public Thermometer? Thermometer { get; }

    /// <summary>Null where the hits do not come from a real machine.</summary>
    public IHitSource? Source { get; }

    /// <summary>How long the latch board has not been looked at.</summary>
    public TimeSpan Silence => (Source as LatchSource)?.SinceLastPoll ?? TimeSpan.Zero;

    /// <summary>Ends when a touch would be taken, or it is plain that none will be.</summary>
    public Task ArmedAsync() =>
        Source is LatchSource latch ? Task.WhenAny(latch.Armed, Task.Delay(MaxArmingTime, clock)) : Task.CompletedTask;

    /// <summary>Takes a first temperature, starts the heartbeat, and from now on passes orders on.</summary>
    public void Start(Action<ProbingEvent> toCycle, Func<TimeSpan> silence)
    {
        post = toCycle;
        Thermometer?.Read();
        heartbeat?.Start(() => silence() < Heartbeat.MaxSilence && !Light!.IsFailing);
    }

    /// <summary>From any thread.</summary>
    public void Obey(ProbingEvent order)
    {
        switch (order)
        {
            case OperatorCommand { Kind: OperatorCommandKind.Silence }:
                Light?.Silence();
                break;
            case OperatorCommand { Kind: OperatorCommandKind.Home }:
                (Source as LatchSource)?.Home();
                break;
            default:
                post?.Invoke(order);
                break;
        }
    }

    public void Dispose()
    {
        heartbeat?.Dispose();
        buttons?.Dispose();
        Light?.Dispose();
        (Source as IDisposable)?.Dispose();
        gpio?.Dispose();
    }

    private LatchSource OpenLatch(LatchSettings latch, OpenSpi spi, TimeProvider clock)
    {
        LatchWarmUp.Run(latch, clock);
        return new LatchSource(latch, gpio!, spi, clock);
    }

    /// <summary>The start button also homes. A barcode never does: it says nothing of where the machine stands.</summary>
    private void Press(OperatorCommandKind button)
    {
        // Only a button shows that a person is at a halted machine, so no command or barcode lets it go on.
        if (button == OperatorCommandKind.Start && Source is IppClient client && client.Acknowledge())
        {
            return;
        }

        bool homes = button == OperatorCommandKind.Start && Source is LatchSource { NeedsHoming: true };
        Obey(new OperatorCommand(homes ? OperatorCommandKind.Home : button));
    }
}
