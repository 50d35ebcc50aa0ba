using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Gathers the faces, edges and curves at one end of a dimension into whole surfaces and whole edges.</summary>
internal sealed class SiteFinder(PartModel model, ShapeRecognition shapes)
{
    /// <summary>How far, in millimetres, an edge that is written as a spline may stray from the true one.</summary>
    public const double OnEdge = 0.01;

    /// <summary>Where a curve is compared with the part's edges. None is a likely place for a vertex.</summary>
    private static readonly double[] Stations = [0.13, 0.47, 0.89];

    private readonly Dictionary<int, Feature> surfaceOfFace = [];

    public Site[] Of(Attachment end)
    {
        if (end.Points.Count > 0 && end.Faces.Count + end.Edges.Count + end.Curves.Count == 0)
        {
            throw new UntranslatableException("It is tied to a point, which no probe can find on the part.");
        }

        IEnumerable<Edge> edges = end.Edges.SelectMany(edge => shapes.FacesAt(edge).Any() ? [edge] : EdgesUnder(edge.Curve));

        // Beside faces, curves are only their centre lines and the like.
        edges = edges.Concat(end.Faces.Count == 0 ? end.Curves.SelectMany(EdgesUnder) : []);
        return [.. end.Faces.Count == 0 ? [] : shapes.Surfaces(end.Faces).Select(OfSurface), .. OfEdges(edges)];
    }

    private Site OfSurface(Feature shape)
    {
        Face[] faces = shapes.Faces(shape.Faces);
        IEnumerable<Edge> edges = Site.IsRevolved(shape) ? faces.SelectMany(Outline.EdgesOf) : [];
        return new Site([shape], new Outline(faces), isEdge: false)
        {
            Rims = [.. OfEdges(edges).Where(edge => edge is { Surfaces.Length: 2, Diameter: not null })],
        };
    }

    private IEnumerable<Site> OfEdges(IEnumerable<Edge> edges) => edges.Distinct().Where(edge => shapes.FacesAt(edge).Any())
        .GroupBy(edge => string.Join(' ', SurfacesAt(edge).Select(shape => shape.Faces[0])))
        .Select(same => new Site(SurfacesAt(same.First()), new Outline(same.Select(edge => edge.Curve)), isEdge: true));

    private Feature[] SurfacesAt(Edge edge) =>
        [.. shapes.FacesAt(edge).Select(SurfaceOf).DistinctBy(shape => shape.Faces[0]).OrderBy(shape => shape.Faces[0])];

    private Feature SurfaceOf(Face face)
    {
        if (!surfaceOfFace.TryGetValue(face.Id, out Feature? shape))
        {
            shape = shapes.Surfaces([face.Id])[0];
            surfaceOfFace[face.Id] = shape;
        }

        return shape;
    }

    /// <summary>The part's edges along which a curve outside the solid runs.</summary>
    private Edge[] EdgesUnder(Curve curve) =>
    [
        .. Stations.Select(curve.At).Select(point =>
            model.Solid.Faces.SelectMany(Outline.EdgesOf).FirstOrDefault(edge => Passes(edge.Curve, point))
            ?? throw new UntranslatableException(
                "It is tied to a curve that is no edge of the part, such as the end of a thread. No probe can find that.")),
    ];

    private static bool Passes(Curve curve, Vec3 point)
    {
        // No point of a curve lies further from its start than its length, which is under twice that of its chords.
        double chords = Enumerable.Range(0, curve.Pieces)
            .Sum(i => (curve.At((i + 1.0) / curve.Pieces) - curve.At((double)i / curve.Pieces)).Length);
        return (curve.At(0) - point).Length <= 2 * chords && (curve.At(curve.Nearest(point)) - point).Length <= OnEdge;
    }
}
