using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Models.Step;

/// <summary>Reads curves (ISO 10303-42): between the vertices of an edge, or as they stand alone.</summary>
internal static class StepCurves
{
    /// <summary>A surface curve of a trimmed curve of a circle has three levels. Many more are a cycle.</summary>
    private const int MaxDepth = 16;

    /// <summary>In mm: a line that is trimmed farther out than this stands for an endless one.</summary>
    private const double Endless = 1e6;

    private static readonly string[] Carriers = ["SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE"];

    public static bool IsCurve(StepInstance item) =>
        item.Type is "LINE" or "CIRCLE" or "ELLIPSE" or "TRIMMED_CURVE" or "COMPOSITE_CURVE"
        || Carriers.Any(item.Is)
        || StepSpline.IsCurve(item);

    /// <summary>The curve that carriers and trims rest on, and whether they run its way.</summary>
    public static (StepInstance Curve, bool SameSense) Basis(StepInstance outer)
    {
        StepInstance curve = outer;
        bool sameSense = true;
        for (int depth = 0; curve.Type == "TRIMMED_CURVE" || Carriers.Any(curve.Is); depth++)
        {
            sameSense ^= curve.Type == "TRIMMED_CURVE" && !curve[4].Flag();
            curve = depth < MaxDepth
                ? curve.As("REPRESENTATION_ITEM", "SURFACE_CURVE")[1].Instance()
                : throw outer.Error("is defined through itself.");
        }

        return (curve, sameSense);
    }

    /// <summary>The stretch of a curve from one vertex to another.</summary>
    public static Curve Between(StepInstance instance, StepSpace space, Vec3 start, Vec3 end, bool sameSense)
    {
        (StepInstance curve, bool runsItsWay) = Basis(instance);
        bool rises = sameSense == runsItsWay;
        if (curve.Type is "PARABOLA" or "HYPERBOLA")
        {
            return OpenConic(curve, space, start, end);
        }

        return Whole(curve, space) switch
        {
            Arc arc => Arc.Between(arc.Centre, arc.Major, arc.Minor, start, end, rises),
            SplineCurve spline => spline.Between(start, end, rises),
            _ => new LineSegment(start, end),
        };
    }

    /// <summary>A curve that bounds no face, piece by piece. An endless line is given by one step along it.</summary>
    public static IEnumerable<Curve> Alone(StepInstance curve, StepSpace space, int depth = 0) => curve.Type switch
    {
        _ when depth > MaxDepth => throw curve.Error("is defined through itself."),
        "COMPOSITE_CURVE" => [.. curve[1].Instances().SelectMany(segment => Alone(segment[2].Instance(), space, depth + 1))],
        "TRIMMED_CURVE" => [Trimmed(curve, space)],
        _ => [Whole(Basis(curve).Curve, space)],
    };

    /// <summary>All of a basis curve. A line runs from its parameter 0 to 1.</summary>
    public static Curve Whole(StepInstance curve, StepSpace space)
    {
        switch (curve.Type)
        {
            case "LINE":
                Vec3 point = space.Point(curve[1]);
                return new LineSegment(point, point + Vector(curve[2].Instance(), space));
            case "CIRCLE" or "ELLIPSE":
                Pose frame = space.Placement(curve[1].Instance());
                Vec3 major = space.Radius(curve[2], curve) * frame.Rotation.Column0;
                Vec3 minor = space.Radius(curve[curve.Type == "CIRCLE" ? 2 : 3], curve) * frame.Rotation.Column1;
                return new Arc(frame.Translation, major, minor, 0, Math.Tau);
            default:
                return StepSpline.IsCurve(curve)
                    ? StepSpline.ReadCurve(curve, space).ToCurve()
                    : throw new UnreadGeometryException(curve);
        }
    }

    public static Vec3 Vector(StepInstance vector, StepSpace space) => space.Distance(vector[2]) * space.Direction(vector[1]);

    /// <summary>
    /// A stretch of a parabola, x = f t² and y = 2 f t, or of a hyperbola, x = a cosh t and y = b sinh t. Each is exactly one
    /// rational parabola, whose middle control point is where the tangents at its ends meet.
    /// </summary>
    private static SplineCurve OpenConic(StepInstance conic, StepSpace space, Vec3 start, Vec3 end)
    {
        Pose frame = space.Placement(conic[1].Instance());
        double first = frame.ToInner(start).Y;
        double last = frame.ToInner(end).Y;
        double weight = 1;
        Vec3 corner = new(first * last / (4 * space.Distance(conic[2])), (first + last) / 2, 0);
        if (conic.Type == "HYPERBOLA")
        {
            double b = space.Radius(conic[3], conic);
            double middle = (Math.Asinh(first / b) + Math.Asinh(last / b)) / 2;
            weight = Math.Cosh(Math.Asinh(last / b) - middle);
            corner = new Vec3(space.Radius(conic[2], conic) * Math.Cosh(middle), b * Math.Sinh(middle), 0) / weight;
        }

        return new SplineCurve(2, [start, frame * corner, end], [0, 0, 0, 1, 1, 1], [1, weight, 1]);
    }

    private static Curve Trimmed(StepInstance trimmed, StepSpace space)
    {
        (StepInstance basis, bool sameSense) = Basis(trimmed);
        Curve whole = Whole(basis, space);
        return Between(basis, space, End(trimmed[2], 0), End(trimmed[3], 1), sameSense);

        Vec3 End(StepValue trim, double otherwise)
        {
            StepValue[] forms = trim.List();
            if (Array.FindIndex(forms, form => form.IsReference) is >= 0 and int point)
            {
                return space.Point(forms[point]);
            }

            double t = forms is [var parameter, ..] ? parameter.Real() : throw trimmed.Error("does not say where it is trimmed.");
            return whole switch
            {
                Arc => whole.At(t * space.Radians / Math.Tau),
                SplineCurve spline => spline.Trimmed(t, t).At(0),
                _ => whole.At((whole.At(t) - whole.At(0)).Length < Endless ? t : otherwise),
            };
        }
    }
}
