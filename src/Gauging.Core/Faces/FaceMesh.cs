using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>Triangles for drawing a face. Their corners lie on it, or on its edges' polylines.</summary>
/// <param name="Points">The corners.</param>
/// <param name="Normals">The face's outward normal at each.</param>
/// <param name="Triangles">Three corners for each, anticlockwise when seen from outside.</param>
internal sealed record FaceMesh(IReadOnlyList<Vec3> Points, IReadOnlyList<Vec3> Normals, IReadOnlyList<int> Triangles)
{
    /// <summary>A normal is taken this share of the way into its piece, since a pole has none.</summary>
    private const double PoleOffset = 1e-6;

    /// <summary>However small a face is, it turns by no more than this many of its surface's steps in a triangle: 35°.</summary>
    private const double MaxSteps = 3;

    /// <summary>A corner lies on a side of the outline within this share of that side's length.</summary>
    private const double OnSideShare = 1e-7;

    /// <summary>No finer deflection is tried than this share of the face's size.</summary>
    private const double MinDeflectionShare = 1e-5;

    internal static FaceMesh Of(Face face, Parametrisation surface, FaceTrim trim, FaceTiling tiling, double deflection)
    {
        deflection = Math.Max(deflection, MinDeflectionShare * face.Bounds.Diagonal);
        TrimRegion polygon = trim.Drawn(face, deflection);
        TrimChord[] sides = surface.Surface is Plane ? [] : Array.FindAll([.. polygon.Chords], IsOfEdge);
        List<Vec3> points = [];
        List<Vec3> normals = [];
        List<int> triangles = [];
        Dictionary<Uv, int> known = [];
        foreach (Trapezoid piece in Trapezoid.Decompose(polygon, surface, StepsFor(surface, tiling, deflection)))
        {
            int lowLeft = Corner(piece, piece.LeftU, piece.Left.Min);
            int highRight = Corner(piece, piece.RightU, piece.Right.Max);
            Add(lowLeft, Corner(piece, piece.RightU, piece.Right.Min), highRight);
            Add(lowLeft, highRight, Corner(piece, piece.LeftU, piece.Left.Max));
        }

        return new FaceMesh(points, normals, triangles);

        // Where v closes, the region has further chords along the border of its window.
        bool IsOfEdge(TrimChord side) => side.Start.V != surface.Window.VMin || side.End.V != surface.Window.VMin;

        int Corner(Trapezoid piece, double u, double v)
        {
            Uv at = new(u, v);
            if (known.TryAdd(at, points.Count))
            {
                Vec3 normal = surface.Derivatives(at + PoleOffset * (piece.At(0.5, 0.5) - at)).Normal;
                points.Add(face.Placement * PlaceOf(at, surface, sides));
                normals.Add(normal.IsFinite ? face.Side * (face.Placement.Rotation * normal) : face.FootOf(points[^1]).Normal);
            }

            return known[at];
        }

        void Add(int a, int b, int c)
        {
            if (a != b && b != c && c != a)
            {
                triangles.AddRange(a, face.Side > 0 ? b : c, face.Side > 0 ? c : b);
            }
        }
    }

    /// <summary>A corner on a side of the outline goes onto the straight piece that the neighbouring face ends at.</summary>
    private static Vec3 PlaceOf(Uv at, Parametrisation surface, TrimChord[] sides)
    {
        foreach (ref readonly TrimChord side in sides.AsSpan())
        {
            Uv way = side.End - side.Start;
            Uv to = at - side.Start;
            double along = to.Dot(way) / way.Dot(way);
            if (along is > 0 and < 1 && Math.Abs(way.U * to.V - way.V * to.U) <= OnSideShare * way.Dot(way))
            {
                return (1 - along) * surface.At(side.Start) + along * surface.At(side.End);
            }
        }

        return surface.At(at);
    }

    /// <summary>
    /// A chord of length h stands off by h² / 8 of the second derivative. Where both coordinates bend, they share the deflection.
    /// </summary>
    private static Uv StepsFor(Parametrisation surface, FaceTiling tiling, double deflection)
    {
        Uv bend = default;
        foreach (Trapezoid piece in tiling.Pieces)
        {
            Jet jet = surface.Derivatives(piece.At(0.5, 0.5));
            if (jet.Normal is { IsFinite: true } normal)
            {
                double twist = surface.IsRuled ? 0 : Math.Abs(normal.Dot(jet.ByUV));
                double aspect = surface.IsRuled ? 1 : surface.Steps.U / surface.Steps.V;
                bend = new Uv(
                    Math.Max(bend.U, Math.Abs(normal.Dot(jet.ByUU)) + twist / aspect),
                    Math.Max(bend.V, Math.Abs(normal.Dot(jet.ByVV)) + twist * aspect));
            }
        }

        double each = surface.IsRuled ? deflection : deflection / 2;
        return new Uv(
            Math.Min(Math.Sqrt(8 * each / bend.U), MaxSteps * surface.Steps.U),
            Math.Min(Math.Sqrt(8 * each / bend.V), MaxSteps * surface.Steps.V));
    }
}
