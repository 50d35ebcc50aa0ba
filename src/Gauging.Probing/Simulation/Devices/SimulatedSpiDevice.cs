using System.Device.Spi;

namespace Gauging.Probing.Simulation.Devices;

/// <summary>What a chip does while it is selected: it takes the request's bytes, and gives as many back.</summary>
internal delegate void SpiExchange(ReadOnlySpan<byte> request, Span<byte> answer);

/// <summary>A place on a bus, with a model of a chip behind it.</summary>
internal sealed class SimulatedSpiDevice(SpiConnectionSettings settings, SpiExchange chip) : SpiDevice
{
    public override SpiConnectionSettings ConnectionSettings => settings;

    public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, stackalloc byte[buffer.Length]);

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        readBuffer.Clear();
        chip(writeBuffer, readBuffer);
    }
}
