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
    /// <summary>Two loops round a cylinder have at most so many chords at its seam.</summary>
    private const int UsualRepeats = 4;

    private readonly Domain window;
    private readonly double floor;
    private readonly TrimChord[] chords;
    private readonly Interval complete;

    public TrimRegion(Parametrisation surface, List<TrimChord> outline)
    {
        window = surface.Window;
        floor = surface.ClosesV ? window.VMin : double.NegativeInfinity;
        complete = surface.ClosesU ? new Interval(window.UMin, window.UMax) : new Interval(double.MinValue, double.MaxValue);
        if (!surface.ClosesU && !surface.ClosesV)
        {
            chords = [.. outline];
            return;
        }

        List<TrimChord> unrolled = new(outline.Count + UsualRepeats);
        foreach (TrimChord chord in outline)
        {
            Unroll(surface, chord, unrolled);
        }

        if (surface.ClosesV)
        {
            AddLowerBorder(unrolled);
        }

        chords = [.. unrolled];
    }

    /// <summary>Whether the face is what an even number of chords pass below.</summary>
    public bool IsInverted { get; set; }

    /// <summary>Each with both ends on one side of any seam.</summary>
    public ReadOnlySpan<TrimChord> Chords => chords;

    private ChordColumns Columns => field ??= new ChordColumns(chords, floor, complete);

    public bool Holds(Uv at) => at.V >= window.VMin && at.V <= window.VMax && IsOdd(at) != IsInverted;

    public bool IsOdd(Uv at) => Columns.IsOdd(at);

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
                Interval across = repeat.Width;
                Interval up = repeat.Height;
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
}
