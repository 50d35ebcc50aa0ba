using Gauging.Core.Features;
using Gauging.Core.Geometry;

namespace Gauging.Core.Dimensions;

/// <summary>The angle from one feature to another about an axis, in degrees.</summary>
internal static class PolarAngles
{
    /// <summary>Anticlockwise about the axis's direction, from 0 to 360.</summary>
    public static double Between(Vec3 from, Vec3 to, ReducedFeature axis)
    {
        Vec3 start = from - axis.FootOf(from);
        Vec3 end = to - axis.FootOf(to);
        double degrees = double.RadiansToDegrees(Math.Atan2(start.Cross(end).Dot(axis.Direction), start.Dot(end)));
        return degrees < -AngleLayout.Same ? degrees + 360 : degrees;
    }

    public static LocalValues Measure(DimensionSetup setup, string firstName, string secondName)
    {
        ReducedFeature drawnAxis = setup.Drawn(setup.Dimension.About!).As(ReducedShape.Line);
        ReducedFeature drawnFirst = setup.Drawn(firstName).As(ReducedShape.Point);
        Vec3 drawnSecond = setup.Drawn(secondName).Middle;
        double drawn = Between(drawnFirst.Middle, drawnSecond, drawnAxis);
        AngleLayout layout = AngleLayout.OfPolar(drawn, setup.Dimension.Limits);

        double room = double.DegreesToRadians(setup.Room) * (drawnSecond - drawnAxis.FootOf(drawnSecond)).Length;
        ReducedFeature second = setup.Measured(secondName, room).As(ReducedShape.Point);
        ReducedFeature axis = setup.AsReference(setup.Measured(drawnAxis.Name, room).As(ReducedShape.Line), second, room);
        ReducedFeature first = setup.Measured(firstName, room).As(ReducedShape.Point);

        // An axis beside the one that it turns about is taken at the same depth as the second feature.
        bool isBeside = drawnFirst.Shape == ReducedShape.Line && drawnFirst.Direction.IsParallelTo(drawnAxis.Direction);
        first = isBeside ? setup.AsReference(first, second, room) : first;
        return LocalValues.Of(Local(second.Middle), second.Extent.All().Select(Local));

        double Local(Vec3 point)
        {
            double degrees = Between(isBeside ? first.FootOf(point) : first.Middle, point, axis);
            return layout.ValueOf(drawn + Math.IEEERemainder(degrees - drawn, 360));
        }
    }
}
