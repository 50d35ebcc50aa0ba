using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features.Constructions;

/// <summary>
/// A construction as the middle of a perfect feature of size, as a shop would set up a tooling ball on a point, a gauge pin on
/// a line, or a gauge block on a plane. Gauges and datums then need no case of their own. The size cancels from every result.
/// </summary>
/// <remarks>A circle is gauged by its centre alone: its stand-in is a short pin that stands as drawn.</remarks>
internal static class StandIn
{
    /// <summary>As a share of the part's radius, so that the fits are as well scaled as those of real features.</summary>
    private const double SizeShare = 0.1;

    /// <summary>The shortest pin, as a share of its diameter. Its two rings still show its direction.</summary>
    private const double MinLengthShare = 0.05;

    private const int HitsPerRing = 8;

    public static double SizeFor(Plan plan) => SizeShare * Math.Max(
        BoundingBall.Around([.. plan.Features.Select(feature => feature.At)]).Radius, plan.Features.Max(feature => feature.Size));

    public static Feature Drawn(Figure figure, double size)
    {
        FeatureKind kind = figure.Shape switch
        {
            ReducedShape.Point => FeatureKind.Sphere,
            ReducedShape.Plane => FeatureKind.Tab,
            _ => FeatureKind.Shaft,
        };
        return new Feature(figure.Name, kind, figure.Middle, figure.Direction)
        {
            Size = size,
            Length = kind == FeatureKind.Shaft ? Math.Max(LengthOf(figure, size), size) : 0,
            IsConstructed = true,
            ConstructedDiameter = figure.Shape == ReducedShape.Circle ? figure.Diameter : null,
        };
    }

    /// <param name="drawn">The stand-in as drawn.</param>
    /// <param name="figure">The construction as measured, in the plan's coordinates.</param>
    /// <param name="pose">Where the plan lies.</param>
    public static MeasuredFeature Measured(Feature drawn, Figure figure, Pose pose)
    {
        Vec3 direction = figure.HasDirection ? figure.Direction : drawn.Direction;
        Vec3 middle = figure.Shape == ReducedShape.Line ? Vec3.Mean(figure.Extent.All()) : figure.Middle;
        Pose frame = Pose.Frame(middle, direction);

        // Only the part shows how far a line reaches.
        if (drawn.Kind == FeatureKind.Shaft)
        {
            Vec3 along = (middle - drawn.At).Dot(drawn.Direction) * drawn.Direction;
            drawn = drawn with { At = drawn.At + along, Length = LengthOf(figure, drawn.Size) };
        }

        IEnumerable<Vec3> points = drawn.Kind switch
        {
            FeatureKind.Tab => figure.Extent.All().SelectMany(
                corner => new[] { corner + drawn.Size / 2 * direction, corner - drawn.Size / 2 * direction }),
            FeatureKind.Shaft => Rings(drawn.Size, drawn.Length).Select(point => frame * point),
            _ => Rings(drawn.Size, drawn.Size).Select(point => frame * (drawn.Size / 2 * point.Unit())),
        };
        NominalFeature nominal = new(drawn);
        HitList hits = HitList.Of(points.Select(point => new Hit(pose * point)));
        return MeasuredFeature.Fit(new ProbedFeature(nominal, hits), pose * frame * nominal.Placement.Inverse());
    }

    private static double LengthOf(Figure figure, double size) =>
        Math.Max(figure.Shape == ReducedShape.Line ? (figure.Extent[1] - figure.Extent[0]).Length : 0, MinLengthShare * size);

    private static IEnumerable<Vec3> Rings(double diameter, double apart) => Enumerable.Range(0, 2 * HitsPerRing)
        .Select(i => Cylinder.Round(Math.Tau * i / HitsPerRing, diameter, i < HitsPerRing ? -apart / 2 : apart / 2));
}
