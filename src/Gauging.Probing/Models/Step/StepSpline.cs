using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models.Step;

/// <summary>The data of a B-spline curve, with each knot as often as it counts. Also reads B-spline surfaces.</summary>
internal sealed record StepSpline(int Degree, Vec3[] Points, double[] Knots, double[]? Weights)
{
    /// <summary>The highest degree that CAD kernels write.</summary>
    private const int MaxDegree = 25;

    /// <summary>Of one surface: a net of 500 by 500.</summary>
    private const int MaxControlPoints = 250_000;

    private static readonly string[] CurveForms =
        ["B_SPLINE_CURVE_WITH_KNOTS", "BEZIER_CURVE", "UNIFORM_CURVE", "QUASI_UNIFORM_CURVE"];

    private static readonly string[] SurfaceForms =
        ["B_SPLINE_SURFACE_WITH_KNOTS", "BEZIER_SURFACE", "UNIFORM_SURFACE", "QUASI_UNIFORM_SURFACE"];

    public static bool IsCurve(StepInstance curve) => curve.Is("POLYLINE") || CurveForms.Any(curve.Is);

    public static bool IsSurface(StepInstance surface) => SurfaceForms.Any(surface.Is);

    public static StepSpline ReadCurve(StepInstance instance, StepSpace space)
    {
        if (instance.Is("POLYLINE"))
        {
            Vec3[] corners = [.. instance[1].List().Select(space.Point)];
            return new StepSpline(1, corners, ImpliedKnots(instance, corners.Length, 1), null);
        }

        StepInstance curve = instance.As("REPRESENTATION_ITEM", "B_SPLINE_CURVE", "B_SPLINE_CURVE_WITH_KNOTS");
        int degree = curve[1].Integer(1, MaxDegree);
        Vec3[] points = [.. curve[2].List().Select(space.Point)];

        // Finding a vertex on the curve costs the square of the degree for each control point.
        curve.Spend((long)points.Length * degree * degree);
        double[] knots = curve.Is(CurveForms[0])
            ? ListedKnots(curve, curve[6], curve[7], points.Length, degree)
            : ImpliedKnots(curve, points.Length, degree);
        double[]? weights = curve.Is("RATIONAL_B_SPLINE_CURVE") ? Numbers(instance.As("RATIONAL_B_SPLINE_CURVE")[0]) : null;
        return new StepSpline(degree, points, knots, weights);
    }

    public static BSpline ReadSurface(StepInstance instance, StepSpace space)
    {
        StepInstance surface = instance.As("REPRESENTATION_ITEM", "B_SPLINE_SURFACE", "B_SPLINE_SURFACE_WITH_KNOTS");
        int degreeU = surface[1].Integer(1, MaxDegree);
        int degreeV = surface[2].Integer(1, MaxDegree);
        StepValue[] rows = surface[3].List();
        Vec3[][] points = rows.Sum(row => (long)row.List().Length) <= MaxControlPoints
            ? [.. rows.Select(row => row.List().Select(space.Point).ToArray())]
            : throw surface.Error($"has more than {MaxControlPoints:N0} control points.");
        int columns = points is [var first, ..] ? first.Length : 0;
        bool listsKnots = surface.Is(SurfaceForms[0]);
        return new BSpline(degreeU, degreeV, points)
        {
            KnotsU = listsKnots
                ? ListedKnots(surface, surface[8], surface[10], points.Length, degreeU)
                : ImpliedKnots(surface, points.Length, degreeU),
            KnotsV = listsKnots
                ? ListedKnots(surface, surface[9], surface[11], columns, degreeV)
                : ImpliedKnots(surface, columns, degreeV),
            Weights = surface.Is("RATIONAL_B_SPLINE_SURFACE")
                ? instance.As("RATIONAL_B_SPLINE_SURFACE")[0].List().Select(Numbers).ToArray()
                : null,
        };
    }

    public static StepSpline Of(LineSegment line) => new(1, [line.Start, line.End], [0, 0, 1, 1], null);

    /// <summary>An arc as four rational parabolas, which is exact (Piegl and Tiller, The NURBS Book, 7.5).</summary>
    public static StepSpline Of(Arc arc)
    {
        const int Steps = 8;
        double cos = Math.Cos(arc.Sweep / Steps);
        double[] weights = [.. Enumerable.Range(0, Steps + 1).Select(i => int.IsOddInteger(i) ? cos : 1)];
        Vec3[] points = [.. weights.Select((weight, i) => arc.Centre + (arc.At((double)i / Steps) - arc.Centre) / weight)];
        return new StepSpline(2, points, [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4], weights);
    }

    public SplineCurve ToCurve() => new(Degree, Points, Knots, Weights);

    private static double[] Numbers(StepValue list) => [.. list.List().Select(item => item.Number())];

    private static double[] ListedKnots(StepInstance spline, StepValue multiplicities, StepValue values, int count, int degree)
    {
        int[] times = [.. multiplicities.List().Select(item => item.Integer(1, degree + 1))];
        double[] knots = Numbers(values);
        return times.Length == knots.Length && times.Sum() == count + degree + 1
            ? [.. knots.Zip(times, Enumerable.Repeat).SelectMany(run => run)]
            : throw spline.Error($"needs a multiplicity for each knot, and {count + degree + 1} as their sum.");
    }

    /// <summary>The knots of the forms that list none (ISO 10303-42). A polyline's are quasi-uniform.</summary>
    private static double[] ImpliedKnots(StepInstance spline, int count, int degree)
    {
        bool isBezier = spline.Is("BEZIER_CURVE") || spline.Is("BEZIER_SURFACE");
        if (count <= degree || (isBezier && (count - 1) % degree != 0))
        {
            throw spline.Error("has a number of points that does not suit its degree.");
        }

        bool isUniform = spline.Is("UNIFORM_CURVE") || spline.Is("UNIFORM_SURFACE");
        return [.. Enumerable.Range(-degree, count + degree + 1).Select(k => isUniform ? k : Clamped(k))];

        double Clamped(int k) => Math.Ceiling((double)Math.Clamp(k, 0, count - degree) / (isBezier ? degree : 1));
    }
}
