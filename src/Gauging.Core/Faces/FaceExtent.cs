using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>How far a face reaches: to its edges and apexes and, where it is doubly curved, to a lattice of its points.</summary>
internal sealed class FaceExtent
{
    private readonly IReadOnlyList<Edge> edges;
    private readonly IReadOnlyList<Vec3> apexes;
    private readonly Pose placement;
    private readonly FaceTiling? tiling;

    /// <summary>Not kept for the bounds alone, since few faces are asked for more.</summary>
    private Vec3[]? lattice;

    public FaceExtent(Face face, IReadOnlyList<Vec3> apexes, double slack, FaceTiling? tiling)
    {
        edges = face.Edges;
        placement = face.Placement;
        this.apexes = apexes;
        this.tiling = tiling;
        (Vec3[] points, double rise) = tiling?.Lattice() ?? ([], 0);
        BoundingBox box = BoundingBox.Of(Stretch(Vec3.UnitX, points), Stretch(Vec3.UnitY, points), Stretch(Vec3.UnitZ, points));
        Bounds = box.Grown(slack + rise);
    }

    public BoundingBox Bounds { get; }

    public Interval Stretch(Vec3 direction) => Stretch(direction, lattice ??= tiling?.Lattice().Points ?? []);

    private Interval Stretch(Vec3 direction, Vec3[] points)
    {
        Interval range = Interval.Empty;
        foreach (Edge edge in edges)
        {
            range = range.With(edge.Curve.Stretch(direction, 0, 1));
        }

        foreach (Vec3 apex in apexes)
        {
            range = range.With(apex.Dot(direction));
        }

        Vec3 own = placement.Rotation.TransposeTimes(direction);
        double origin = placement.Translation.Dot(direction);
        foreach (Vec3 point in points)
        {
            range = range.WithFinite(origin + point.Dot(own));
        }

        return range;
    }
}
