using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models.Qif;

/// <summary>The surfaces of QIF, in millimetres.</summary>
internal sealed class QifSurfaces(QifDocument document, QifUnits units, QifCurves curves)
{
    /// <param name="core">The surface's Core element.</param>
    public ModelSurface Read(QifElement core) => core.Name switch
    {
        "Plane23Core" => ModelSurface.PlaneOf(Point(core, "Origin"), Direction(core, "DirU").Cross(Direction(core, "DirV"))),
        "Cylinder23Core" => Round(core, new Cylinder(Size(core, "Diameter")), AxisOf(core)),
        "Cone23Core" => Tapered(core),
        "Sphere23Core" => Round(core, new Sphere(Size(core, "Diameter")), Pose.Frame(Point(core, "Location"), PoleOf(core))),
        "Torus23Core" => Ring(core),
        "Nurbs23Core" => Nurbs(core),
        "Spline23Core" => Spline(core),
        "Revolution23Core" => Revolution(core),
        "Extrude23Core" => Extrusion(core),
        "Ruled23Core" => Ruled(core),
        "Offset23Core" => Offset(core),
        _ => throw core.Fault("is no surface of QIF"),
    };

    /// <summary>With u round the axis and v along it, the normal points away from the axis.</summary>
    private static ModelSurface Round(QifElement core, Surface shape, Pose frame) =>
        new(shape, frame, core.HasFlag("turnedV") ? -1 : 1);

    /// <summary>The cone or cylinder through two circles about the z axis of a frame, each as its height and radius.</summary>
    private static (Surface Shape, Pose Frame) Through(Pose frame, (double Z, double R) a, (double Z, double R) b)
    {
        if (Math.Abs(a.R - b.R) < ModelSurface.SameLength)
        {
            return (new Cylinder(a.R + b.R), frame);
        }

        // A cone's own frame has its apex toward +z.
        ((double Z, double R) wide, (double Z, double R) narrow) = a.R > b.R ? (a, b) : (b, a);
        Cone cone = new(2 * wide.R, 2 * Math.Atan2(wide.R - narrow.R, Math.Abs(narrow.Z - wide.Z)));
        Vec3 towardApex = (narrow.Z > wide.Z ? 1 : -1) * frame.Rotation.Column2;
        return (cone, Pose.Frame(frame * (wide.Z * Vec3.UnitZ), towardApex));
    }

    private Vec3 Point(QifElement core, string child) => units.Point(core.Required(child));

    private Vec3 Direction(QifElement core, string child) => document.Direction(core.Required(child));

    private Vec3 PoleOf(QifElement core) =>
        core["LatitudeLongitudeSweep"]?["DirNorthPole"] is { } pole ? document.Direction(pole) : Vec3.UnitZ;

    private double Size(QifElement core, string child) =>
        units.Length(core.Required(child)) is > 0 and double size ? size : throw core.Fault($"needs a {child} above 0");

    private Pose AxisOf(QifElement core) =>
        Pose.Frame(Point(core.Required("Axis"), "AxisPoint"), Direction(core.Required("Axis"), "Direction"));

    private ModelSurface Tapered(QifElement core)
    {
        double bottom = units.Length(core.Required("DiameterBottom")) / 2;
        double top = units.Length(core.Required("DiameterTop")) / 2;
        (Surface shape, Pose frame) = Through(AxisOf(core), (0, bottom), (Size(core, "Length"), top));
        return Round(core, shape, frame);
    }

    /// <summary>Where the tube reaches past the axis it sweeps a lemon, which is a torus with a negative ring.</summary>
    private ModelSurface Ring(QifElement core)
    {
        double ring = Size(core, "DiameterMajor");
        double tube = Size(core, "DiameterMinor");
        double latitude = core["LatitudeLongitudeSweep"]?["DomainLatitude"] is { } range ? document.Numbers(range).Sum() / 2 : 0;
        int sign = ring + tube * Math.Cos(latitude) < 0 ? -1 : 1;
        ModelSurface torus = Round(core, new Torus(sign * ring, tube), AxisOf(core));
        return torus.Times(sign);
    }

    private ModelSurface Nurbs(QifElement core)
    {
        int orderU = QifCurves.OrderOf(core, document.Number(core.Required("OrderU")));
        int orderV = QifCurves.OrderOf(core, document.Number(core.Required("OrderV")));
        double[] knotsU = document.Numbers(core.Required("KnotsU"));
        double[] knotsV = document.Numbers(core.Required("KnotsV"));
        Vec3[] points = curves.Points(core, "CPs");
        double[] weights = core["Weights"] is { } list ? document.Numbers(list) : [.. points.Select(_ => 1.0)];
        int alongU = knotsU.Length - orderU;
        int alongV = knotsV.Length - orderV;
        if (alongU < 1 || alongV < 1 || points.Length != (long)alongU * alongV || weights.Length != points.Length)
        {
            throw core.Fault("has control points or weights that do not go with its knots");
        }

        // In the file, u runs fastest.
        WeightedPoint[][] net = [.. Enumerable.Range(0, alongU).Select(i => Enumerable.Range(0, alongV)
            .Select(j => WeightedPoint.Of(points[j * alongU + i], weights[j * alongU + i])).ToArray())];
        return Sculptured(core, net, knotsU, knotsV);
    }

    /// <param name="core">For messages.</param>
    /// <param name="net">A row for each step along u, each running along v.</param>
    /// <param name="knotsU">Their number gives the degree.</param>
    /// <param name="knotsV">Likewise.</param>
    private ModelSurface Sculptured(QifElement core, WeightedPoint[][] net, double[] knotsU, double[] knotsV)
    {
        bool isRational = net.Any(row => row.Any(point => point.Weight != 1));
        Vec3[][] points = [.. net.Select(row => row.Select(point => point.Point).ToArray())];
        BSpline spline = new(knotsU.Length - net.Length - 1, knotsV.Length - net[0].Length - 1, points)
        {
            KnotsU = knotsU,
            KnotsV = knotsV,
            Weights = isRational ? [.. net.Select(row => row.Select(point => point.Weight).ToArray())] : null,
        };
        if (spline.Fault is { } fault)
        {
            throw core.Fault(fault);
        }

        long patches = (knotsU.Distinct().Count() - 1L) * (knotsV.Distinct().Count() - 1);
        document.Spend(core, 3 * patches * (spline.DegreeU + 1) * (spline.DegreeV + 1));
        return ModelSurface.Flattened(spline.ToSurface(), points.SelectMany(row => row));
    }

    /// <summary>Patches and their coefficients both stand with u running fastest.</summary>
    private ModelSurface Spline(QifElement core)
    {
        (double Span, int Order)[] alongU = curves.Pieces(core, "U");
        (double Span, int Order)[] alongV = curves.Pieces(core, "V");
        Vec3[] coefficients = curves.Points(core, "Coefficients");
        if (coefficients.Length != (long)alongU.Sum(piece => piece.Order) * alongV.Sum(piece => piece.Order)
            || alongU.Concat(alongV).Any(piece => piece.Order < 2))
        {
            throw core.Fault("has coefficients that do not go with its orders");
        }

        bool isNormalized = core.HasFlag("normalized");
        List<Patch> patches = [];
        int next = 0;
        foreach ((double spanV, int orderV) in alongV)
        {
            foreach ((double spanU, int orderU) in alongU)
            {
                Vec3[] own = coefficients[next..(next + orderU * orderV)];
                patches.Add(new Patch(orderU, own.Select((value, k) =>
                    isNormalized ? value : Math.Pow(spanU, k % orderU) * Math.Pow(spanV, k / orderU) * value)));
                next += own.Length;
            }
        }

        return new ModelSurface(new SculpturedSurface(alongU.Length, patches), Pose.Identity);
    }

    /// <summary>Here u runs along the generatrix, and v round the axis, so the normal is λ′ × (axis × λ).</summary>
    private ModelSurface Revolution(QifElement core)
    {
        QifElement generatrix = QifCurves.CoreOf(core.Required("Generatrix"));
        Curve curve = curves.Read(generatrix);
        Pose axis = AxisOf(core);

        // An end or the middle may lie on the axis, but not all three.
        Vec3 meant = new[] { curve.At(0.5), curve.At(0), curve.At(1) }
            .MaxBy(point => axis.ToInner(point).Across(Vec3.UnitZ).Length);
        if (Sweeps.Revolved(curve, axis, [meant], () => meant) is { } standard)
        {
            return standard.Times(-1);
        }

        (double from, double to) = document.Range(core, "angle");
        Arc turn = new(Vec3.Zero, Vec3.UnitX, Vec3.UnitY, from, Math.Min(to - from, Math.Tau));
        (WeightedPoint[] circle, double[] knotsV) = BezierChain.Of(turn).ToSpline(2);
        BezierChain chain = curves.Chain(generatrix);
        (WeightedPoint[] profile, double[] knotsU) = chain.ToSpline(chain.Degree);
        document.Spend(core, (long)profile.Length * circle.Length);
        return Sculptured(core, [.. profile.Select(point => circle.Select(by => Turned(point, by)).ToArray())], knotsU, knotsV);

        WeightedPoint Turned(WeightedPoint point, WeightedPoint by) =>
            WeightedPoint.Of(Sweeps.Turned(axis, point.Point, by.Point), point.Weight * by.Weight);
    }

    /// <summary>Here u runs along the curve, and v from its start to the termination point.</summary>
    private ModelSurface Extrusion(QifElement core)
    {
        QifElement profile = QifCurves.CoreOf(core.Required("Curve"));
        Curve curve = curves.Read(profile);
        Vec3 shift = Point(core, "TerminationPoint") - curve.At(0);
        if (Sweeps.Extruded(curve, shift.Unit()) is { } standard)
        {
            return standard;
        }

        BezierChain chain = curves.Chain(profile);
        (WeightedPoint[] points, double[] knots) = chain.ToSpline(chain.Degree);
        return Between(core, points, [.. points.Select(point => WeightedPoint.Of(point.Point + shift, point.Weight))], knots);
    }

    /// <summary>Straight lines join the points of two curves that lie at the same share of their domains.</summary>
    private ModelSurface Ruled(QifElement core)
    {
        const double SameShare = 1e-9;
        if (core.Children.Where(child => child.Name == "Curve").Select(QifCurves.CoreOf).ToArray() is not [var one, var other])
        {
            throw core.Fault("needs two curves");
        }

        BezierChain first = curves.Chain(one);
        BezierChain second = core.HasFlag("turnedSecondCurve") ? curves.Chain(other).Reversed() : curves.Chain(other);
        document.Spend(core, (long)first.Pieces.Length * second.Pieces.Length);
        int degree = Math.Max(first.Degree, second.Degree);
        (WeightedPoint[] near, double[] knots) = first.SplitLike(second).ToSpline(degree);
        (WeightedPoint[] far, _) = second.SplitLike(first).ToSpline(degree);

        // With other weights, as between an arc and a line, the points at one parameter are not those that QIF joins.
        bool areAlike = near.Zip(far).All(pair => Math.Abs(pair.First.Weight - pair.Second.Weight) < SameShare);
        return near.Length == far.Length && areAlike
            ? Between(core, near, far, knots)
            : throw core.Fault("joins unlike curves, and has no exact form here. Export such faces as NURBS");
    }

    private ModelSurface Between(QifElement core, WeightedPoint[] near, WeightedPoint[] far, double[] knots) =>
        Sculptured(core, [.. near.Zip(far, (a, b) => new[] { a, b })], knots, [0, 0, 1, 1]);

    private ModelSurface Offset(QifElement core)
    {
        ModelSurface basis = Read(QifCurves.CoreOf(core.Required("Surface")));
        double distance = basis.Sense * units.Length(core.Required("Distance"));
        return basis.Shape switch
        {
            Plane => basis with { Frame = basis.Frame * Pose.Shift(distance * Vec3.UnitZ) },
            Cylinder { Parameters: [double diameter] } => basis with { Shape = new Cylinder(Grown(diameter, distance)) },
            Sphere { Parameters: [double diameter] } => basis with { Shape = new Sphere(Grown(diameter, distance)) },
            Torus { Parameters: [double ring, double tube] } => basis with { Shape = new Torus(ring, Grown(tube, distance)) },
            Cone { Parameters: [double diameter, double angle] } =>
                basis with { Shape = new Cone(Grown(diameter, distance / Math.Cos(angle / 2)), angle) },
            _ => throw core.Fault("is the offset of a free-form surface, and has no exact form here. Export such faces as NURBS"),
        };

        double Grown(double diameter, double by) =>
            diameter + 2 * by > 0 ? diameter + 2 * by : throw core.Fault("is offset past its own axis");
    }
}
