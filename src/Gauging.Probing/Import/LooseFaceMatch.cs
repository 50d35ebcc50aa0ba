using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Import;

/// <summary>Relates a face outside the solid to the part. It may be a copy of a face, or mark a limited area of one.</summary>
internal static class LooseFaceMatch
{
    /// <summary>The faces that it stands for: the solid's where it is a copy of one, and else itself.</summary>
    /// <param name="loose">The face.</param>
    /// <param name="solid">The part.</param>
    /// <param name="named">The faces that are named along with it. An area on one of these adds nothing.</param>
    /// <exception cref="UntranslatableException">It does not lie on the part.</exception>
    public static Face[] Resolve(Face loose, Solid solid, IReadOnlySet<int> named)
    {
        Face[] bearers = [.. solid.Faces.Where(face => LiesOn(loose, face))];
        if (bearers.Length == 0)
        {
            throw new UntranslatableException($"It is tied to the face {loose.Id}, which does not lie on the part.");
        }

        Face[] whole = [.. bearers.Where(face => named.Contains(face.Id) || HaveSameBounds(loose, face))];
        return whole.Length > 0 ? whole : [loose];
    }

    /// <summary>Whether it shares a face's surface, and overlaps it.</summary>
    public static bool LiesOn(Face loose, Face face) => SurfaceShapes.ShareSurface(loose, face)
        && Bounds(loose, face).All(pair => pair.First.Intersect(pair.Second).Length >= -Outline.Coincident);

    private static bool HaveSameBounds(Face a, Face b) => Bounds(a, b).All(pair =>
        Math.Abs(pair.First.Min - pair.Second.Min) + Math.Abs(pair.First.Max - pair.Second.Max) <= Outline.Coincident);

    private static IEnumerable<(Extent First, Extent Second)> Bounds(Face a, Face b) =>
        new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ }.Select(axis => (new Outline([a]).Along(axis), new Outline([b]).Along(axis)));
}
