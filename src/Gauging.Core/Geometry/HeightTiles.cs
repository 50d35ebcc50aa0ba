using System.Runtime.CompilerServices;
using Gauging.Core.Algebra;

namespace Gauging.Core.Geometry;

/// <summary>
/// Bounds the z of the point that is nearest in x and y, at a tenth of the cost of finding that point. The points lie in square
/// tiles. Where one point is within a tile's side of a place, the nearest lies in that place's tile or in the eight round it.
/// </summary>
internal sealed class HeightTiles
{
    /// <summary>A tile's side in spacings of the points: of an even scatter, all but 2 % of the tiles then hold one.</summary>
    private const double SideSpacings = 2;

    /// <summary>Fewer points are searched as fast as they are bounded.</summary>
    private const int MinPoints = 4096;

    /// <summary>A point counts as within a side of a place if it is within this share of it, which allows for rounding.</summary>
    private const double SureShare = 0.999;

    private readonly Tile[] tiles;
    private readonly double left, bottom, side, tilesPerLength;
    private readonly int columns, rows;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private HeightTiles(NearestIndex index, double side)
    {
        this.side = side;
        tilesPerLength = 1 / side;
        left = index.Xs.Min;
        bottom = index.Ys.Min;
        columns = (int)(index.Xs.Width / side) + 1;
        rows = (int)(index.Ys.Width / side) + 1;
        tiles = GC.AllocateUninitializedArray<Tile>(columns * rows);
        Array.Fill(tiles, new Tile(double.PositiveInfinity, 0, Interval.Empty));
        foreach (ref readonly Vec3 point in index.Points)
        {
            ref Tile tile = ref TileAt(point);
            tile.X = point.X;
            tile.Y = point.Y;
            tile.Heights = tile.Heights.WithFinite(point.Z);
        }

        Spread(1, columns);
        Spread(columns, tiles.Length);
    }

    /// <returns>Null where the points are too few or too far apart for tiles to help.</returns>
    public static HeightTiles? Of(NearestIndex index)
    {
        double side = SideSpacings * Math.Sqrt(index.Xs.Width * index.Ys.Width / index.Points.Length);
        bool helps = index.Points.Length >= MinPoints
            && side <= index.MaxDistance
            && side < Math.Min(index.Xs.Width, index.Ys.Width)
            && side > 0;
        return helps ? new HeightTiles(index, side) : null;
    }

    /// <returns>False where no point is known to be near. If true, the index finds one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryBound(Vec3 place, out Interval heights)
    {
        ref readonly Tile tile = ref TileAt(place);
        double dx = tile.X - place.X;
        double dy = tile.Y - place.Y;
        heights = tile.Heights;
        return dx * dx + dy * dy < SureShare * SureShare * side * side;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Tile TileAt(in Vec3 place)
    {
        int column = Numbers.IndexAt((place.X - left) * tilesPerLength, columns);
        int row = Numbers.IndexAt((place.Y - bottom) * tilesPerLength, rows);
        return ref tiles[row * columns + column];
    }

    /// <summary>Widens each tile's heights by those of the two that lie a step away, within each stretch of tiles.</summary>
    /// <remarks>Each sweep reads only tiles that it has not changed yet, so the two together reach one step either way.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int step, int stretch)
    {
        for (int first = 0; first < tiles.Length; first += stretch)
        {
            Span<Tile> some = tiles.AsSpan(first, stretch);
            for (int i = 0; i + step < some.Length; i++)
            {
                some[i].Widen(some[i + step].Heights);
            }

            for (int i = some.Length - 1; i >= step; i--)
            {
                some[i].Widen(some[i - step].Heights);
            }
        }
    }

    /// <param name="X">Of one of its points; infinite if it has none.</param>
    /// <param name="Y">Of that point.</param>
    /// <param name="Heights">The range of z in it and in the tiles round it.</param>
    private record struct Tile(double X, double Y, Interval Heights)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Widen(Interval other) =>
            Heights = new Interval(double.MinNative(Heights.Min, other.Min), double.MaxNative(Heights.Max, other.Max));
    }
}
