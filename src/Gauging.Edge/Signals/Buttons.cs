using System.Device.Gpio;
using Gauging.Probing;
using Iot.Device.Button;

namespace Gauging.Edge.Signals;

/// <summary>The operator's buttons, each between its line and ground.</summary>
internal sealed class Buttons : IDisposable
{
    /// <summary>
    /// A press counts once the contact has been closed for this long. The binding's own debouncing reports a press twice where
    /// the contact bounces on closing and again on opening, and a second undo would take back a good hit.
    /// </summary>
    private static readonly TimeSpan Steady = TimeSpan.FromMilliseconds(30);

    /// <summary>The finish button, held for this long, asks to add hits. Nobody presses for so long by chance.</summary>
    private static readonly TimeSpan Hold = TimeSpan.FromSeconds(2);

    private readonly List<IDisposable> owned = [];

    /// <exception cref="InputException">A line cannot be opened.</exception>
    public Buttons(
        IEnumerable<(OperatorCommandKind Order, int Line)> lines, GpioController gpio, TimeProvider clock,
        Action<OperatorCommandKind> pressed)
    {
        foreach ((OperatorCommandKind order, int line) in lines)
        {
            GpioButton button = GpioLines.Guarded(() => new GpioButton(line, gpio: gpio, shouldDispose: false));
            bool wasDown = false;
            ITimer held = clock.CreateTimer(
                _ => pressed(OperatorCommandKind.Add), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            void Look(object? state)
            {
                bool isDown = button.IsPressed;
                if (Interlocked.Exchange(ref wasDown, isDown) == isDown)
                {
                    return;
                }

                bool mayBeHeld = isDown && order == OperatorCommandKind.Finish;
                held.Change(mayBeHeld ? Hold : Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
                if (isDown)
                {
                    pressed(order);
                }
            }

            ITimer timer = clock.CreateTimer(Look, null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            button.ButtonDown += (_, _) => timer.Change(Steady, Timeout.InfiniteTimeSpan);
            button.ButtonUp += (_, _) => timer.Change(Steady, Timeout.InfiniteTimeSpan);
            owned.AddRange([button, timer, held]);
        }
    }

    public void Dispose()
    {
        owned.ForEach(each => each.Dispose());
        owned.Clear();
    }
}
