using System.Buffers.Binary;

namespace Gauging.Probing.Simulation.Devices;

/// <summary>The registers of an LS7366R in its four-byte mode. It shares no constant with the driver.</summary>
internal sealed class SimulatedLs7366R
{
    // Bits of the status register.
    private const byte PowerLoss = 0x04;
    private const byte Enabled = 0x08;
    private const byte Indexed = 0x10;

    // Fields of MDR0, and their values.
    private const byte CountMode = 0x03;
    private const byte NonQuadrature = 0x00;
    private const byte QuadratureX4 = 0x03;
    private const byte IndexMode = 0x30;
    private const byte IndexLoadsCounter = 0x10;
    private const byte IndexResetsCounter = 0x20;

    /// <summary>A bit of MDR1.</summary>
    private const byte CountingDisabled = 0x04;

    /// <summary>The chip ignores the low three bits of an instruction.</summary>
    private const byte InstructionBits = 0xF8;

    private byte mdr0;
    private byte mdr1;
    private byte latches = PowerLoss;
    private uint dtr;
    private uint cntr;
    private uint otr;

    private enum Instruction
    {
        ClearMdr0 = 0x08,
        ClearMdr1 = 0x10,
        ClearCntr = 0x20,
        ClearStr = 0x30,
        ReadMdr0 = 0x48,
        ReadMdr1 = 0x50,
        ReadCntr = 0x60,
        ReadOtr = 0x68,
        ReadStr = 0x70,
        WriteMdr0 = 0x88,
        WriteMdr1 = 0x90,
        WriteDtr = 0x98,
        LoadCntr = 0xE0,
        LoadOtr = 0xE8,
    }

    /// <summary>Without power it counts nothing, and the bus reads zero.</summary>
    public bool HasPower { get; private set; } = true;

    /// <summary>A wire to the index input that has come off.</summary>
    public bool MissesIndex { get; set; }

    /// <summary>These bits of the next reading of OTR are flipped on the bus.</summary>
    public uint Garble { get; set; }

    private bool IsCounting => (mdr1 & CountingDisabled) == 0;

    public void SetPower(bool on)
    {
        HasPower = on;
        mdr0 = 0;
        mdr1 = 0;
        latches = PowerLoss;
        dtr = 0;
        cntr = 0;
        otr = 0;
    }

    /// <summary>Edges of the quadrature signals. In any mode but ×4 they are miscounted.</summary>
    public void Move(long edges) => Count((mdr0 & CountMode) == QuadratureX4 ? edges : edges / 4);

    /// <summary>A pulse on A while B is high. To a quadrature mode that is a step there and back.</summary>
    public void Pulse() => Count((mdr0 & CountMode) == NonQuadrature ? 1 : 0);

    public void Index()
    {
        if (!HasPower || MissesIndex || (mdr0 & IndexMode) == 0)
        {
            return;
        }

        latches |= Indexed;
        switch (mdr0 & IndexMode)
        {
            case IndexLoadsCounter:
                cntr = dtr;
                break;
            case IndexResetsCounter:
                cntr = 0;
                break;
            default:
                otr = cntr;
                break;
        }
    }

    public void Exchange(ReadOnlySpan<byte> request, Span<byte> answer)
    {
        if (!HasPower)
        {
            return;
        }

        switch ((Instruction)(request[0] & InstructionBits))
        {
            case Instruction.ClearMdr0:
                mdr0 = 0;
                break;
            case Instruction.ClearMdr1:
                mdr1 = 0;
                break;
            case Instruction.ClearCntr:
                cntr = 0;
                break;
            case Instruction.ClearStr:
                latches = 0;
                break;
            case Instruction.ReadMdr0:
                answer[1] = mdr0;
                break;
            case Instruction.ReadMdr1:
                answer[1] = mdr1;
                break;
            case Instruction.ReadCntr:
                otr = cntr;
                BinaryPrimitives.WriteUInt32BigEndian(answer[1..], otr);
                break;
            case Instruction.ReadOtr:
                BinaryPrimitives.WriteUInt32BigEndian(answer[1..], otr ^ Garble);
                Garble = 0;
                break;
            case Instruction.ReadStr:
                byte sign = (byte)(cntr >> 31);
                answer[1] = (byte)(latches | (IsCounting ? Enabled : 0) | sign);
                break;
            case Instruction.WriteMdr0:
                mdr0 = request[1];
                break;
            case Instruction.WriteMdr1:
                mdr1 = request[1];
                break;
            case Instruction.WriteDtr:
                dtr = BinaryPrimitives.ReadUInt32BigEndian(request[1..]);
                break;
            case Instruction.LoadCntr:
                cntr = dtr;
                break;
            case Instruction.LoadOtr:
                otr = cntr;
                break;
        }
    }

    private void Count(long steps)
    {
        if (HasPower && IsCounting)
        {
            cntr += unchecked((uint)steps);
        }
    }
}
