using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>Counts the chords of an outline that pass below a place, in a time that hardly grows with their number.</summary>
/// <remarks>
/// The chords are sorted into columns of u, and within each into stacks whose ranges of v overlap. No chord enters the gap below
/// a stack, so closed loops leave all of that gap on one side. The count therefore starts there, and not at the column's foot.
/// </remarks>
internal sealed class ChordColumns
{
    private const int MaxColumns = 1024;

    private readonly TrimChord[] chords;
    private readonly double floor;
    private readonly Interval[] heights;
    private readonly Interval width = Interval.Empty;
    private readonly int columns;
    private readonly double columnsPerU;

    /// <summary>The chords of each column in turn, from below.</summary>
    private readonly int[] listed;

    /// <summary>The stacks of each column in turn, from below, and one more that ends the last.</summary>
    private readonly ChordStack[] stacks;

    private readonly int[] firstStacks;

    /// <summary>An open rectangle that no chord enters, so that all of it lies on one side. Many faces are just that.</summary>
    private readonly Domain clear;
    private readonly bool isOddInClear;

    /// <param name="chords">The outline.</param>
    /// <param name="floor">Crossings below this v do not count. Where it is finite, each column is one endless stack.</param>
    /// <param name="complete">The range of u in which no chord is missing.</param>
    public ChordColumns(TrimChord[] chords, double floor, Interval complete)
    {
        this.chords = chords;
        this.floor = floor;
        heights = Array.ConvertAll(chords, chord => chord.Height);
        Interval[] widths = Array.ConvertAll(chords, chord => chord.Width);
        foreach (Interval across in widths)
        {
            width = width.With(across);
        }

        columns = Math.Clamp(chords.Length, 1, MaxColumns);
        columnsPerU = width.Width > 0 ? columns / width.Width : 0;
        int[] starts = new int[columns + 1];
        listed = SortIntoColumns(widths, starts);
        firstStacks = new int[columns + 1];
        List<ChordStack> found = new(columns + 1);
        for (int column = 0; column < columns; column++)
        {
            double middle = Math.Clamp(width.Min + (column + 0.5) * width.Width / columns, complete.Min, complete.Max);
            AddStacks(middle, starts[column], starts[column + 1], found);
            firstStacks[column + 1] = found.Count;
        }

        found.Add(new ChordStack(0, 0, listed.Length, false, false));
        stacks = [.. found];
        clear = ClearRectangle(widths, complete);
        isOddInClear = CountsOdd(new Uv((clear.UMin + clear.UMax) / 2, (clear.VMin + clear.VMax) / 2));
    }

    /// <summary>Whether an odd number of chords pass below a place. Each lens that holds it counts as one more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOdd(Uv at) =>
        at.U > clear.UMin && at.U < clear.UMax && at.V > clear.VMin && at.V < clear.VMax ? isOddInClear : CountsOdd(at);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CountsOdd(Uv at)
    {
        int stack = at.U >= width.Min && at.U <= width.Max ? StackUnder(at) : -1;
        if (stack < 0)
        {
            return false;
        }

        if (at.V > stacks[stack].Top)
        {
            return stacks[stack].IsOddAbove;
        }

        bool isOdd = stacks[stack].IsOddBelow;
        foreach (int i in listed.AsSpan(stacks[stack].First..stacks[stack + 1].First))
        {
            if (at.V < heights[i].Min)
            {
                break;
            }

            ref readonly TrimChord chord = ref chords[i];
            if (Spans(chord, at.U))
            {
                double v = chord.VAt(at.U);
                isOdd ^= v <= at.V && v >= floor;
            }

            if (at.V <= heights[i].Max && chord.IsCurved)
            {
                isOdd ^= chord.LensHolds(at);
            }
        }

        return isOdd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Spans(in TrimChord chord, double u) => chord.Start.U <= u != chord.End.U <= u;

    private int ColumnOf(double u) => Math.Min((int)((u - width.Min) * columnsPerU), columns - 1);

    /// <summary>The highest stack that begins at or below a place; −1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StackUnder(Uv at)
    {
        int column = ColumnOf(at.U);
        int low = firstStacks[column];
        int high = firstStacks[column + 1];
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (stacks[middle].Bottom <= at.V)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low > firstStacks[column] ? low - 1 : -1;
    }

    /// <summary>Starts from the outline's bounds, and gives up the cheapest side for each chord in the way.</summary>
    private Domain ClearRectangle(Interval[] widths, Interval complete)
    {
        Interval height = heights.Aggregate(Interval.Empty, (all, one) => all.With(one));
        Domain left = new(
            Math.Max(width.Min, complete.Min), Math.Min(width.Max, complete.Max), Math.Max(height.Min, floor), height.Max);
        for (int i = 0; i < chords.Length; i++)
        {
            if (widths[i].Max > left.UMin && widths[i].Min < left.UMax
                && heights[i].Max > left.VMin && heights[i].Min < left.VMax)
            {
                Domain[] sides =
                [
                    left with { UMin = widths[i].Max }, left with { UMax = widths[i].Min },
                    left with { VMin = heights[i].Max }, left with { VMax = heights[i].Min },
                ];
                left = sides.MaxBy(side => Math.Max(0, side.USpan) * Math.Max(0, side.VSpan));
            }
        }

        return left;
    }

    /// <summary>A counting sort: count each column's chords, sum to its end, and fill it backward to its start.</summary>
    private int[] SortIntoColumns(Interval[] widths, int[] starts)
    {
        foreach (Interval across in widths)
        {
            for (int column = ColumnOf(across.Min), last = ColumnOf(across.Max); column <= last; column++)
            {
                starts[column]++;
            }
        }

        for (int column = 1; column < starts.Length; column++)
        {
            starts[column] += starts[column - 1];
        }

        int[] fromAbove = [.. Enumerable.Range(0, chords.Length)];
        Array.Sort(Array.ConvertAll(heights, height => -height.Min), fromAbove);
        int[] sorted = new int[starts[^1]];
        foreach (int i in fromAbove)
        {
            for (int column = ColumnOf(widths[i].Min), last = ColumnOf(widths[i].Max); column <= last; column++)
            {
                sorted[--starts[column]] = i;
            }
        }

        return sorted;
    }

    /// <summary>Cuts the stretch of <see cref="listed"/> that is one column's into stacks, counting at its middle.</summary>
    private void AddStacks(double middle, int start, int end, List<ChordStack> found)
    {
        double top = double.IsFinite(floor) ? double.PositiveInfinity : double.NegativeInfinity;
        bool isOdd = false;
        for (int place = start; place < end; place++)
        {
            int i = listed[place];
            if (place == start || heights[i].Min > top)
            {
                found.Add(new ChordStack(heights[i].Min, top, place, isOdd, isOdd));
            }

            top = Math.Max(top, heights[i].Max);
            isOdd ^= Spans(chords[i], middle);
            found[^1] = found[^1] with { Top = top, IsOddAbove = isOdd };
        }
    }

    /// <param name="Bottom">Its lowest v.</param>
    /// <param name="Top">Its highest.</param>
    /// <param name="First">Where its chords begin in <see cref="listed"/>.</param>
    /// <param name="IsOddBelow">Whether an odd number of chords pass below the gap under it.</param>
    /// <param name="IsOddAbove">The same for the gap over it.</param>
    private readonly record struct ChordStack(double Bottom, double Top, int First, bool IsOddBelow, bool IsOddAbove);
}
