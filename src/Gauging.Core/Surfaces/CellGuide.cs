using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>
/// Cuts the space round a surface into cubes, and remembers a cell of the surface near each. A cube's cell is looked for when it
/// is first needed, and from the cube's middle. So it depends neither on the point that asked nor on the thread.
/// </summary>
internal sealed class CellGuide
{
    /// <summary>Along the longest side. A cube is then about as large as a cell, and the table stays in the cache.</summary>
    private const int MaxCubesAlong = 24;

    private readonly Func<Vec3, int> search;
    private readonly Vec3 corner;
    private readonly double cubesPerLength;
    private readonly int alongX, alongY, alongZ;

    /// <summary>For each cube the index of its cell plus 1, or 0 while that is unknown.</summary>
    private readonly int[] known;

    /// <param name="cells">All cells of the surface.</param>
    /// <param name="search">Finds the index of a cell near a point.</param>
    public CellGuide(SurfaceCell[] cells, Func<Vec3, int> search)
    {
        this.search = search;
        Interval x = Interval.Of(cells.Select(cell => cell.Ball.Centre.X));
        Interval y = Interval.Of(cells.Select(cell => cell.Ball.Centre.Y));
        Interval z = Interval.Of(cells.Select(cell => cell.Ball.Centre.Z));
        corner = new Vec3(x.Min, y.Min, z.Min);
        cubesPerLength = MaxCubesAlong / Math.Max(x.Width, Math.Max(y.Width, z.Width));
        alongX = IndexAt(cubesPerLength * x.Width, MaxCubesAlong) + 1;
        alongY = IndexAt(cubesPerLength * y.Width, MaxCubesAlong) + 1;
        alongZ = IndexAt(cubesPerLength * z.Width, MaxCubesAlong) + 1;
        known = new int[alongX * alongY * alongZ];
    }

    /// <summary>The whole part of a place, kept below a length. It is 0 for NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexAt(double place, int length) =>
        place > 0 ? double.ConvertToIntegerNative<int>(double.MinNative(place, length - 1)) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellNear(Vec3 point)
    {
        Vec3 place = cubesPerLength * (point - corner);
        int i = IndexAt(place.X, alongX);
        int j = IndexAt(place.Y, alongY);
        int k = IndexAt(place.Z, alongZ);
        ref int entry = ref known[(k * alongY + j) * alongX + i];
        if (entry == 0)
        {
            entry = 1 + search(corner + new Vec3(i + 0.5, j + 0.5, k + 0.5) / cubesPerLength);
        }

        return entry - 1;
    }
}
