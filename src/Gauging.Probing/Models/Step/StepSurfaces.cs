using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models.Step;

/// <summary>Reads surfaces (ISO 10303-42).</summary>
internal sealed class StepSurfaces
{
    /// <summary>A trimmed surface of an offset surface of a plane has three levels. Many more are a cycle.</summary>
    private const int MaxDepth = 16;

    /// <summary>Of all patches of a model: 48 MB, or 125,000 bicubic ones.</summary>
    private const int MaxCoefficients = 2_000_000;

    private readonly Dictionary<int, ModelSurface> splines = [];

    private long coefficients;

    /// <param name="surface">The instance.</param>
    /// <param name="space">Its units and place.</param>
    /// <param name="rim">Points of the face's edges. They bound a surface that is endless in the file, and not here.</param>
    /// <param name="depth">How many surfaces rest on this one.</param>
    public ModelSurface Read(StepInstance surface, StepSpace space, IEnumerable<Vec3> rim, int depth = 0)
    {
        return surface.Type switch
        {
            _ when depth > MaxDepth => throw surface.Error("is defined through itself."),
            "PLANE" => new ModelSurface(Plane.Instance, Frame()),
            "CYLINDRICAL_SURFACE" => new ModelSurface(new Cylinder(2 * Radius(2)), Frame()),
            "CONICAL_SURFACE" => surface[3].Number() * space.Radians is var half && Math.Abs(half) is > 0 and < Math.PI / 2
                ? ModelSurface.ConeOf(Frame(), space.Distance(surface[2]), half)
                : throw surface.Error("needs a half angle between 0° and 90°."),
            "SPHERICAL_SURFACE" => new ModelSurface(new Sphere(2 * Radius(2)), Frame()),
            "DEGENERATE_TOROIDAL_SURFACE" =>
                new ModelSurface(new Torus((surface[4].Flag() ? 2 : -2) * Radius(2), 2 * Radius(3)), Frame()),

            // SolidWorks writes a lemon as a torus with a negative ring.
            "TOROIDAL_SURFACE" => space.Distance(surface[2]) is var ring && ring < 0
                ? new ModelSurface(new Torus(2 * ring, 2 * Radius(3)), Frame())
                : ModelSurface.TorusOf(Frame(), ring, Radius(3), rim),
            "SURFACE_OF_REVOLUTION" => new SweptSurfaces(surface, space, rim, this).Revolved(),
            "SURFACE_OF_LINEAR_EXTRUSION" => new SweptSurfaces(surface, space, rim, this).Extruded(),
            "RECTANGULAR_TRIMMED_SURFACE" => Basis().Times(surface[6].Flag() == surface[7].Flag() ? 1 : -1),
            "CURVE_BOUNDED_SURFACE" => Basis(),
            "OFFSET_SURFACE" => Offset(Basis(), space.Distance(surface[2])) ?? throw new UnreadGeometryException(surface),
            _ when StepSpline.IsSurface(surface) => splines.TryGetValue(surface.Id, out ModelSurface known)
                ? known
                : splines[surface.Id] = Sculptured(surface, StepSpline.ReadSurface(surface, space)),
            _ => throw new UnreadGeometryException(surface),
        };

        Pose Frame() => space.Placement(surface[1].Instance());

        double Radius(int index) => space.Radius(surface[index], surface);

        ModelSurface Basis() => Read(surface[1].Instance(), space, rim, depth + 1);
    }

    /// <summary>A B-spline whose control points are in the model's coordinates.</summary>
    public ModelSurface Sculptured(StepInstance source, BSpline spline)
    {
        if (Math.Max(spline.DegreeU, spline.DegreeV) > BSpline.MaxDegree)
        {
            throw new UnreadGeometryException(source, $"has a degree above {BSpline.MaxDegree}");
        }

        if (spline.Fault is { } fault)
        {
            throw source.Error($"{fault}.");
        }

        long patches = (long)(spline.KnotsU!.Distinct().Count() - 1) * (spline.KnotsV!.Distinct().Count() - 1);
        coefficients += patches * (spline.DegreeU + 1) * (spline.DegreeV + 1) * (spline.Weights is null ? 1 : 2);
        return coefficients <= MaxCoefficients
            ? ModelSurface.Flattened(spline.ToSurface(), spline.Points.SelectMany(row => row))
            : throw source.Error($"takes the model's B-spline surfaces past {MaxCoefficients:N0} coefficients.");
    }

    /// <summary>Null unless the offset is again a surface of the same kind.</summary>
    private static ModelSurface? Offset(ModelSurface basis, double distance)
    {
        double outward = basis.Sense * distance;
        return (basis.Shape, basis.Shape.Parameters) switch
        {
            (Plane, _) => basis with { Frame = basis.Frame * Pose.Shift(outward * Vec3.UnitZ) },
            (Cone, [var diameter, var angle]) =>
                basis with { Shape = new Cone(diameter + 2 * outward / Math.Cos(angle / 2), angle) },
            (Cylinder or Sphere or Torus, [.., var diameter] all) when diameter + 2 * outward > 0 =>
                basis with { Shape = basis.Shape.With([.. all.SkipLast(1), diameter + 2 * outward]) },
            _ => null,
        };
    }
}
