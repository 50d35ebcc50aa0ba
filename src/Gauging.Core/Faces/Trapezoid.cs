using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>A piece of a face in (u, v), with two sides at constant u. It spans a range of v on each.</summary>
internal readonly record struct Trapezoid(double LeftU, double RightU, Interval Left, Interval Right)
{
    /// <summary>A face with more pieces than this, or more chords met in all its strips, is refused.</summary>
    private const int MaxPieces = 1_000_000;

    private const long MaxCrossings = 50_000_000;

    /// <summary>The place at shares of its width and height.</summary>
    public Uv At(double across, double up)
    {
        Interval range = RangeAt(across);
        return new Uv(LeftU + across * (RightU - LeftU), range.Min + up * range.Width);
    }

    /// <summary>The area in (u, v) that a unit of both shares takes there.</summary>
    public double AreaAt(double across) => (RightU - LeftU) * RangeAt(across).Width;

    /// <summary>Cuts a polygon into trapezoids no larger than some steps.</summary>
    /// <remarks>
    /// Lines through its corners cut it into strips, in which the sides are in order and pair off. A trapezoid goes on through
    /// the next strip while it lies between the same two sides. Sides that touch or cross do no harm beyond their own strip.
    /// </remarks>
    /// <exception cref="InvalidDataException">There would be too many.</exception>
    public static List<Trapezoid> Decompose(TrimRegion polygon, Parametrisation surface, Uv steps)
    {
        Domain window = surface.Window;
        TrimChord[] sides = [.. polygon.Chords];
        double[] starts = Array.ConvertAll(sides, side => Math.Min(side.Start.U, side.End.U));
        Array.Sort(starts, sides);
        double[] cuts = CutsOf(sides, window);

        List<Trapezoid> pieces = [];
        List<int> active = [];
        List<(int Lower, int Upper, double From)> open = [];
        List<(int Lower, int Upper, double From)> stillOpen = [];
        int[] openAbove = new int[sides.Length + 1];
        double[] levels = new double[sides.Length];
        int[] order = new int[sides.Length + 2];
        int next = 0;
        long crossings = 0;
        for (int strip = 0; strip < cuts.Length; strip++)
        {
            double left = cuts[strip];
            for (; next < sides.Length && starts[next] <= left; next++)
            {
                active.Add(next);
            }

            crossings += active.Count;
            if (crossings > MaxCrossings)
            {
                throw new InvalidDataException("its outline is too intricate");
            }

            int count = strip + 1 < cuts.Length ? Stack(left, cuts[strip + 1]) : 0;
            stillOpen.Clear();
            for (int i = 0; i + 1 < count; i += 2)
            {
                int known = openAbove[order[i] + 1];
                bool goesOn = known < open.Count && open[known].Lower == order[i] && open[known].Upper == order[i + 1];
                openAbove[order[i] + 1] = stillOpen.Count;
                stillOpen.Add((order[i], order[i + 1], goesOn ? open[known].From : left));
                if (goesOn)
                {
                    open[known] = open[known] with { From = left };
                }
            }

            foreach ((int lower, int upper, double from) in open)
            {
                new Trapezoid(from, left, Between(lower, upper, from), Between(lower, upper, left)).Split(steps, pieces);
            }

            open.Clear();
            open.AddRange(stillOpen);
        }

        return pieces;

        // Orders the sides that cross a strip from below. The window's borders take part as −1.
        int Stack(double left, double right)
        {
            int kept = 0;
            int count = 0;
            int first = polygon.IsInverted ? 1 : 0;
            order[0] = -1;
            for (int i = 0; i < active.Count; i++)
            {
                ref readonly TrimChord side = ref sides[active[i]];
                if (Math.Max(side.Start.U, side.End.U) > left)
                {
                    active[kept++] = active[i];
                    levels[count] = side.VAt((left + right) / 2);
                    order[first + count] = active[i];
                    count += !surface.ClosesV || (levels[count] >= window.VMin && levels[count] < window.VMax) ? 1 : 0;
                }
            }

            active.RemoveRange(kept, active.Count - kept);
            levels.AsSpan(0, count).Sort(order.AsSpan(first, count));
            order[first + count] = -1;
            return first + count + 1;
        }

        Interval Between(int lower, int upper, double u) =>
            new(lower < 0 ? window.VMin : sides[lower].VAt(u), upper < 0 ? window.VMax : sides[upper].VAt(u));
    }

    private static double[] CutsOf(TrimChord[] sides, Domain window)
    {
        List<double> cuts = double.IsFinite(window.USpan) ? [window.UMin, window.UMax] : [];
        cuts.EnsureCapacity(cuts.Count + 2 * sides.Length);
        foreach (TrimChord side in sides)
        {
            cuts.Add(Math.Clamp(side.Start.U, window.UMin, window.UMax));
            cuts.Add(Math.Clamp(side.End.U, window.UMin, window.UMax));
        }

        cuts.Sort();
        return [.. cuts.Where((cut, i) => i == 0 || cut > cuts[i - 1])];
    }

    private Interval RangeAt(double across) =>
        new(Left.Min + across * (Right.Min - Left.Min), Left.Max + across * (Right.Max - Left.Max));

    private void Split(Uv steps, List<Trapezoid> pieces)
    {
        if (!(AreaAt(0.5) > 0 && double.IsFinite(AreaAt(0.5))))
        {
            return;
        }

        double rise = Math.Max(Math.Abs(Right.Min - Left.Min), Math.Abs(Right.Max - Left.Max));
        double columns = Math.Max(1, Math.Ceiling(Math.Max((RightU - LeftU) / steps.U, rise / steps.V)));
        double rows = Math.Max(1, Math.Ceiling(Math.Max(Left.Width, Right.Width) / steps.V));
        if (pieces.Count + columns * rows > MaxPieces)
        {
            throw new InvalidDataException($"it needs more than {MaxPieces} pieces");
        }

        for (int column = 0; column < columns; column++)
        {
            for (int row = 0; row < rows; row++)
            {
                Uv lowLeft = At(column / columns, row / rows);
                Uv lowRight = At((column + 1) / columns, row / rows);
                pieces.Add(new Trapezoid(
                    lowLeft.U,
                    lowRight.U,
                    new Interval(lowLeft.V, At(column / columns, (row + 1) / rows).V),
                    new Interval(lowRight.V, At((column + 1) / columns, (row + 1) / rows).V)));
            }
        }
    }
}
