using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans.Locating;

/// <summary>Faces of a model that are pieces of one curved surface, as the halves of a hole are. They move as one.</summary>
internal sealed class FaceGroup
{
    /// <summary>Two faces have one surface if they agree within this share of their size.</summary>
    private const double SameShare = 1e-5;

    private FaceGroup(List<Face> faces, IReadOnlyDictionary<Face, FaceUse> uses)
    {
        Faces = faces;
        Area = faces.Sum(face => face.Area);
        Reach = faces.Max(face => uses[face].Reach);
        Capture = faces.Max(face => uses[face].Capture);
        IsNamed = faces.Exists(face => uses[face].Features.Length > 0);
    }

    public IReadOnlyList<Face> Faces { get; }

    /// <summary>The face that stands for the surface of all.</summary>
    public Face First => Faces[0];

    public double Area { get; }

    public double Reach { get; }

    public double Capture { get; }

    public bool IsNamed { get; }

    public static FaceGroup[] Of(Solid solid, IReadOnlyDictionary<Face, FaceUse> uses)
    {
        // The pieces of a bore that a slot cuts through share no edge, but a name.
        ILookup<string, Face> ofBores = solid.Faces.Where(face => uses[face].Bore > 0)
            .ToLookup(face => string.Join('\n', uses[face].Features));
        HashSet<Face> taken = [];
        List<FaceGroup> groups = [];
        foreach (Face first in solid.Faces.Where(taken.Add))
        {
            List<Face> faces = [first];
            for (int i = 0; i < faces.Count && first.Surface is not Plane && !first.Surface.IsFreeForm; i++)
            {
                IEnumerable<Face> near = solid.Neighbours(faces[i]).Where(n => n.Kind == EdgeKind.Smooth).Select(n => n.Face)
                    .Concat(ofBores[string.Join('\n', uses[first].Features)]);
                faces.AddRange([.. near.Where(face => !taken.Contains(face) && HasSurfaceOf(face, first) && taken.Add(face))]);
            }

            groups.Add(new FaceGroup(faces, uses));
        }

        return [.. groups];
    }

    /// <summary>Whether a point of the model has its foot within the edges of one of the faces.</summary>
    public bool Holds(Vec3 point) => Faces.Any(face => face.HoldsFootOf(point));

    private static bool HasSurfaceOf(Face face, Face other) => face.Surface.GetType() == other.Surface.GetType()
        && face.Side == other.Side
        && FaceUse.PointsOn(face).All(point =>
            Math.Abs(other.Project(point).Distance - face.Project(point).Distance) <= SameShare * face.Bounds.Diagonal);
}
