using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>A stretch of a B-spline curve, rational where it has weights. Of degree 1 it is a polyline.</summary>
internal sealed record SplineCurve : Curve
{
    /// <summary>The highest degree that CAD kernels write.</summary>
    private const int MaxDegree = 25;

    /// <summary>Points nearer than this share of the control polygon's length are one: files join ends to about 1e-6.</summary>
    private const double SamePointShare = 1e-5;

    private readonly int degree;
    private readonly Vec3[] points;
    private readonly double[] knots;
    private readonly double[]? weights;

    /// <summary>The whole curve.</summary>
    /// <param name="degree">Its degree.</param>
    /// <param name="points">Its control points.</param>
    /// <param name="knots">As many as the points and the degree and one more: each stands as often as it counts.</param>
    /// <param name="weights">One for each point, or null.</param>
    /// <exception cref="InvalidDataException">These do not go together.</exception>
    public SplineCurve(int degree, IEnumerable<Vec3> points, IEnumerable<double> knots, IEnumerable<double>? weights = null)
    {
        this.degree = degree;
        this.points = [.. points];
        this.knots = [.. knots];
        this.weights = weights?.ToArray();
        if (Fault() is { } fault)
        {
            throw new InvalidDataException($"A B-spline curve {fault}.");
        }

        From = First;
        To = Last;
    }

    private SplineCurve(SplineCurve other, Func<Vec3, Vec3> map)
        : this(other.degree, other.points.Select(map), other.knots, other.weights)
    {
        From = other.From;
        To = other.To;
    }

    /// <summary>The parameter at its start.</summary>
    public double From { get; private init; }

    /// <summary>
    /// The parameter at its end: less than <see cref="From"/> if it runs backward, and past the knots over a seam.
    /// </summary>
    public double To { get; private init; }

    public override int Pieces => Math.Max(2, (points.Length - degree) * Math.Min(degree, 2));

    private double First => knots[degree];

    private double Last => knots[points.Length];

    public override Vec3 At(double t) => AtParameter(From + t * (To - From));

    public override SplineCurve Reversed() => Trimmed(To, From);

    public override SplineCurve Mapped(Func<Vec3, Vec3> map) => new(this, map);

    public SplineCurve Trimmed(double from, double to) => this with { From = from, To = to };

    /// <summary>The stretch from one vertex to another. On a closed curve, equal vertices give one full turn.</summary>
    /// <param name="start">The first vertex.</param>
    /// <param name="end">The second.</param>
    /// <param name="sameSense">Whether the parameter rises on the way. Only a closed curve needs it.</param>
    public SplineCurve Between(Vec3 start, Vec3 end, bool sameSense = true)
    {
        double same = SamePointShare * points.Zip(points.Skip(1), (a, b) => (b - a).Length).Sum();
        double from = ParameterOf(start, same);
        double to = ParameterOf(end, same);
        if ((AtParameter(First) - AtParameter(Last)).Length > same)
        {
            // One vertex at both ends of a curve that is closed less well.
            bool isWhole = start == end;
            return !isWhole ? Trimmed(from, to) : sameSense ? Trimmed(First, Last) : Trimmed(Last, First);
        }

        double period = sameSense ? Last - First : First - Last;
        double turns = (to - from) / period;
        return Trimmed(from, from + period * ((end - start).Length <= same ? 1 : turns - Math.Floor(turns)));
    }

    private double ParameterOf(Vec3 vertex, double same)
    {
        if ((AtParameter(First) - vertex).Length <= same)
        {
            return First;
        }

        return (AtParameter(Last) - vertex).Length <= same ? Last : First + (Last - First) * Trimmed(First, Last).Nearest(vertex);
    }

    /// <summary>De Boor's algorithm, in homogeneous coordinates.</summary>
    private Vec3 AtParameter(double t)
    {
        double slack = 1e-12 * (Last - First);
        if (t < First - slack || t > Last + slack)
        {
            t -= (Last - First) * Math.Floor((t - First) / (Last - First));
        }

        int span = SpanOf(t);
        Span<Vec3> blend = stackalloc Vec3[degree + 1];
        Span<double> weight = stackalloc double[degree + 1];
        for (int i = 0; i <= degree; i++)
        {
            weight[i] = weights?[span - degree + i] ?? 1;
            blend[i] = weight[i] * points[span - degree + i];
        }

        for (int level = 1; level <= degree; level++)
        {
            for (int i = degree; i >= level; i--)
            {
                double left = knots[span - degree + i];
                double share = (t - left) / (knots[span + 1 + i - level] - left);
                blend[i] = blend[i - 1] + share * (blend[i] - blend[i - 1]);
                weight[i] = weight[i - 1] + share * (weight[i] - weight[i - 1]);
            }
        }

        return blend[degree] / weight[degree];
    }

    /// <summary>The last knot at or below t that begins a span of some length.</summary>
    private int SpanOf(double t)
    {
        int low = degree;
        int high = points.Length - 1;
        t = Math.Max(t, First);
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (knots[middle] <= t && knots[middle] < Last)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }

    private string? Fault()
    {
        if (degree is < 1 or > MaxDegree || points.Length <= degree || !points.All(point => point.IsFinite))
        {
            return $"needs a degree from 1 to {MaxDegree}, and more control points than that";
        }

        if (knots.Length != points.Length + degree + 1)
        {
            return $"needs {points.Length + degree + 1} knots, and has {knots.Length}";
        }

        if (!knots.Zip(knots.Skip(1)).All(pair => pair.First <= pair.Second) || !(First < Last) || !double.IsFinite(Last - First))
        {
            return "needs knots that rise";
        }

        bool hasValidWeights = weights is null || (weights.Length == points.Length && weights.All(weight => weight > 0));
        return hasValidWeights ? null : "needs one weight above 0 for each control point";
    }
}
