using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>The part of a surface's (u, v) that an outline encloses, by the even–odd rule.</summary>
/// <remarks>
/// A place is inside if an odd number of chords pass below it, and each lens that holds it counts as one more. That needs
/// neither seams nor the loops' directions. Where a coordinate closes, chords are repeated a turn away. Where v closes, the
/// window's lower border is itself inside from one crossing to the next, and gets chords there. What is left open is one
/// bit: on a closed surface an outline has two sides, and <see cref="IsInverted"/> chooses.
/// </remarks>
internal sealed class TrimRegion
{
    private const int MaxColumns = 1024;

    private readonly Domain window;
    private readonly double floor;
    private readonly TrimChord[] chords;

    /// <summary>The range of v that each chord takes with its lens.</summary>
    private readonly Interval[] heights;

    private readonly Interval width = Interval.Empty;
    private readonly double columnsPerU;
    private readonly int[] columnStarts;
    private readonly int[] columnChords;

    public TrimRegion(Parametrisation surface, IEnumerable<TrimChord> outline)
    {
        window = surface.Window;
        floor = surface.ClosesV ? window.VMin : double.NegativeInfinity;
        List<TrimChord> unrolled = [];
        foreach (TrimChord chord in outline)
        {
            Unroll(surface, chord, unrolled);
        }

        if (surface.ClosesV)
        {
            AddLowerBorder(unrolled);
        }

        chords = [.. unrolled];
        heights = new Interval[chords.Length];
        for (int i = 0; i < chords.Length; i++)
        {
            heights[i] = HeightOf(chords[i]);
            width = width.With(WidthOf(chords[i]));
        }

        columnStarts = new int[Math.Clamp(2 * chords.Length, 1, MaxColumns) + 1];
        columnsPerU = width.Width > 0 ? (columnStarts.Length - 1) / width.Width : 0;
        columnChords = SortIntoColumns();
    }

    /// <summary>Whether the face is what an even number of chords pass below.</summary>
    public bool IsInverted { get; set; }

    /// <summary>Each with both ends on one side of any seam.</summary>
    public ReadOnlySpan<TrimChord> Chords => chords;

    public bool Holds(Uv at) => at.V >= window.VMin && at.V <= window.VMax && IsOdd(at) != IsInverted;

    public bool IsOdd(Uv at)
    {
        if (!(at.U >= width.Min && at.U <= width.Max))
        {
            return false;
        }

        bool isOdd = false;
        int column = ColumnOf(at.U);
        foreach (int i in columnChords.AsSpan(columnStarts[column]..columnStarts[column + 1]))
        {
            if (at.V < heights[i].Min)
            {
                continue;
            }

            ref readonly TrimChord chord = ref chords[i];
            if (chord.Start.U <= at.U != chord.End.U <= at.U)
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

    private static Interval WidthOf(in TrimChord chord) => Spanning(chord.Start.U, chord.End.U, chord.Bulge * chord.Left.U);

    private static Interval HeightOf(in TrimChord chord) => Spanning(chord.Start.V, chord.End.V, chord.Bulge * chord.Left.V);

    private static Interval Spanning(double start, double end, double bulge)
    {
        double margin = double.IsFinite(bulge) ? Math.Abs(bulge) : 0;
        return new Interval(Math.Min(start, end) - margin, Math.Max(start, end) + margin);
    }

    /// <summary>
    /// Adds each repeat that reaches into the window. An end within it keeps its bits, so that chords still join.
    /// </summary>
    private void Unroll(Parametrisation surface, TrimChord chord, List<TrimChord> unrolled)
    {
        Uv turn = new(surface.ClosesU ? window.USpan : 0, surface.ClosesV ? window.VSpan : 0);
        double turnsU = surface.ClosesU ? Math.Round((chord.Start.U - chord.End.U) / turn.U) : 0;
        double turnsV = surface.ClosesV ? Math.Round((chord.Start.V - chord.End.V) / turn.V) : 0;
        int reachU = surface.ClosesU ? 1 : 0;
        int reachV = surface.ClosesV ? 1 : 0;
        for (int i = -reachU; i <= reachU; i++)
        {
            for (int j = -reachV; j <= reachV; j++)
            {
                TrimChord repeat = chord with
                {
                    Start = chord.Start + new Uv(i * turn.U, j * turn.V),
                    End = chord.End + new Uv((i + turnsU) * turn.U, (j + turnsV) * turn.V),
                };
                Interval across = WidthOf(repeat);
                Interval up = HeightOf(repeat);
                bool missesU = surface.ClosesU && (across.Max < window.UMin || across.Min > window.UMax);
                bool missesV = surface.ClosesV && (up.Max < window.VMin || up.Min > window.VMax);
                if (!missesU && !missesV)
                {
                    unrolled.Add(repeat);
                }
            }
        }
    }

    private void AddLowerBorder(List<TrimChord> unrolled)
    {
        List<double> crossings = [];
        foreach (TrimChord chord in unrolled)
        {
            double u = chord.Start.U + (floor - chord.Start.V) / (chord.End.V - chord.Start.V) * (chord.End.U - chord.Start.U);
            if (chord.Start.V < floor != chord.End.V < floor && u >= window.UMin && u < window.UMax)
            {
                crossings.Add(u);
            }
        }

        if (crossings.Count % 2 != 0)
        {
            throw new InvalidDataException("its loops enclose nothing");
        }

        crossings.Sort();
        for (int i = 0; i < crossings.Count; i += 2)
        {
            unrolled.Add(new TrimChord(new Uv(crossings[i], floor), new Uv(crossings[i + 1], floor)));
        }
    }

    private int ColumnOf(double u) => Math.Min((int)((u - width.Min) * columnsPerU), columnStarts.Length - 2);

    /// <summary>A counting sort: count each column's chords, sum to its end, and fill it backward to its start.</summary>
    private int[] SortIntoColumns()
    {
        foreach (TrimChord chord in chords)
        {
            Interval across = WidthOf(chord);
            for (int column = ColumnOf(across.Max); column >= ColumnOf(across.Min); column--)
            {
                columnStarts[column]++;
            }
        }

        for (int column = 1; column < columnStarts.Length; column++)
        {
            columnStarts[column] += columnStarts[column - 1];
        }

        int[] sorted = new int[columnStarts[^1]];
        for (int i = 0; i < chords.Length; i++)
        {
            Interval across = WidthOf(chords[i]);
            for (int column = ColumnOf(across.Max); column >= ColumnOf(across.Min); column--)
            {
                sorted[--columnStarts[column]] = i;
            }
        }

        return sorted;
    }
}
