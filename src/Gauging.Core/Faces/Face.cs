using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>How a point stands against a face's untrimmed surface.</summary>
/// <param name="Point">Its foot on that surface.</param>
/// <param name="Normal">The normal there, out of the material.</param>
/// <param name="Height">Its distance along that normal: positive in the air.</param>
/// <param name="IsWithin">Whether the foot lies within the face's edges.</param>
internal readonly record struct FaceFoot(Vec3 Point, Vec3 Normal, double Height, bool IsWithin);

/// <summary>A surface of a CAD model, trimmed by its edges. It never changes, and several threads may use it at once.</summary>
/// <remarks>
/// What a question needs is built when it is first asked. If the loops bound no part of the surface, that throws a
/// <see cref="CannotJudgeException"/> which names the face; <see cref="Fault"/> tells beforehand.
/// </remarks>
/// <param name="id">Its instance number or id in the model's file.</param>
/// <param name="surface">Its shape, in its own frame. A lemon is a torus with a negative ring diameter.</param>
/// <param name="placement">From that frame to the model's.</param>
/// <param name="side">+1 where the surface's normal points out of the material, −1 where it points into it.</param>
/// <param name="loops">Its closed boundaries in the model's frame, in any order. A whole sphere or torus has none.</param>
internal sealed class Face(int id, Surface surface, Pose placement, int side, IReadOnlyList<IReadOnlyList<Coedge>> loops)
{
    /// <summary>Whether a face reaches a pole is tried this far from it in v.</summary>
    private const double PoleOffset = 1e-6;

    private readonly Pose placement = placement;
    private readonly bool isPlane = surface is Plane;
    private FaceTrim? trim;
    private FaceTiling? tiling;
    private FaceBorder? border;
    private FaceExtent? extent;

    public int Id => id;

    public Surface Surface => surface;

    public Pose Placement => placement;

    public int Side => side;

    public IReadOnlyList<IReadOnlyList<Coedge>> Loops => loops;

    /// <summary>The edges at which it ends: not its seams, which it runs along twice, nor single vertices.</summary>
    public IReadOnlyList<Edge> Edges => field ??= BoundingEdges();

    /// <summary>Why it cannot be used, as a sentence; null if it can.</summary>
    public string? Fault
    {
        get
        {
            try
            {
                _ = Tiling;
                return null;
            }
            catch (CannotJudgeException error)
            {
                return error.Message;
            }
        }
    }

    /// <summary>A box that holds it. That of a doubly curved face is up to a percent of its radius too large.</summary>
    public BoundingBox Bounds => Extent.Bounds;

    public double Area => Tiling.Area;

    /// <summary>The centre of its area, which need not lie on it.</summary>
    public Vec3 Centroid => placement * Tiling.Centroid;

    /// <summary>The range of z that it takes in its own frame: along the axis of a round face.</summary>
    public Interval Axial
    {
        get
        {
            Vec3 axis = placement.Rotation.Column2;
            Interval stretch = Stretch(axis);
            return new Interval(stretch.Min - axis.Dot(placement.Translation), stretch.Max - axis.Dot(placement.Translation));
        }
    }

    /// <summary>The angles that a round face takes about the z axis of its own frame.</summary>
    public Sector Arc => Tiling.Arc();

    /// <inheritdoc cref="FaceTrim.Slack"/>
    public double EdgeSlack => Trim.Slack;

    internal Parametrisation Coordinates => field ??= Parametrisation.Of(surface);

    /// <summary>Whether it is a whole B-spline surface, so that a foot on that one's border is its nearest point.</summary>
    internal bool EndsWithSurface => Edges.Count == 0 && surface.IsFreeForm;

    private FaceTrim Trim => trim ?? BuildTrim();

    private FaceTiling Tiling => tiling ??= Built(() => new FaceTiling(Coordinates, Trim));

    private FaceExtent Extent => extent ??= new FaceExtent(this, Apexes(), Trim.Slack, Coordinates.IsRuled ? null : Tiling);

    public FaceFoot FootOf(Vec3 point)
    {
        Vec3 local = placement.ToInner(point);
        if (isPlane)
        {
            Vec3 up = placement.Rotation.Column2;
            return new FaceFoot(point - local.Z * up, side * up, side * local.Z, Trim.Region.Holds(new Uv(local.X, local.Y)));
        }

        SurfaceFoot foot = Coordinates.FootOf(local);
        Vec3 normal = side * (placement.Rotation * foot.Projection.Normal);
        bool isWithin = !foot.Overhangs && Trim.Region.Holds(foot.At);
        return new FaceFoot(placement * foot.Point, normal, side * foot.Projection.Distance, isWithin);
    }

    /// <summary><see cref="FaceFoot.IsWithin"/> alone.</summary>
    public bool HoldsFootOf(Vec3 point)
    {
        Vec3 local = placement.ToInner(point);
        return isPlane
            ? Trim.Region.Holds(new Uv(local.X, local.Y))
            : Coordinates.FootOf(local) is { Overhangs: false } foot && Trim.Region.Holds(foot.At);
    }

    /// <summary>The height and the outward normal alone, which cost less than <see cref="FootOf"/>.</summary>
    public Projection Project(Vec3 point)
    {
        Projection own = surface.Project(placement.ToInner(point));
        return new Projection(side * own.Distance, side * (placement.Rotation * own.Normal));
    }

    /// <summary>The distance from its untrimmed surface, which that from the face is never below.</summary>
    public double SurfaceDistance(Vec3 point) =>
        isPlane ? Math.Abs(placement.ToInner(point).Z) : Coordinates.Distance(placement.ToInner(point));

    /// <summary>The distance from the trimmed face; infinite if that is above a limit, which saves time.</summary>
    public double Distance(Vec3 point, double limit = double.PositiveInfinity)
    {
        if ((isPlane || !surface.IsFreeForm) && SurfaceDistance(point) > limit)
        {
            return double.PositiveInfinity;
        }

        FaceFoot foot = FootOf(point);
        bool isOverFace = foot.IsWithin || EndsWithSurface;
        double distance = isOverFace ? (point - foot.Point).Length : NearestEdge(point, limit).Distance;
        return distance <= limit ? distance : double.PositiveInfinity;
    }

    /// <summary>The nearest point of its edges, up to a limit. Given a foot, it tells how far that is from the rim.</summary>
    public EdgePoint NearestEdge(Vec3 point, double limit = double.PositiveInfinity) =>
        (border ??= new FaceBorder(Edges, Apexes())).Nearest(point, limit);

    /// <summary>The range of its points' scalar products with a direction.</summary>
    public Interval Stretch(Vec3 direction) => Extent.Stretch(direction);

    /// <summary>A point exactly on it, drawn evenly by area.</summary>
    public FaceFoot RandomPoint(Random random)
    {
        (Vec3 point, Vec3 normal) = Tiling.Draw(random);
        return new FaceFoot(placement * point, side * (placement.Rotation * normal), 0, true);
    }

    /// <summary>Triangles that stand off it by about the deflection at most.</summary>
    public FaceMesh Mesh(double deflection) => Built(() => FaceMesh.Of(this, Coordinates, Trim, Tiling, deflection));

    private FaceTrim BuildTrim() => trim = Built(() => new FaceTrim(this, Coordinates));

    private T Built<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (InvalidDataException error)
        {
            throw new CannotJudgeException($"Face {id} of the model cannot be used: {error.Message}.");
        }
    }

    private Edge[] BoundingEdges()
    {
        Dictionary<Edge, bool> isOdd = new(ReferenceEqualityComparer.Instance);
        foreach (Coedge coedge in loops.SelectMany(loop => loop))
        {
            isOdd[coedge.Edge] = !isOdd.GetValueOrDefault(coedge.Edge);
        }

        return [.. isOdd.Keys.Where(edge => isOdd[edge] && edge.Curve.At(0) != edge.Curve.At(0.5))];
    }

    /// <summary>The points of a cone, an apple or a lemon that lie within it.</summary>
    private List<Vec3> Apexes()
    {
        List<Vec3> apexes = [];
        Domain window = Coordinates.Window;
        if (surface is Cone or Torus)
        {
            Add(Coordinates.HasLowPole, window.VMin, PoleOffset);
            Add(Coordinates.HasHighPole, window.VMax, -PoleOffset);
        }

        return apexes;

        void Add(bool isPole, double v, double inward)
        {
            if (isPole && Trim.Region.Holds(new Uv(window.UMin, v + inward)))
            {
                apexes.Add(placement * Coordinates.At(new Uv(0, v)));
            }
        }
    }
}
