using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Edge.HtmlReports;

namespace Gauging.Edge.PartViews;

/// <summary>
/// The flat faces of a <see cref="PartOutline"/>: its body, and the planes and walls that only the outline gives an extent. They
/// are open where holes run out in them, so that the hits within can be seen.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="touched">Points that are known to lie on the part.</param>
internal sealed class OutlineFaces(Plan plan, IEnumerable<Vec3> touched)
{
    /// <summary>A face with more holes than this is left whole. Each costs some hundred triangles.</summary>
    private const int MaxMouths = 100;

    /// <summary>Of the part's size: a hole or face that ends this near to a plane ends in it.</summary>
    private const double FlushShare = 0.005;

    private readonly PartOutline outline = new(plan, touched);
    private readonly Scene scene = new(default) { Corners = 48, Letter = 1 };

    public double Size => outline.Size;

    /// <summary>The sides of the body in which no plane of the plan lies.</summary>
    public IEnumerable<ShapeFace> Body() => outline.Sides(scene)
        .Where(side => !plan.Features.Any(feature => feature.Kind == FeatureKind.Plane
            && feature.Direction.Unit().Dot(side.Normal) > PartOutline.Parallel
            && Math.Abs((feature.At - side.Corners[0]).Dot(side.Normal)) <= FlushShare * Size))
        .Select(side => Flat(side.Corners, side.Normal) with { IsBody = true });

    /// <returns>Null for a feature that is no plane, slot or tab.</returns>
    public ShapeFace[]? Of(NominalFeature nominal)
    {
        Feature feature = nominal.Feature;
        Vec3 normal = feature.Direction.Unit();
        if (feature.Kind == FeatureKind.Plane)
        {
            return [Flat(outline.Patch(scene, feature), normal)];
        }

        return PartOutline.HasWalls(feature) ? [Wall(normal), Wall(-normal)] : null;

        ShapeFace Wall(Vec3 way) =>
            Flat(Array.ConvertAll(outline.Patch(scene, feature), corner => corner + feature.Size / 2 * way), nominal.Side * way);
    }

    private static Coedge[] Loop(Vec3[] corners) =>
    [
        .. corners.Select((corner, i) => new LineSegment(corner, corners[(i + 1) % corners.Length]))
            .Select(side => new Coedge(new Core.Faces.Edge(0, side), IsReversed: false)),
    ];

    /// <summary>Whether a convex outline holds a point of its plane.</summary>
    private static bool Holds(Vec3[] corners, Vec3 normal, Vec3 point)
    {
        IEnumerable<double> sides =
            corners.Select((corner, i) => (corners[(i + 1) % corners.Length] - corner).Cross(point - corner).Dot(normal));
        return sides.All(side => side > 0) || sides.All(side => side < 0);
    }

    private ShapeFace Flat(Vec3[] corners, Vec3 normal)
    {
        Pose frame = Pose.Frame(corners[0], normal);
        Face face = new(0, Plane.Instance, frame, 1, [Loop(corners), .. Mouths(corners, frame).Select(Loop)]);
        return ShapeFace.Of(face, ShapeFace.DeflectionShare * Size);
    }

    /// <summary>The outlines of the holes that reach a face square to it. Of two that meet, the wider counts.</summary>
    private List<Vec3[]> Mouths(Vec3[] corners, Pose frame)
    {
        Vec3 normal = frame.Rotation.Column2;
        Feature[] holes =
        [
            .. plan.Features.Where(feature => feature is { IsInternal: true, Arc: not < 360 }
                && feature.Kind is FeatureKind.Hole or FeatureKind.Cone or FeatureKind.Oblong or FeatureKind.Circle
                && Math.Abs(feature.Direction.Unit().Dot(normal)) > PartOutline.Parallel
                && Math.Abs(frame.ToInner(feature.At).Z) <= feature.Length / 2 + FlushShare * Size),
        ];
        List<Vec3[]> mouths = [];
        foreach (Feature hole in holes.Length > MaxMouths ? [] : holes.OrderByDescending(hole => hole.Size).ToArray())
        {
            Vec3[] nearest = PartOutline.Rings(scene, hole).MinBy(ring => Math.Abs(frame.ToInner(ring[0]).Z))!;
            Vec3[] mouth = Array.ConvertAll(nearest, point => frame * (frame.ToInner(point) with { Z = 0 }));
            bool Meets(Vec3[] wider) => mouth.Append(Vec3.Mean(mouth)).Any(point => Holds(wider, normal, point));
            if (mouth.All(point => Holds(corners, normal, point)) && !mouths.Exists(Meets))
            {
                mouths.Add(mouth);
            }
        }

        return mouths;
    }
}
