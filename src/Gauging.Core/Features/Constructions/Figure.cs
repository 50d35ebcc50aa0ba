using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features.Constructions;

/// <summary>A feature reduced to a point, line, plane or circle: what constructions are made of, and what they give.</summary>
/// <param name="Name">The feature's.</param>
/// <param name="Kind">What it is reduced to.</param>
/// <param name="Point">The point itself, a centre, the middle of a line, or a point of a plane.</param>
/// <param name="Direction">A line's direction, or a plane's or circle's normal, of length 1.</param>
internal sealed record Figure(string Name, ReducedShape Kind, Vec3 Point, Vec3 Direction)
{
    /// <summary>The points that stand for a circle. A tilt then shows to within 0.1 %.</summary>
    public const int RimPoints = 72;

    /// <summary>A circle's.</summary>
    public double Diameter { get; init; }

    /// <summary>For a constructed circle: the points that it was fitted to.</summary>
    public IReadOnlyList<Vec3> Fitted { get; init; } = [];

    /// <summary>Points of it that show how far it reaches: the ends of a line, the corners of a plane, a circle's rim.</summary>
    public IReadOnlyList<Vec3> Extent { get; init; } = [Point];

    /// <summary>For the axis of a hole, shaft or cone: its wall, in a frame on that axis.</summary>
    public (Surface Surface, Pose Frame)? Wall { get; init; }

    /// <summary>Whether it is a face, whose normal points out of the material.</summary>
    public bool IsFace { get; init; }

    /// <summary>The directions in which only the drawing places it: a hole's centre has no depth of its own.</summary>
    public IReadOnlyList<Vec3> DrawnDepths { get; init; } = [];

    /// <summary>The probed features that give it its direction, or a centre its place, but do not show their own.</summary>
    public IReadOnlyList<MeasuredFeature> Undirected { get; init; } = [];

    /// <summary>The shifts along <see cref="DrawnDepths"/> and, for a line or plane, the tilts toward them.</summary>
    public IEnumerable<Twist> DrawnMotions => DrawnDepths.Select(Twist.Along).Concat(DrawnDepths
        .Where(_ => HasDirection)
        .Select(depth => Twist.About(depth.Cross(Direction), Point)));

    /// <summary>A circle is gauged by its centre alone.</summary>
    public bool HasDirection => Kind is ReducedShape.Line or ReducedShape.Plane;

    public bool HasCentre => Kind is ReducedShape.Point or ReducedShape.Circle || Wall is not null;

    public Pose Frame => Pose.Frame(Point, Direction);

    /// <returns>Null for a free form, which has no centre, axis or plane.</returns>
    public static ReducedShape? ShapeOf(NominalFeature feature) => feature.Surface switch
    {
        _ when feature.Feature.ConstructedDiameter is not null => ReducedShape.Circle,
        Plane or PlanePair => ReducedShape.Plane,
        Cylinder or Cone or Line or Oblong => ReducedShape.Line,
        Circle or Torus => ReducedShape.Circle,
        Sphere => ReducedShape.Point,
        _ => null,
    };

    /// <returns>Null for a feature that has no centre, axis or plane.</returns>
    public static Figure? Of(NominalFeature feature) => Of(feature, feature.Surface, feature.Placement, 0);

    /// <summary>The least-squares feature, in the plan's coordinates.</summary>
    /// <param name="surface">Of a feature that has a figure as drawn.</param>
    /// <param name="pose">Where the plan lies.</param>
    public static Figure Of(FeatureSurface surface, Pose pose)
    {
        MeasuredFeature feature = surface.Feature;
        double depth = feature.Nominal.HasAxis ? surface.MiddleIn(pose) : 0;
        Figure figure = Of(feature.Nominal, feature.Surface, pose.Inverse() * feature.Frame, depth)!;
        if (figure.Kind is ReducedShape.Point or ReducedShape.Circle)
        {
            return figure;
        }

        figure = figure with { Undirected = feature.HasOwnDirection ? [] : [feature] };
        if (figure.Wall is not null)
        {
            return figure;
        }

        Vec3[] hits = [.. feature.Points.All().Select(pose.ToInner)];
        return (figure with { Point = figure.FootOf(Vec3.Mean(hits)) }).Over(hits);
    }

    /// <summary>A line or plane that reaches as far as the feet of some points do.</summary>
    public Figure Over(IEnumerable<Vec3> points)
    {
        Pose frame = Frame;
        if (Kind == ReducedShape.Line)
        {
            Interval stretch = Interval.Of(points.Select(point => frame.ToInner(point).Z));
            return this with { Extent = [Point + stretch.Min * Direction, Point + stretch.Max * Direction] };
        }

        Vec3[] corners = ConvexHull.Of(points.Select(frame.ToInner));
        return this with { Extent = Array.ConvertAll(corners, corner => frame * corner.Across(Vec3.UnitZ)) };
    }

    /// <summary>The part of a displacement that takes a point off it.</summary>
    public Vec3 Off(Vec3 displacement) => Kind switch
    {
        ReducedShape.Line => displacement.Across(Direction),
        ReducedShape.Plane => displacement.Dot(Direction) * Direction,
        _ => displacement,
    };

    /// <summary>The point of a line or plane that is nearest to another.</summary>
    public Vec3 FootOf(Vec3 point) => point - Off(point - Point);

    /// <summary>A circle about the z axis of a frame.</summary>
    public static Vec3[] Rim(Pose frame, double diameter) =>
        [.. Enumerable.Range(0, RimPoints).Select(i => frame * Cylinder.Round(Math.Tau * i / RimPoints, diameter, 0))];

    private static Figure? Of(NominalFeature feature, Surface surface, Pose frame, double depth)
    {
        if (ShapeOf(feature) is not { } shape || feature.Feature.Kind == FeatureKind.Target)
        {
            return null;
        }

        Vec3 direction = frame.Rotation.Column2;
        Vec3 point = frame.Translation + depth * direction;
        Vec3 half = feature.Feature.Length / 2 * direction;
        Figure figure = new(feature.Name, shape, point, direction) { IsFace = surface is Plane };
        return shape switch
        {
            ReducedShape.Line =>
                figure with { Extent = [point - half, point + half], Wall = feature.HasAxis ? (surface, frame) : null },
            ReducedShape.Circle => figure with
            {
                Diameter = surface.Parameters[0],
                Extent = Rim(frame, surface.Parameters[0]),
                DrawnDepths = surface is Circle ? [direction] : [],
            },
            _ => figure,
        };
    }
}
