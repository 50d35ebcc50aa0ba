using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Simulation;

/// <summary>
/// A model as it was made. Each face lies on the feature that owns it, and is stretched or cut to meet its neighbours.
/// </summary>
internal sealed class MadeSolid
{
    /// <summary>Axes that differ by less than this share of a face's size are one.</summary>
    private const double CoaxialShare = 1e-4;

    private readonly Solid solid;
    private readonly Dictionary<Face, MadeFace> faces = [];
    private readonly Dictionary<Face, (MadeEdge[] Edges, double Reach)> rims = [];

    /// <param name="model">The model.</param>
    /// <param name="features">Those that name faces.</param>
    /// <param name="spoilt">The names of those that were put out of tolerance.</param>
    public MadeSolid(PlanModel model, IEnumerable<MadeFeature> features, IReadOnlySet<string> spoilt)
    {
        solid = model.Solid;
        MadeFeature[] ranked = [.. features.OrderByDescending(IsSpoilt).ThenBy(Rank).ThenBy(feature => feature.Faces.Length)];
        foreach (MadeFeature feature in ranked)
        {
            Array.ForEach(feature.Faces, face => faces.TryAdd(face, new MadeFace(face, feature.Motion) { Owner = feature }));
        }

        foreach (MadeFeature feature in ranked.Where(each => IsSpoilt(each) && each.Shape is { HasAxis: true }))
        {
            TakeAlong(feature);
        }

        bool IsSpoilt(MadeFeature feature) => spoilt.Contains(feature.Surface.Feature.Name);
    }

    public MadeFace this[Face face] =>
        faces.TryGetValue(face, out MadeFace? made) ? made : faces[face] = new MadeFace(face, Pose.Identity);

    /// <summary>Where a point of a modelled face lies on the part; null if it was cut away.</summary>
    public Touch? ImageOf(Face face, Vec3 point)
    {
        MadeFace made = this[face];
        Touch image = made.ImageOf(point);
        (MadeEdge[] edges, double reach) = RimOf(face);
        if (!(reach > 0 && face.NearestEdge(point, reach).Distance < reach))
        {
            return image;
        }

        Vec3 pulled = default;
        foreach (MadeEdge edge in edges)
        {
            pulled = edge.Pull(point, pulled);
        }

        Touch foot = made.FootOf(image.Point + pulled);
        Vec3 moved = made.Owner is null ? foot.Point + pulled.Dot(image.Normal) * foot.Normal : foot.Point;
        return Array.Exists(edges, edge => edge.CutsOff(point, moved, reach)) ? null : foot with { Point = moved };
    }

    /// <summary>Of the features that share a face, a size decides before a surface, that before a set, and a spot last.</summary>
    private static int Rank(MadeFeature feature) => feature switch
    {
        { Surface.Feature.Limits: not null } => 0,
        { Shape: not null } => 1,
        { Surface.Made.IsFreeForm: true } => 2,
        _ => 3,
    };

    /// <summary>
    /// A hole or boss takes along what is cut with it: the chamfers, fillets and ends that no other feature owns.
    /// </summary>
    private void TakeAlong(MadeFeature feature)
    {
        Queue<Face> reached = new(feature.Faces);
        HashSet<Face> taken = [.. feature.Faces];
        Pose axis = feature.Motion.Inverse() * feature.Shape!.Placement;
        while (reached.TryDequeue(out Face? face))
        {
            foreach (Face next in solid.Neighbours(face).Select(neighbour => neighbour.Face))
            {
                bool isEnd = solid.Neighbours(next).All(neighbour => taken.Contains(neighbour.Face));
                if (this[next].Owner?.Shape is null && (isEnd || IsAbout(axis, next)) && taken.Add(next))
                {
                    faces[next] = this[next] with { Motion = feature.Motion };
                    reached.Enqueue(next);
                }
            }
        }
    }

    private static bool IsAbout(Pose axis, Face face)
    {
        double size = face.Bounds.Diagonal;
        return face.Surface is Cone or Torus or Sphere
            && IsOnAxis(face.Placement.Translation) && (face.Surface is Sphere || IsOnAxis(face.Placement * (size * Vec3.UnitZ)));

        bool IsOnAxis(Vec3 point) => axis.ToInner(point).Across(Vec3.UnitZ).Length < CoaxialShare * size;
    }

    private (MadeEdge[] Edges, double Reach) RimOf(Face face)
    {
        if (!rims.TryGetValue(face, out (MadeEdge[] Edges, double Reach) rim))
        {
            MadeEdge[] edges = [.. solid.Neighbours(face).Select(each => new MadeEdge(this[face], this[each.Face], each))];
            rim = rims[face] = (edges, edges.Select(edge => edge.Reach).DefaultIfEmpty().Max());
        }

        return rim;
    }
}
