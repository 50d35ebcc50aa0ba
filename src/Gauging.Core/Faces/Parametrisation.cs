using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>A pair of surface coordinates.</summary>
internal readonly record struct Uv(double U, double V)
{
    public static Uv operator +(Uv a, Uv b) => new(a.U + b.U, a.V + b.V);

    public static Uv operator -(Uv a, Uv b) => new(a.U - b.U, a.V - b.V);

    public static Uv operator *(double factor, Uv a) => new(factor * a.U, factor * a.V);

    public double Dot(Uv other) => U * other.U + V * other.V;
}

/// <summary>The foot of a point on an untrimmed surface, in the surface's own frame.</summary>
/// <param name="At">Its coordinates.</param>
/// <param name="Point">The foot.</param>
/// <param name="Projection">The point's height, and the surface's normal.</param>
/// <param name="Overhangs">Whether the point lies beside the normal, because the surface ends.</param>
internal readonly record struct SurfaceFoot(Uv At, Vec3 Point, Projection Projection, bool Overhangs = false);

/// <summary>
/// The coordinates (u, v) in which a face is trimmed, and the way from a point to them. Where a surface closes in one
/// direction only, that is u.
/// </summary>
internal abstract class Parametrisation(Surface surface)
{
    /// <summary>A closed coordinate is cut this share of a turn from its seam, where no designer puts a vertex.</summary>
    protected const double CutShare = 0.0123456789;

    public Surface Surface => surface;

    /// <summary>The range of the coordinates: one turn of a closed one, and up to a pole or an apex.</summary>
    public Domain Window { get; protected init; } = Domain.Endless;

    public bool ClosesU { get; protected init; }

    public bool ClosesV { get; protected init; }

    /// <summary>Whether the lowest v is one point, which a face may hold without an edge.</summary>
    public bool HasLowPole { get; protected init; }

    public bool HasHighPole { get; protected init; }

    /// <summary>Steps over which the surface turns by about a fifth of a radian at most.</summary>
    public Uv Steps { get; protected init; } = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Whether straight lines run from edge to edge, so that a face lies within the convex hull of its edges.</summary>
    public bool IsRuled => double.IsInfinity(Steps.V);

    public static Parametrisation Of(Surface surface) => surface switch
    {
        Plane => new PlaneParametrisation(),
        Cylinder or Cone or Sphere or Torus => new RoundParametrisation(surface),
        _ => new FreeFormParametrisation(surface),
    };

    public abstract SurfaceFoot FootOf(Vec3 point);

    /// <summary>No point of the surface is nearer than this.</summary>
    public virtual double Distance(Vec3 point) => Math.Abs(surface.Project(point).Distance);

    public virtual Vec3 At(Uv at) => surface.At(at.U, at.V);

    public virtual Jet Derivatives(Uv at) => surface.Derivatives(at.U, at.V);

    /// <summary>The shortest way from one place to another, over a seam if need be.</summary>
    public Uv Between(Uv from, Uv to) => new(
        ClosesU ? Math.IEEERemainder(to.U - from.U, Window.USpan) : to.U - from.U,
        ClosesV ? Math.IEEERemainder(to.V - from.V, Window.VSpan) : to.V - from.V);

    public Uv InWindow(Uv at) => Into(Window, at);

    /// <summary>The same place, with each closed coordinate within a range of one turn.</summary>
    protected Uv Into(Domain range, Uv at) => new(
        ClosesU ? at.U - range.USpan * Math.Floor((at.U - range.UMin) / range.USpan) : at.U,
        ClosesV ? at.V - range.VSpan * Math.Floor((at.V - range.VMin) / range.VSpan) : at.V);
}

internal sealed class PlaneParametrisation() : Parametrisation(Plane.Instance)
{
    public override SurfaceFoot FootOf(Vec3 point) =>
        new(new Uv(point.X, point.Y), point with { Z = 0 }, new Projection(point.Z, Vec3.UnitZ));

    public override double Distance(Vec3 point) => Math.Abs(point.Z);
}
