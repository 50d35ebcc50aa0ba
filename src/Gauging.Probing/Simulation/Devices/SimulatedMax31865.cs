using System.Buffers.Binary;
using System.Device.Spi;

namespace Gauging.Probing.Simulation.Devices;

/// <summary>The registers of a MAX31865 with a reference of 430 Ω, and the resistance at its terminals.</summary>
internal sealed class SimulatedMax31865
{
    private const double ReferenceOhms = 430;

    /// <summary>The reading has 15 bits.</summary>
    private const int FullScale = 32768;

    // Bits of the configuration register.
    private const byte Bias = 0x80;
    private const byte OneShot = 0x20;
    private const byte Detect = 0x0C;
    private const byte ClearFault = 0x02;

    private const byte WriteConfiguration = 0x80;
    private const int FaultRegister = 7;
    private const byte AboveHighThreshold = 0x80;

    // Configuration, the reading, the high and the low threshold, the faults.
    private readonly byte[] registers = [0, 0, 0, 0xFF, 0xFF, 0, 0, 0];

    /// <summary>A Pt100 has 107.79 Ω at 20 °C. A broken one has infinity, and a shorted one zero.</summary>
    public double Ohms { get; set; } = 107.7935;

    /// <summary>What the bus reads while the chip is off it; null while it is on.</summary>
    public byte? Floating { get; set; }

    /// <summary>The bits that its fault-detection cycle finds. A conversion alone does not show them.</summary>
    public byte WiringFaults { get; set; }

    public SpiDevice Open(SpiConnectionSettings settings) => new SimulatedSpiDevice(settings, (request, answer) =>
    {
        if (Floating is not null || settings.Mode is not (SpiMode.Mode1 or SpiMode.Mode3))
        {
            answer.Fill(Floating ?? 0);
        }
        else if (request[0] < WriteConfiguration)
        {
            registers.AsSpan(request[0], answer.Length - 1).CopyTo(answer[1..]);
        }
        else if (request[0] == WriteConfiguration)
        {
            Configure(request[1]);
        }
    });

    private void Configure(byte value)
    {
        registers[0] = (byte)(value & ~(OneShot | Detect | ClearFault));
        if ((value & ClearFault) != 0)
        {
            registers[FaultRegister] = 0;
        }

        if ((value & Bias) != 0 && (value & Detect) != 0)
        {
            registers[FaultRegister] |= WiringFaults;
        }

        if ((value & OneShot) != 0)
        {
            int code = (value & Bias) == 0 ? 0 : (int)Math.Min(Math.Round(FullScale * Ohms / ReferenceOhms), FullScale - 1);
            if (code == FullScale - 1)
            {
                registers[FaultRegister] |= AboveHighThreshold;
            }

            int faultBit = registers[FaultRegister] != 0 ? 1 : 0;
            BinaryPrimitives.WriteUInt16BigEndian(registers.AsSpan(1), (ushort)(code << 1 | faultBit));
        }
    }
}
