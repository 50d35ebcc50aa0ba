using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Dimensions;

/// <summary>The angle that a drawing means: Offset + Sense · (the angle between two features' directions).</summary>
internal readonly record struct AngleLayout(double Offset, int Sense)
{
    /// <summary>Drawn angles that differ by less than this, in degrees, are the same.</summary>
    public const double Same = 0.02;

    /// <summary>The angle that two drawn features include, or its supplement where that lies nearer to the limits.</summary>
    public static AngleLayout Of(ReducedFeature first, ReducedFeature second, SizeLimits limits)
    {
        AngleLayout included = Included(first, second);
        AngleLayout supplement = new(180 - included.Offset, -included.Sense);
        return Nearest([included, supplement], first.Direction.DegreesTo(second.Direction), limits);
    }

    /// <summary>The way round an axis that puts a drawn polar angle nearest to the limits.</summary>
    /// <param name="degrees">Anticlockwise, from 0 to 360.</param>
    /// <param name="limits">The dimension's.</param>
    public static AngleLayout OfPolar(double degrees, SizeLimits limits) => Nearest(
        limits.Lower is < 0 and > double.NegativeInfinity ? [new(0, 1), new(-360, 1), new(360, -1)] : [new(0, 1), new(360, -1)],
        degrees,
        limits);

    /// <summary>The angle between two drawn features.</summary>
    public static double ValueOf(ReducedFeature first, ReducedFeature second, SizeLimits limits) =>
        Of(first, second, limits).ValueOf(first.Direction.DegreesTo(second.Direction));

    public double ValueOf(double degrees) => Offset + Sense * degrees;

    /// <summary>The first of those that are equally near to the middle of the limits, or to the only limit.</summary>
    private static AngleLayout Nearest(AngleLayout[] layouts, double degrees, SizeLimits limits)
    {
        double least = layouts.Min(Miss);
        return layouts.First(layout => Miss(layout) <= least + Same);

        double Miss(AngleLayout layout) => Math.Abs(layout.ValueOf(degrees) - limits.Middle);
    }

    private static AngleLayout Included(ReducedFeature first, ReducedFeature second)
    {
        bool isFirstLine = first.Shape == ReducedShape.Line;
        bool isSecondLine = second.Shape == ReducedShape.Line;
        if (isFirstLine != isSecondLine)
        {
            // A line rises from a plane by the complement of its angle to the normal.
            return first.Direction.Dot(second.Direction) >= 0 ? new AngleLayout(90, -1) : new AngleLayout(-90, 1);
        }

        // Both normals point out of the material, so faces include the supplement of the angle between them.
        return isFirstLine && LieOnSameSide(first, second) ? new AngleLayout(0, 1) : new AngleLayout(180, -1);
    }

    /// <summary>Whether the directions of two lines both point toward the place where they cross, or both away from it.</summary>
    private static bool LieOnSameSide(ReducedFeature first, ReducedFeature second)
    {
        Vec3 apart = second.Middle - first.Middle;
        double alongFirst = apart.Dot(first.Direction.Across(second.Direction));
        double alongSecond = -apart.Dot(second.Direction.Across(first.Direction));
        return alongFirst * alongSecond >= 0;
    }
}
