using Gauging.Core.Geometry;

namespace Gauging.Core.Gauges.PerUnit;

/// <summary>Places sorted into the cells of a grid, so that finding those in a box costs as much as it finds.</summary>
internal sealed class ChartIndex
{
    private const int PlacesPerCell = 4;

    private readonly ChartPlace[] places;
    private readonly int columns;
    private readonly int rows;

    /// <summary>The places' numbers cell by cell, and where each cell starts among them.</summary>
    private readonly int[] sorted, starts;

    public ChartIndex(ChartPlace[] places)
    {
        this.places = places;
        Bounds = ChartBox.Around(places);
        int cells = Math.Max(1, places.Length / PlacesPerCell);
        double aspect = Bounds.V.Width > 0 ? Bounds.U.Width / Bounds.V.Width : double.PositiveInfinity;
        columns = (int)Math.Clamp(Math.Sqrt(cells * aspect), 1, cells);
        rows = cells / columns;
        int[] cellOf = Array.ConvertAll(places, place => Row(place.V) * columns + Column(place.U));
        starts = new int[rows * columns + 1];
        foreach (int cell in cellOf)
        {
            starts[cell + 1]++;
        }

        for (int cell = 1; cell < starts.Length; cell++)
        {
            starts[cell] += starts[cell - 1];
        }

        int[] next = [.. starts];
        sorted = new int[places.Length];
        for (int i = 0; i < places.Length; i++)
        {
            sorted[next[cellOf[i]]++] = i;
        }
    }

    public ChartBox Bounds { get; }

    public int Count => places.Length;

    /// <summary>About how far apart the places would lie if they filled their bounds.</summary>
    public double Spacing => Math.Max(Bounds.U.Width / columns, Bounds.V.Width / rows) / Math.Sqrt(PlacesPerCell);

    public ChartPlace this[int i] => places[i];

    /// <summary>Replaces the list's content by the numbers of the places that a window covers from any of the centres.</summary>
    public void Find(UnitWindow window, ChartBox centres, List<int> found)
    {
        found.Clear();
        ChartBox box = centres.Grown(window.ReachU, window.ReachV);
        int first = Column(box.U.Min);
        int last = Column(box.U.Max);
        for (int row = Row(box.V.Min); row <= Row(box.V.Max); row++)
        {
            foreach (int i in sorted.AsSpan(starts[row * columns + first]..starts[row * columns + last + 1]))
            {
                if (window.Covers(centres, places[i]))
                {
                    found.Add(i);
                }
            }
        }
    }

    /// <summary>
    /// Looks ever farther round a place, up to the given reach each way, until the places that it finds are enough.
    /// </summary>
    public bool FindEnough(ChartPlace middle, double reachU, double reachV, Func<List<int>, bool> areEnough)
    {
        List<int> found = [];
        double widest = Math.Max(reachU, reachV);
        for (double reach = Spacing > 0 ? 2 * Spacing : widest; ; reach *= 2)
        {
            Find(new UnitWindow(2 * Math.Min(reach, reachU), 2 * Math.Min(reach, reachV), false), ChartBox.At(middle), found);
            if (areEnough(found))
            {
                return true;
            }

            if (reach >= widest)
            {
                return false;
            }
        }
    }

    private static int Cell(double value, Interval range, int count) =>
        range.Width > 0 ? (int)Math.Clamp(count * (value - range.Min) / range.Width, 0, count - 1) : 0;

    private int Column(double u) => Cell(u, Bounds.U, columns);

    private int Row(double v) => Cell(v, Bounds.V, rows);
}
