using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models;

/// <summary>A surface of a model's file as one of ours.</summary>
/// <param name="Shape">Its shape, in its own frame.</param>
/// <param name="Frame">From that frame to the model's.</param>
/// <param name="Sense">+1 where the shape's normal is the one that the file gives it, and else −1.</param>
internal readonly record struct ModelSurface(Surface Shape, Pose Frame, int Sense = 1)
{
    /// <summary>Lengths that differ by less are the same, in millimetres. CAD kernels work to about this.</summary>
    public const double SameLength = 1e-6;

    public static ModelSurface PlaneOf(Vec3 origin, Vec3 normal) => new(Plane.Instance, Pose.Frame(origin, normal.Unit()));

    /// <summary>A cone that widens along the z axis of its frame, as in STEP. Ours narrows.</summary>
    public static ModelSurface ConeOf(Pose frame, double radius, double halfAngle)
    {
        Pose turnedOver = new(new Matrix3(Vec3.UnitX, -Vec3.UnitY, -Vec3.UnitZ), Vec3.Zero);
        return new ModelSurface(new Cone(2 * radius, 2 * Math.Abs(halfAngle)), halfAngle > 0 ? frame * turnedOver : frame);
    }

    /// <summary>
    /// A torus. One whose tube is wider than its ring crosses the axis, and has an outer sheet like an apple and an inner one
    /// like a lemon. The lemon is the outer sheet of the torus with the negative ring.
    /// </summary>
    /// <param name="frame">Its frame.</param>
    /// <param name="ring">The radius of the ring.</param>
    /// <param name="tube">That of the tube.</param>
    /// <param name="rim">Points of the face's edges, which show the sheet that it lies on.</param>
    public static ModelSurface TorusOf(Pose frame, double ring, double tube, IEnumerable<Vec3> rim)
    {
        Torus apple = new(2 * ring, 2 * tube);
        Torus lemon = new(-2 * ring, 2 * tube);
        return ring < tube && Miss(lemon) < Miss(apple) / 2 ? new ModelSurface(lemon, frame, -1) : new ModelSurface(apple, frame);

        double Miss(Torus sheet) => rim.Sum(point => Math.Abs(sheet.Project(frame.ToInner(point)).Distance));
    }

    /// <summary>A free form in the model's frame; or its plane, where all of its control points lie in one.</summary>
    public static ModelSurface Flattened(Surface surface, IEnumerable<Vec3> control)
    {
        Domain domain = surface.Domain;
        Jet middle = surface.Derivatives(domain.UMax / 2, domain.VMax / 2);
        Vec3 normal = middle.ByU.Cross(middle.ByV).Unit();
        return control.All(point => Math.Abs((point - middle.Point).Dot(normal)) < SameLength)
            ? PlaneOf(middle.Point, normal)
            : new ModelSurface(surface, Pose.Identity);
    }

    /// <summary>With its sense times +1 or −1.</summary>
    public ModelSurface Times(int sense) => this with { Sense = sense * Sense };
}
