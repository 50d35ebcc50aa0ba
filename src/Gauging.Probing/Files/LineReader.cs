using System.Runtime.CompilerServices;
using Gauging.Core.Threading;

namespace Gauging.Probing.Files;

/// <summary>The lines of a text file of any size, as bytes in one reused buffer. A line ends in LF, CR LF or CR.</summary>
internal sealed class LineReader(Stream stream, string fileName)
{
    /// <summary>Hundreds of times a row of points, and small enough that a binary file is refused at once.</summary>
    public const int MaxLineBytes = 1 << 16;

    /// <summary>What DOS programs put after the last line.</summary>
    private const byte EndOfFileMark = 0x1A;

    private readonly Stream text = TextDecoder.Narrow(stream);
    private byte[] buffer = new byte[MaxLineBytes];
    private int start;
    private int end;
    private bool afterCarriageReturn;
    private bool isAtEnd;

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Whether the file ended within the line last read.</summary>
    public bool IsUnterminated { get; private set; }

    /// <summary>How many bytes of the file follow. In a wide encoding, the text has fewer.</summary>
    public long BytesLeft => stream.Length - stream.Position + end - start;

    public InputException Error(string cause) => new(fileName, Number, cause) { IsFinal = !isAtEnd };

    /// <summary>The next line without its end, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        PassLineFeed();
        int length;
        while ((length = buffer.AsSpan(start, end - start).IndexOfAny((byte)'\r', (byte)'\n')) < 0)
        {
            if (end - start >= MaxLineBytes)
            {
                throw TooLong();
            }

            if (!Fill())
            {
                line = buffer.AsSpan(start, end - start);
                start = end;
                isAtEnd = true;
                line = line.TrimEnd(EndOfFileMark);
                IsUnterminated |= !line.IsEmpty;
                Number += line.IsEmpty ? 0 : 1;
                return !line.IsEmpty;
            }
        }

        line = length < MaxLineBytes ? buffer.AsSpan(start, length) : throw TooLong();
        afterCarriageReturn = buffer[start + length] == '\r';
        start += length + 1;
        Number++;
        return true;
    }

    /// <summary>The whole lines in the next bytes, with their ends. They stay unread. Valid until the next call.</summary>
    public ReadOnlyMemory<byte> Peek(int maxBytes)
    {
        PassLineFeed();
        if (buffer.Length < maxBytes)
        {
            Array.Resize(ref buffer, maxBytes);
        }

        if (end - start < maxBytes / 2)
        {
            Fill();
        }

        ReadOnlyMemory<byte> ahead = buffer.AsMemory(start, Math.Min(maxBytes, end - start));
        return ahead[..(ahead.Span.LastIndexOfAny((byte)'\r', (byte)'\n') + 1)];
    }

    /// <summary>Takes some of the lines that <see cref="Peek"/> gave as read.</summary>
    public void Skip(int count, int bytes)
    {
        Number += count;
        start += bytes;
        afterCarriageReturn = bytes > 0 ? buffer[start - 1] == '\r' : afterCarriageReturn;
    }

    private InputException TooLong() =>
        new(fileName, Number + 1, $"the line has over {MaxLineBytes} bytes. Is this a text file?") { IsFinal = true };

    private void PassLineFeed()
    {
        if (afterCarriageReturn && (start < end || Fill()))
        {
            start += buffer[start] == '\n' ? 1 : 0;
            afterCarriageReturn = false;
        }
    }

    private bool Fill()
    {
        ParallelChunks.ThrowIfCancelled();
        buffer.AsSpan(start, end - start).CopyTo(buffer);
        end -= start;
        start = 0;
        int read = text.Read(buffer.AsSpan(end));
        end += read;
        return read > 0;
    }
}
