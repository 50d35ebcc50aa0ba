using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Dimensions;

/// <summary>How a distance runs between two features as they are drawn.</summary>
/// <param name="From">The feature that it is measured from.</param>
/// <param name="To">The feature over whose extent it is taken.</param>
/// <param name="Along">The dimension's, at length 1.</param>
internal sealed record DistanceLayout(ReducedFeature From, ReducedFeature To, Vec3? Along)
{
    /// <summary>Drawn features that lie closer than this, in any unit, meet.</summary>
    private const double Meeting = 1e-9;

    /// <summary>Whether it runs along the common normal of two lines that are not parallel.</summary>
    public bool IsBetweenSkewLines =>
        From.Shape == ReducedShape.Line && To.Shape == ReducedShape.Line && !From.Direction.IsParallelTo(To.Direction);

    /// <summary>From the nearest point of one feature to the middle of the other.</summary>
    public Vec3 Offset => To.Middle - From.FootOf(To.Middle);

    /// <summary>
    /// A direction is measured only from a plane, or from a line to a point. So without 'along', the feature with more
    /// dimensions comes first, whatever the order in the plan.
    /// </summary>
    public static DistanceLayout Of(Dimension dimension, ReducedFeature first, ReducedFeature second)
    {
        Vec3? along = dimension.Along?.Unit();
        ReducedFeature from = first.As(ShapeOfCircle(first, second, along));
        ReducedFeature to = second.As(ShapeOfCircle(second, first, along));
        return along is null && to.Shape > from.Shape ? new(to, from, null) : new(from, to, along);
    }

    /// <summary>
    /// The unit vector in which the distance counts, so that it turns negative where the features change sides; null where it
    /// is the length from an axis or centre, in any direction.
    /// </summary>
    public Vec3? Way(SizeLimits limits)
    {
        if (Along is { } along)
        {
            return limits.Upper <= 0 ? along : Forward(along);
        }

        if (From.Shape == ReducedShape.Plane)
        {
            return Forward(From.Direction);
        }

        if (IsBetweenSkewLines)
        {
            return Forward(From.Direction.Cross(To.Direction).Unit());
        }

        // The depth at which a line was probed on its face is no part of a distance from that face.
        Vec3 facing = From.Facing == Vec3.Zero ? To.Facing : From.Facing;
        return facing != Vec3.Zero && Offset.Length > Meeting && facing.IsParallelTo(Offset.Unit()) ? Forward(facing) : null;
    }

    /// <summary>The distance as drawn.</summary>
    public double Value(SizeLimits limits) => Between(From, To.Middle, Way(limits));

    /// <summary>From a least-squares feature to a point: along a unit vector, or else by the shortest way.</summary>
    public static double Between(ReducedFeature from, Vec3 point, Vec3? way)
    {
        Vec3 offset = point - from.FootOf(point);
        if (way is not { } along)
        {
            return offset.Length;
        }

        return from.Shape == ReducedShape.Plane ? offset.Dot(from.Direction) / along.Dot(from.Direction) : offset.Dot(along);
    }

    /// <summary>A circle counts as an edge along its axis, as an axis beside another, and otherwise by its centre.</summary>
    private static ReducedShape ShapeOfCircle(ReducedFeature circle, ReducedFeature other, Vec3? along)
    {
        if (along is { } way)
        {
            return way.IsParallelTo(circle.Direction) ? ReducedShape.Plane : ReducedShape.Point;
        }

        Vec3 offset = (other.Shape == ReducedShape.Circle ? other.Middle : other.FootOf(circle.Middle)) - circle.Middle;
        bool isParallel = other.Shape != ReducedShape.Point && other.Direction.IsParallelTo(circle.Direction);
        bool isAbove = offset.Length > Meeting && offset.Unit().IsParallelTo(circle.Direction);
        if (isAbove || (isParallel && other.Shape == ReducedShape.Plane))
        {
            return ReducedShape.Plane;
        }

        return isParallel ? ReducedShape.Line : ReducedShape.Point;
    }

    private Vec3 Forward(Vec3 way) => Between(From, To.Middle, way) < -Meeting ? -way : way;
}
