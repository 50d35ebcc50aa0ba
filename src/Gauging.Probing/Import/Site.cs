using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Import;

/// <summary>One surface, or one edge between two surfaces, that a dimension is tied to.</summary>
/// <param name="surfaces">The surface, or those that meet in the edge.</param>
/// <param name="outline">Its edges.</param>
/// <param name="isEdge">Whether the file names the edge, and not a face.</param>
internal sealed class Site(Feature[] surfaces, Outline outline, bool isEdge)
{
    public Feature[] Surfaces => surfaces;

    public bool IsEdge => isEdge;

    /// <summary>The edges that run all round a hole, shaft or cone, such as those between which its depth lies.</summary>
    public Site[] Rims { get; init; } = [];

    public Vec3[] Points { get; } = [.. outline.Points.DefaultIfEmpty(surfaces[0].At)];

    public Vec3 Middle => Bounds.Centre;

    public double Reach => Bounds.Radius;

    /// <summary>What it may stand for, the likeliest first. No probe touches an edge, only its faces.</summary>
    public Anchor[] Anchors => field ??=
    [
        .. surfaces.OrderBy(shape => shape.Kind != FeatureKind.Plane).ThenBy(shape => shape.Kind == FeatureKind.Cone)
            .Select(Anchor.Of).OfType<Anchor>(),
        .. Intersection() is { } edge ? [edge] : (Anchor[])[],
        .. Rims.SelectMany(rim => rim.Anchors).Where(anchor => anchor.Drawn.Shape is ReducedShape.Plane or ReducedShape.Circle),
    ];

    /// <summary>For an edge that is a circle about the axis of one of its surfaces: that circle's diameter.</summary>
    public double? Diameter
    {
        get
        {
            if (!isEdge || Array.Find(surfaces, IsRevolved) is not { } wall)
            {
                return null;
            }

            Interval level = Interval.Of(Points.Select(point => point.Dot(wall.Direction)));
            double radius = Points.Average(point => (point - wall.At).Across(wall.Direction).Length);
            return level.Width <= SiteFinder.OnEdge ? 2 * radius : null;
        }
    }

    private BoundingBall Bounds { get; } = BoundingBall.Around([.. outline.Points.DefaultIfEmpty(surfaces[0].At)]);

    public static bool IsRevolved(Feature shape) => shape.Kind is FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone;

    /// <summary>The line of two planes, or the circle in which a cone meets a wall.</summary>
    public Anchor? Intersection()
    {
        if (surfaces is not [var first, var second])
        {
            return null;
        }

        bool areParallel = Outline.AreParallel(first.Direction, second.Direction);
        if (first.Kind == FeatureKind.Plane && second.Kind == FeatureKind.Plane && !areParallel)
        {
            Vec3 along = first.Direction.Cross(second.Direction).Unit();
            return new Anchor(new ReducedFeature("", ReducedShape.Line, Points[0], along), surfaces);
        }

        bool hasCone = surfaces.Any(shape => shape.Kind == FeatureKind.Cone);
        if (!areParallel || !hasCone || !surfaces.All(IsRevolved) || Diameter is null)
        {
            return null;
        }

        Vec3 centre = first.At + (Points[0] - first.At).Dot(first.Direction) * first.Direction;
        return new Anchor(new ReducedFeature("", ReducedShape.Circle, centre, first.Direction), surfaces);
    }
}

/// <summary>A plane, axis, centre or circle from which a dimension can run.</summary>
/// <param name="Drawn">Where it lies in the model.</param>
/// <param name="Shapes">Its feature, or the two whose intersection it is.</param>
internal sealed record Anchor(ReducedFeature Drawn, Feature[] Shapes)
{
    /// <returns>Null for a free form.</returns>
    public static Anchor? Of(Feature shape)
    {
        ReducedShape? reduced = shape.Kind switch
        {
            FeatureKind.Plane => ReducedShape.Plane,
            FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone => ReducedShape.Line,
            FeatureKind.Sphere => ReducedShape.Point,
            FeatureKind.Torus => ReducedShape.Circle,
            _ => null,
        };
        return reduced is null ? null : new Anchor(new ReducedFeature("", reduced.Value, shape.At, shape.Direction), [shape]);
    }

    public FeatureDraft AddTo(DraftFeatures features) =>
        Shapes is [var only] ? features.Add(only) : features.Construct("intersection", features.Add(Shapes));
}
