using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Features.Constructions;

/// <summary>
/// Makes a construction's figure from its parents' figures, as drawn or as measured, in the plan's coordinates. The drawing
/// makes every choice between cases, so that no measuring error can change what is constructed.
/// </summary>
internal static class Constructor
{
    /// <param name="construction">One whose drawn parents pass <see cref="ParentRules"/>.</param>
    /// <param name="parents">Their figures.</param>
    /// <param name="drawn">Their figures as drawn.</param>
    public static Figure Build(Construction construction, Figure[] parents, Figure[] drawn)
    {
        string name = construction.Name;
        Figure figure = construction.Kind switch
        {
            ConstructionKind.Midpoint => new Figure(name, ReducedShape.Point, MiddleOf(parents), Vec3.UnitZ),
            ConstructionKind.MedianPlane when parents[0].Shape == ReducedShape.Plane => Bisector(name, parents, drawn),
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

    public static Vec3 MiddleOf(Figure[] parents) => Vec3.Mean(parents.Select(parent => parent.Middle));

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
        double excess = first.Dot(middle - planes[0].Middle) - second.Dot(middle - planes[1].Middle);
        Vec3 point = middle - excess / gradient.Dot(gradient) * gradient;
        return new Figure(name, ReducedShape.Plane, point, gradient.Unit()).Over(planes.SelectMany(plane => plane.Extent.All()));
    }

    /// <summary>
    /// The plane midway between two centres or parallel axes, at right angles to the way from one to the other. It runs along
    /// the axes, and reaches as far to each side as they lie from it.
    /// </summary>
    private static Figure PlaneBetween(string name, Figure[] parents)
    {
        Figure[] axes = Array.FindAll(parents, parent => parent.Shape == ReducedShape.Line);
        Vec3 middle = MiddleOf(parents);
        if (axes.Length == 0)
        {
            Vec3 join = parents[1].Middle - parents[0].Middle;
            Figure between = new(name, ReducedShape.Plane, middle, join.Unit());
            return between.Over(ReducedFeature.Rim(between.Frame, join.Length).All());
        }

        Vec3 first = axes[0].Direction;
        Vec3 along = Vec3.Mean(axes.Select(axis => Math.CopySign(1, axis.Direction.Dot(first)) * axis.Direction)).Unit();
        Vec3[] level = Array.ConvertAll(parents, parent => parent.Shape == ReducedShape.Line
            ? parent.Middle + (middle - parent.Middle).Dot(along) / parent.Direction.Dot(along) * parent.Direction
            : parent.Middle);
        Vec3 way = (level[1] - level[0]).Across(along);
        Vec3 aside = along.Cross(way) / 2;
        IEnumerable<Vec3> ends = axes.SelectMany(axis => axis.Extent.All());
        IEnumerable<Vec3> corners = ends.SelectMany(end => new[] { end - aside, end + aside });
        return new Figure(name, ReducedShape.Plane, Vec3.Mean(level), way.Unit()).Over(corners);
    }

    private static Figure LineThrough(string name, Figure[] parents)
    {
        Vec3[] centres = Array.ConvertAll(parents, parent => parent.Middle);
        Pose axes = RigidRegistration.PrincipalAxes(centres).Frame;
        Vec3 direction = axes.Rotation.Column0.Toward(centres[^1] - centres[0]);
        return new Figure(name, ReducedShape.Line, axes.Translation, direction).Over(centres);
    }

    /// <summary>The least-squares circle in the centres' least-squares plane.</summary>
    private static Figure CircleThrough(string name, Figure[] parents)
    {
        Vec3[] centres = Array.ConvertAll(parents, parent => parent.Middle);
        Pose plane = RigidRegistration.PrincipalAxes(centres).Frame;
        (Vec3 centre, double radius) = StartingValues.Circle(Array.ConvertAll(centres, plane.ToInner))
            ?? throw new CannotJudgeException($"{name}: its centres lie on a line, so no circle passes through them.");
        (Pose frame, double diameter) = CentreCircle.Fit(centres, plane * Pose.Shift(centre), 2 * radius)
            ?? throw new CannotJudgeException(
                $"{name}: the circle through its centres did not converge. Check its parents' hits.");
        Vec3 normal = plane.Rotation.Column2.Toward(parents[0].Direction);
        return new Figure(name, ReducedShape.Circle, frame.Translation, normal)
        {
            Diameter = diameter,
            Fitted = centres,
            Extent = ReducedFeature.Rim(frame, diameter),
        };
    }
}
