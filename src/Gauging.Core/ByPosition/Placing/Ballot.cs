using System.Numerics;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>A value of one coordinate of a pose, and how many hits it puts on a wall.</summary>
internal readonly record struct BallotPeak(double Value, int Votes);

/// <summary>Votes on one coordinate of a pose. Each bin is a word with a bit for each voter, so that none counts twice.</summary>
internal sealed class Ballot
{
    private const int MinBins = 64, MaxBins = 4096;

    private readonly ulong[] bins;
    private readonly double start;
    private readonly double step;
    private readonly bool isTurn;

    private Ballot(double start, double range, double precision, bool isTurn)
    {
        bins = new ulong[(int)Math.Clamp(range / precision, MinBins, MaxBins)];
        this.start = start;
        this.isTurn = isTurn;
        step = range / bins.Length;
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
            first = Math.Clamp(first, 0, bins.Length);
            last = Math.Clamp(last, -1, bins.Length - 1);
        }

        int bin = (int)Math.Floor(first);
        int count = (int)Math.Floor(last) - bin + 1;
        bin = ((bin % bins.Length) + bins.Length) % bins.Length;
        for (; count > 0; count--)
        {
            bins[bin] |= 1UL << voter;
            bin = bin + 1 == bins.Length ? 0 : bin + 1;
        }
    }

    /// <summary>The middle of each plateau that is higher than both its neighbours, the highest first.</summary>
    /// <param name="share">Of the most votes, which a peak must have.</param>
    /// <returns>None for a turn on which all bins agree.</returns>
    public List<BallotPeak> Peaks(double share)
    {
        int most = 0;
        int lowest = 0;
        for (int bin = 0; bin < bins.Length; bin++)
        {
            most = Math.Max(most, VotesAt(bin));
            lowest = VotesAt(bin) < VotesAt(lowest) ? bin : lowest;
        }

        // A turn is read from its lowest bin, so that no plateau lies across the end.
        int origin = isTurn ? lowest : 0;
        List<BallotPeak> peaks = [];
        int first = origin;
        for (int bin = origin; bin < origin + bins.Length; bin++)
        {
            int votes = VotesAt(bin);
            first = votes == VotesAt(bin - 1) ? first : bin;
            if (votes >= share * most && votes > VotesAt(bin + 1) && votes > VotesAt(first - 1))
            {
                peaks.Add(new BallotPeak(start + step * (first + bin + 1) / 2, votes));
            }
        }

        return [.. peaks.OrderByDescending(peak => peak.Votes)];
    }

    private int VotesAt(int bin) =>
        (uint)bin < (uint)bins.Length ? BitOperations.PopCount(bins[bin])
        : isTurn ? BitOperations.PopCount(bins[(bin + bins.Length) % bins.Length])
        : 0;
}
