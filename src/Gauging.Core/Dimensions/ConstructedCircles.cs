using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Plans;

namespace Gauging.Core.Dimensions;

/// <summary>The radius or diameter of a constructed circle. Its local values are those of the points that it fits.</summary>
internal static class ConstructedCircles
{
    /// <summary>The diameter of three circles or more is that of the bolt circle through their centres.</summary>
    public static bool AreMeant(Dimension dimension, Func<string, NominalFeature> features) =>
        dimension is { Kind: DimensionKind.Radius } or { Kind: DimensionKind.Diameter, At: null, Of.Count: < 3 }
        && dimension.Of.All(name => features(name).Feature.ConstructedDiameter is not null);

    public static double Drawn(Dimension dimension, NominalFeature circle) =>
        RadiiIn(dimension) * circle.Feature.ConstructedDiameter!.Value / 2;

    public static LocalValues Measure(DimensionSetup setup, string name)
    {
        Figure circle = setup.Constructed(name);
        double radii = RadiiIn(setup.Dimension);
        IEnumerable<double> local =
            circle.Fitted.Select(point => radii * (point - circle.Middle).Across(circle.Direction).Length);
        return LocalValues.Of(radii * circle.Diameter / 2, local);
    }

    private static double RadiiIn(Dimension dimension) => dimension.Kind == DimensionKind.Radius ? 1 : 2;
}
