using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Import;

/// <summary>Relates a face outside the solid to the part. It may be a copy of a face, or mark a limited area of one.</summary>
internal static class LooseFaceMatch
{
    /// <summary>The faces of the solid that it is a copy of.</summary>
    /// <exception cref="UntranslatableException">There is none.</exception>
    public static Face[] Beneath(Face loose, Solid solid)
    {
        Face[] bearers = [.. solid.Faces.Where(face => LiesOn(loose, face))];
        Face[] copies = [.. bearers.Where(face => HaveSameBounds(loose, face))];
        return copies.Length > 0
            ? copies
            : throw new UntranslatableException(bearers.Length > 0
                ? $"It applies to a limited area of the face {bearers[0].Id}."
                : $"It is tied to the face {loose.Id}, which is no face of the part.");
    }

    /// <summary>Whether it shares a face's surface, and overlaps it.</summary>
    public static bool LiesOn(Face loose, Face face) => ShareSurface(loose, face)
        && Bounds(loose, face).All(pair => pair.First.Intersect(pair.Second).Length >= -Outline.Coincident);

    /// <summary>A loose face has no material, so either of its sides may be the outer one.</summary>
    private static bool ShareSurface(Face loose, Face face) => SurfaceShapes.ShareSurface(loose, face)
        || SurfaceShapes.ShareSurface(new Face(loose.Id, loose.Surface, loose.Placement, -loose.Side, loose.Loops), face);

    private static bool HaveSameBounds(Face a, Face b) => Bounds(a, b).All(pair =>
        Math.Abs(pair.First.Min - pair.Second.Min) + Math.Abs(pair.First.Max - pair.Second.Max) <= Outline.Coincident);

    private static IEnumerable<(Extent First, Extent Second)> Bounds(Face a, Face b) =>
        new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ }.Select(axis => (new Outline([a]).Along(axis), new Outline([b]).Along(axis)));
}
