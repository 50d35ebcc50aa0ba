using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features.Constructions;

/// <summary>Which parents, as drawn, give each kind of construction exactly one answer.</summary>
internal static class ParentRules
{
    /// <returns>What is wrong, to follow the construction's name; null if nothing is.</returns>
    public static string? Fault(ConstructionKind kind, Figure[] parents) => kind switch
    {
        ConstructionKind.MedianPlane => OfMedianPlane(parents),
        ConstructionKind.Intersection => OfIntersection(parents),
        _ when parents.FirstOrDefault(parent => !parent.HasCentre) is { } other =>
            $"needs centres, and {other.Name} has none. Give holes, shafts, cones, spheres, circles or points",
        ConstructionKind.Midpoint => parents.Length == 2 ? null : $"needs two centres, and has {parents.Length}",
        ConstructionKind.Line => OfLine(parents),
        ConstructionKind.Circle => OfCircle(parents),
        _ => "is of no known kind",
    };

    public static bool AreParallel(Figure a, Figure b) => a.Direction.IsParallelTo(b.Direction);

    private static string? OfMedianPlane(Figure[] parents)
    {
        if (parents is not [var a, var b])
        {
            return $"needs two faces, axes or centres, and has {parents.Length}";
        }

        Figure? axis = parents.FirstOrDefault(parent => parent.Shape == ReducedShape.Line);
        Vec3 way = axis?.Off(b.Middle - a.Middle) ?? b.Middle - a.Middle;
        return (a.Shape, b.Shape) switch
        {
            (ReducedShape.Plane, ReducedShape.Plane) => null,
            (ReducedShape.Plane, _) or (_, ReducedShape.Plane) =>
                $"needs two faces, or two axes or centres; {a.Name} and {b.Name} are one of each",
            (ReducedShape.Line, ReducedShape.Line) when !AreParallel(a, b) =>
                $"lies between {a.Name} and {b.Name}, whose axes are not parallel",
            _ when way.Length <= Slack(parents) => $"lies between {a.Name} and {b.Name}, which are drawn in the same place",
            _ => null,
        };
    }

    private static string? OfIntersection(Figure[] parents)
    {
        Figure[] planes = Array.FindAll(parents, parent => parent.Shape == ReducedShape.Plane);
        Figure[] lines = Array.FindAll(parents, parent => parent.Shape == ReducedShape.Line);
        return (parents.Length, planes, lines) switch
        {
            (2, [var a, var b], _) => AreParallel(a, b) ? NeverMeet(a, b) : null,
            (3, [var a, var b, var c], _) => a.Direction.Cross(b.Direction).IsSquareTo(c.Direction)
                ? $"is of {Names(parents)}, which all run along one direction and so meet in no single point"
                : null,
            (2, [var plane], [var line]) => plane.Direction.IsSquareTo(line.Direction) ? NeverMeet(line, plane) : null,
            (2, _, [var a, var b]) => AreParallel(a, b) ? OfEdge(a, b) : OfCrossing(a, b),
            _ => $"needs two or three faces, an axis and a face, or two axes, and has {Names(parents)}",
        };
    }

    private static string? OfCrossing(Figure a, Figure b)
    {
        double gap = Math.Abs((b.Middle - a.Middle).Dot(a.Direction.Cross(b.Direction).Unit()));
        return gap > Slack([a, b]) ? $"is of {a.Name} and {b.Name}, which are drawn to pass each other by {gap:0.####}" : null;
    }

    private static string? OfEdge(Figure a, Figure b)
    {
        bool areRound = a.Wall?.Surface is Cylinder or Cone && b.Wall?.Surface is Cylinder or Cone;
        if (!areRound || a.Off(b.Middle - a.Middle).Length > Slack([a, b]))
        {
            return NeverMeet(a, b);
        }

        double slope = Intersections.SlopeOf(a);
        double closing = slope - Intersections.SlopeOf(b) * a.Direction.Dot(b.Direction);
        if (Math.Abs(closing) <= Motions.AsDrawn)
        {
            return $"is of {a.Name} and {b.Name}, whose walls are parallel and never meet. An edge needs a cone";
        }

        double radius = Intersections.RadiusAt(a, a.Middle);
        double depth = (Intersections.RadiusAt(b, a.Middle) - radius) / closing;
        return radius + slope * depth <= Slack([a, b])
            ? $"is of {a.Name} and {b.Name}, which reach their apex before they meet"
            : null;
    }

    private static string? OfLine(Figure[] parents)
    {
        if (parents.Length < 2)
        {
            return $"needs two centres or more, and has {parents.Length}";
        }

        // Centres that are drawn off a line by more than this share of their spread are not meant to lie on one.
        const double MaxWidth = 0.01;
        Vec3 spread = SpreadOf(parents);
        return spread.X <= Slack(parents) ? $"runs through {Names(parents)}, which are drawn in the same place"
            : spread.Y > MaxWidth * spread.X ? $"runs through {Names(parents)}, which are not drawn on one line"
            : null;
    }

    private static string? OfCircle(Figure[] parents)
    {
        if (parents.Length < 3)
        {
            return $"needs three centres or more, and has {parents.Length}";
        }

        // Centres that are drawn out of their plane by more than this share of their spread are not meant to lie in one.
        const double MaxDepth = 0.01;
        Vec3 spread = SpreadOf(parents);
        return spread.Y <= Slack(parents) ? $"runs through {Names(parents)}, which lie on a line and so on no circle"
            : spread.Z > MaxDepth * spread.X ? $"runs through {Names(parents)}, whose centres are not drawn in one plane"
            : null;
    }

    private static string NeverMeet(Figure a, Figure b) => $"is of {a.Name} and {b.Name}, which are parallel and never meet";

    private static string Names(Figure[] parents) => NameList.Of(parents.Select(parent => parent.Name));

    private static Vec3 SpreadOf(Figure[] parents) =>
        RigidRegistration.PrincipalAxes(Array.ConvertAll(parents, parent => parent.Middle)).Spread;

    /// <summary>The length that typing a drawing's numbers to four digits may cost.</summary>
    private static double Slack(Figure[] parents) =>
        Motions.AsDrawn * BoundingBall.Around([.. parents.SelectMany(parent => parent.Extent.All())]).Radius;
}
