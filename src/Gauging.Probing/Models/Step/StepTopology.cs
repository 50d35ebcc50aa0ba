using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Models.Step;

/// <summary>Reads shells, faces and edges (ISO 10303-42), each once.</summary>
internal sealed class StepTopology
{
    /// <summary>Many times those of an engine block.</summary>
    public const int MaxFaces = 50_000;

    /// <summary>Each edge counts once for each of its faces.</summary>
    private const int MaxCoedges = 500_000;

    /// <summary>Of all B-spline edges: 32 MB with their knots.</summary>
    private const int MaxEdgePieces = 2_000_000;

    /// <summary>Enough points of an edge to show where it runs.</summary>
    private const int RimSteps = 16;

    private readonly StepSurfaces surfaces = new();

    private readonly Dictionary<int, Face> faces = [];

    private readonly Dictionary<int, string> unread = [];

    private readonly Dictionary<int, Edge> edges = [];

    /// <summary>The sides of polygons, by their two points. They have no number in the file, and get negative ones.</summary>
    private readonly Dictionary<(int, int), Edge> sides = [];

    private int coedges;

    private long edgePieces;

    /// <summary>The faces that could not be read, and why.</summary>
    public IReadOnlyDictionary<int, string> Unread => unread;

    public IEnumerable<Face> Faces => faces.Values;

    private static bool IsFace(StepInstance item) =>
        item.Is("ADVANCED_FACE") || item.Is("FACE_SURFACE") || item.Is("ORIENTED_FACE");

    public static bool IsSolid(StepInstance item) =>
        item.Is("MANIFOLD_SOLID_BREP") || item.Type is "BREP_WITH_VOIDS" or "FACETED_BREP";

    private static bool IsShell(StepInstance item) =>
        item.Type is "CLOSED_SHELL" or "OPEN_SHELL" or "CONNECTED_FACE_SET" or "ORIENTED_CLOSED_SHELL" or "ORIENTED_OPEN_SHELL";

    public static bool IsSurfaceModel(StepInstance item) =>
        item.Type is "SHELL_BASED_SURFACE_MODEL" or "FACE_BASED_SURFACE_MODEL";

    public static bool HasFaces(StepInstance item) => IsFace(item) || IsShell(item) || IsSolid(item) || IsSurfaceModel(item);

    /// <summary>The faces of a solid, a surface model, a shell or a face, and whether each is turned inside out.</summary>
    public static IEnumerable<(StepInstance Face, bool IsTurned)> FacesOf(StepInstance item)
    {
        if (IsFace(item))
        {
            return [Unwrapped(item, "ORIENTED_FACE")];
        }

        IEnumerable<StepInstance> shells = [item];
        if (!IsShell(item))
        {
            StepInstance body = item.As("REPRESENTATION_ITEM", "MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS");
            shells = body[1].Instances().Concat(body.Is("BREP_WITH_VOIDS") ? body[2].Instances() : []);
        }

        return from outer in shells
               let shell = Unwrapped(outer, "ORIENTED_CLOSED_SHELL", "ORIENTED_OPEN_SHELL")
               from member in shell.Item[1].Instances()
               let face = Unwrapped(member, "ORIENTED_FACE")
               select (face.Item, face.IsTurned != shell.IsTurned);
    }

    /// <summary>Null for a face that is listed in <see cref="Unread"/>.</summary>
    public Face? ReadFace(StepInstance instance, StepSpace space, bool isTurned)
    {
        if (faces.ContainsKey(instance.Id) || unread.ContainsKey(instance.Id))
        {
            return faces.GetValueOrDefault(instance.Id);
        }

        if (faces.Count + unread.Count >= MaxFaces)
        {
            throw instance.Error($"takes the model past {MaxFaces:N0} faces.");
        }

        try
        {
            return faces[instance.Id] = NewFace(instance.As("REPRESENTATION_ITEM", "FACE", "FACE_SURFACE"), space, isTurned);
        }
        catch (UnreadGeometryException e)
        {
            unread[instance.Id] = e.Message;
            return null;
        }
        catch (InvalidDataException e)
        {
            throw instance.Error($"cannot be read. {e.Message}");
        }
    }

    /// <summary>An EDGE_CURVE or an ORIENTED_EDGE.</summary>
    public Coedge ReadEdge(StepInstance instance, StepSpace space)
    {
        if (++coedges > MaxCoedges)
        {
            throw instance.Error($"takes the model past {MaxCoedges:N0} uses of edges.");
        }

        bool isOriented = instance.Type == "ORIENTED_EDGE";
        int id = isOriented ? instance[3].Id() : instance.Id;
        if (!edges.TryGetValue(id, out Edge? edge))
        {
            edge = NewEdge(isOriented ? instance[3].Instance() : instance, space);
            edges.Add(id, edge);
        }

        return new Coedge(edge, isOriented && !instance[4].Flag());
    }

    /// <summary>What an oriented face or shell stands for. By the standard, that is never an oriented one again.</summary>
    private static (StepInstance Item, bool IsTurned) Unwrapped(StepInstance item, params ReadOnlySpan<string> wrappers) =>
        wrappers.Contains(item.Type) ? (item[2].Instance(), !item[3].Flag()) : (item, false);

    private static Coedge[] Backward(Coedge[] loop) =>
        [.. loop.Reverse().Select(use => use with { IsReversed = !use.IsReversed })];

    private Face NewFace(StepInstance face, StepSpace space, bool isTurned)
    {
        if (!face.Is("ADVANCED_FACE") && !face.Is("FACE_SURFACE"))
        {
            throw new UnreadGeometryException(face);
        }

        List<Coedge[]> loops = [];
        List<Vec3> poles = [];
        foreach (StepInstance bound in face[1].Instances())
        {
            StepInstance loop = bound[1].Instance();
            if (loop.Type == "VERTEX_LOOP")
            {
                poles.Add(space.Point(loop[1]));
            }
            else if (ReadLoop(loop, space) is [_, ..] run)
            {
                loops.Add(bound[2].Flag() != isTurned ? run : Backward(run));
            }
        }

        IEnumerable<Vec3> rim = loops.SelectMany(loop => loop)
            .SelectMany(use => Enumerable.Range(0, RimSteps + 1).Select(step => use.Edge.Curve.At((double)step / RimSteps)))
            .Concat(poles);
        ModelSurface surface = surfaces.Read(face[2].Instance(), space, rim);
        int side = face[3].Flag() != isTurned ? surface.Sense : -surface.Sense;
        return new Face(face.Id, surface.Shape, surface.Frame, side, loops);
    }

    private Coedge[] ReadLoop(StepInstance loop, StepSpace space)
    {
        if (loop.Type != "POLY_LOOP")
        {
            return loop.Is("EDGE_LOOP")
                ? [.. loop.As("REPRESENTATION_ITEM", "PATH")[1].Instances().Select(edge => ReadEdge(edge, space))]
                : throw new UnreadGeometryException(loop);
        }

        StepValue[] corners = loop[1].List();
        coedges += corners.Length;
        return coedges <= MaxCoedges
            ? [.. corners.Select((corner, i) => Side(corner, corners[(i + 1) % corners.Length], space))]
            : throw loop.Error($"takes the model past {MaxCoedges:N0} uses of edges.");
    }

    private Coedge Side(StepValue from, StepValue to, StepSpace space)
    {
        if (sides.TryGetValue((to.Id(), from.Id()), out Edge? edge))
        {
            return new Coedge(edge, IsReversed: true);
        }

        edge = new Edge(-1 - sides.Count, new LineSegment(space.Point(from), space.Point(to)));
        sides[(from.Id(), to.Id())] = edge;
        return new Coedge(edge, IsReversed: false);
    }

    private Edge NewEdge(StepInstance edge, StepSpace space)
    {
        Curve curve = edge.Type == "EDGE_CURVE"
            ? StepCurves.Between(edge[3].Instance(), space, space.Point(edge[1]), space.Point(edge[2]), edge[4].Flag())
            : throw new UnreadGeometryException(edge);
        edgePieces += curve.Pieces;
        return edgePieces <= MaxEdgePieces
            ? new Edge(edge.Id, curve)
            : throw edge.Error("takes the model's edges past any size in use.");
    }
}
