using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Edge.Terminal;

/// <summary>What <c>explain</c> says of a plan's dimensions.</summary>
internal static class DimensionText
{
    public static IEnumerable<string> Lines(Plan plan)
    {
        Dictionary<string, NominalFeature> features = DrawnConstructions.Nominals(plan);
        foreach (Dimension dimension in plan.Dimensions)
        {
            double[] drawn = DrawnDimensions.Values(dimension, name => features[name]);
            string unit = dimension.Kind == DimensionKind.Angle ? " degrees" : "";
            string datums = dimension.Datums.Count > 0 ? $", in the frame {string.Join(", ", dimension.Datums)}," : "";
            string doubt = drawn.Any(value => DrawnDimensions.IsFarOutside(value, dimension.Limits))
                ? ", which is outside its limits: check its features and limits"
                : "";
            yield return $"{dimension.Id}: {Subject(dimension, features)}{datums} "
                + $"must {SizeText.Demand(dimension.Limits)}{unit}. It is drawn as {drawn.Average():0.####}{doubt}.";
        }
    }

    private static string Subject(Dimension dimension, Dictionary<string, NominalFeature> features)
    {
        string all = string.Join(", ", dimension.Of);
        string first = dimension.Of[0];
        string others = string.Join(", ", dimension.Of.Skip(1));
        return DrawnDimensions.FormOf(dimension, name => features[name]) switch
        {
            DimensionForm.Distance => Distance(dimension, features),
            DimensionForm.Angle when OblongTurn.IsMeant(features[first], features[dimension.Of[1]], dimension.Limits) =>
                $"the angle between {first} and {others}, with an oblong taken lengthwise,",
            DimensionForm.Angle => $"the angle between {first} and {others}",
            DimensionForm.PolarAngle => $"the angle about {dimension.About}, from {first} to each place of {others},",
            DimensionForm.ConeAngle => $"the angle between any two opposite lines of {all}",
            DimensionForm.Radius => $"the radius from the least-squares centre to each place of {all}",
            DimensionForm.BoltCircle => $"twice the distance of each of {all} from the centre of their least-squares circle",
            DimensionForm.ConstructedCircle => $"every local {dimension.Kind.ToString().ToLowerInvariant()} of {all}",
            _ => $"every diameter of {all} at {dimension.At}",
        };
    }

    private static string Distance(Dimension dimension, Dictionary<string, NominalFeature> features)
    {
        ReducedFeature first = Reduction.Drawn(features[dimension.Of[0]]);
        IEnumerable<string> spans = dimension.Of.Skip(1)
            .Select(name => DistanceLayout.Of(dimension, first, Reduction.Drawn(features[name])))
            .GroupBy(layout => $"from {Noun(layout.From)} {layout.From.Name} to {Noun(layout.To)}", layout => layout.To.Name)
            .Select(same => $"{same.Key} {string.Join(", ", same)}");
        string along = dimension.Along is { } way ? $" along {MotionWords.Direction(way)}" : "";
        return $"every distance{along} {string.Join(" and ", spans)}";

        string Noun(ReducedFeature feature) => (feature.Shape, features[feature.Name].Surface) switch
        {
            _ when features[feature.Name].Feature.IsConstructed => "the construction",
            (_, Plane) => "the face",
            (_, Line) or (ReducedShape.Plane, Circle) => "the edge",
            (ReducedShape.Plane, _) => "the median plane of",
            (ReducedShape.Line, _) => "the axis of",
            _ => "the centre of",
        };
    }
}
