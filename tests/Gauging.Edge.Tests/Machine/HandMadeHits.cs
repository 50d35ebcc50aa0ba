using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Edge.Tests.Machine;

/// <summary>Surface points with their normals, on perfect features of a part 8 thick whose top face is z = 0.</summary>
internal static class HandMadeHits
{
    public static Hit[] Top(double radius, double degrees = 10) =>
        [.. Enumerable.Range(0, 5).Select(i => new Hit(radius * Toward(degrees + 72 * i), null, Vec3.UnitZ))];

    /// <summary>Two rings of four hits, from an angle on.</summary>
    public static Hit[] Hole(Vec3 centre, double diameter, double degrees = 0) =>
    [
        .. Enumerable.Range(0, 8).Select(i => (Outward: Toward(degrees + 90 * i + 45 * (i / 4)), Depth: i < 4 ? 2 : 6))
            .Select(at => new Hit(centre + diameter / 2 * at.Outward - at.Depth * Vec3.UnitZ, null, -at.Outward)),
    ];

    public static Hit[] Shaft(double diameter) =>
        Array.ConvertAll(Hole(Vec3.Zero, diameter, 20), hit => hit with { NormalHint = -hit.NormalHint });

    /// <summary>Four hits on each wall of a keyway that runs along −x, between 31 and 34 from the centre.</summary>
    public static Hit[] Keyway(double width) =>
    [
        .. from side in (int[])[1, -1]
           from x in (double[])[-34, -31]
           from z in (double[])[-2, -6]
           select new Hit(new Vec3(x, side * width / 2, z), null, -side * Vec3.UnitY),
    ];

    public static Vec3 Toward(double degrees) => new(double.CosPi(degrees / 180), double.SinPi(degrees / 180), 0);

    public static Hit[] In(this IEnumerable<Hit> hits, Pose pose) =>
        [.. hits.Select(hit => new Hit(pose * hit.Position, null, pose.Rotation * hit.NormalHint))];

    public static Pose Turn(double degrees) => new(Matrix3.Rotation(double.DegreesToRadians(degrees) * Vec3.UnitZ), default);
}
