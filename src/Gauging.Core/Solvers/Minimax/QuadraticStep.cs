using Gauging.Core.Algebra;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Lanes = System.Numerics.Vector<double>;
using Mask = System.Numerics.Vector<long>;
using Simd = System.Numerics.Vector;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>One step of a minimax fit: the solution of its quadratic model within the trust region.</summary>
/// <remarks>
/// <para>
/// Problem: minimise s + ½ dᵀHd subject to valueᵢ + gradientᵢ·d ≤ s and |dⱼ| ≤ radius. Rows 0 to m − 1 are the functions, and the
/// box's faces follow. H is the true Hessian, which round a pin is indefinite.
/// </para>
/// <para>
/// Update: move (d, s) downhill with the active rows held, until another row blocks and becomes active. At a minimum on the
/// active rows, release the one with the most negative multiplier. Negative curvature is followed to the next row, so the
/// method does not stop on a saddle.
/// </para>
/// <para>Stop: when no multiplier is negative, which is the Karush–Kuhn–Tucker condition, or the pivots run out.</para>
/// <para>
/// Method: a primal active-set method, with Harris's ratio test and Bland's rule against cycling. With H = 0 it is the simplex
/// method.
/// </para>
/// </remarks>
internal sealed class QuadraticStep
{
    /// <summary>A slope or a multiplier below this is rounding. Both are pure numbers, of order 1 where they matter.</summary>
    private const double ZeroSlope = 1e-12;

    /// <summary>
    /// A row that a unit direction nears more slowly than this depends on the active rows, and cannot join them.
    /// </summary>
    private const double PivotTolerance = 1e-10;

    /// <summary>Curvatures below this share of the largest are lost in the eigenvalues' rounding.</summary>
    private const double FlatShare = 1e-13;

    /// <summary>
    /// After this many pivots per variable, Bland's rule takes over. Perfect geometry ties many rows, where the best-looking
    /// pivots can cycle. Bland's rule is slow, but cannot.
    /// </summary>
    private const int GreedyPivotsPerVariable = 20;

    /// <summary>The method gives up after this many pivots per variable, and one more per function.</summary>
    private const int MaxPivotsPerVariable = 200;

    /// <summary>The ratio test may violate a row by this share of a value's rounding error.</summary>
    private const double HarrisShare = 1.0 / 16;

    private readonly double[][] gradients;
    private readonly double[] hessian, point, slacks, rates;
    private readonly double radius, rounding;
    private readonly int functions, n;
    private readonly ActiveRows active;
    private readonly List<Contact> contacts = [];
    private double[] multipliers = [];

    /// <param name="values">Of each row.</param>
    /// <param name="gradients">One array per unknown, with one entry per row.</param>
    /// <param name="hessian">By rows.</param>
    /// <param name="radius">Of the trust region.</param>
    /// <param name="rounding">The error of a value.</param>
    public QuadraticStep(double[] values, double[][] gradients, double[] hessian, double radius, double rounding)
    {
        this.gradients = gradients;
        this.hessian = hessian;
        this.radius = radius;
        this.rounding = rounding;
        functions = values.Length;
        n = gradients.Length;
        point = new double[n + 1];

        // Further rows fill the last SIMD register. Their rate stays 0, so they never block.
        int registers = (functions + 2 * n + Lanes.Count - 1) / Lanes.Count;
        slacks = new double[registers * Lanes.Count];
        rates = new double[registers * Lanes.Count];
        double greatest = values.Max();
        for (int i = 0; i < slacks.Length; i++)
        {
            slacks[i] = i < functions ? greatest - values[i] : radius;
        }

        active = new ActiveRows(n + 1);
        Activate(Array.IndexOf(values, greatest));
        IsSolved = Solve();
    }

    /// <summary>False if the pivots ran out. The step is then still downhill, but proves nothing.</summary>
    public bool IsSolved { get; }

    public ReadOnlySpan<double> Step => point.AsSpan(0, n);

    /// <summary>How far the model says that the maximum falls.</summary>
    public double Decrease => -point[n] - Curvature(point, point) / 2;

    /// <summary>
    /// How fast the model would go on falling if the box were wider: the residual of the optimality conditions.
    /// </summary>
    public double SlopeAtBox { get; private set; }

    public IReadOnlyList<Contact> Contacts => contacts;

    /// <summary>
    /// Releasing a contact leads up an edge, at the slope of its multiplier. Where the edge curves downward it crosses a
    /// ridge, as when a pin rolls over a probed point. These are the steps to where each such edge is as low again.
    /// </summary>
    public IEnumerable<double[]> StepsOverRidges()
    {
        for (int i = 0; i < multipliers.Length; i++)
        {
            double[] edge = active.Edge(i);
            double curvature = Curvature(edge, edge);
            if (active[i] < functions && multipliers[i] > PivotTolerance && curvature < 0)
            {
                double length = -2 * multipliers[i] / curvature;
                yield return Array.ConvertAll(edge[..n], amount => length * amount);
            }
        }
    }

    private bool Solve()
    {
        int greedyPivots = GreedyPivotsPerVariable * (n + 1);
        int maxPivots = MaxPivotsPerVariable * (n + 1) + functions;
        for (int pivot = 0; pivot < maxPivots; pivot++)
        {
            bool bland = pivot > greedyPivots;
            if (!active.FreeDirections.IsEmpty && Descend(Gradient(), bland))
            {
                continue;
            }

            double[] found = active.Multipliers(Gradient());
            int leaving = Leaving(found, bland);
            if (leaving < 0)
            {
                Record(found);
                return true;
            }

            active.RemoveAt(leaving);
        }

        return false;
    }

    private void Record(double[] found)
    {
        multipliers = found;
        for (int i = 0; i < found.Length; i++)
        {
            if (active[i] >= functions)
            {
                SlopeAtBox += found[i];
            }
            else if (found[i] > 0)
            {
                contacts.Add(new Contact(active[i], found[i]));
            }
        }
    }

    /// <summary>
    /// The position of the active row to release, or −1 if no multiplier is negative. It is the row with the most negative one
    /// or, by Bland's rule, the first row with a negative one.
    /// </summary>
    private int Leaving(double[] found, bool bland)
    {
        int leaving = -1;
        for (int i = 0; i < found.Length; i++)
        {
            if (found[i] < -PivotTolerance && (leaving < 0 || IsPreferred(i, leaving)))
            {
                leaving = i;
            }
        }

        return leaving;

        bool IsPreferred(int i, int other) => bland ? active[i] < active[other] : found[i] < found[other];
    }

    /// <summary>
    /// Moves downhill with the active rows held, until another row blocks (true) or the minimum is reached (false).
    /// </summary>
    private bool Descend(double[] gradient, bool bland)
    {
        // Most answers are vertices, and the steepest way down meets the next row with no need of eigenvalues.
        double[] steepest = new double[n + 1];
        foreach (double[] free in active.FreeDirections)
        {
            DenseVector.AddScaled(steepest, -DenseVector.Dot(free, gradient), free);
        }

        if (DenseVector.Dot(steepest, steepest) > ZeroSlope * ZeroSlope && Advance(steepest, bland))
        {
            return true;
        }

        (double[] newton, double[]? unbounded) = CurvedDirections(Gradient());
        if (unbounded is not null && Advance(unbounded, bland))
        {
            return true;
        }

        return newton.Any(x => x != 0) && Advance(newton, bland);
    }

    /// <summary>Newton's step in the free directions that curve upward, and a way down in the others if they have one.</summary>
    private (double[] Newton, double[]? Unbounded) CurvedDirections(double[] gradient)
    {
        double[][] free = active.FreeDirections.ToArray();
        Evd<double> eigen = Matrix<double>.Build
            .Dense(free.Length, free.Length, (i, j) => Curvature(free[Math.Min(i, j)], free[Math.Max(i, j)]))
            .Evd(Symmetricity.Symmetric);
        double flat = Math.Max(FlatShare * eigen.EigenValues.Max(value => value.Magnitude), ZeroSlope / radius);
        double[] newton = new double[n + 1];
        double[]? unbounded = null;
        for (int k = 0; k < free.Length; k++)
        {
            double[] direction = new double[n + 1];
            for (int i = 0; i < free.Length; i++)
            {
                DenseVector.AddScaled(direction, eigen.EigenVectors[i, k], free[i]);
            }

            double curvature = eigen.EigenValues[k].Real;
            double slope = DenseVector.Dot(direction, gradient);
            if (curvature > flat)
            {
                DenseVector.AddScaled(newton, -slope / curvature, direction);
            }
            else if (Math.Abs(slope) > ZeroSlope || (curvature < -flat && -curvature * radius * radius > rounding))
            {
                unbounded ??= slope > 0 ? Array.ConvertAll(direction, x => -x) : direction;
            }
        }

        return (newton, unbounded);
    }

    /// <summary>
    /// Goes to the minimum along a downhill direction (false), or to the row that blocks first and makes that active (true).
    /// </summary>
    private bool Advance(double[] direction, bool bland)
    {
        double norm = Math.Sqrt(DenseVector.Dot(direction, direction));
        double curvature = Curvature(direction, direction);
        double toMinimum = curvature > 0
            ? Math.Max(0, -DenseVector.Dot(Gradient(), direction) / curvature)
            : double.PositiveInfinity;
        rates.AsSpan(0, functions).Fill(-direction[n]);
        for (int j = 0; j < n; j++)
        {
            DenseVector.AddScaled(rates.AsSpan(0, functions), direction[j], gradients[j]);
            rates[functions + 2 * j] = direction[j];
            rates[functions + 2 * j + 1] = -direction[j];
        }

        int blocking = Blocking(toMinimum, PivotTolerance * norm, bland);
        double length = blocking < 0 ? toMinimum : Math.Max(0, slacks[blocking]) / rates[blocking];
        if (!double.IsFinite(length))
        {
            return false;
        }

        DenseVector.AddScaled(point, length, direction);
        DenseVector.AddScaled(slacks, -length, rates);
        if (blocking >= 0)
        {
            Activate(blocking);
        }

        return blocking >= 0;
    }

    /// <summary>Harris's ratio test: of the rows that block first to within rounding, the one with the largest pivot.</summary>
    /// <returns>That row, or −1 if none blocks before <paramref name="toMinimum"/>.</returns>
    private int Blocking(double toMinimum, double minRate, bool bland)
    {
        ReadOnlySpan<Lanes> someRates = DenseVector.Registers(rates);
        ReadOnlySpan<Lanes> someSlacks = DenseVector.Registers(slacks)[..someRates.Length];
        Lanes allowance = new(HarrisShare * rounding);
        Lanes slowest = new(minRate);
        Lanes shortest = new(toMinimum);
        for (int r = 0; r < someRates.Length; r++)
        {
            Lanes length = (Simd.MaxNative(someSlacks[r], Lanes.Zero) + allowance) / someRates[r];
            Mask nears = Simd.GreaterThan(someRates[r], slowest);
            shortest = Simd.MinNative(Simd.ConditionalSelect(nears, length, new Lanes(toMinimum)), shortest);
        }

        double maxLength = toMinimum;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            maxLength = Math.Min(maxLength, shortest[lane]);
        }

        // Divided as above: multiplied out, rounding could let the very row that set the length slip through.
        int blocking = -1;
        for (int r = 0; r < someRates.Length && maxLength < toMinimum; r++)
        {
            Mask blocks = Simd.GreaterThan(someRates[r], slowest)
                & Simd.LessThanOrEqual(someSlacks[r] / someRates[r], new(maxLength));
            for (int lane = 0; blocks != default && lane < Lanes.Count; lane++)
            {
                int i = r * Lanes.Count + lane;
                blocking = blocks[lane] != 0 && (blocking < 0 || (!bland && rates[i] > rates[blocking])) ? i : blocking;
            }
        }

        return blocking;
    }

    private void Activate(int row)
    {
        double[] normal = new double[n + 1];
        if (row < functions)
        {
            for (int j = 0; j < n; j++)
            {
                normal[j] = gradients[j][row];
            }

            normal[n] = -1;
        }
        else
        {
            (int unknown, int face) = Math.DivRem(row - functions, 2);
            normal[unknown] = face == 0 ? 1 : -1;
        }

        active.Add(row, normal);
    }

    /// <summary>The gradient of the objective s + ½ dᵀHd at the current point.</summary>
    private double[] Gradient()
    {
        double[] gradient = new double[n + 1];
        for (int j = 0; j < n; j++)
        {
            gradient[j] = DenseVector.Dot(hessian.AsSpan(j * n, n), point);
        }

        gradient[n] = 1;
        return gradient;
    }

    /// <summary>aᵀHb.</summary>
    private double Curvature(double[] a, double[] b)
    {
        double sum = 0;
        for (int j = 0; j < n; j++)
        {
            sum += a[j] * DenseVector.Dot(hessian.AsSpan(j * n, n), b);
        }

        return sum;
    }
}
