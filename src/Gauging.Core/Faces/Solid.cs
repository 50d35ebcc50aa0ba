using System.Collections.Concurrent;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>The faces that bound a part. Several threads may use it at once.</summary>
internal sealed class Solid(IReadOnlyList<Face> faces)
{
    private readonly Dictionary<int, Face> byId = faces.ToDictionary(face => face.Id);
    private readonly Lazy<FaceIndex> index = new(() => new FaceIndex(faces));
    private readonly ConcurrentDictionary<Face, Neighbour[]> neighbours = [];

    public IReadOnlyList<Face> Faces => faces;

    /// <summary>Searches among all its faces. The places that it gives are those in <see cref="Faces"/>.</summary>
    public FaceIndex Index => index.Value;

    public BoundingBox Bounds => Index.Bounds;

    public double Area => RunningAreas[^1];

    private double[] RunningAreas => field ??= SumAreas();

    private ILookup<Edge, Face> FacesByEdge => field ??= faces
        .SelectMany(face => face.Edges, (face, edge) => (Face: face, Edge: edge))
        .ToLookup(use => use.Edge, use => use.Face, (IEqualityComparer<Edge>)ReferenceEqualityComparer.Instance);

    public Face? Find(int id) => byId.GetValueOrDefault(id);

    /// <inheritdoc cref="FaceIndex.Nearest"/>
    public NearestFace Nearest(Vec3 point, double limit = double.PositiveInfinity) => Index.Nearest(point, limit);

    /// <summary>The faces that end at an edge: two, in a closed solid.</summary>
    public IEnumerable<Face> FacesAt(Edge edge) => FacesByEdge[edge];

    /// <summary>The faces across a face's edges, once for each edge.</summary>
    public IReadOnlyList<Neighbour> Neighbours(Face face) => neighbours.GetOrAdd(face, FindNeighbours);

    /// <summary>A point exactly on one of its faces, drawn evenly by area.</summary>
    public (Face Face, FaceFoot Foot) RandomPoint(Random random)
    {
        int found = Array.BinarySearch(RunningAreas, random.NextDouble() * Area);
        Face face = faces[Math.Clamp(found < 0 ? ~found - 1 : found, 0, faces.Count - 1)];
        return (face, face.RandomPoint(random));
    }

    /// <summary>The same solid in another unit of length.</summary>
    public Solid Scaled(double factor) => factor == 1 ? this : Mapped(
        point => factor * point,
        surface => ScaledSurface(surface, factor),
        placement => placement with { Translation = factor * placement.Translation });

    public Solid Moved(Pose pose) => Mapped(point => pose * point, surface => surface, placement => pose * placement);

    private static Surface ScaledSurface(Surface surface, double factor) => surface is SculpturedSurface sculptured
        ? sculptured.Scaled(factor)
        : surface.With([.. surface.Parameters.Select((value, i) => surface.IsAngle(i) ? value : factor * value)]);

    private Solid Mapped(Func<Vec3, Vec3> map, Func<Surface, Surface> reshape, Func<Pose, Pose> place)
    {
        Dictionary<Edge, Edge> images = new(ReferenceEqualityComparer.Instance);
        return new Solid([.. faces.Select(face =>
            new Face(face.Id, reshape(face.Surface), place(face.Placement), face.Side, [.. face.Loops.Select(MappedLoop)]))]);

        Coedge[] MappedLoop(IReadOnlyList<Coedge> loop) =>
            [.. loop.Select(coedge => coedge with { Edge = ImageOf(coedge.Edge) })];

        Edge ImageOf(Edge edge) =>
            images.TryGetValue(edge, out Edge? image) ? image : images[edge] = edge with { Curve = edge.Curve.Mapped(map) };
    }

    private Neighbour[] FindNeighbours(Face face) =>
    [
        .. from loop in face.Loops
           from coedge in loop
           from other in FacesAt(coedge.Edge)
           where other != face
           select Neighbour.Across(face, coedge, other),
    ];

    private double[] SumAreas()
    {
        double[] sums = new double[faces.Count + 1];
        for (int i = 0; i < faces.Count; i++)
        {
            sums[i + 1] = sums[i] + faces[i].Area;
        }

        return sums;
    }
}
