using System.Device.Gpio;
using Gauging.Core.Geometry;
using Gauging.Probing.Latch;

namespace Gauging.Probing.Simulation.Devices;

/// <summary>Takes one hit from the simulated board, so that the first real hit does not wait for the JIT compiler.</summary>
internal static class LatchWarmUp
{
    /// <summary>Enough for the driver to pass through all of its stages.</summary>
    private const int PollsPerChange = 4;

    public static void Run(LatchSettings wiring, TimeProvider clock)
    {
        LatchSettings settings = wiring with { Settle = TimeSpan.Zero, Home = null };
        SimulatedGpioDriver lines = new();
        SimulatedLatchBoard board = SimulatedLatchBoard.On(lines, settings, clock);
        using GpioController gpio = new(lines);
        using Scales scales = new(settings, board.Open);
        LatchSource.OpenLines(settings, gpio);
        LatchDriver driver = new(settings, gpio, scales, clock, _ => { });

        Poll(driver);
        board.Deflect(Vec3.UnitX, Vec3.UnitZ);
        Poll(driver);
        board.Reseat();
        Poll(driver);
    }

    private static void Poll(LatchDriver driver)
    {
        for (int poll = 0; poll < PollsPerChange; poll++)
        {
            driver.Poll();
        }
    }
}
