using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Models;

/// <summary>
/// A face outside the solid has no material, so a file may give it either side. On the part it takes the part's.
/// </summary>
internal static class LooseFaceSides
{
    /// <summary>How far, in millimetres, it may lie from the face whose area it marks.</summary>
    private const double Gap = 0.02;

    /// <summary>The cosine of 1°. At the rim of an area, a neighbour of its face is as near, but turned further.</summary>
    private const double SameNormal = 0.99985;

    public static PartModel Align(PartModel model) =>
        model with { LooseFaces = [.. model.LooseFaces.Select(face => IsInverted(face, model.Solid) ? Turned(face) : face)] };

    private static bool IsInverted(Face loose, Solid solid)
    {
        if (loose.Fault is not null || loose.Edges is not [Edge edge, ..])
        {
            return false;
        }

        Vec3 point = edge.Curve.At(0.5);
        Vec3 normal = loose.Project(point).Normal;
        double[] cosines = [.. solid.Faces
            .Where(face => face.Surface.GetType() == loose.Surface.GetType() && face.Distance(point, Gap) <= Gap)
            .Select(face => face.Project(point).Normal.Dot(normal))];
        return cosines.Any(cosine => cosine < -SameNormal) && !cosines.Any(cosine => cosine > SameNormal);
    }

    private static Face Turned(Face face) => new(
        face.Id,
        face.Surface,
        face.Placement,
        -face.Side,
        [.. face.Loops.Select(loop => loop.Reverse().Select(use => use with { IsReversed = !use.IsReversed }).ToArray())]);
}
