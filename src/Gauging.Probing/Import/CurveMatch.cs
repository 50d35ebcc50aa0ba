using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Finds the faces that curves and points stand for, where a model ties a characteristic to those.</summary>
internal static class CurveMatch
{
    /// <summary>A thread's circles have its major diameter and its hole the minor one, which is at least 0.7 of that.</summary>
    private const double MinThreadRatio = 0.7;

    /// <summary>How far, in millimetres, a drawn point or line may lie from its face.</summary>
    public const double OnFace = 0.02;

    /// <summary>The faces of the holes or shafts whose rims or threads these circles are; none unless each has one.</summary>
    public static int[] Cylinders(Attachment attachment, ShapeRecognition shapes)
    {
        Arc[] circles = [.. attachment.Curves.Concat(attachment.Edges.Select(edge => edge.Curve)).OfType<Arc>()];
        if (circles.Length == 0)
        {
            return [];
        }

        Feature[] cylinders =
            [.. shapes.AllSurfaces().Where(each => each is { Kind: FeatureKind.Hole or FeatureKind.Shaft, Arc: null })];
        Feature?[] found = [.. circles.Select(circle => cylinders.Where(each => IsAround(circle, each))
            .MinBy(each => Beyond(circle, each) + Math.Abs(each.Size - 2 * circle.Major.Length)))];
        return found.Contains(null) ? [] : [.. found.SelectMany(each => each!.Faces).Distinct()];
    }

    /// <summary>
    /// The faces of the hole or shaft whose thread a loose cylinder off the part stands for; null for any other face.
    /// </summary>
    public static int[]? Threaded(int id, PartModel model, ShapeRecognition shapes)
    {
        if (model.LooseFaces.FirstOrDefault(face => face.Id == id) is not { Surface: Cylinder } sleeve
            || model.Solid.Faces.Any(face => LooseFaceMatch.LiesOn(sleeve, face)))
        {
            return null;
        }

        Feature thread = SurfaceShapes.Of([sleeve]);
        Matrix3 axes = thread.Size / 2 * sleeve.Placement.Rotation;
        Attachment middle = new() { Curves = [new Arc(thread.At, axes.Column0, axes.Column1, 0, Math.Tau)] };
        return Cylinders(middle, shapes) is [_, ..] faces ? faces : null;
    }

    /// <summary>The faces that all these points lie on.</summary>
    public static Face[] Under(IReadOnlyList<Vec3> points, IEnumerable<Face> faces) =>
        [.. faces.Where(face => points.All(point => face.Distance(point, OnFace) <= OnFace))];

    private static bool IsAround(Arc circle, Feature cylinder)
    {
        double diameter = 2 * circle.Major.Length;
        return Outline.AreParallel(circle.Major.Cross(circle.Minor), cylinder.Direction)
            && (circle.Centre - cylinder.At).Across(cylinder.Direction).Length <= OnFace
            && Math.Min(diameter, cylinder.Size) >= MinThreadRatio * Math.Max(diameter, cylinder.Size)
            && Beyond(circle, cylinder) <= cylinder.Size / 2;
    }

    /// <summary>How far past a cylinder's end a circle lies, as that of a thread does in a countersink.</summary>
    private static double Beyond(Arc circle, Feature cylinder) =>
        Math.Max(0, Math.Abs((circle.Centre - cylinder.At).Dot(cylinder.Direction)) - cylinder.Length / 2);
}
