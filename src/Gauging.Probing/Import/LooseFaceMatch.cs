using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Import;

/// <summary>Finds the faces of the solid that a face outside it is a copy of.</summary>
internal static class LooseFaceMatch
{
    public static Face[] Beneath(Face loose, Solid solid)
    {
        Face[] copies = [.. solid.Faces.Where(face => ShareSurface(loose, face) && HaveSameBounds(loose, face))];
        return copies.Length > 0
            ? copies
            : throw new UntranslatableException($"It is tied to the face {loose.Id}, which is no face of the part.");
    }

    /// <summary>A loose face has no material, so either of its sides may be the outer one.</summary>
    private static bool ShareSurface(Face loose, Face face) => SurfaceShapes.ShareSurface(loose, face)
        || SurfaceShapes.ShareSurface(new Face(loose.Id, loose.Surface, loose.Placement, -loose.Side, loose.Loops), face);

    private static bool HaveSameBounds(Face a, Face b) => new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ }
        .Select(axis => (First: new Outline([a]).Along(axis), Second: new Outline([b]).Along(axis)))
        .All(pair => Math.Abs(pair.First.Min - pair.Second.Min) + Math.Abs(pair.First.Max - pair.Second.Max) <= Outline.Coincident);
}
