using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features.Constructions;

/// <summary>
/// A reduced feature in the plan's coordinates, with what else a construction needs of its parents and hands on. Its extent only
/// shows how far it reaches: the ends of a line, the corners of a plane, a circle's rim.
/// </summary>
/// <param name="Name">The feature's.</param>
/// <param name="Shape">What it is reduced to.</param>
/// <param name="Middle">The point itself, a centre, the middle of a line, or a point of a plane.</param>
/// <param name="Direction">A line's direction, or a plane's or circle's normal, of length 1.</param>
internal sealed record Figure(string Name, ReducedShape Shape, Vec3 Middle, Vec3 Direction)
    : ReducedFeature(Name, Shape, Middle, Direction)
{
    /// <summary>A circle's.</summary>
    public double Diameter { get; init; }

    /// <summary>For a constructed circle: the points that it was fitted to.</summary>
    public IReadOnlyList<Vec3> Fitted { get; init; } = [];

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
        .Select(depth => Twist.About(depth.Cross(Direction), Middle)));

    /// <summary>A circle is gauged by its centre alone.</summary>
    public bool HasDirection => Shape is ReducedShape.Line or ReducedShape.Plane;

    public bool HasCentre => Shape is ReducedShape.Point or ReducedShape.Circle || Wall is not null;

    /// <returns>Null for a feature that has no centre, axis or plane.</returns>
    public static Figure? Of(NominalFeature feature) => Of(feature, feature.Surface, feature.Placement, 0);

    /// <summary>The least-squares feature, in the plan's coordinates.</summary>
    /// <param name="surface">Of a feature that has a figure as drawn.</param>
    /// <param name="pose">Where the plan lies.</param>
    public static Figure Of(FeatureSurface surface, Pose pose)
    {
        MeasuredFeature feature = surface.Feature;
        double depth = feature.Nominal.HasAxis ? surface.MiddleIn(pose) : 0;
        Figure figure = Of(feature.Nominal, feature.Surface, pose.Inverse() * MeanAxes.FrameOf(surface), depth)!;
        if (figure.Shape is ReducedShape.Point or ReducedShape.Circle)
        {
            return figure;
        }

        figure = figure with { Undirected = feature.HasOwnDirection ? [] : [feature] };
        if (figure.Wall is not null)
        {
            return figure;
        }

        Vec3[] hits = [.. feature.Points.All().Select(pose.ToInner)];
        return (figure with { Middle = figure.FootOf(Vec3.Mean(hits)) }).Over(hits);
    }

    /// <summary>A line or plane that reaches as far as the feet of some points do.</summary>
    public Figure Over(IEnumerable<Vec3> points)
    {
        Pose frame = Frame;
        if (Shape == ReducedShape.Line)
        {
            Interval stretch = Interval.Of(points.Select(point => frame.ToInner(point).Z));
            return this with { Extent = PointSet.Of([Middle + stretch.Min * Direction, Middle + stretch.Max * Direction]) };
        }

        Vec3[] corners = ConvexHull.Of(points.Select(frame.ToInner));
        return this with { Extent = PointSet.From(corners.Length, i => frame * corners[i].Across(Vec3.UnitZ)) };
    }

    /// <summary>The part of a displacement that takes a point off it.</summary>
    public Vec3 Off(Vec3 displacement) => Shape switch
    {
        ReducedShape.Line => displacement.Across(Direction),
        ReducedShape.Plane => displacement.Dot(Direction) * Direction,
        _ => displacement,
    };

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
            ReducedShape.Line => figure with
            {
                Extent = PointSet.Of([point - half, point + half]),
                Wall = feature.HasAxis ? (surface, frame) : null,
            },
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
