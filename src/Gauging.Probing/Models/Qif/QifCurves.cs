using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models.Qif;

/// <summary>The curves of QIF, each over its own domain and in millimetres. The argument is a curve's Core element.</summary>
internal sealed class QifCurves(QifDocument document, QifUnits units)
{
    /// <summary>The child that holds the mathematics of a curve or surface.</summary>
    public static QifElement CoreOf(QifElement element) =>
        Array.Find(element.Children, child => child.Name.EndsWith("Core", StringComparison.Ordinal))
        ?? throw element.Fault("is no curve or surface");

    public Curve Read(QifElement core) => (Curve?)Line(core) ?? (Curve?)Ellipse(core) ?? Chain(core).ToCurve();

    /// <summary>The curve in the one form that all kinds share.</summary>
    public BezierChain Chain(QifElement core) => core.Name switch
    {
        _ when Line(core) is { } line => BezierChain.Of(line),
        _ when Ellipse(core) is { } arc => BezierChain.Of(arc),
        "ArcConic13Core" => OpenConic(core),
        "Nurbs13Core" => Nurbs(core),
        "Spline13Core" => Spline(core),
        "Polyline13Core" => Polyline(core),
        "Aggregate13Core" => BezierChain.Join(core.Members("SubCurves").Select(SubCurve)),
        _ => throw core.Fault("is no curve of QIF"),
    };

    /// <summary>The number of coefficients of a polynomial: its degree, and one.</summary>
    public static int OrderOf(QifElement element, double order) =>
        order is >= 1 and <= BSpline.MaxDegree + 1 && double.IsInteger(order)
            ? (int)order
            : throw element.Fault($"needs orders from 1 to {BSpline.MaxDegree + 1}");

    /// <summary>The lengths of a spline's pieces in its parameter, and their orders.</summary>
    public (double Span, int Order)[] Pieces(QifElement core, string axis)
    {
        double[] knots = document.Numbers(core.Required("Knots" + axis));
        double[] orders = document.Numbers(core.Required("Orders" + axis));
        bool isValid = orders.Length > 0 && knots.Length == orders.Length + 1
            && knots.Zip(knots.Skip(1)).All(pair => pair.First < pair.Second);
        return isValid
            ? [.. orders.Select((order, i) => (knots[i + 1] - knots[i], OrderOf(core, order)))]
            : throw core.Fault("needs knots that rise, and one more of them than orders");
    }

    public Vec3[] Points(QifElement core, string child) => [.. document.Points(core, child).Select(point => units.Scale * point)];

    private LineSegment? Line(QifElement core)
    {
        if (core.Name != "Segment13Core")
        {
            return null;
        }

        (double from, double to) = document.Range(core, "domain");
        LineSegment whole = new(units.Point(core.Required("StartPoint")), units.Point(core.Required("EndPoint")));
        return new LineSegment(whole.At(from), whole.At(to));
    }

    private Arc? Ellipse(QifElement core)
    {
        // Files round a full turn up as well as down.
        const double MaxSweep = 1.001 * Math.Tau;
        if (core.Name != "ArcCircular13Core" && (core.Name != "ArcConic13Core" || core.Attribute("form") != "ELLIPSE"))
        {
            return null;
        }

        (double from, double to) = document.Range(core, "domain");
        (Vec3 centre, Vec3 a, Vec3 b) = ConicAxes(core);
        return to - from <= MaxSweep ? new Arc(centre, a, b, from, to - from) : throw core.Fault("goes round more than once");
    }

    private (Vec3 Centre, Vec3 A, Vec3 B) ConicAxes(QifElement core)
    {
        Vec3 x = document.Direction(core.Required("DirBeg"));
        Vec3 y = document.Direction(core.Required("Normal")).Cross(x).Unit();
        double a = units.Length(core["Radius"] ?? core.Required("A"));
        double b = units.Length(core["Radius"] ?? core.Required("B"));
        return a != 0 && b != 0 && y.IsFinite
            ? (units.Point(core.Required("Center")), a * x, b * y)
            : throw core.Fault("has no size or no plane");
    }

    /// <summary>The parabola (A t, B t²) or the hyperbola (A √(1 + t²/B²), t), each as one quadratic piece.</summary>
    private BezierChain OpenConic(QifElement core)
    {
        (double from, double to) = document.Range(core, "domain");
        (Vec3 centre, Vec3 a, Vec3 b) = ConicAxes(core);
        if (core.Attribute("form") == "PARABOLA")
        {
            return BezierChain.OfPiece([Blossom(from, from), Blossom(from, to), Blossom(to, to)], to - from);
        }

        double semiAxis = document.Number(core.Required("B"));
        double start = Math.Asinh(from / semiAxis);
        double end = Math.Asinh(to / semiAxis);
        WeightedPoint middle = Control((start + end) / 2, Math.Cosh((end - start) / 2));
        return core.Attribute("form") == "HYPERBOLA"
            ? BezierChain.OfPiece([Control(start, 1), middle, Control(end, 1)], to - from)
            : throw core.Fault("is no ellipse, parabola or hyperbola");

        WeightedPoint Blossom(double s, double t) => WeightedPoint.Of(centre + (s + t) / 2 * a + s * t * b);

        WeightedPoint Control(double angle, double weight) =>
            WeightedPoint.Of(centre + (Math.Cosh(angle) * a + Math.Sinh(angle) * b) / weight, weight);
    }

    private BezierChain Nurbs(QifElement core)
    {
        int degree = OrderOf(core, document.Number(core.Required("Order"))) - 1;
        Vec3[] points = Points(core, "CPs");
        double[] knots = document.Numbers(core.Required("Knots"));
        double[]? weights = core["Weights"] is { } list ? document.Numbers(list) : null;
        SplineCurve whole = new(degree, points, knots, weights);
        (double from, double to) = document.Range(core, "domain");
        document.Spend(core, (long)points.Length * degree * degree);
        WeightedPoint[] control = [.. points.Select((point, i) => WeightedPoint.Of(point, weights?[i] ?? 1))];
        return BezierChain.OfSpline(degree, control, knots, Math.Max(from, whole.From), Math.Min(to, whole.To));
    }

    /// <summary>Each piece is in powers of the way from its knot: as a share of the piece, if the spline is normalized.</summary>
    private BezierChain Spline(QifElement core)
    {
        (double Span, int Order)[] pieces = Pieces(core, axis: "");
        Vec3[] coefficients = Points(core, "Coefficients");
        if (coefficients.Length != pieces.Sum(piece => piece.Order))
        {
            throw core.Fault("needs as many coefficients as its orders add up to");
        }

        List<BezierChain> chains = [];
        int next = 0;
        foreach ((double span, int order) in pieces)
        {
            double unit = core.HasFlag("normalized") ? 1 : span;
            Vec3[] powers = [.. coefficients[next..(next + order)].Select((value, power) => Math.Pow(unit, power) * value)];
            chains.Add(BezierChain.OfPowers(powers, span));
            next += order;
        }

        double first = document.Numbers(core.Required("Knots"))[0];
        (double from, double to) = document.Range(core, "domain");
        return BezierChain.Join(chains).Between(from - first, to - first);
    }

    private BezierChain Polyline(QifElement core)
    {
        Vec3[] points = Points(core, "Points");
        document.Spend(core, 8L * points.Length);
        (double from, double to) = document.Range(core, "domain");
        return BezierChain.Join(points.Zip(points.Skip(1), (a, b) => BezierChain.Of(new LineSegment(a, b)))).Between(from, to);
    }

    private BezierChain SubCurve(QifElement member)
    {
        BezierChain chain = Chain(CoreOf(member));
        document.Spend(member, chain.Pieces.Length * (BSpline.MaxDegree + 1L));
        return member.HasFlag("turned") ? chain.Reversed() : chain;
    }
}
