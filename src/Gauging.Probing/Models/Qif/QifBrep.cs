using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models.Qif;

/// <summary>The bodies, faces and edges of a QIF model.</summary>
internal sealed class QifBrep
{
    /// <summary>
    /// In millimetres, how far a curve may end from its vertex, or an edge lie from its face. Repaired models have gaps of
    /// some hundredths. A larger one means that the file is damaged, or was not read as it was meant.
    /// </summary>
    private const double MaxGap = 0.25;

    private readonly QifDocument document;
    private readonly QifUnits units;
    private readonly QifCurves curves;
    private readonly QifSurfaces surfaces;
    private readonly Dictionary<QifElement, Pose> bodyPoses = [];
    private readonly Dictionary<QifElement, Face> faces = [];
    private readonly Dictionary<QifElement, Edge> edges = [];
    private readonly Dictionary<QifElement, ModelSurface> readSurfaces = [];
    private readonly HashSet<QifElement> inTurnedShells = [];

    public QifBrep(QifDocument document, QifUnits units)
    {
        this.document = document;
        this.units = units;
        curves = new QifCurves(document, units);
        surfaces = new QifSurfaces(document, units, curves);
        QifElement[] bodies = document.Root["Product"]?["TopologySet"]?.Members("BodySet") ?? [];
        Array.ForEach(bodies, Place);
        Solid = new Solid([.. SolidsAmong(bodies).SelectMany(FacesOf).Distinct().Select(FaceOf)]);
    }

    public Solid Solid { get; }

    /// <summary>The faces outside the solid that have been asked for.</summary>
    public IEnumerable<Face> LooseFaces => faces.Values.Where(face => Solid.Find(face.Id) is null);

    /// <summary>The faces of a body or shell.</summary>
    public IEnumerable<QifElement> FacesOf(QifElement owner) => document.FollowAll(owner["FaceIds"])
        .Concat(document.FollowAll(owner["ShellIds"]).SelectMany(shell => document.FollowAll(shell["FaceIds"])));

    public Face FaceOf(QifElement element)
    {
        if (faces.TryGetValue(element, out Face? known))
        {
            return known;
        }

        if (element.Name != "Face")
        {
            throw element.Fault(element.Name == "FaceMesh" ? "is only a mesh. Export the exact B-rep" : "is cited as a face");
        }

        QifElement geometry = document.Follow(element.Required("Surface"));
        if (!readSurfaces.TryGetValue(geometry, out ModelSurface surface))
        {
            surface = readSurfaces[geometry] = Guarded(geometry, surfaces.Read);
        }

        // A loop runs as its surface's normal asks, whichever way the face is turned.
        bool isTurned = element.HasFlag("turned") != inTurnedShells.Contains(element);
        Pose placement = BodyPoseOf(element) * TransformOf(geometry) * surface.Frame;
        Coedge[][] loops = [.. document.FollowAll(element["LoopIds"]).Where(loop => loop.Attribute("form") != "VERTEX")
            .Select(loop => LoopOf(loop, isTurned)).Where(loop => loop.Length > 0)];
        foreach ((Edge edge, _) in loops.SelectMany(loop => loop))
        {
            document.Spend(element, edge.Curve.Pieces);
            double gap = Math.Abs(surface.Shape.Project(placement.ToInner(edge.Curve.At(0.5))).Distance);
            if (!(gap <= MaxGap))
            {
                throw element.Fault($"does not meet its edge {edge.Id}, which lies {gap:G3} mm off its surface");
            }
        }

        int? shown = surface.Shape is Cone cone ? SideOf(cone, placement, loops) : null;
        int side = shown ?? (isTurned ? -surface.Sense : surface.Sense);
        return faces[element] = new Face(QifDocument.IdOf(element), surface.Shape, placement, side, loops);
    }

    public Edge EdgeOf(QifElement element)
    {
        if (edges.TryGetValue(element, out Edge? known))
        {
            return known;
        }

        Pose body = BodyPoseOf(element);
        Curve curve = CurveOf(document.Follow(element.Required("Curve")));
        Vec3 start = StoredPoint(document.Follow(element.Required("VertexBeg")));
        Vec3 end = StoredPoint(document.Follow(element.Required("VertexEnd")));
        double gap = Math.Max((curve.At(0) - start).Length, (curve.At(1) - end).Length);
        return edges[element] = gap <= MaxGap
            ? new Edge(QifDocument.IdOf(element), body == Pose.Identity ? curve : curve.Mapped(point => body * point))
            : throw element.Fault($"has a curve that ends {gap:G3} mm from its vertex");
    }

    public Curve CurveOf(QifElement geometry)
    {
        Curve curve = Guarded(geometry, curves.Read);
        Pose transform = TransformOf(geometry);
        return transform == Pose.Identity ? curve : curve.Mapped(point => transform * point);
    }

    /// <summary>The place of a vertex or a point.</summary>
    public Vec3 PointOf(QifElement element) => BodyPoseOf(element) * StoredPoint(element);

    /// <summary>Gives the faults that the geometry's own types find the line of the element.</summary>
    private static T Guarded<T>(QifElement geometry, Func<QifElement, T> read)
    {
        try
        {
            return read(QifCurves.CoreOf(geometry));
        }
        catch (Exception e) when (e is InvalidDataException or ArgumentException)
        {
            throw geometry.Fault($"cannot be read. {e.Message.TrimEnd('.')}");
        }
    }

    /// <summary>
    /// The side of a cone as its loops show it, since QIF 2.0 has a cone's u and v the other way round, and files that were
    /// converted from it still do. The sum is ∮ (apex − z) dθ, which is positive where the loops run about an outward normal.
    /// </summary>
    private static int? SideOf(Cone cone, Pose placement, Coedge[][] loops)
    {
        // In millimetres. Nearer to the axis a point has no angle.
        const double OnAxis = 1e-4;
        double apex = cone.Parameters[0] / 2 / Math.Tan(cone.Parameters[1] / 2);
        double sum = 0;
        foreach ((Edge edge, bool isReversed) in loops.SelectMany(loop => loop))
        {
            int steps = 4 * edge.Curve.Pieces;
            Vec3[] points = [.. Enumerable.Range(0, steps + 1).Select(i => placement.ToInner(edge.Curve.At((double)i / steps)))
                .Where(point => double.Hypot(point.X, point.Y) > OnAxis)];
            foreach ((Vec3 a, Vec3 b) in points.Zip(points.Skip(1)))
            {
                double turn = Math.Atan2(a.Cross(b).Z, a.X * b.X + a.Y * b.Y);
                sum += (isReversed ? -turn : turn) * (apex - (a.Z + b.Z) / 2);
            }
        }

        return sum > 0 ? 1 : sum < 0 ? -1 : null;
    }

    private Vec3 StoredPoint(QifElement element) =>
        units.Point((element["Point"] is { } point ? document.Follow(point) : element).Required("XYZ"));

    private Pose BodyPoseOf(QifElement element) => bodyPoses.GetValueOrDefault(element, Pose.Identity);

    /// <summary>The solids, or else the closed bodies, or else the largest.</summary>
    private QifElement[] SolidsAmong(QifElement[] bodies)
    {
        QifElement[] solids = [.. bodies.Where(body => body.Attribute("form") == "SOLID")];
        QifElement[] closed = solids.Length > 0
            ? solids
            : [.. bodies.Where(body => document.FollowAll(body["ShellIds"]).Any(shell => shell.HasFlag("closed")))];
        if (closed.Length > 1)
        {
            document.Warnings.Add($"The model has {closed.Length} solids. They were read as one part.");
        }

        if (closed.Length > 0 || bodies.MaxBy(body => FacesOf(body).Count()) is not { } largest)
        {
            return closed;
        }

        document.Warnings.Add($"The model has no closed solid. Its largest body, the {largest}, was read as the part.");
        return [largest];
    }

    private void Place(QifElement body)
    {
        IEnumerable<QifElement> shells = document.FollowAll(body["ShellIds"]);
        inTurnedShells.UnionWith(shells.Where(shell => shell.HasFlag("turned")).SelectMany(FacesOf));
        if (body["Transform"] is null)
        {
            return;
        }

        Pose pose = TransformOf(body);
        QifElement[] own = [.. FacesOf(body)];
        IEnumerable<QifElement> ofLoops = own.SelectMany(face => document.FollowAll(face["LoopIds"]))
            .SelectMany(loop => loop.Members("CoEdges")).Select(coedge => document.Follow(coedge.Required("EdgeOriented")));
        IEnumerable<QifElement> listed = document.FollowAll(body["EdgeIds"]).Concat(document.FollowAll(body["VertexIds"]));
        foreach (QifElement element in own.Concat(ofLoops).Concat(listed))
        {
            bodyPoses[element] = pose;
        }
    }

    private Coedge[] LoopOf(QifElement loop, bool isTurned)
    {
        Coedge[] coedges = [.. loop.Members("CoEdges").Select(coedge => coedge.Required("EdgeOriented"))
            .Select(edge => new Coedge(EdgeOf(document.Follow(edge)), edge.HasFlag("turned") != isTurned))];
        if (isTurned)
        {
            Array.Reverse(coedges);
        }

        return coedges;
    }

    private Pose TransformOf(QifElement owner)
    {
        // Files give a rotation to six digits or more.
        const double MaxSkew = 1e-5;
        if (owner["Transform"] is not { } reference)
        {
            return Pose.Identity;
        }

        QifElement transform = document.Follow(reference);
        Vec3 origin = transform["Origin"] is { } shift ? units.Point(shift) : Vec3.Zero;
        if (transform["Rotation"] is not { } rotation)
        {
            return Pose.Shift(origin);
        }

        Vec3 x = document.Vector(rotation.Required("XDirection"));
        Vec3 y = document.Vector(rotation.Required("YDirection"));
        Vec3 z = document.Vector(rotation.Required("ZDirection"));
        Vec3 unitX = x.Unit();
        Vec3 unitY = y.Across(unitX).Unit();
        Vec3 unitZ = unitX.Cross(unitY);
        return (x - unitX).Length + (y - unitY).Length + (z - unitZ).Length < MaxSkew
            ? new Pose(Matrix3.FromColumns(unitX, unitY, unitZ), origin)
            : throw transform.Fault("mirrors or stretches, and is no rotation");
    }
}
