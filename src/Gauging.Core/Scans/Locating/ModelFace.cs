using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans.Locating;

/// <summary>A face of the model, moved to where the scan shows it. It keeps the edges that it is drawn with.</summary>
/// <param name="drawn">The face.</param>
/// <param name="place">Where it lies.</param>
internal sealed class ModelFace(Face drawn, FacePlace place) : BoundedFace
{
    /// <summary>An edge moves farther than the face that cuts it, unless they meet squarely: this allows for 30°.</summary>
    public const double ShiftAtEdge = 2;

    /// <summary>Of a hollow face's radius. A larger tip's centre lies so near the axis that it tells no direction.</summary>
    private const double MaxTipShare = 0.95;

    private readonly Pose frame = place.Frame;
    private readonly double offset = place.Offset;
    private ModelFace[] neighbours = [];
    private HashSet<BoundedFace> acrossConvexEdges = [];

    public override BoundingBall Bounds { get; } =
        new(place.Frame * drawn.Bounds.Centre, drawn.Bounds.Diagonal / 2 + Math.Abs(place.Offset));

    public override double Shift => place.Shift;

    public override double Recess => Math.Max(0, -offset);

    /// <summary>How far it may have moved an edge, by its place and by its form.</summary>
    private double Push => ShiftAtEdge * place.Shift + place.Core;

    /// <summary>Makes the faces of a solid, each of which knows its neighbours.</summary>
    /// <param name="solid">The solid.</param>
    /// <param name="uses">What each of its faces is to the plan.</param>
    /// <param name="placeOf">Where each lies.</param>
    public static ModelFace[] Of(Solid solid, IReadOnlyDictionary<Face, FaceUse> uses, Func<Face, FacePlace> placeOf)
    {
        Dictionary<Face, ModelFace> made = solid.Faces.ToDictionary(face => face, face =>
        {
            double widest = solid.Neighbours(face).Select(n => placeOf(n.Face)).Append(placeOf(face))
                .Max(place => ShiftAtEdge * place.Shift + place.Core);
            return Of(face, uses[face], placeOf(face), widest, isPatch: false);
        });
        foreach ((Face face, ModelFace placed) in made)
        {
            IReadOnlyList<Neighbour> across = solid.Neighbours(face);
            placed.neighbours = [.. across.Select(n => made[n.Face]).Distinct().OrderByDescending(other => other.Push)];
            placed.acrossConvexEdges = [.. across.Where(n => n.Kind == EdgeKind.Convex).Select(n => made[n.Face])];
        }

        return [.. solid.Faces.Select(face => made[face])];
    }

    public static ModelFace Of(Face face, FaceUse use, FacePlace place, double edgeShift, bool isPatch) => new(face, place)
    {
        Ruled = RuledSurface.Of(face.Surface, place.Frame * face.Placement, face.Side, place.Offset),
        Features = use.Features,
        Reach = use.Reach,
        Bore = isPatch ? 0 : use.Bore,
        MaxTip = MaxTipOn(face),
        Band = place.Band,
        Core = place.Core,
        EdgeShift = edgeShift,
        IsPatch = isPatch,
    };

    /// <summary>See <see cref="BoundedFace.MaxTip"/>.</summary>
    public static double MaxTipOn(Face face) => MaxTipShare * (face.Side > 0 ? double.PositiveInfinity : face.Surface switch
    {
        Cylinder or Sphere => face.Surface.Parameters[0] / 2,
        Torus => face.Surface.Parameters[1] / 2,
        _ => double.PositiveInfinity,
    });

    public override Projection Project(Vec3 point)
    {
        (double distance, Vec3 normal) = drawn.Project(frame.ToInner(point));
        return new Projection(distance - offset, frame.Rotation * normal);
    }

    public override double Beyond(Vec3 point)
    {
        Vec3 inModel = frame.ToInner(point);
        return drawn.HoldsFootOf(inModel) || drawn.Edges.Count == 0 ? 0 : drawn.NearestEdge(drawn.FootOf(inModel).Point).Distance;
    }

    /// <remarks>A ball meets a plane or a cylinder in one piece, which lies on one side of edges that stay out of it.</remarks>
    public override bool RunsThrough(BoundingBall ball)
    {
        Vec3 centre = frame.ToInner(ball.Centre);
        return drawn.Surface is Plane or Cylinder && drawn.HoldsFootOf(centre)
            && double.IsInfinity(drawn.NearestEdge(centre, ball.Radius + Math.Abs(offset) + drawn.EdgeSlack).Distance);
    }

    public override bool IsWithin(Vec3 point, double distance) =>
        double.IsFinite(drawn.Distance(frame.ToInner(point), distance + Math.Abs(offset)));

    /// <summary>A hole that is out of place moves only its own rim, and not the other edges of the plate.</summary>
    public override double EdgeShiftAt(Vec3 point)
    {
        (double distance, Vec3 normal) = Project(point);
        Vec3 foot = point - distance * normal;
        foreach (ModelFace other in neighbours)
        {
            if (other.Push <= Push)
            {
                break;
            }

            double within = other.Push + Push + Band;
            if ((foot - other.Bounds.Centre).Length <= other.Bounds.Radius + within && other.IsWithin(foot, within))
            {
                return other.Push;
            }
        }

        return Push;
    }

    public override bool EndsAt(BoundedFace other) => acrossConvexEdges.Contains(other);
}
