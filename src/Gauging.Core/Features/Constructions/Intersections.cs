using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features.Constructions;

/// <summary>Where planes, lines and coaxial walls meet.</summary>
internal static class Intersections
{
    /// <summary>A point lies on an edge when Newton's step is under this share of the walls' diameter.</summary>
    private const double Precision = 1e-11;

    /// <summary>Between coaxial walls the first step is exact, and a slight offset adds two or three.</summary>
    private const int MaxSteps = 30;

    private const int RimPoints = ReducedFeature.RimPoints;

    /// <param name="name">The construction's.</param>
    /// <param name="parents">Figures that do meet as drawn.</param>
    /// <param name="drawn">The same as drawn.</param>
    public static Figure Of(string name, Figure[] parents, Figure[] drawn)
    {
        Figure[] planes = Array.FindAll(parents, parent => parent.Shape == ReducedShape.Plane);
        Figure[] lines = Array.FindAll(parents, parent => parent.Shape == ReducedShape.Line);
        return (planes, lines) switch
        {
            ([var a, var b], []) => OfPlanes(name, a, b),
            ([var a, var b, var c], []) => At(Pierce(OfPlanes(name, a, b), c)),
            ([var plane], [var line]) => At(Pierce(line, plane)),
            _ when !ParentRules.AreParallel(drawn[0], drawn[1]) => At(Crossing(lines[0], lines[1])),
            _ when Math.Abs(SlopeOf(drawn[0])) <= Math.Abs(SlopeOf(drawn[1])) => Edge(name, lines[0], lines[1]),
            _ => Edge(name, lines[1], lines[0]),
        };

        Figure At(Vec3 point) => new(name, ReducedShape.Point, point, Vec3.UnitZ);
    }

    /// <summary>How much a wall's radius grows along its axis.</summary>
    public static double SlopeOf(Figure axis) => axis.Wall?.Surface is Cone cone ? -Math.Tan(cone.Parameters[1] / 2) : 0;

    public static double RadiusAt(Figure axis, Vec3 point)
    {
        (Surface surface, Pose frame) = axis.Wall!.Value;
        return surface.Parameters[0] / 2 + SlopeOf(axis) * frame.ToInner(point).Z;
    }

    private static Figure OfPlanes(string name, Figure a, Figure b)
    {
        Vec3 along = a.Direction.Cross(b.Direction).Unit();
        Figure downA = new(name, ReducedShape.Line, a.FootOf(Constructor.MiddleOf([a, b])), along.Cross(a.Direction));
        return new Figure(name, ReducedShape.Line, Pierce(downA, b), along).Over(a.Extent.All().Concat(b.Extent.All()));
    }

    private static Vec3 Pierce(Figure line, Figure plane) =>
        line.Middle + plane.Direction.Dot(plane.Middle - line.Middle) / plane.Direction.Dot(line.Direction) * line.Direction;

    /// <summary>Measured lines pass each other, so this is the middle of their common perpendicular.</summary>
    private static Vec3 Crossing(Figure a, Figure b)
    {
        Vec3 perpendicular = a.Direction.Cross(b.Direction);
        Figure Wall(Figure line) => line with { Direction = line.Direction.Cross(perpendicular).Unit() };
        return (Pierce(a, Wall(b)) + Pierce(b, Wall(a))) / 2;
    }

    /// <summary>
    /// The curve in which the generators of the slimmer wall meet the other, and the circle nearest to it. A countersink that
    /// lies off its hole's axis leaves an edge that is tilted, and still centred on the hole.
    /// </summary>
    private static Figure Edge(string name, Figure slim, Figure blunt)
    {
        IEnumerable<MeasuredFeature> undirected = slim.Undirected.Concat(blunt.Undirected);
        if (undirected.FirstOrDefault(wall => wall is { IsOneRing: true, Surface: Cone }) is { } cone)
        {
            throw new CannotJudgeException(
                $"{cone.Name} is probed too thinly for the edge {name}: one ring shows no angle. Probe it at two depths.");
        }

        Vec3[] rim = [.. Enumerable.Range(0, RimPoints).Select(i => OnEdge(Math.Tau * i / RimPoints))];
        Pose plane = RigidRegistration.PrincipalAxes(rim).Frame;
        Vec3 normal = plane.Rotation.Column2.Toward(slim.Direction);
        return new Figure(name, ReducedShape.Circle, plane.Translation, normal)
        {
            Diameter = 2 * rim.Average(point => (point - plane.Translation).Length),
            Fitted = rim,
            Extent = PointSet.Of(rim),
        };

        Vec3 OnEdge(double angle)
        {
            (Surface own, Pose ownFrame) = slim.Wall!.Value;
            (Surface other, Pose otherFrame) = blunt.Wall!.Value;
            Vec3 generator = ownFrame.Rotation * (own.At(angle, 1) - own.At(angle, 0));
            Vec3 point = ownFrame * own.At(angle, ownFrame.ToInner(blunt.Middle).Z);
            for (int steps = 0; steps < MaxSteps; steps++)
            {
                Projection foot = other.Project(otherFrame.ToInner(point));
                double step = foot.Distance / (otherFrame.Rotation * foot.Normal).Dot(generator);
                point -= step * generator;
                if (Math.Abs(step) <= Precision * (own.Parameters[0] + point.Length))
                {
                    return point;
                }
            }

            throw new CannotJudgeException($"{name}: {slim.Name} and {blunt.Name} do not meet all round. Check their hits.");
        }
    }
}
