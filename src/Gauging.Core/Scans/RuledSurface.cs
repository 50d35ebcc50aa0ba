using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans;

/// <summary>
/// A plane, cylinder or cone where it lies in a scan. Each is a straight line turned about an axis, so the height over all three
/// is a ρ + b z + c, with ρ from the axis and z along it. Points in any order thus need no branch on the kind of surface.
/// </summary>
internal sealed class RuledSurface(Pose frame, double a, double b, double c)
{
    private readonly Vec3 origin = frame.Translation;
    private readonly Vec3 axis = frame.Rotation.Column2;

    /// <param name="surface">Any surface.</param>
    /// <param name="frame">From its own frame to the scan's.</param>
    /// <param name="side">+1 where its normal points into the air, and else −1.</param>
    /// <param name="offset">How far it has moved into the air all over.</param>
    /// <returns>Null for a surface of another kind.</returns>
    public static RuledSurface? Of(Surface surface, Pose frame, int side, double offset = 0)
    {
        if (surface is not (Plane or Cylinder or Cone))
        {
            return null;
        }

        // At ρ = 1 and z = 0 the normal is (a, 0, b), and the height a + c.
        (double height, Vec3 normal) = surface.Project(Vec3.UnitX);
        return new RuledSurface(frame, side * normal.X, side * normal.Z, side * (height - normal.X) - offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HeightOf(Vec3 point)
    {
        Vec3 way = point - origin;
        double z = way.Dot(axis);
        return a * (way - z * axis).Length + b * z + c;
    }
}
