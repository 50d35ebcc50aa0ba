using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Import;

/// <summary>Pairs plane walls into slots and tabs.</summary>
internal static class OpposedWalls
{
    /// <summary>
    /// Takes the walls in their order along their normal, so that in a row of slots no rib is taken for a tab.
    /// </summary>
    /// <param name="walls">Each is some coplanar faces.</param>
    /// <returns>Null if a wall has none opposite.</returns>
    public static Feature[]? Pair(IEnumerable<Face[]> walls)
    {
        List<Face[]> left = [.. walls.OrderBy(wall => Height(wall, NormalOf(wall)))];
        List<Feature> pairs = [];
        while (left.Count > 0)
        {
            List<Face[]> near = [left[0]];
            if (left.Find(wall => AreOpposite(near[0], wall)) is not { } nearest)
            {
                return null;
            }

            // A groove or a hole may cut either wall into pieces.
            List<Face[]> far = [nearest];
            left.Remove(near[0]);
            left.Remove(nearest);
            while (left.Find(wall => IsPiece(wall, near, far) || IsPiece(wall, far, near)) is { } piece)
            {
                (IsPiece(piece, near, far) ? near : far).Add(piece);
                left.Remove(piece);
            }

            pairs.Add(Between([.. near.SelectMany(wall => wall)], [.. far.SelectMany(wall => wall)]));
        }

        return [.. pairs];
    }

    private static Vec3 NormalOf(Face[] wall) => Outline.Positive(SurfaceShapes.NormalOf(wall[0]));

    private static double Height(Face[] wall, Vec3 normal) => wall[0].Placement.Translation.Dot(normal);

    private static bool IsPiece(Face[] wall, List<Face[]> side, List<Face[]> otherSide) =>
        SurfaceShapes.ShareSurface(wall[0], side[0][0]) && otherSide.Exists(other => AreOpposite(wall, other));

    private static bool AreOpposite(Face[] a, Face[] b)
    {
        Vec3 normal = SurfaceShapes.NormalOf(a[0]);
        Vec3 other = SurfaceShapes.NormalOf(b[0]);
        return Outline.AreParallel(normal, other) && normal.Dot(other) < 0
            && Between(a, b) is { Size: > Outline.Coincident, Span: > Outline.Coincident, Length: > Outline.Coincident };
    }

    /// <summary>Its extent is the rectangle over which the walls face each other, with a side along the longest edge.</summary>
    private static Feature Between(Face[] near, Face[] far)
    {
        Vec3 normal = NormalOf(near);
        Vec3 along = near.SelectMany(Outline.EdgesOf).Select(edge => edge.Curve).OfType<LineSegment>()
            .Select(line => (line.End - line.Start).Across(normal)).Where(run => run.Length > Outline.Coincident)
            .OrderByDescending(run => Math.Round(run.Length / Outline.Coincident)).Select(run => Outline.Positive(run.Unit()))
            .FirstOrDefault(Matrix3.TurningZTo(normal).Column0);
        Vec3 deep = normal.Cross(along);
        Extent span = new Outline(near).Along(along).Intersect(new Outline(far).Along(along));
        Extent depth = new Outline(near).Along(deep).Intersect(new Outline(far).Along(deep));
        Extent width = new(Height(near, normal), Height(far, normal));
        bool isSlot = width.Length * SurfaceShapes.NormalOf(near[0]).Dot(normal) > 0;
        return SurfaceShapes.Set([.. near, .. far]) with
        {
            Kind = isSlot ? FeatureKind.Slot : FeatureKind.Tab,
            At = width.Middle * normal + span.Middle * along + depth.Middle * deep,
            Direction = normal,
            Reference = along,
            Size = Math.Abs(width.Length),
            Span = span.Length,
            Length = depth.Length,
        };
    }
}
