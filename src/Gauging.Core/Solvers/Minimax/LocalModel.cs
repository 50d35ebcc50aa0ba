using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gauging.Core.Algebra;
using Gauging.Core.Geometry;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>
/// The overlaps of the working sets as smooth functions of a step: one row for each member and limit, with its value,
/// its gradient and, on demand, the Hessian of a weighted sum of rows.
/// </summary>
internal sealed class LocalModel
{
    private const int MaxOnStack = 64;

    private readonly WorkingSet[] sets;
    private readonly GaugeUnknowns unknowns;
    private readonly Row[] rows;

    /// <summary>For each set, where its rows begin; and at last their count.</summary>
    private readonly int[] firstRows;

    private readonly SimdModelRows simdRows;

    /// <summary>The <see cref="Rates"/> of each set whose band has no adjustments. Those are the same in every state.</summary>
    private readonly (Twist[] Twists, double[] Growths)?[] fixedRates;

    public LocalModel(IReadOnlyList<WorkingSet> sets, GaugeUnknowns unknowns)
    {
        this.sets = [.. sets];
        this.unknowns = unknowns;
        fixedRates = new (Twist[], double[])?[sets.Count];
        firstRows = new int[sets.Count + 1];
        for (int k = 0; k < sets.Count; k++)
        {
            firstRows[k + 1] = firstRows[k] + sets[k].Members.Count * RowsPerMember(sets[k].Band);
        }

        rows = new Row[firstRows[^1]];
        simdRows = new SimdModelRows(rows.Length);
        for (int k = 0; k < sets.Count; k++)
        {
            ListRows(k);
        }
    }

    public int Count => rows.Length;

    public int Unknowns => unknowns.Count;

    public (WorkingSet Set, Vec3 Point) SourceOf(int row) => (sets[rows[row].Set], rows[row].Point);

    /// <summary>Fills in each row's value and, unless <paramref name="gradients"/> is null, its gradient.</summary>
    /// <param name="state">Where.</param>
    /// <param name="values">One per row.</param>
    /// <param name="gradients">One array per unknown, with one entry per row.</param>
    /// <returns>The greatest value.</returns>
    public double Evaluate(GaugeState state, double[] values, double[][]? gradients = null)
    {
        for (int k = 0; k < sets.Length; k++)
        {
            Band band = sets[k].Band;
            PlacedBand placed = band.At(state);
            (Twist[] twists, double[] growths) = gradients is null ? ([], []) : RatesOf(k, state);
            ModelOutput output = new(values, gradients ?? [], twists, growths);
            bool isPlain = band.Kinks.Count == 0 && ReferenceEquals(placed.Surface, band.Surface);
            if (!(isPlain && simdRows.TryEvaluate(placed, firstRows[k], firstRows[k + 1], output)))
            {
                EvaluateEach(k, placed, output);
            }
        }

        return DenseVector.Max(values);
    }

    /// <summary>The Hessian of the Lagrangian, by rows.</summary>
    public double[] Hessian(GaugeState state, IEnumerable<Contact> contacts)
    {
        double[] hessian = new double[Unknowns * Unknowns];
        foreach ((int i, double multiplier) in contacts)
        {
            Band band = sets[rows[i].Set].Band;
            (Vec3 local, _, Vec3 slope) = Measure(rows[i], band.At(state));
            Matrix3 curvature = rows[i].Across == default ? rows[i].Sign * band.Surface.Curvature(local) : default;
            AddHessian(hessian, RatesOf(rows[i].Set, state).Twists, local, multiplier * slope, multiplier * curvature);
        }

        return hessian;
    }

    /// <summary>Adds the Hessian of a function that has this slope and curvature at a point of a band's own frame.</summary>
    public void AddHessian(double[] hessian, Twist[] twists, Vec3 local, Vec3 slope, Matrix3 curvature)
    {
        int n = Unknowns;
        int moving = unknowns.Motions.Count;
        Span<Vec3> velocities = n <= MaxOnStack ? stackalloc Vec3[n] : new Vec3[n];
        for (int j = 0; j < n; j++)
        {
            velocities[j] = twists[j].VelocityAt(local);
            Vec3 bent = curvature * velocities[j];
            for (int k = 0; k <= j; k++)
            {
                // The surface's own curvature, and that of the path along which a turning gauge carries the point.
                double path = j < moving
                    ? slope.Dot(twists[j].Turn.Cross(velocities[k]) + twists[k].Turn.Cross(velocities[j])) / 2
                    : 0;
                hessian[j * n + k] += bent.Dot(velocities[k]) + path;
                hessian[k * n + j] = hessian[j * n + k];
            }
        }
    }

    private static int RowsPerMember(Band band) =>
        (double.IsFinite(band.Upper) ? 1 : 0) + (double.IsFinite(band.Lower) ? 1 : 0) + 2 * band.Kinks.Count;

    private void ListRows(int k)
    {
        Band band = sets[k].Band;
        int next = firstRows[k];
        int kinks = band.Kinks.Count;
        foreach (ref readonly Vec3 member in CollectionsMarshal.AsSpan(sets[k].Members))
        {
            if (double.IsFinite(band.Upper))
            {
                Add(member, 1);
            }

            if (double.IsFinite(band.Lower))
            {
                Add(member, -1);
            }

            // The tangent of a distance from an axis runs on below zero, and a step would follow it through the axis.
            // The coordinates across the axis never exceed the distance, and stop the step there.
            for (int kink = 0; kink < kinks; kink++)
            {
                Add(member, 1, band.Kinks[kink]);
                Add(member, 1, -band.Kinks[kink]);
            }
        }

        void Add(in Vec3 member, int sign, in Vec3 across = default)
        {
            simdRows.Set(next, member, sign);
            rows[next++] = new Row(k, member, sign, across);
        }
    }

    private void EvaluateEach(int k, in PlacedBand placed, in ModelOutput output)
    {
        (double[] values, double[][] gradients, Twist[] twists, double[] growths) = output;
        Adjustment[] shapes = gradients.Length == 0 || ReferenceEquals(placed.Surface, sets[k].Band.Surface)
            ? []
            : [.. sets[k].Band.Adjustments.Where(a => a.Change != 0 && unknowns.ColumnOf(a) >= 0)];
        for (int i = firstRows[k]; i < firstRows[k + 1]; i++)
        {
            (Vec3 local, values[i], Vec3 slope) = Measure(rows[i], placed);
            Vec3 moment = local.Cross(slope);
            for (int j = 0; j < twists.Length; j++)
            {
                gradients[j][i] = -twists[j].Turn.Dot(moment) - twists[j].Shift.Dot(slope) - rows[i].Sign * growths[j];
            }

            foreach (Adjustment shape in shapes)
            {
                gradients[unknowns.ColumnOf(shape)][i] +=
                    rows[i].Sign * shape.Change * placed.Surface.DistanceBy(shape.Parameter, local);
            }
        }
    }

    private (Twist[] Twists, double[] Growths) RatesOf(int k, GaugeState state) =>
        sets[k].Band.Adjustments.Count > 0 ? Rates(sets[k].Band, state) : fixedRates[k] ??= Rates(sets[k].Band, state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vec3 Local, double Value, Vec3 Slope) Measure(in Row row, in PlacedBand placed)
    {
        Vec3 local = placed.Frame.ToInner(row.Point);
        (double distance, Vec3 normal) =
            row.Across == default ? placed.Surface.Project(local) : new(local.Dot(row.Across), row.Across);
        return row.Sign > 0 ? (local, distance - placed.Upper, normal) : (local, placed.Lower - distance, -normal);
    }

    /// <summary>How a unit of each unknown moves the band, in its surface's frame, and how it raises the limits.</summary>
    public (Twist[] Twists, double[] Growths) Rates(Band band, GaugeState state)
    {
        Pose inGauge = band.PoseAt(state with { Pose = Pose.Identity }) * band.Placement;
        Twist[] twists = new Twist[Unknowns];
        double[] growths = new double[Unknowns];
        for (int j = 0; j < unknowns.Motions.Count; j++)
        {
            twists[j] = unknowns.Motions.Basis[j].ToInner(inGauge);
        }

        foreach (Adjustment adjustment in band.Adjustments)
        {
            if (unknowns.ColumnOf(adjustment) is >= 0 and int j)
            {
                twists[j] = Twist.Along(adjustment.Slide).ToInner(inGauge);
                growths[j] = adjustment.Growth;
            }
        }

        return (twists, growths);
    }

    /// <summary>A member against its upper (+1) or lower (−1) limit; with a direction, its coordinate along that.</summary>
    private readonly record struct Row(int Set, Vec3 Point, int Sign, Vec3 Across = default);
}

/// <summary>A row that holds the gauge, and its share of the load: the Lagrange multiplier. The shares sum to 1.</summary>
internal readonly record struct Contact(int Row, double Multiplier);
