using Gauging.Probing.Sensors;
using Gauging.Probing.Simulation.Devices;

namespace Gauging.Probing.Tests.Sensors;

public sealed class SensorTests
{
    /// <summary>The resistances are those of IEC 60751's table. One count of the converter is 0.034 K.</summary>
    [Theory]
    [InlineData(103.90, 0, 10)]
    [InlineData(111.67, -0.25, 29.75)]
    public void Resistance_gives_the_temperature(double ohms, double offset, double celsius)
    {
        SimulatedMax31865 chip = new() { Ohms = ohms };

        Thermometer thermometer = new(new() { Offset = offset }, chip.Open, TimeProvider.System);
        Assert.Equal(celsius, thermometer.Read().Celsius!.Value, 0.03);
    }

    [Theory]
    [InlineData(double.PositiveInfinity, null, 0, "broken or shorted")]
    [InlineData(0, null, 0, "below 0")]
    [InlineData(107.79, null, 0x20, "broken or shorted")]
    [InlineData(107.79, 0x00, 0, "does not answer")]
    [InlineData(107.79, 0xFF, 0, "does not answer")]
    [InlineData(138.51, null, 0, "above 60")]
    public void Broken_sensor_is_a_fault_until_it_is_mended(double ohms, int? floating, byte wiring, string cause)
    {
        SimulatedMax31865 chip = new() { Ohms = ohms, Floating = (byte?)floating, WiringFaults = wiring };
        Thermometer thermometer = new(new ThermometerSettings(), chip.Open, TimeProvider.System);

        thermometer.Read();
        Assert.Null(thermometer.Latest.Celsius);
        Assert.Contains(cause, thermometer.Latest.Fault);

        chip.Ohms = 109.73;
        chip.Floating = null;
        chip.WiringFaults = 0;
        Assert.Equal(25, thermometer.Read().Celsius!.Value, 0.03);
    }

    [Fact]
    public void Input_device_types_as_a_US_keyboard()
    {
        // Key codes as in linux/input-event-codes.h. A negative one is a release; shift is 42 and caps lock 58.
        int[] keys = [42, 33, -33, -42, 12, -12, 2, 11, 39, 42, 39, -42, 57, 58, 44, 3, 58, 50, 53, 71, 82, 28, 28, 16, 96, 17];
        string path = Path.GetTempFileName();
        using (BinaryWriter events = new(File.Create(path)))
        {
            foreach ((int type, int key) in keys.SelectMany(key => new[] { (4, 4), (1, key), (0, 0) }))
            {
                events.Write(new byte[2 * nint.Size]);
                events.Write((ushort)type);
                events.Write((ushort)Math.Abs(key));
                events.Write(key < 0 ? 0 : 1);
            }
        }

        using (Scanner scanner = new(new ScannerDevice(path, null)))
        {
            Assert.Equal(["F-10;: Z2m/70", "q"], scanner.Codes());
        }

        File.Delete(path);
    }
}
