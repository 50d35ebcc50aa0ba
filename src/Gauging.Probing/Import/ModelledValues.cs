using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Measures a dimension on its model's own faces, in millimetres or degrees.</summary>
internal static class ModelledValues
{
    /// <summary>Every two faces are compared, so a dimension on more is not measured.</summary>
    private const int MaxFaces = 200;

    /// <summary>
    /// For each feature that the dimension holds for, such as each hole of a pattern, the values that it may mean. One of each
    /// must lie within the limits. It is empty where the faces do not tell.
    /// </summary>
    public static IEnumerable<double[]> Of(ModelDimension dimension, Func<int, Face> faceOf)
    {
        Face[][] ends = [.. dimension.Of.Select(end => end.Faces.Select(faceOf).ToArray())];
        Face[] faces = [.. ends.SelectMany(end => end)];
        bool isOnFacesAlone = faces.Length <= MaxFaces
            && dimension.Of.All(end => end.Edges.Count + end.Curves.Count + end.Points.Count == 0);
        IEnumerable<double[]> values = dimension.Type switch
        {
            "diameter" => Diameters(dimension, faces).Select(diameter => new[] { diameter }),
            "spherical-diameter" => SizesOf<Sphere>(faces).Select(diameter => new[] { diameter }),
            "radius" or "spherical-radius" => faces.Select(RadiiOf),
            "angle" when isOnFacesAlone => [Angles(ends, faces)],
            "distance" or "width" or "length" or "thickness" or "depth" or "height" when isOnFacesAlone =>
                [Distances(dimension, ends, faces)],
            _ => [],
        };
        return values.Where(meanings => meanings.Length > 0);
    }

    private static Vec3 AxisOf(Face face) => face.Placement.Rotation.Column2;

    private static IEnumerable<double> SizesOf<TSurface>(Face[] faces) =>
        faces.Where(face => face.Surface is TSurface).Select(face => face.Surface.Parameters[0]);

    /// <summary>Of its cylinders, or else of the circular edges that it is tied to, as a countersink's is.</summary>
    private static IEnumerable<double> Diameters(ModelDimension dimension, Face[] faces) => faces.Length > 0
        ? SizesOf<Cylinder>(faces)
        : dimension.Of.SelectMany(end => end.Edges).Select(edge => edge.Curve).OfType<Arc>()
            .Where(arc => Math.Abs(arc.Major.Length - arc.Minor.Length) < Outline.Coincident).Select(arc => 2 * arc.Major.Length);

    private static double[] RadiiOf(Face face) =>
        face.Surface is Cylinder or Sphere or Torus ? [.. face.Surface.Parameters.Select(diameter => diameter / 2)] : [];

    /// <summary>Each face of one end with each of the other. With one end, every two of its faces.</summary>
    private static IEnumerable<(Face A, Face B)> Pairs(Face[][] ends) =>
        from a in ends[0] from b in ends[^1] where a != b select (a, b);

    /// <summary>A file does not say which of the angles between two faces it means.</summary>
    private static double[] Angles(Face[][] ends, Face[] faces)
    {
        IEnumerable<double> angles = [];
        if (faces.Length > 0 && faces.All(face => face.Surface is Plane))
        {
            angles = Pairs(ends).Select(pair => Math.Acos(Math.Clamp(AxisOf(pair.A).Dot(AxisOf(pair.B)), -1, 1)));
        }
        else if (ends.Length == 1 && faces.All(face => face.Surface is Cone))
        {
            angles = faces.Select(face => face.Surface.Parameters[1])
                .SelectMany(full => new[] { full, full / 2, (Math.PI - full) / 2 });
        }

        return [.. angles.Select(double.RadiansToDegrees)
            .SelectMany(angle => new[] { angle, 180 - angle, 180 + angle, 360 - angle })];
    }

    private static double[] Distances(ModelDimension dimension, Face[][] ends, Face[] faces)
    {
        if (faces.Length == 0 || !faces.All(face => face.Surface is Plane || (face.Surface is Cylinder && ends.Length == 2)))
        {
            return [];
        }

        // Where some two faces have no one distance, that may be the one that is meant.
        double[][] byPair = [.. Pairs(ends).Select(pair => Distances(pair.A, pair.B, dimension.Along))];
        return byPair.Any(distances => distances.Length == 0) ? [] : [.. byPair.SelectMany(distances => distances)];
    }

    /// <summary>From a plane or an axis to another, and from or to either side of a cylinder.</summary>
    private static double[] Distances(Face a, Face b, Vec3? along)
    {
        if ((a.Surface is Plane ? AxisOf(a) : b.Surface is Plane ? AxisOf(b) : along) is not { } direction
            || !IsLevel(a) || !IsLevel(b) || !Outline.AreParallel(direction, along ?? direction))
        {
            return [];
        }

        double apart = (b.Placement.Translation - a.Placement.Translation).Dot(direction.Unit());
        return [.. from near in Sides(a) from far in Sides(b) select Math.Abs(apart + near + far)];

        bool IsLevel(Face face) => face.Surface is Plane
            ? Outline.AreParallel(AxisOf(face), direction)
            : Math.Abs(AxisOf(face).Dot(direction)) <= Outline.Parallel;

        static double[] Sides(Face face) => RadiiOf(face) is [double radius] ? [0, -radius, radius] : [0];
    }
}
