using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>Triangles for drawing a face. Their corners lie on it, but neighbours need not share them.</summary>
/// <param name="Points">The corners.</param>
/// <param name="Normals">The face's outward normal at each.</param>
/// <param name="Triangles">Three corners for each, anticlockwise when seen from outside.</param>
internal sealed record FaceMesh(IReadOnlyList<Vec3> Points, IReadOnlyList<Vec3> Normals, IReadOnlyList<int> Triangles)
{
    /// <summary>A normal is taken this share of the way into its piece, since a pole has none.</summary>
    private const double PoleOffset = 1e-6;

    /// <summary>No finer deflection is tried than this share of the face's size.</summary>
    private const double MinDeflectionShare = 1e-5;

    internal static FaceMesh Of(Face face, Parametrisation surface, FaceTrim trim, FaceTiling tiling, double deflection)
    {
        deflection = Math.Max(deflection, MinDeflectionShare * face.Bounds.Diagonal);
        TrimRegion polygon = trim.Polygon(chord => Math.Max(1, (int)Math.Ceiling(Math.Sqrt(chord.Sag / deflection))), 1);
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

        int Corner(Trapezoid piece, double u, double v)
        {
            Uv at = new(u, v);
            if (known.TryAdd(at, points.Count))
            {
                Vec3 normal = surface.Derivatives(at + PoleOffset * (piece.At(0.5, 0.5) - at)).Normal;
                points.Add(face.Placement * surface.At(at));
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

    /// <summary>
    /// A chord of length h stands off by h² / 8 of the second derivative. Each coordinate gets half the deflection.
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

        return new Uv(Math.Sqrt(4 * deflection / bend.U), Math.Sqrt(4 * deflection / bend.V));
    }
}
