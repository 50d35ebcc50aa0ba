using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>A dimension as it is drawn.</summary>
internal static class DrawnDimensions
{
    /// <summary>A drawing may put both limits on one side of the nominal, but not more than this many tolerances away.</summary>
    private const double FarOutside = 3;

    /// <summary>Whether a drawn value and its limits can hardly belong together.</summary>
    public static bool IsFarOutside(double value, SizeLimits limits) => Math.Max(limits.Lower - value, value - limits.Upper)
        > FarOutside * limits.StatedRange + Motions.AsDrawn * Math.Abs(value);

    /// <summary>An angle of cones alone is each one's own, unless they are two whose axes are not parallel.</summary>
    public static DimensionForm FormOf(Dimension dimension, Func<string, NominalFeature> features) => dimension.Kind switch
    {
        DimensionKind.Distance => DimensionForm.Distance,
        _ when ConstructedCircles.AreMeant(dimension, features) => DimensionForm.ConstructedCircle,
        DimensionKind.Radius => DimensionForm.Radius,
        DimensionKind.Diameter => dimension.At is null ? DimensionForm.BoltCircle : DimensionForm.ConeDiameter,
        _ when dimension.About is not null => DimensionForm.PolarAngle,
        _ when dimension.Of.All(name => features(name).Surface is Cone) && !AreTwoAxes(dimension, features) =>
            DimensionForm.ConeAngle,
        _ => DimensionForm.Angle,
    };

    /// <summary>The features that each have a value: all that follow the first, where it is measured from that.</summary>
    public static IEnumerable<string> MembersOf(Dimension dimension, DimensionForm form) => form switch
    {
        DimensionForm.Distance or DimensionForm.Angle or DimensionForm.PolarAngle => dimension.Of.Skip(1),
        DimensionForm.BoltCircle => dimension.Of.Take(1),
        _ => dimension.Of,
    };

    /// <summary>The value of each member of a sound dimension, on a perfect part.</summary>
    public static double[] Values(Dimension dimension, Func<string, NominalFeature> features)
    {
        DimensionForm form = FormOf(dimension, features);
        SizeLimits limits = dimension.Limits;
        ReducedFeature first = Drawn(dimension.Of[0]);
        return [.. MembersOf(dimension, form).Select(name => form switch
        {
            DimensionForm.Distance => DistanceLayout.Of(dimension, first, Drawn(name)).Value(limits),
            DimensionForm.Angle => Angle(OblongTurn.Drawn(features(dimension.Of[0]), features(name), limits)),
            DimensionForm.PolarAngle => Polar(PolarAngles.Between(first.Middle, Drawn(name).Middle, Drawn(dimension.About!))),
            DimensionForm.ConeAngle => features(name).Feature.Angle,
            DimensionForm.Radius => Radii.Of(features(name).Surface)!.Value,
            DimensionForm.ConstructedCircle => ConstructedCircles.Drawn(dimension, features(name)),
            DimensionForm.BoltCircle => BoltCircles.Drawn([.. dimension.Of.Select(Drawn)])!.Value.Diameter,
            _ => ConeSizes.DiameterAt(features(name).Surface, features(name).Placement, Drawn(dimension.At!)),
        })];

        ReducedFeature Drawn(string name) => Reduction.Drawn(features(name));

        double Angle((ReducedFeature First, ReducedFeature Second) legs) => AngleLayout.ValueOf(legs.First, legs.Second, limits);

        double Polar(double degrees) => AngleLayout.OfPolar(degrees, limits).ValueOf(degrees);
    }

    private static bool AreTwoAxes(Dimension dimension, Func<string, NominalFeature> features) =>
        dimension.Of is [string first, string second]
        && !features(first).Placement.Rotation.Column2.IsParallelTo(features(second).Placement.Rotation.Column2);
}
