using Gauging.Core.Geometry;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Threading;

namespace Gauging.Core.Gauges.PerUnit;

/// <summary>Finds the place of a window in which a zone overlaps most.</summary>
/// <remarks>
/// <para>Problem: maximise s(c), the minimax overlap of the points that the window covers from its centre c.</para>
/// <para>
/// Update: branch and bound over boxes of centres. More points never overlap less, so one fit to all that a box can cover bounds
/// s for each centre in it. That fit rests on a few contacts. If one window covers these, it attains the bound. If none does,
/// the box is halved. The box with the highest bound goes first.
/// </para>
/// <para>
/// Stop: when no bound exceeds the worst window found. On an even bow all windows tie, so the search also stops after a number
/// of fits that grows with the area alone, provided that the verdict is sure. If it never gets sure, the highest bound stands in:
/// that can fail a part at its very limit, but cannot pass a bad one.
/// </para>
/// </remarks>
internal sealed class WindowSearch
{
    /// <summary>The fits that may go into the measured value: so many, and so many more for each first box.</summary>
    private const int BaseFits = 1024, FitsPerBox = 4;

    /// <summary>The verdict may take this many times as many.</summary>
    private const int VerdictEffort = 32;

    /// <summary>Boxes that are followed down to a window when the fits have run out.</summary>
    private const int LastDives = 8;

    /// <summary>A box narrower than this share of the window is one place.</summary>
    private const double OnePlace = 1e-4;

    /// <summary>A value that is known to this share of the guard band is known to far less than its uncertainty.</summary>
    private const double NegligibleShare = 0.005;

    private readonly Gauge gauge;
    private readonly Band band;
    private readonly Func<Vec3, ChartPlace> chart;
    private readonly UnitWindow window;
    private readonly ChartIndex index;
    private readonly PriorityQueue<BoxFit, double> open = new();
    private readonly List<int> found = [];
    private int fits;

    /// <param name="gauge">Of one zone, with a start near its fit.</param>
    /// <param name="points">All that the zone is to hold, a window at a time.</param>
    /// <param name="chart">Gives a point's place.</param>
    /// <param name="window">The window.</param>
    public WindowSearch(Gauge gauge, PointSet points, Func<Vec3, ChartPlace> chart, UnitWindow window)
    {
        this.gauge = gauge;
        this.chart = chart;
        this.window = window;
        band = gauge.Elements[0].Bands[0] with { Points = points };
        index = new ChartIndex([.. points.All().Select(chart)]);
    }

    /// <param name="guard">How far inside its limit a window must lie for the verdict to be sure: more than any U.</param>
    /// <returns>The points in the worst window, and whether they are those of a slightly larger one.</returns>
    public (PointSet Points, bool IsEnlarged) Run(double guard)
    {
        ChartBox centres = window.CentresOn(index.Bounds);
        foreach (Interval u in Cut(centres.U, window.Length / 2))
        {
            foreach (Interval v in Cut(centres.V, window.Width / 2))
            {
                Push(Fit(new ChartBox(u, v)));
            }
        }

        // Of a simulated repeat only the change counts, which the likeliest windows show.
        bool isThorough = gauge.Search == SearchScope.Thorough;
        int budget = isThorough ? BaseFits + FitsPerBox * fits : 0;
        BoxFit worst = Dive(open.Dequeue());
        while (open.TryPeek(out BoxFit? top, out _) && top.Overlap > worst.Overlap + band.Points.Bounds.Rounding)
        {
            bool isKnown = top.Overlap - worst.Overlap <= NegligibleShare * guard;
            bool isSure = top.Overlap <= -guard || worst.Overlap > 0 || isKnown || !isThorough;
            if (isSure && fits > budget)
            {
                return (PointsIn(AfterLastDives(worst).Centres), false);
            }

            if (fits > VerdictEffort * budget)
            {
                return (PointsIn(top.Centres), true);
            }

            open.Dequeue();
            if (top.IsAttained)
            {
                worst = top;
            }
            else
            {
                Array.ForEach(Halves(top), Push);
            }
        }

        return (PointsIn(worst.Centres), false);
    }

    private static IEnumerable<Interval> Cut(Interval whole, double longest)
    {
        int count = Math.Max(1, (int)Math.Ceiling(whole.Width / longest));
        double step = whole.Width / count;
        return Enumerable.Range(0, count).Select(k => new Interval(whole.Min + k * step, whole.Min + (k + 1) * step));
    }

    private static Interval[] Halves(Interval whole) => [whole with { Max = whole.Middle }, whole with { Min = whole.Middle }];

    private void Push(BoxFit box) => open.Enqueue(box, -box.Overlap);

    private BoxFit AfterLastDives(BoxFit worst)
    {
        for (int dive = 0; dive < LastDives && open.TryDequeue(out BoxFit? top, out _) && top.Overlap > worst.Overlap; dive++)
        {
            BoxFit reached = Dive(top);
            worst = reached.Overlap > worst.Overlap ? reached : worst;
        }

        return worst;
    }

    /// <summary>Follows the worse half down to a real window. The other halves stay open.</summary>
    private BoxFit Dive(BoxFit box)
    {
        while (!box.IsAttained)
        {
            BoxFit[] halves = [.. Halves(box).OrderByDescending(half => half.Overlap)];
            Push(halves[1]);
            box = halves[0];
        }

        return box;
    }

    private BoxFit[] Halves(BoxFit box) => box.HalvesU
        ? Array.ConvertAll(Halves(box.Centres.U), u => Fit(box.Centres with { U = u }))
        : Array.ConvertAll(Halves(box.Centres.V), v => Fit(box.Centres with { V = v }));

    private BoxFit Fit(ChartBox centres)
    {
        ParallelChunks.ThrowIfCancelled();
        index.Find(window, centres, found);
        if (found.Count == 0)
        {
            return new BoxFit(centres, double.NegativeInfinity, IsAttained: true, HalvesU: false);
        }

        fits++;
        Band covered = band with { Points = PointSet.From(found.Count, i => band.Points[found[i]]) };
        GaugeState start = new(gauge.Start, []);
        LexicographicResult answer = LexicographicFit.Solve([[covered]], start, gauge.Free, SearchScope.Nearest);

        // A fit that did not converge still gives a bound, but no contacts that prove it.
        GroupFit fit = answer.Groups[0];
        IEnumerable<Vec3> holding = answer.Converged ? fit.Contacts.DefaultIfEmpty(fit.Worst) : covered.Points.All();
        ChartPlace[] contacts = [.. holding.Select(chart)];
        ChartBox span = ChartBox.Around(contacts);
        double shareU = centres.U.Width / window.Length;
        double shareV = centres.V.Width / window.Width;
        bool isAttained = Math.Max(shareU, shareV) < OnePlace
            || contacts.All(contact => window.Covers(ChartBox.At(span.Middle), contact));
        bool halvesU = window.IsRound || Math.Min(shareU, shareV) < OnePlace
            ? shareU >= shareV
            : span.U.Width / window.Length >= span.V.Width / window.Width;
        return new BoxFit(centres, fit.Overlap, isAttained, halvesU);
    }

    /// <summary>The hits, followed by the samples.</summary>
    private PointSet PointsIn(ChartBox centres)
    {
        index.Find(window, centres, found);
        ILookup<bool, Vec3> byKind = found.ToLookup(i => i < band.Points.HitCount, i => band.Points[i]);
        return PointSet.Of([.. byKind[true]]).With(PointSet.Of([.. byKind[false]]));
    }

    /// <param name="Centres">The box.</param>
    /// <param name="Overlap">Of all points that the window can cover from there.</param>
    /// <param name="IsAttained">Whether one window overlaps as much.</param>
    /// <param name="HalvesU">Whether halving it along U, and not V, is the better way to part its contacts.</param>
    private sealed record BoxFit(ChartBox Centres, double Overlap, bool IsAttained, bool HalvesU);
}
