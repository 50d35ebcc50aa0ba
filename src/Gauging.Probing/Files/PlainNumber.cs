using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Gauging.Probing.Files;

/// <summary>
/// Parses the numbers that machines write, such as -12.345678 or 1.5e+02, several times as fast as the runtime does and to
/// the same bit. It declines whatever it cannot prove to have rounded correctly.
/// </summary>
internal static class PlainNumber
{
    /// <summary>In place of a decimal mark that is not known yet. A number then ends before its fraction.</summary>
    public const int NoMark = -1;

    /// <summary>A sign, a word of digits, the mark and another word, and the byte after them.</summary>
    public const int FixedPointBytes = 2 * WordBytes + 3;

    /// <summary>So many digits fit in 64 bits.</summary>
    private const int MaxDigits = 19;

    private const int WordBytes = sizeof(ulong);
    private const ulong EachByte = 0x0101_0101_0101_0101;

    /// <summary>Whole numbers up to this are exact doubles.</summary>
    private const ulong Exact = 1UL << 53;

    /// <summary>Far more than the relative error of the correction to a quotient, which is two roundings.</summary>
    private const double Doubt = 1e-12;

    /// <summary>Every power of ten that a double holds exactly.</summary>
    private static ReadOnlySpan<double> PowersOfTen =>
    [
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21,
        1e22,
    ];

    private static ReadOnlySpan<uint> WholePowersOfTen =>
        [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    /// <param name="text">Begins with the number.</param>
    /// <param name="mark">The decimal mark, or <see cref="NoMark"/>.</param>
    /// <param name="value">The nearest double.</param>
    /// <param name="decimals">How many characters follow the mark.</param>
    /// <returns>The length of the number; 0 where it declines.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scan(ReadOnlySpan<byte> text, int mark, out double value, out int decimals)
    {
        if (text.Length >= FixedPointBytes && ScanFixedPoint(text, mark, out value, out decimals) is > 0 and int length)
        {
            return length;
        }

        // Variables of its own, so that those of the common path can stay in registers.
        int other = ScanAny(text, mark, out double otherValue, out int otherDecimals);
        value = otherValue;
        decimals = otherDecimals;
        return other;
    }

    /// <summary>
    /// The commonest form, with one to seven digits on each side of the mark. In a scan the sign and the number of digits change
    /// at random, so nothing here branches on them. The text must have <see cref="FixedPointBytes"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ScanFixedPoint(ReadOnlySpan<byte> text, int mark, out double value, out int decimals)
    {
        text = text[..FixedPointBytes];
        int sign = text[0] == '-' ? 1 : 0;
        ulong whole = DigitValues(text[sign..]);
        int places = LeadingDigits(whole);
        int point = sign + places;
        ulong fraction = DigitValues(text[(point + 1)..]);
        decimals = LeadingDigits(fraction);
        int end = point + 1 + decimals;
        if (places is 0 or WordBytes || decimals is 0 or WordBytes || text[point] != mark || (text[end] | 0x20) == 'e')
        {
            value = 0;
            return 0;
        }

        ulong mantissa = WholePowersOfTen[decimals] * (ulong)Joined(whole, places) + Joined(fraction, decimals);
        double magnitude = (long)mantissa / PowersOfTen[decimals];
        value = BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(magnitude) | ((ulong)sign << 63));
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int ScanAny(ReadOnlySpan<byte> text, int mark, out double value, out int decimals)
    {
        value = 0;
        decimals = 0;
        int first = text.Length > 0 && text[0] is (byte)'-' or (byte)'+' ? 1 : 0;
        ulong mantissa = 0;
        int at = Digits(text, first, ref mantissa);
        int digits = at - first;
        int fraction = -1;
        int power = 0;
        if (at < text.Length && text[at] == mark)
        {
            int zeros = mantissa == 0 ? digits : 0;
            fraction = at + 1;
            at = ManyDigits(text, fraction, ref mantissa);
            power = at - fraction;
            digits += power - (power > 0 ? zeros : 0);
        }

        if (digits is 0 or > MaxDigits)
        {
            return 0;
        }

        if (at + 1 < text.Length && (text[at] | 0x20) == 'e')
        {
            int start = text[at + 1] is (byte)'-' or (byte)'+' ? at + 2 : at + 1;
            int sign = text[at + 1] == '-' ? -1 : 1;
            ulong exponent = 0;
            at = Digits(text, start, ref exponent);
            power = at - start is >= 1 and <= 3 ? power - sign * (int)exponent : -1;
        }

        if ((uint)power >= (uint)PowersOfTen.Length)
        {
            return 0;
        }

        double magnitude = mantissa <= Exact ? (long)mantissa / PowersOfTen[power] : Divide(mantissa, PowersOfTen[power]);
        value = text[0] == '-' ? -magnitude : magnitude;
        decimals = fraction < 0 ? 0 : at - fraction;
        return double.IsNaN(magnitude) ? 0 : at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> text, int at, ref ulong number)
    {
        for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') is <= 9 and uint digit; at++)
        {
            number = 10 * number + digit;
        }

        return at;
    }

    /// <summary>The same, eight bytes at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ManyDigits(ReadOnlySpan<byte> text, int at, ref ulong number)
    {
        while (text.Length - at >= WordBytes)
        {
            ulong word = DigitValues(text[at..]);
            int count = LeadingDigits(word);
            if (count == 0)
            {
                return at;
            }

            number = WholePowersOfTen[count] * number + Joined(word, count);
            at += count;
            if (count < WordBytes)
            {
                return at;
            }
        }

        return Digits(text, at, ref number);
    }

    /// <summary>Eight bytes in one word, the first lowest. A digit becomes its value, and any other byte over 9.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong DigitValues(ReadOnlySpan<byte> text) => BinaryPrimitives.ReadUInt64LittleEndian(text) ^ ('0' * EachByte);

    /// <summary>A byte over 9 has the top bit set, or its sum with 118 has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LeadingDigits(ulong word) =>
        BitOperations.TrailingZeroCount((word | (word + 118 * EachByte)) & (128 * EachByte)) >> 3;

    /// <summary>With zeros shifted in before the digits, neighbours join to numbers of two, four and eight digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Joined(ulong word, int count)
    {
        word <<= 8 * (WordBytes - count);
        word = (10 * word + (word >> 8)) & 0x00FF_00FF_00FF_00FF;
        word = (100 * word + (word >> 16)) & 0x0000_FFFF_0000_FFFF;
        return (uint)(10_000 * word + (word >> 32));
    }

    /// <summary>The quotient of a mantissa too long for a double; NaN where it lies too near half way between two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Divide(ulong mantissa, double power)
    {
        double high = mantissa;
        double low = (long)(mantissa - (ulong)high);
        double quotient = high / power;
        double correction = (Math.FusedMultiplyAdd(-quotient, power, high) + low) / power;
        double rounded = quotient + correction * (1 + Doubt);
        return rounded == quotient + correction * (1 - Doubt) ? rounded : double.NaN;
    }
}
