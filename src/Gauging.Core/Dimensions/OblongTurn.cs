using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>An oblong has two directions. Its angle to a side face, an edge or a like oblong is that of its long one.</summary>
internal static class OblongTurn
{
    /// <summary>Whether an angle is such a turn. It is not where the limits suit the drawn angle of the axis better.</summary>
    public static bool IsMeant(NominalFeature first, NominalFeature second, SizeLimits limits) =>
        (LiesBeside(first, second) || LiesBeside(second, first))
        && Miss(Lengthwise(first), Lengthwise(second), limits)
            <= Miss(Reduction.Drawn(first), Reduction.Drawn(second), limits) + AngleLayout.Same;

    /// <summary>The two features of an angle, as they are drawn.</summary>
    public static (ReducedFeature First, ReducedFeature Second) Drawn(
        NominalFeature first, NominalFeature second, SizeLimits limits) => IsMeant(first, second, limits)
        ? (Lengthwise(first), Lengthwise(second))
        : (Reduction.Drawn(first), Reduction.Drawn(second));

    /// <summary>An oblong's long direction, which one ring of hits shows. Any other feature has only its usual one.</summary>
    public static ReducedFeature Measured(DimensionSetup setup, string name)
    {
        MeasuredFeature feature = setup.Workpiece.Part[name];
        if (feature.Surface is not Oblong)
        {
            return setup.Directed(name);
        }

        Feature drawn = feature.Nominal.Feature;
        Motions slides = Motions.None(new BoundingBall(drawn.At, drawn.Span / 2)).Plus(Motions.Translations);
        Motions withTurn = slides.Plus([feature.Nominal.Placement * Twist.About(Vec3.UnitZ)]);
        return Seen(withTurn) > Seen(slides)
            ? new ReducedFeature(name, ReducedShape.Line, feature.Frame.Translation, feature.Frame.Rotation.Column0)
            : throw setup.Thin(name, "probe its walls near both ends.");

        int Seen(Motions motions) => ObservedMotions.Split(motions, feature.Observations).Seen.Count;
    }

    private static bool LiesBeside(NominalFeature oblong, NominalFeature other)
    {
        Vec3 axis = oblong.Placement.Rotation.Column2;
        Vec3 direction = other.Placement.Rotation.Column2;
        bool isStraight = other.Surface is Plane or PlanePair or Line || other.Feature.IsConstructed;
        return oblong.Surface is Oblong
            && (other.Surface is Oblong ? direction.IsParallelTo(axis) : isStraight && direction.IsSquareTo(axis));
    }

    private static ReducedFeature Lengthwise(NominalFeature feature) => feature.Surface is Oblong
        ? Reduction.Drawn(feature) with { Direction = feature.Placement.Rotation.Column0 }
        : Reduction.Drawn(feature);

    private static double Miss(ReducedFeature first, ReducedFeature second, SizeLimits limits) =>
        Math.Abs(AngleLayout.ValueOf(first, second, limits) - limits.Middle);
}
