using Gauging.Core.Faces;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Finds the features that a model's faces make up. They have no names, and are in millimetres.</summary>
internal sealed class ShapeRecognition
{
    private readonly PartModel model;
    private readonly Solid looseFaces;
    private readonly ILookup<int, Face> facesByEdge;
    private Feature[]? allSurfaces;

    public ShapeRecognition(PartModel model)
    {
        this.model = model;
        looseFaces = new Solid(model.LooseFaces);
        facesByEdge = model.Solid.Faces.SelectMany(Outline.EdgesOf, (face, edge) => (edge.Id, Face: face))
            .ToLookup(use => use.Id, use => use.Face);
    }

    /// <summary>The faces that these ids stand for: those of the solid, and loose ones that mark a limited area of it.</summary>
    /// <exception cref="UntranslatableException">There is none, or one of them is not on the part.</exception>
    public Face[] Faces(IEnumerable<int> ids)
    {
        int[] listed = [.. ids];
        HashSet<int> named = [.. listed];
        Face[] faces = [.. listed.SelectMany(id => model.Solid.Find(id) is { } face ? [face] : Loose(id, named)).Distinct()];
        return faces.Length > 0 ? faces : throw new UntranslatableException("It is tied to no face.");
    }

    /// <summary>The faces of the solid that meet in an edge, or have it as their seam.</summary>
    public IEnumerable<Face> FacesAt(Edge edge) => facesByEdge[edge.Id].Distinct();

    /// <summary>The faces across its edges. Those of a loose face are loose too.</summary>
    public IEnumerable<Face> Neighbours(Face face) => face.Edges
        .SelectMany((looseFaces.Find(face.Id) == face ? looseFaces : model.Solid).FacesAt).Where(other => other != face)
        .Distinct();

    /// <summary>
    /// One plane, hole, shaft, cone, sphere or torus for each surface among these faces, and a set of one face for any other.
    /// Half a hole brings its other half. Coplanar faces are one plane only where they touch.
    /// </summary>
    public Feature[] Surfaces(IEnumerable<int> ids) => [.. Merge(Complete(Faces(ids))).Select(SurfaceShapes.Of)];

    /// <summary>The same for every face of the part.</summary>
    public Feature[] AllSurfaces() => allSurfaces ??= [.. Merge(model.Solid.Faces).Select(SurfaceShapes.Of)];

    /// <summary>One plane of all these faces, touching or not; null unless they are coplanar.</summary>
    public Feature? Coplanar(IEnumerable<int> ids) =>
        Faces(ids) is var faces && faces.All(face => face.Surface is Plane && SurfaceShapes.ShareSurface(faces[0], face))
            ? SurfaceShapes.Of(faces)
            : null;

    /// <summary>All these faces as one feature of the type <c>faces</c>.</summary>
    public Feature Set(IEnumerable<int> ids) => SurfaceShapes.Set(Faces(ids));

    /// <summary>The slots or tabs whose walls these faces are; null unless each is a wall of one.</summary>
    public Feature[]? Widths(IEnumerable<int> ids) => Faces(ids) is var faces && faces.All(face => face.Surface is Plane)
        ? OpposedWalls.Pair(Merge(faces))
        : null;

    /// <summary>The oblongs that these faces are walls or ends of; null unless each belongs to one.</summary>
    public Feature[]? Oblongs(IEnumerable<int> ids)
    {
        List<Feature> oblongs = [];
        foreach (Face face in Faces(ids).Where(face => !oblongs.Any(oblong => oblong.Faces.Contains(face.Id))))
        {
            if (OblongShapes.Around(face, this) is not { } oblong)
            {
                return null;
            }

            oblongs.Add(oblong);
        }

        return [.. oblongs];
    }

    /// <summary>
    /// Some systems tie a frame or datum to all faces of a hole. Its floor or drill point has no part in its axis.
    /// </summary>
    public Feature[] WithoutFloors(Feature[] surfaces)
    {
        Feature[] holes = [.. surfaces.Where(surface => surface.Kind == FeatureKind.Hole)];
        return [.. surfaces.Where(surface => !holes.Any(hole => IsFloor(surface, hole)))];

        bool IsFloor(Feature surface, Feature hole) => Outline.AreParallel(surface.Direction, hole.Direction)
            && (surface.Kind == FeatureKind.Plane || (surface.Kind == FeatureKind.Cone && surface.Size < hole.Size))
            && Faces(hole.Faces).SelectMany(Neighbours).Any(face => surface.Faces.Contains(face.Id));
    }

    /// <summary>Groups the faces that make up one surface.</summary>
    public List<Face[]> Merge(IReadOnlyList<Face> faces)
    {
        Face[] curved = [.. faces.Where(face => face.Surface is Cylinder or Cone or Sphere or Torus)];
        HashSet<Face> left = [.. faces];
        List<Face[]> groups = [];
        foreach (Face first in faces.Where(left.Remove))
        {
            List<Face> group = [first];
            for (int i = 0; i < group.Count; i++)
            {
                Face member = group[i];
                IEnumerable<Face> candidates = member.Surface is Plane ? Neighbours(member) : curved;
                group.AddRange(
                    candidates.Where(other => left.Contains(other) && AreOneSurface(member, other) && left.Remove(other)));
            }

            groups.Add([.. group]);
        }

        return groups;
    }

    /// <summary>Coaxial bores of one size, as in a clevis, are one hole only where they reach each other.</summary>
    private static bool AreOneSurface(Face a, Face b) =>
        SurfaceShapes.ShareSurface(a, b) && (a.Surface is not (Cylinder or Cone) || AxialOverlap(a, b) >= -Outline.Coincident);

    private static double AxialOverlap(Face a, Face b) =>
        new Outline([a]).Along(SurfaceShapes.AxisOf(a)).Intersect(new Outline([b]).Along(SurfaceShapes.AxisOf(a))).Length;

    /// <summary>
    /// Adds the faces that continue these round their axis. A split across the axis is the designer's, and stays.
    /// </summary>
    private List<Face> Complete(Face[] faces)
    {
        List<Face> all = [.. faces];
        HashSet<Face> known = [.. faces];
        for (int i = 0; i < all.Count; i++)
        {
            Face face = all[i];
            all.AddRange(Neighbours(face).Where(other => !known.Contains(other) && Continues(face, other) && known.Add(other)));
        }

        return all;

        static bool Continues(Face face, Face other) => face.Surface is not Plane && SurfaceShapes.ShareSurface(face, other)
            && (face.Surface is Sphere or Torus || AxialOverlap(face, other) > Outline.Coincident);
    }

    private Face[] Loose(int id, HashSet<int> named) => looseFaces.Find(id) is { } loose
        ? LooseFaceMatch.Resolve(loose, model.Solid, named)
        : throw new UntranslatableException($"It is tied to the face {id}, which could not be read.");
}
