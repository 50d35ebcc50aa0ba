using Gauging.Core.Geometry;

namespace Gauging.Probing.Models.Step;

/// <summary>
/// The units and the place of one representation. It reads geometry into the model's millimetres and coordinates.
/// </summary>
/// <param name="Length">Its unit of length.</param>
/// <param name="Radians">The size of its unit of angle.</param>
/// <param name="Pose">From its coordinates, in millimetres, to the model's.</param>
internal sealed record StepSpace(StepUnit Length, double Radians, Pose Pose)
{
    /// <summary>The sine below which two directions are taken for parallel.</summary>
    public const double Parallel = 1e-9;

    /// <summary>The units of a context; null if it has no unit of length.</summary>
    public static StepSpace? Of(StepInstance context)
    {
        if (!context.Is("GLOBAL_UNIT_ASSIGNED_CONTEXT"))
        {
            return null;
        }

        StepValue listed = context.As("REPRESENTATION_CONTEXT", "GLOBAL_UNIT_ASSIGNED_CONTEXT")[2];
        StepUnit[] units = [.. listed.Instances().Select(StepUnits.Unit).OfType<StepUnit>()];
        double radians = units.Where(unit => unit.IsAngle).Select(unit => unit.Size).FirstOrDefault(1);
        return units.Where(unit => !unit.IsAngle)
            .Select(length => new StepSpace(length, radians, Pose.Identity))
            .FirstOrDefault();
    }

    public double Distance(StepValue value) => value.Number() * Length.Size;

    public double Radius(StepValue value, StepInstance owner) =>
        Distance(value) is > 0 and double radius ? radius : throw owner.Error("needs a radius above 0.");

    public Vec3 Point(StepValue reference) => Point(reference.Instance());

    /// <summary>A point, or the point of a vertex.</summary>
    public Vec3 Point(StepInstance point)
    {
        StepInstance cartesian = point.Is("VERTEX_POINT") ? point[1].Instance() : point;
        return cartesian.Is("CARTESIAN_POINT")
            ? Pose * (Length.Size * Triple(cartesian))
            : throw new UnreadGeometryException(cartesian);
    }

    public Vec3 Direction(StepValue reference) => Direction(reference.Instance());

    public Vec3 Direction(StepInstance direction) => Pose.Rotation * UnitOf(direction);

    /// <summary>An AXIS2_PLACEMENT_3D or AXIS1_PLACEMENT, with the default axes of ISO 10303-42.</summary>
    public Pose Placement(StepInstance placement)
    {
        if (placement.Type is not ("AXIS2_PLACEMENT_3D" or "AXIS1_PLACEMENT"))
        {
            throw new UnreadGeometryException(placement);
        }

        Vec3 z = placement[2].IsUnset ? Vec3.UnitZ : UnitOf(placement[2].Instance());
        Vec3 given = placement.Count > 3 && !placement[3].IsUnset ? UnitOf(placement[3].Instance()) : Vec3.UnitX;
        Vec3 x = (given.Across(z).Length > Parallel ? given : Math.Abs(z.X) < 0.9 ? Vec3.UnitX : Vec3.UnitY).Across(z).Unit();
        return new Pose(Pose.Rotation * Matrix3.FromColumns(x, z.Cross(x), z), Point(placement[1]));
    }

    private static Vec3 UnitOf(StepInstance direction) => direction.Is("DIRECTION") && Triple(direction) is { Length: > 0 } along
        ? along.Unit()
        : throw direction.Error("stands where a direction of some length belongs.");

    private static Vec3 Triple(StepInstance item) =>
        item.As("REPRESENTATION_ITEM", "CARTESIAN_POINT", "DIRECTION")[1].List() is [var x, var y, var z]
            ? new Vec3(x.Number(), y.Number(), z.Number())
            : throw item.Error("needs three coordinates.");
}
