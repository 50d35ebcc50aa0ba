using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Import;

/// <summary>The feature that faces of one surface make up.</summary>
internal static class SurfaceShapes
{
    private const double FullCircle = 360;

    /// <summary>A narrower gap, in degrees, is only where two edges fail to meet.</summary>
    private const double MinGap = 0.1;

    public static Vec3 AxisOf(Face face) => face.Placement.Rotation.Column2;

    /// <summary>Of a plane face: out of the material.</summary>
    public static Vec3 NormalOf(Face face) => face.Side * AxisOf(face);

    /// <summary>
    /// Whether two faces lie on one plane, cylinder, cone, sphere or torus, with the material on the same side.
    /// </summary>
    public static bool ShareSurface(Face a, Face b)
    {
        Vec3 between = b.Placement.Translation - a.Placement.Translation;
        bool areParallel = Outline.AreParallel(AxisOf(a), AxisOf(b));
        bool areCoaxial = areParallel && a.Side == b.Side && between.Across(AxisOf(a)).Length <= Outline.Coincident;
        return (a.Surface, b.Surface) switch
        {
            (Plane, Plane) =>
                areParallel && NormalOf(a).Dot(NormalOf(b)) > 0 && Math.Abs(between.Dot(AxisOf(a))) <= Outline.Coincident,
            (Cylinder, Cylinder) => areCoaxial && HaveSameSizes(),
            (Cone, Cone) => areCoaxial && AxisOf(a).Dot(AxisOf(b)) > 0
                && Math.Abs(a.Surface.Parameters[1] - b.Surface.Parameters[1]) <= Outline.Parallel
                && Math.Abs(ConeDiameter(a, b.Placement.Translation) - b.Surface.Parameters[0]) <= Outline.Coincident,
            (Sphere, Sphere) => a.Side == b.Side && between.Length <= Outline.Coincident && HaveSameSizes(),
            (Torus, Torus) => areCoaxial && between.Length <= Outline.Coincident && HaveSameSizes(),
            _ => false,
        };

        bool HaveSameSizes() => a.Surface.Parameters.Zip(b.Surface.Parameters)
            .All(pair => Math.Abs(pair.First - pair.Second) <= Outline.Coincident);
    }

    /// <param name="faces">They all share one surface.</param>
    public static Feature Of(IReadOnlyList<Face> faces)
    {
        Face face = faces[0];
        IReadOnlyList<double> sizes = face.Surface is Cylinder or Sphere or Torus ? face.Surface.Parameters : [];
        Feature shape = Set(faces) with { At = face.Placement.Translation, IsInternal = face.Side < 0 };
        return face.Surface switch
        {
            Plane => Flat(shape, face, new Outline(faces)),
            Cylinder => Round(shape with
            {
                Kind = face.Side < 0 ? FeatureKind.Hole : FeatureKind.Shaft,
                Direction = Outline.Positive(AxisOf(face)),
                Size = sizes[0],
            }, new Outline(faces)),
            Cone => Tapered(shape, face, new Outline(faces)),
            Sphere => shape with { Kind = FeatureKind.Sphere, Size = sizes[0] },
            Torus when sizes[0] > 0 => shape with
            {
                Kind = FeatureKind.Torus,
                Direction = Outline.Positive(AxisOf(face)),
                Size = sizes[0],
                TubeDiameter = sizes[1],
            },
            _ => Set(faces),
        };
    }

    /// <summary>Any faces as one feature, with no shape but theirs.</summary>
    public static Feature Set(IEnumerable<Face> faces) =>
        new("", FeatureKind.Surface, Vec3.Zero, Vec3.UnitZ) { Faces = [.. faces.Select(face => face.Id).Order()] };

    private static Feature Flat(Feature shape, Face face, Outline outline)
    {
        Matrix3 axes = Matrix3.TurningZTo(NormalOf(face));
        Vec3 middle = new(outline.Along(axes.Column0).Middle, outline.Along(axes.Column1).Middle, shape.At.Dot(axes.Column2));
        return shape with { Kind = FeatureKind.Plane, At = axes * middle, Direction = axes.Column2, IsInternal = false };
    }

    private static Feature Round(Feature shape, Outline outline)
    {
        Extent extent = outline.Along(shape.Direction);
        (double degrees, Vec3 toward) = outline.ArcAbout(shape.At, shape.Direction);
        bool isPartial = degrees < FullCircle - MinGap;
        return shape with
        {
            At = shape.At.Across(shape.Direction) + extent.Middle * shape.Direction,
            Length = extent.Length,
            Arc = isPartial ? degrees : null,
            Reference = isPartial ? toward : default,
        };
    }

    private static Feature Tapered(Feature shape, Face face, Outline outline)
    {
        double angle = face.Surface.Parameters[1];
        Feature cone = Round(shape with { Kind = FeatureKind.Cone, Direction = AxisOf(face) }, outline);

        // A cone whose only edge is its rim runs on to its apex.
        if (cone.Length <= Outline.Coincident)
        {
            double height = ConeDiameter(face, cone.At) / 2 / Math.Tan(angle / 2);
            cone = cone with { At = cone.At + height / 2 * cone.Direction, Length = height };
        }

        return cone with { Size = ConeDiameter(face, cone.At), Angle = double.RadiansToDegrees(angle) };
    }

    private static double ConeDiameter(Face cone, Vec3 at) =>
        cone.Surface.Parameters[0] - 2 * cone.Placement.ToInner(at).Z * Math.Tan(cone.Surface.Parameters[1] / 2);
}
