using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>A feature reduced to a point, line, plane or circle: what dimensions and constructions are taken from.</summary>
/// <param name="Name">The feature's.</param>
/// <param name="Shape">What it was reduced to.</param>
/// <param name="Middle">The middle of the least-squares feature.</param>
/// <param name="Direction">Along a line, or the normal of a plane or circle. It has length 1, and the plan's sense.</param>
internal record ReducedFeature(string Name, ReducedShape Shape, Vec3 Middle, Vec3 Direction)
{
    /// <summary>The points that stand for a circle. Its highest lies within 2.5° of one, which shows 99.9 % of a tilt.</summary>
    public const int RimPoints = 72;

    /// <summary>The points at which local values are taken: of a face, an edge, a median line or a median surface.</summary>
    public PointSet Extent { get; init; } = PointSet.Of([Middle]);

    /// <summary>The point that its hits fix best, and about which it turns where its direction is not its own.</summary>
    public Vec3 Pivot { get; init; } = Middle;

    /// <summary>Whether its direction comes from its own hits.</summary>
    public bool HasOwnDirection { get; init; } = true;

    /// <summary>For a line on a face: that face's normal. Zero for any other.</summary>
    public Vec3 Facing { get; init; }

    public Pose Frame => Pose.Frame(Middle, Direction);

    /// <returns>Null for a free form, which has no centre, axis or plane.</returns>
    public static ReducedShape? ShapeOf(NominalFeature feature) => feature.Surface switch
    {
        _ when feature.Feature.ConstructedDiameter is not null => ReducedShape.Circle,
        Plane or PlanePair => ReducedShape.Plane,
        Cylinder or Cone or Line or Oblong => ReducedShape.Line,
        Circle or Torus => ReducedShape.Circle,
        Sphere => ReducedShape.Point,
        _ => null,
    };

    /// <summary>A circle about the z axis of a frame.</summary>
    public static PointSet Rim(Pose frame, double diameter) =>
        PointSet.From(RimPoints, i => frame * Cylinder.Round(Math.Tau * i / RimPoints, diameter, 0));

    /// <summary>The nearest point of the least-squares feature; for a circle, of its axis.</summary>
    public Vec3 FootOf(Vec3 point) => Shape switch
    {
        ReducedShape.Point => Middle,
        ReducedShape.Plane => point - (point - Middle).Dot(Direction) * Direction,
        _ => Middle + (point - Middle).Dot(Direction) * Direction,
    };

    /// <summary>Whether all of it has one coordinate along a unit vector.</summary>
    public bool LiesAcross(Vec3 way) => Shape switch
    {
        ReducedShape.Plane => Direction.IsParallelTo(way),
        ReducedShape.Line => Direction.IsSquareTo(way),
        _ => true,
    };

    /// <summary>A circle as its plane, its axis or its centre. Any other shape stays what it is.</summary>
    public ReducedFeature As(ReducedShape shape) => Shape != ReducedShape.Circle
        ? this
        : this with { Shape = shape, Extent = shape == ReducedShape.Plane ? Extent : PointSet.Of([Middle]) };

    /// <summary>The least-squares feature, turned about its pivot into another direction. The extent stays where it is.</summary>
    public ReducedFeature Turned(Vec3 direction)
    {
        ReducedFeature turned = this with { Middle = Pivot, Direction = direction, HasOwnDirection = false };
        return turned with { Middle = turned.FootOf(Middle) };
    }
}
