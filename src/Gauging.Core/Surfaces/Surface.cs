using System.Diagnostics.CodeAnalysis;
using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>Where a point stands against a surface.</summary>
/// <param name="Distance">Signed, positive on the side that the normal points to.</param>
/// <param name="Normal">The unit normal at the foot point, which is also the gradient of the distance.</param>
public readonly record struct Projection(double Distance, Vec3 Normal);

/// <summary>
/// A shape in its simplest position, as x(u, v, p) (Sourlier 3.1). Position and orientation belong to the solvers. Its normal
/// is ∂x/∂u × ∂x/∂v, whichever side the material is on. A surface never changes, and several threads may use it at once.
/// </summary>
/// <remarks>
/// A new surface needs <see cref="At"/>, <see cref="Domain"/> and <see cref="With"/>, and lists its parameters and
/// symmetries. All else follows from those numerically; an override only makes it faster.
/// </remarks>
public abstract class Surface
{
    /// <summary>The step of a central difference, as a share of the parameter: the cube root of the rounding error.</summary>
    private const double ParameterStep = 6e-6;

    /// <summary>A parameter nearer to zero takes the step of one this large, since its own would drown in rounding.</summary>
    private const double SmallParameter = 1e-3;

    private FootPointGrid? grid;
    private (Surface Below, Surface Above, double Apart)[]? neighbours;

    /// <summary>The part that exists. Beyond its edges the surface goes on along its tangent planes.</summary>
    public abstract Domain Domain { get; }

    /// <summary>The values p that give it its size and shape.</summary>
    public virtual IReadOnlyList<double> Parameters => [];

    /// <summary>A parameter whose name ends in "angle" is in radians here, and in degrees in plans and results.</summary>
    public virtual IReadOnlyList<string> ParameterNames => [.. Parameters.Select((_, i) => $"p{i + 1}")];

    /// <summary>The motions that map it onto itself. No fit is free to make them.</summary>
    public virtual IReadOnlyList<Twist> Symmetries => [];

    /// <summary>Where a foot point may lie: more than the domain, if the formula holds beyond it.</summary>
    internal virtual Domain Limits => Domain;

    /// <summary>How many cells along u and v the search for a foot point tells apart.</summary>
    internal virtual (int U, int V) Cells => (32, 32);

    /// <summary>
    /// For a curve: the normal of the plane through the origin that cuts it from this surface. Least squares then counts
    /// a point's distance from both. Zero for a surface.
    /// </summary>
    internal virtual Vec3 Section => default;

    internal bool IsFreeForm =>
        this is not (Plane or PlanePair or Cylinder or Cone or Sphere or Torus or Line or Circle or Oblong);

    /// <summary>The point x(u, v). Numerical derivatives also ask for it a thousandth of the domain beyond an edge.</summary>
    public abstract Vec3 At(double u, double v);

    /// <summary>The same kind of surface with other parameters.</summary>
    [SuppressMessage("Naming", "CA1716", Justification = "Visual Basic cannot override a method that takes a span anyway.")]
    public abstract Surface With(ReadOnlySpan<double> parameters);

    /// <summary>The point and its first and second derivatives by u and v. By default they are finite differences.</summary>
    public virtual Jet Derivatives(double u, double v) => Jet.ByDifferences(this, u, v);

    /// <summary>∂x/∂p for one parameter.</summary>
    public virtual Vec3 PointBy(int parameter, double u, double v)
    {
        neighbours ??= Neighbours();
        (Surface below, Surface above, double apart) = neighbours[parameter];
        return (above.At(u, v) - below.At(u, v)) / apart;
    }

    /// <summary>
    /// A point's signed distance from the surface, and the normal at its foot point. By default it is searched for.
    /// </summary>
    public virtual Projection Project(Vec3 point) => FootOf(point).Projection;

    /// <summary>The derivative of a point's distance by one parameter. The foot's own motion adds nothing to it.</summary>
    public virtual double DistanceBy(int parameter, Vec3 point)
    {
        FootPoint foot = FootOf(point);
        return -foot.Projection.Normal.Dot(PointBy(parameter, foot.U, foot.V));
    }

    /// <summary>The second derivatives of the distance at a point.</summary>
    public virtual Matrix3 Curvature(Vec3 point)
    {
        FootPoint foot = FootOf(point);
        return foot.Jet.CurvatureAt(foot.Projection.Distance);
    }

    /// <summary>The range of the distances of some points, with the surface at <paramref name="frame"/>.</summary>
    internal virtual Interval Distances(PointSet points, int start, int end, Pose frame)
    {
        Interval range = Interval.Empty;
        for (int i = start; i < end; i++)
        {
            range = range.With(Project(frame.ToInner(points[i])).Distance);
        }

        return range;
    }

    internal bool IsAngle(int parameter) => ParameterNames[parameter].EndsWith("angle", StringComparison.Ordinal);

    /// <summary>The nearest point of the surface, from the parametric form alone.</summary>
    internal virtual FootPoint FootOf(Vec3 point) => (grid ??= new FootPointGrid(this)).Nearest(point);

    /// <summary>The foot point that is reached downhill from (u, v).</summary>
    internal virtual FootPoint FootFrom(Vec3 point, double u, double v) => FootPoint.Descend(this, point, u, v);

    private (Surface, Surface, double)[] Neighbours() => [.. Parameters.Select((value, i) =>
    {
        double step = ParameterStep * Math.Max(Math.Abs(value), SmallParameter);
        double[] below = [.. Parameters];
        double[] above = [.. Parameters];
        below[i] = value - step;
        above[i] = value + step;
        return (With(below), With(above), above[i] - below[i]);
    })];
}
