using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Features;

/// <summary>
/// The local sizes of a hole, shaft, slot or tab (ISO 14405-1): from each point, through the least-squares axis or median
/// plane, to the point opposite. Where no hit lies opposite, the whole surface stands in; on the hits alone, the fitted one.
/// </summary>
/// <remarks>The surface is laid flat: x and y then lie along it, and z is the distance from the middle.</remarks>
internal static class TwoPointSizes
{
    private static readonly Interval AnyHeight = new(0, double.PositiveInfinity);

    public static Interval Of(FeatureSurface surface) => surface.Feature.Surface switch
    {
        Sphere => SphereSizes.Of(surface),
        PlanePair => OfWalls(surface),
        _ when surface.Feature.Arc is { IsShort: true } => OfArc(surface),
        _ => OfCylinder(surface),
    };

    /// <summary>A short arc has no points opposite, so its sizes are twice its local radii.</summary>
    private static Interval OfArc(FeatureSurface surface)
    {
        Interval radii = Cylinder.Axis.Distances(surface.Probed, 0, surface.Probed.Count, surface.Feature.Frame);
        return new Interval(2 * radii.Min, 2 * radii.Max);
    }

    private static Interval OfWalls(FeatureSurface surface)
    {
        MeasuredFeature feature = surface.Feature;
        using NearestIndex front = new(Flatten(surface.Walls.Front), surface.Reach);
        using NearestIndex back = new(Flatten(surface.Walls.Back), surface.Reach);
        return Across(front, Opposite(back, isFront: false)).With(Across(back, Opposite(front, isFront: true)));

        Vec3[] Flatten(PointSet wall) => [.. wall.All().Select(feature.Frame.ToInner).Select(p => p with { Z = Math.Abs(p.Z) })];

        OppositeSide Opposite(NearestIndex hits, bool isFront) => surface.IsWhole
            ? new OppositeSide(hits, 0, place => Math.Abs(surface.WallPair.HeightAt(place, isFront)), AnyHeight)
            : Fitted(hits, 0, feature.Surface.Parameters[0] / 2);
    }

    private static Interval OfCylinder(FeatureSurface surface)
    {
        double radius = surface.Feature.Surface.Parameters[0] / 2;
        using NearestIndex wall = Unroll(surface.Feature.Points, surface.Feature.Frame, radius, surface.Reach);
        if (!surface.IsWhole || surface.Revolved is not { } whole)
        {
            return Across(wall, Fitted(wall, Math.PI * radius, radius));
        }

        Interval sizes = Interval.Empty;
        Interval radii = wall.Heights;
        foreach (double[] ring in whole.RingsToSample.Select(ring => ring.Residuals))
        {
            for (int i = 0; i < ring.Length; i++)
            {
                sizes = sizes.WithFinite(2 * radius + ring[i] + ring[(i + ring.Length / 2) % ring.Length]);
                radii = radii.WithFinite(radius + ring[i]);
            }
        }

        return sizes.With(Across(wall, new OppositeSide(wall, Math.PI * radius, RadiusAt, radii)));

        double RadiusAt(Vec3 place) =>
            radius + whole.ResidualAt(new PolarHit(Math.Cos(place.X / radius), Math.Sin(place.X / radius), place.Y, 0));
    }

    private static OppositeSide Fitted(NearestIndex hits, double halfWay, double halfSize) =>
        new(hits, halfWay, _ => halfSize, hits.Heights.With(halfSize));

    /// <summary>A cylinder unrolled, with the points near its seam on both sides of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static NearestIndex Unroll(PointSet points, Pose frame, double radius, double reach)
    {
        // An even scan has a thirtieth of its points near the seam.
        Vec3[] rented = ArrayPool<Vec3>.Shared.Rent(points.Count + points.Count / 16 + 16);
        Vec3[] flat = rented;
        ParallelChunks.ForEach(points.Count, (start, end) => Unroll(points, start, end, frame, radius, rented));
        double half = Math.PI * radius;
        int count = points.Count;
        for (int i = 0; i < points.Count; i++)
        {
            if (Math.Abs(flat[i].X) > half - reach)
            {
                Array.Resize(ref flat, count < flat.Length ? flat.Length : 2 * points.Count);
                flat[count++] = flat[i] with { X = flat[i].X - Math.CopySign(2 * half, flat[i].X) };
            }
        }

        NearestIndex index = new(flat.AsSpan(0, count), reach);
        ArrayPool<Vec3>.Shared.Return(rented);
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unroll(PointSet points, int start, int end, Pose frame, double radius, Vec3[] flat)
    {
        int lanes = Vector<double>.Count;
        for (; start + lanes <= Math.Min(end, points.HitCount); start += lanes)
        {
            LaneVec3 local = LaneVec3.Of(points, start).Into(frame);
            Vector<double> round = radius * LaneAngle.Of(local.X, local.Y);
            Vector<double> height = Vector.SquareRoot(local.X * local.X + local.Y * local.Y);
            new LaneVec3(round, local.Z, height).CopyTo(flat.AsSpan(start));
        }

        for (int i = start; i < end; i++)
        {
            (double x, double y, double z) = frame.ToInner(points[i]);
            flat[i] = new Vec3(Math.Atan2(y, x) * radius, z, Math.Sqrt(x * x + y * y));
        }
    }

    /// <summary>The range of the sizes from each point to the side opposite.</summary>
    private static Interval Across(NearestIndex from, OppositeSide opposite) => ParallelChunks
        .Map(from.Points.Length, (start, end) => Across(from.Points[start..end], opposite))
        .Aggregate(Interval.Empty, (all, some) => all.With(some));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Interval Across(ReadOnlySpan<Vec3> points, OppositeSide opposite)
    {
        Interval sizes = Interval.Empty;
        HeightTiles? tiles = opposite.Tiles;
        foreach (ref readonly Vec3 point in points)
        {
            Vec3 place = new(point.X - Math.CopySign(opposite.HalfWay, point.X), point.Y, point.Z);
            Interval heights = tiles is not null && tiles.TryBound(place, out Interval near) ? near : opposite.Heights;

            // Where no point that may lie opposite could make a new least or greatest size with this one, none is looked for.
            if (point.Z + heights.Min < sizes.Min || point.Z + heights.Max > sizes.Max)
            {
                sizes = sizes.WithFinite(point.Z + (opposite.Hits.Nearest(place)?.Z ?? opposite.StandIn(place)));
            }
        }

        return sizes;
    }

    /// <param name="Hits">Its hits.</param>
    /// <param name="HalfWay">How far along x the place opposite lies.</param>
    /// <param name="StandIn">Its distance from the middle, at a place without a hit.</param>
    /// <param name="Heights">Bounds on all its distances from the middle.</param>
    private sealed record OppositeSide(NearestIndex Hits, double HalfWay, Func<Vec3, double> StandIn, Interval Heights)
    {
        public HeightTiles? Tiles { get; } = HeightTiles.Of(Hits);
    }
}
