using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>A value of one coordinate of a pose, and how many hits it puts on a wall.</summary>
internal readonly record struct BallotPeak(double Value, int Votes);

/// <summary>Votes on one coordinate of a pose. Each bin is a word with a bit for each voter, so that none counts twice.</summary>
internal sealed class Ballot : IDisposable
{
    private const int MinBins = 64, MaxBins = 4096;

    /// <summary>A peak has this share of the most votes.</summary>
    private const double PeakShare = 0.8;

    private readonly ulong[] bins;
    private readonly int length;
    private readonly double start;
    private readonly double step;
    private readonly bool isTurn;

    private Ballot(double start, double range, double precision, bool isTurn)
    {
        length = (int)Math.Clamp(range / precision, MinBins, MaxBins);
        bins = ArrayPool<ulong>.Shared.Rent(length);
        Array.Clear(bins, 0, length);
        this.start = start;
        this.isTurn = isTurn;
        step = range / length;
    }

    /// <summary>On an angle, in radians.</summary>
    public static Ballot OfTurn(double precision) => new(0, Math.Tau, precision, isTurn: true);

    public static Ballot OfSlide(double middle, double reach, double precision) =>
        new(middle - reach, 2 * reach, precision, isTurn: false);

    public void Vote(int voter, double from, double to)
    {
        if (!(from <= to))
        {
            return;
        }

        double first = (from - start) / step;
        double last = (to - start) / step;
        if (!isTurn)
        {
            first = Math.Clamp(first, 0, length);
            last = Math.Clamp(last, -1, length - 1);
        }

        int bin = (int)Math.Floor(first);
        int count = Math.Min(length, (int)Math.Floor(last) - bin + 1);
        bin = isTurn ? ((bin % length) + length) % length : bin;
        int beforeEnd = Math.Clamp(count, 0, length - bin);
        Mark(bins.AsSpan(bin, beforeEnd), 1UL << voter);
        Mark(bins.AsSpan(0, Math.Max(0, count - beforeEnd)), 1UL << voter);
    }

    /// <summary>The middle of each plateau that is higher than both its neighbours, the highest first.</summary>
    /// <returns>None for a turn on which all bins agree.</returns>
    public List<BallotPeak> Peaks()
    {
        Span<byte> counted = stackalloc byte[length];
        byte most = 0;
        byte least = byte.MaxValue;
        for (int bin = 0; bin < length; bin++)
        {
            counted[bin] = (byte)BitOperations.PopCount(bins[bin]);
            most = Math.Max(most, counted[bin]);
            least = Math.Min(least, counted[bin]);
        }

        // A turn is read from its lowest bin round to that again, so that no plateau lies across the end.
        int origin = isTurn ? counted.IndexOf(least) : 0;
        byte outside = isTurn ? least : (byte)0;
        Span<byte> votes = stackalloc byte[length + 1];
        counted[origin..].CopyTo(votes);
        counted[..origin].CopyTo(votes[(length - origin)..]);
        votes[length] = outside;

        List<BallotPeak> peaks = [];
        int first = 0;
        int before = outside;
        for (int next = 1; next <= length; next++)
        {
            int plateau = votes[first];
            if (votes[next] == plateau)
            {
                continue;
            }

            if (plateau > before && plateau > votes[next] && plateau >= PeakShare * most)
            {
                peaks.Add(new BallotPeak(start + step * (origin + (first + next) / 2.0), plateau));
            }

            before = plateau;
            first = next;
        }

        return [.. peaks.OrderByDescending(peak => peak.Votes)];
    }

    public void Dispose() => ArrayPool<ulong>.Shared.Return(bins);

    /// <summary>A wall along the slide gets a vote in every bin, so this is most of the work.</summary>
    private static void Mark(Span<ulong> words, ulong bit)
    {
        foreach (ref Vector<ulong> several in MemoryMarshal.Cast<ulong, Vector<ulong>>(words))
        {
            several |= new Vector<ulong>(bit);
        }

        foreach (ref ulong word in words[^(words.Length % Vector<ulong>.Count)..])
        {
            word |= bit;
        }
    }
}
