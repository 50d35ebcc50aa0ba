using System.Collections.Concurrent;
using System.Device.Gpio;

namespace Gauging.Probing.Simulation.Devices;

/// <summary>Lines in memory, below the production <see cref="GpioController"/>. A line keeps its level when closed.</summary>
internal sealed class SimulatedGpioDriver : GpioDriver
{
    private readonly ConcurrentDictionary<int, PinValue> levels = new();
    private readonly ConcurrentDictionary<int, PinMode> modes = new();
    private readonly ConcurrentDictionary<int, (PinEventTypes Edges, PinChangeEventHandler Callback)> listeners = new();

    /// <summary>Raised on the writer's thread when an output changes its level.</summary>
    public event Action<int, PinValue>? Changed;

    /// <summary>While it is set, inputs change without an event, as when the kernel's queue of edges overflows.</summary>
    public bool DropsEdges { get; set; }

    /// <summary>As on the header of a Raspberry Pi.</summary>
    protected override int PinCount => 28;

    public bool IsHigh(int line) => Read(line) == PinValue.High;

    /// <summary>Drives an input from outside. Its listener runs on the caller's thread.</summary>
    public void Set(int line, bool high)
    {
        if (IsHigh(line) != high)
        {
            levels[line] = high;
            PinEventTypes edge = high ? PinEventTypes.Rising : PinEventTypes.Falling;
            if (!DropsEdges && listeners.TryGetValue(line, out var listener) && listener.Edges.HasFlag(edge))
            {
                listener.Callback(this, new PinValueChangedEventArgs(edge, line));
            }
        }
    }

    protected override void OpenPin(int pinNumber)
    {
    }

    protected override void ClosePin(int pinNumber) => listeners.TryRemove(pinNumber, out _);

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override void SetPinMode(int pinNumber, PinMode mode)
    {
        modes[pinNumber] = mode;
        levels.TryAdd(pinNumber, mode == PinMode.InputPullUp);
    }

    protected override PinMode GetPinMode(int pinNumber) => modes.GetValueOrDefault(pinNumber);

    protected override PinValue Read(int pinNumber) => levels.GetValueOrDefault(pinNumber);

    protected override void Write(int pinNumber, PinValue value)
    {
        if (Read(pinNumber) != value)
        {
            levels[pinNumber] = value;
            Changed?.Invoke(pinNumber, value);
        }
    }

    protected override WaitForEventResult WaitForEvent(
        int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException("The station listens by callback.");

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) => listeners[pinNumber] = (eventTypes, callback);

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        listeners.TryRemove(pinNumber, out _);
}
