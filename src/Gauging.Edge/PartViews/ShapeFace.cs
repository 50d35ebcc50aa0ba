using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Edge.PartViews;

/// <summary>One face of the 3D view.</summary>
/// <param name="Mesh">Its triangles.</param>
/// <param name="Lines">Both ends of each straight piece of its edges.</param>
internal sealed record ShapeFace(FaceMesh Mesh, IReadOnlyList<Vec3> Lines)
{
    /// <summary>Of the part's size: how far triangles and lines may stand off. That is about a pixel on a wall panel.</summary>
    public const double DeflectionShare = 5e-4;

    /// <summary>Its number in the model's file.</summary>
    public int? Id { get; init; }

    /// <summary>Whether it belongs to a body that was made up for a plan without a model.</summary>
    public bool IsBody { get; init; }

    /// <summary>A face whose loops bound nothing is drawn as its edges.</summary>
    public static ShapeFace Of(Face face, double deflection) => new(
        face.Fault is null ? face.Mesh(deflection) : new FaceMesh([], [], []),
        [.. face.Edges.SelectMany(edge => Pieces(Polyline(edge.Curve, deflection)))]);

    /// <summary>Both ends of each piece of a line through these points.</summary>
    public static IEnumerable<Vec3> Pieces(IReadOnlyList<Vec3> line) => line.Zip(line.Skip(1)).SelectMany(Ends);

    private static Vec3[] Ends((Vec3 From, Vec3 To) piece) => [piece.From, piece.To];

    private static List<Vec3> Polyline(Curve curve, double deflection) =>
        EdgePolyline.Corners(curve, deflection).ConvertAll(curve.At);
}
