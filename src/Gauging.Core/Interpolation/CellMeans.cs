using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;
using Plane = Gauging.Core.Surfaces.Plane;

namespace Gauging.Core.Interpolation;

/// <summary>
/// What a surface is interpolated from: a few hits as they are, or the means of a scan over the cells of a grid. A scan thus
/// costs one pass, and its noise is not drawn out over the gaps. Its own points are gauged all the same.
/// </summary>
internal static class CellMeans
{
    /// <summary>More hits than this are a scan.</summary>
    public const int MaxHits = 256;

    /// <summary>Cells along the meridian of a surface of revolution. It is prime, so even rings miss their borders.</summary>
    public const int Levels = 23;

    /// <summary>Cells round the axis. The mean over one loses under 3 % of five lobes.</summary>
    private const int Sectors = 48;

    /// <summary>Cells along each side of the box round a flat face, and round any other surface.</summary>
    private const int FlatCells = 23, CurvedCells = 7;

    /// <summary>The sectors are turned by this slope, so that rounding does not choose one for a hit at a round angle.</summary>
    private const double Askew = 0.0137;

    /// <summary>Whether a scan fills every cell round an axis, with some 16 points each on average.</summary>
    public static bool AreFull(PolarHit[] means, PointSet hits) =>
        means.Length == Sectors * Levels && hits.Count >= 16 * means.Length;

    /// <summary>In an order that does not depend on that of the hits.</summary>
    public static PolarHit[] Of(Meridian meridian, PointSet hits, Pose frame, Interval stretch)
    {
        if (hits.Count <= MaxHits)
        {
            return [.. hits.All().Select(hit => meridian.Locate(frame.ToInner(hit))).OrderBy(hit => hit.Level)];
        }

        Sum[] sums = Total(ParallelChunks.Map(hits.Count, (start, end) => SumAround(meridian, hits, start, end, frame, stretch)));
        List<PolarHit> means = [];
        foreach (Sum sum in sums.Where(sum => sum.Count > 0))
        {
            double length = double.Hypot(sum.Place.X, sum.Place.Y);
            double level = sum.Place.Z / sum.Count;
            means.Add(new PolarHit(sum.Place.X / length, sum.Place.Y / length, level, sum.Residual / sum.Count));
        }

        return [.. means.OrderBy(mean => mean.Level)];
    }

    /// <summary>Foot points in the surface's frame, with the residual at each.</summary>
    public static (Vec3 Foot, double Residual)[] Of(Surface surface, PointSet hits, Pose frame)
    {
        if (hits.Count <= MaxHits)
        {
            return [.. hits.All().Select(hit => FootOf(surface, frame.ToInner(hit)))];
        }

        Interval[] box = [.. new[] { frame.Rotation.Column0, frame.Rotation.Column1, frame.Rotation.Column2 }
            .Select(axis => SimdSweep.Range(hits, 0, hits.Count, frame.Translation, new SimdSweep.Along(axis)))];
        Sum[] sums = Total(ParallelChunks.Map(hits.Count, (start, end) => SumInBox(surface, hits, start, end, frame, box)));
        IEnumerable<Sum> filled = sums.Where(sum => sum.Count > 0);
        return [.. filled.Select(sum => (FootOf(surface, sum.Place / sum.Count).Foot, sum.Residual / sum.Count))];
    }

    public static (Vec3 Foot, double Residual) FootOf(Surface surface, Vec3 point)
    {
        (double distance, Vec3 normal) = surface.Project(point);
        return (point - distance * normal, distance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Sum[] SumAround(Meridian meridian, PointSet hits, int start, int end, Pose frame, Interval stretch)
    {
        Sum[] sums = new Sum[Sectors * Levels];
        double levelsPerLength = stretch.Width > 0 ? Levels / stretch.Width : 0;
        Cylinder.InLanes axis = new(0);
        int lanes = Vector<double>.Count;
        for (int first = start; first < end; first += lanes)
        {
            int count = Math.Min(lanes, end - first);
            LaneVec3 local = LaneVec3.OfSome(hits, first, count).Into(frame);
            Vector<double> radius = axis.Project(local, out LaneVec3 outward);
            Vector<double> sector = SectorOf(outward.X, outward.Y);
            for (int lane = 0; lane < count; lane++)
            {
                (double level, double residual) = meridian.Locate(radius[lane], local.Z[lane]);
                int row = Numbers.IndexAt((level - stretch.Min) * levelsPerLength, Levels);
                int cell = Sectors * row + Numbers.IndexAt(sector[lane], Sectors);
                sums[cell].Add(new Vec3(outward.X[lane], outward.Y[lane], level), residual);
            }
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Sum[] SumInBox(Surface surface, PointSet hits, int start, int end, Pose frame, Interval[] box)
    {
        int side = surface is Plane ? FlatCells : CurvedCells;
        int layers = surface is Plane ? 1 : CurvedCells;
        Sum[] sums = new Sum[side * side * layers];
        for (int i = start; i < end; i++)
        {
            Vec3 point = frame.ToInner(hits[i]);
            int row = side * CellOf(point.Z, box[2], layers) + CellOf(point.Y, box[1], side);
            sums[side * row + CellOf(point.X, box[0], side)].Add(point, surface.Project(point).Distance);
        }

        return sums;
    }

    /// <summary>By the way round a square instead of the angle, which would cost more than all the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SectorOf(Vector<double> cos, Vector<double> sin)
    {
        Vector<double> x = cos - Askew * sin;
        Vector<double> y = sin + Askew * cos;
        Vector<double> quarters = Vector<double>.One - x / (Vector.Abs(x) + Vector.Abs(y));
        return Sectors / 4.0 * (Vector.CopySign(quarters, y) + new Vector<double>(2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CellOf(double value, Interval range, int cells) =>
        range.Width > 0 ? Numbers.IndexAt(cells * (value - range.Min) / range.Width, cells) : 0;

    private static Sum[] Total(Sum[][] chunks)
    {
        Sum[] total = chunks[0];
        foreach (Sum[] chunk in chunks.Skip(1))
        {
            for (int cell = 0; cell < total.Length; cell++)
            {
                total[cell].Add(chunk[cell].Place, chunk[cell].Residual, chunk[cell].Count);
            }
        }

        return total;
    }

    private record struct Sum(Vec3 Place, double Residual, int Count)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vec3 place, double residual, int count = 1)
        {
            Place += place;
            Residual += residual;
            Count += count;
        }
    }
}
