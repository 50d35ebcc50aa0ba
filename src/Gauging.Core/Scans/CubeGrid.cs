using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>The place of a cube in a <see cref="CubeGrid"/>: its number along each axis.</summary>
internal readonly record struct CubePlace(int X, int Y, int Z)
{
    /// <summary>The place of the cube that holds this one, some levels up an octree.</summary>
    public CubePlace Above(int levels) => new(X >> levels, Y >> levels, Z >> levels);

    /// <summary>Which eighth it is of the cube one level up.</summary>
    public int Octant => (X & 1) + 2 * (Y & 1) + 4 * (Z & 1);
}

/// <summary>One level of an octree: a cube that has been halved <see cref="Depth"/> times, up to eight.</summary>
internal readonly struct CubeGrid(Vec3 corner, double wholeSide, int depth)
{
    private readonly double cubesPerLength = (1 << depth) / wholeSide;

    public int Depth => depth;

    public int Count => 1 << (3 * depth);

    /// <summary>Of one of its cubes.</summary>
    public double Side => wholeSide / (1 << depth);

    public CubeGrid AtDepth(int other) => new(corner, wholeSide, other);

    /// <summary>Finds the cube that holds a point, if one does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Vec3 point, out CubePlace place)
    {
        Vec3 at = cubesPerLength * (point - corner);
        place = new CubePlace(Whole(at.X), Whole(at.Y), Whole(at.Z));
        double count = 1 << depth;
        return at.X >= 0 && at.X < count && at.Y >= 0 && at.Y < count && at.Z >= 0 && at.Z < count;

        static int Whole(double value) => double.ConvertToIntegerNative<int>(value);
    }

    /// <summary>
    /// From 0 to below <see cref="Count"/>, in Morton's order. Cubes that are near in any direction are then near in memory.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf(CubePlace place) => Spread(place.X) + 2 * Spread(place.Y) + 4 * Spread(place.Z);

    public BoundingBall BallRound(CubePlace place) =>
        new(corner + Side * new Vec3(place.X + 0.5, place.Y + 0.5, place.Z + 0.5), Math.Sqrt(3) / 2 * Side);

    /// <summary>Moves bit i of a byte to bit 3 i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Spread(int bits)
    {
        bits = (bits | (bits << 8)) & 0x00F00F;
        bits = (bits | (bits << 4)) & 0x0C30C3;
        return (bits | (bits << 2)) & 0x249249;
    }
}
