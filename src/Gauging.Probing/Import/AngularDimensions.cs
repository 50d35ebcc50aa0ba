using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Import;

/// <summary>Translates angles: those of cones, and those between faces and axes.</summary>
internal static class AngularDimensions
{
    private const double HalfTurn = 180, FullTurn = 360;

    public static void Add(DimensionDraft dimension)
    {
        Site[] sites = dimension.Sites;
        Feature[] surfaces = [.. sites.SelectMany(site => site.Surfaces)];
        if (surfaces.All(shape => shape.Kind == FeatureKind.Cone) && TryAddCones(dimension, surfaces))
        {
            return;
        }

        // A plan counts an angle up to a half turn.
        SizeLimits stated = dimension.Limits;
        bool isReflex = stated.Middle > HalfTurn;
        SizeLimits limits = isReflex ? new SizeLimits(FullTurn - stated.Upper, FullTurn - stated.Lower) : stated;
        SitePairing pairing =
            new(dimension, (from, to) => isReflex ? FullTurn - Between(from, to, limits) : Between(from, to, limits));
        AnchorPair[] pairs = pairing.Find() ?? throw new UntranslatableException(pairing.Nearest is { } nearest
            ? $"Its faces or axes include {YamlText.Number(nearest, decimals: 3)} degrees in the model, "
                + "so it means another angle."
            : "It is tied to no cone of about this angle, and to no two faces or axes.");
        foreach (FeatureDraft[] of in SitePairing.Entries(pairs, dimension.Plan.Features))
        {
            dimension.AddEntry("angle", of, degrees: limits);
        }
    }

    /// <summary>A drawing gives a cone its full angle, or the half that lies between its side and its own axis.</summary>
    private static bool TryAddCones(DimensionDraft dimension, Feature[] cones)
    {
        bool isHalf = cones.Sum(cone => dimension.Miss(cone.Angle / 2)) < cones.Sum(cone => dimension.Miss(cone.Angle));
        double share = isHalf ? 0.5 : 1;
        SizeLimits full = new(dimension.Limits.Lower / share, dimension.Limits.Upper / share);
        if (!cones.All(cone => dimension.Suits(share * cone.Angle)))
        {
            return false;
        }

        // A plan would take two cones that lean to each other for the angle between their axes.
        FeatureDraft[] all = dimension.Plan.Features.Add(cones);
        bool areTwoAxes = all is [var first, var second] && !Outline.AreParallel(first.Shape.Direction, second.Shape.Direction);
        foreach (FeatureDraft[] of in all.Chunk(areTwoAxes ? 1 : all.Length))
        {
            dimension.AddEntry("angle", of, degrees: full);
        }

        return true;
    }

    private static double? Between(ReducedFeature first, ReducedFeature second, SizeLimits limits) =>
        first.Shape is ReducedShape.Plane or ReducedShape.Line && second.Shape is ReducedShape.Plane or ReducedShape.Line
            ? AngleLayout.Of(first, second, limits).ValueOf(first.Direction.DegreesTo(second.Direction))
            : null;
}
