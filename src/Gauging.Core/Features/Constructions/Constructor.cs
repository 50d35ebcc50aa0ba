using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features.Constructions;

/// <summary>
/// Makes a construction's figure from its parents' figures, as drawn or as measured, in the plan's coordinates. The drawing
/// makes every choice between cases, so that no measuring error can change what is constructed.
/// </summary>
internal static class Constructor
{
    /// <summary>Of the circle through centres, as a share of its radius.</summary>
    private const double Precision = 1e-10;

    /// <param name="construction">One whose drawn parents pass <see cref="ParentRules"/>.</param>
    /// <param name="parents">Their figures.</param>
    /// <param name="drawn">Their figures as drawn.</param>
    public static Figure Build(Construction construction, Figure[] parents, Figure[] drawn)
    {
        string name = construction.Name;
        Figure figure = construction.Kind switch
        {
            ConstructionKind.Midpoint => new Figure(name, ReducedShape.Point, MiddleOf(parents), Vec3.UnitZ),
            ConstructionKind.MedianPlane when parents[0].Kind == ReducedShape.Plane => Bisector(name, parents, drawn),
            ConstructionKind.MedianPlane => PlaneBetween(name, parents),
            ConstructionKind.Line => LineThrough(name, parents),
            ConstructionKind.Circle => CircleThrough(name, parents),
            _ => Intersections.Of(name, parents, drawn),
        };

        bool takesCentres = construction.Kind is ConstructionKind.Midpoint or ConstructionKind.Line or ConstructionKind.Circle;
        IEnumerable<Vec3> depths = parents.SelectMany(
            parent => takesCentres && parent.Wall is not null ? [parent.Direction] : parent.DrawnDepths);
        return figure with
        {
            DrawnDepths = Motions.Directions(depths.Where(depth => figure.Off(depth).Length > Motions.AsDrawn)),
            Undirected = [.. UndirectedOf(figure, parents, takesCentres).Distinct()],
        };
    }

    public static Vec3 MiddleOf(Figure[] parents) => Vec3.Mean(parents.Select(parent => parent.Point));

    /// <summary>
    /// A direction from centres needs none of theirs, unless two of them lie on the same feature: the line between the two
    /// mouths of a hole is only as well known as that hole's axis.
    /// </summary>
    private static IEnumerable<MeasuredFeature> UndirectedOf(Figure figure, Figure[] parents, bool takesCentres)
    {
        IEnumerable<MeasuredFeature> all = parents.SelectMany(parent => parent.Undirected);
        IEnumerable<MeasuredFeature> shared = all.CountBy(each => each).Where(uses => uses.Value > 1).Select(uses => uses.Key);
        IEnumerable<Figure> directing = parents.Where(parent => !takesCentres && parent.HasDirection);
        return figure.HasDirection ? directing.SelectMany(parent => parent.Undirected).Concat(shared) : all;
    }

    /// <summary>
    /// The plane that mirrors one face into the other: n₁·(x − p₁) = n₂·(x − p₂). Planes that have no outside, and
    /// faces that point the same way, are turned to face each other.
    /// </summary>
    private static Figure Bisector(string name, Figure[] planes, Figure[] drawn)
    {
        bool isSided = drawn[0].IsFace && drawn[1].IsFace && !ParentRules.AreParallel(drawn[0], drawn[1]);
        bool turns = !isSided && drawn[0].Direction.Dot(drawn[1].Direction) > Motions.AsDrawn;
        Vec3 first = planes[0].Direction;
        Vec3 second = turns ? -planes[1].Direction : planes[1].Direction;
        Vec3 gradient = first - second;
        Vec3 middle = MiddleOf(planes);
        double excess = first.Dot(middle - planes[0].Point) - second.Dot(middle - planes[1].Point);
        Vec3 point = middle - excess / gradient.Dot(gradient) * gradient;
        return new Figure(name, ReducedShape.Plane, point, gradient.Unit()).Over(planes.SelectMany(plane => plane.Extent));
    }

    /// <summary>
    /// The plane midway between two centres or parallel axes, at right angles to the way from one to the other. It runs along
    /// the axes, and reaches as far to each side as they lie from it.
    /// </summary>
    private static Figure PlaneBetween(string name, Figure[] parents)
    {
        Figure[] axes = Array.FindAll(parents, parent => parent.Kind == ReducedShape.Line);
        Vec3 middle = MiddleOf(parents);
        if (axes.Length == 0)
        {
            Vec3 join = parents[1].Point - parents[0].Point;
            Figure between = new(name, ReducedShape.Plane, middle, join.Unit());
            return between.Over(Figure.Rim(between.Frame, join.Length));
        }

        Vec3 first = axes[0].Direction;
        Vec3 along = Vec3.Mean(axes.Select(axis => Math.CopySign(1, axis.Direction.Dot(first)) * axis.Direction)).Unit();
        Vec3[] level = Array.ConvertAll(parents, parent => parent.Kind == ReducedShape.Line
            ? parent.Point + (middle - parent.Point).Dot(along) / parent.Direction.Dot(along) * parent.Direction
            : parent.Point);
        Vec3 way = (level[1] - level[0]).Across(along);
        Vec3 aside = along.Cross(way) / 2;
        IEnumerable<Vec3> corners = axes.SelectMany(axis => axis.Extent).SelectMany(end => new[] { end - aside, end + aside });
        return new Figure(name, ReducedShape.Plane, Vec3.Mean(level), way.Unit()).Over(corners);
    }

    private static Figure LineThrough(string name, Figure[] parents)
    {
        Vec3[] centres = Array.ConvertAll(parents, parent => parent.Point);
        Pose axes = RigidRegistration.PrincipalAxes(centres).Frame;
        Vec3 widest = axes.Rotation.Column0;
        Vec3 direction = widest.Dot(centres[^1] - centres[0]) < 0 ? -widest : widest;
        return new Figure(name, ReducedShape.Line, axes.Translation, direction).Over(centres);
    }

    /// <summary>The least-squares circle in the centres' least-squares plane.</summary>
    private static Figure CircleThrough(string name, Figure[] parents)
    {
        Vec3[] centres = Array.ConvertAll(parents, parent => parent.Point);
        Pose plane = RigidRegistration.PrincipalAxes(centres).Frame;
        (Vec3 centre, double radius) = StartingValues.Circle(Array.ConvertAll(centres, plane.ToInner))
            ?? throw new CannotJudgeException($"{name}: its centres lie on a line, so no circle passes through them.");
        Motions sideways = Motions.None(new BoundingBall(Vec3.Zero, radius)).Plus(Motions.Translations.Take(2));
        HitList hits = HitList.Of(centres.Select(point => new Hit(point)));
        BodySurface wall = new(new Cylinder(2 * radius), Pose.Identity, hits) { FreeParameters = [0] };
        BodyFit fit = LeastSquaresSolver.Fit([wall], plane * Pose.Shift(centre), sideways, Precision * radius);
        if (!fit.Converged)
        {
            throw new CannotJudgeException($"{name}: the circle through its centres did not converge. Check its parents' hits.");
        }

        double diameter = fit.Members[0].Surface.Parameters[0];
        Vec3 normal = plane.Rotation.Column2;
        normal = normal.Dot(parents[0].Direction) < 0 ? -normal : normal;
        return new Figure(name, ReducedShape.Circle, fit.Pose.Translation, normal)
        {
            Diameter = diameter,
            Fitted = centres,
            Extent = Figure.Rim(fit.Pose, diameter),
        };
    }
}
