using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Import;

/// <summary>Recognises a round-ended slot or key: two half cylinders, joined by two flat walls.</summary>
internal static class OblongShapes
{
    private const double HalfCircle = 180;

    /// <summary>How far, in degrees, an end may be from half round.</summary>
    private const double ArcTolerance = 0.5;

    /// <summary>The oblong that a face is a wall or an end of; null if there is none.</summary>
    public static Feature? Around(Face face, ShapeRecognition shapes) =>
        (face.Surface is Plane ? shapes.Neighbours(face) : [face])
        .Select(each => EndAt(each, shapes)).OfType<Feature>()
        .Select(end => From(end, shapes))
        .FirstOrDefault(oblong => oblong?.Faces.Contains(face.Id) == true);

    private static Feature? EndAt(Face face, ShapeRecognition shapes) =>
        face.Surface is Cylinder && shapes.Surfaces([face.Id]) is [{ Arc: { } arc } end]
            && Math.Abs(arc - HalfCircle) <= ArcTolerance
            ? end
            : null;

    private static Feature? From(Feature end, ShapeRecognition shapes)
    {
        Vec3 across = end.Direction.Cross(end.Reference);
        Face[] walls = [.. shapes.Faces(end.Faces).SelectMany(shapes.Neighbours).Distinct().Where(IsTangentWall)];
        if (walls.Length != 2)
        {
            return null;
        }

        Feature? other = shapes.Neighbours(walls[0]).Intersect(shapes.Neighbours(walls[1]).SelectMany(WithItsHalves))
            .Select(face => EndAt(face, shapes)).FirstOrDefault(each => each is not null && IsOtherEnd(each));
        if (other is null)
        {
            return null;
        }

        Face[] faces = [.. shapes.Faces([.. end.Faces, .. other.Faces]), .. walls];
        Vec3 between = (other.At - end.At).Across(end.Direction);
        Extent depth = new Outline(faces).Along(end.Direction);
        return SurfaceShapes.Set(faces) with
        {
            Kind = FeatureKind.Oblong,
            At = end.At.Across(end.Direction) + between / 2 + depth.Middle * end.Direction,
            Direction = end.Direction,
            Reference = Outline.Positive(between.Unit()),
            Size = end.Size,
            Span = between.Length + end.Size,
            Length = depth.Length,
            IsInternal = end.IsInternal,
        };

        IEnumerable<Face> WithItsHalves(Face face) => EndAt(face, shapes) is { } whole ? shapes.Faces(whole.Faces) : [];

        // The ends' own directions come from their edges, which are less exact than their surfaces.
        bool IsTangentWall(Face face) => face.Surface is Plane
            && SurfaceShapes.NormalOf(face).Cross(across).Length <= double.DegreesToRadians(ArcTolerance)
            && Math.Abs(Math.Abs(face.Placement.ToInner(end.At).Z) - end.Size / 2) <= Outline.Coincident;

        bool IsOtherEnd(Feature each) => each.Kind == end.Kind && Outline.AreParallel(each.Direction, end.Direction)
            && Math.Abs(each.Size - end.Size) <= Outline.Coincident && (end.At - each.At).Dot(end.Reference) > Outline.Coincident;
    }
}
