using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>A cylinder in a scan.</summary>
/// <param name="Like">A feature of its size and side.</param>
/// <param name="Frame">Its axis, with the origin half way along its points.</param>
internal sealed record FoundCylinder(PlacedFeature Like, Pose Frame);

/// <summary>
/// Finds cylinders of the plan's diameters anywhere in a scan, by RANSAC (Fischler and Bolles) with a fixed random seed. A
/// direction and two points near a seed point give a cylinder of known radius. The one that most neighbours follow is then fitted
/// by least squares, to the points within a shrinking distance of it.
/// </summary>
internal static class CylinderSearch
{
    /// <summary>Points of the scan that are searched.</summary>
    private const int Sample = 32_768;

    /// <summary>Seed points that are tried for each size of cylinder.</summary>
    private const int Seeds = 400;

    /// <summary>Points round a seed that judge a guess.</summary>
    private const int Neighbours = 96;

    /// <summary>Cylinders that are guessed for each seed.</summary>
    private const int Guesses = 600;

    /// <summary>Two far apart settle a pose; more allow for some that are not the plan's.</summary>
    private const int EnoughCylinders = 6;

    /// <summary>With those that may be a corner of flat faces.</summary>
    private const int MaxCylinders = 24;

    /// <summary>In radii: the ball round a seed, which takes in the opposite wall.</summary>
    private const double BallRadii = 2.3;

    /// <summary>In radii: how far a point may lie from a guessed cylinder.</summary>
    private const double GuessMiss = 0.15;

    /// <summary>In radii: how far a point may lie from a fitted cylinder.</summary>
    private const double FitMiss = 0.04;

    /// <summary>The share of a seed's neighbours that must lie on a cylinder.</summary>
    private const double MinInlierShare = 0.25;

    /// <summary>The minimum number of them.</summary>
    private const double MinInliers = 8;

    /// <summary>The inliers must surround the axis, with no gap wider than 120°.</summary>
    private const double MaxGap = Math.PI * 2 / 3;

    public static List<FoundCylinder> Find(PlacedFeature[] sites, HitList hits)
    {
        // The sizes with the most wall first.
        const int MaxSizes = 4;
        PlacedFeature[] kinds =
        [
            .. sites.Where(site => site.Surface is Cylinder).GroupBy(site => (site.Nominal.Feature.Size, site.Nominal.Side))
                .OrderByDescending(kind => kind.Sum(site => site.Nominal.Feature.Size * site.Nominal.Feature.Length))
                .Take(MaxSizes).Select(kind => kind.First()),
        ];
        Vec3[] points = hits.Positions.Sample(Sample);
        double tip = hits.TipOf(0)?.MeanRadius ?? 0;
        List<FoundCylinder> found = [];
        int sharp = 0;
        Random random = new(1);
        for (int seed = 0; seed < Seeds * kinds.Length && sharp < EnoughCylinders && found.Count < MaxCylinders; seed++)
        {
            ParallelChunks.ThrowIfCancelled();
            PlacedFeature like = kinds[seed % kinds.Length];
            Vec3 at = points[random.Next(points.Length)];
            double radius = like.Nominal.Feature.Size / 2 + like.Nominal.Side * tip;
            bool isKnown = found.Exists(
                other => other.Like == like && DistanceFromWall(other.Frame, radius, at) < GuessMiss * radius);
            if (!isKnown && radius > 0 && CylinderThrough(at, radius, like.Reach, points, random) is { } frame)
            {
                FoundCylinder cylinder = new(like, Centred(frame, radius, like, points));
                found.Insert(IsSharp(frame, radius, at, points) ? sharp++ : found.Count, cylinder);
            }
        }

        return found;
    }

    /// <summary>
    /// Whether the points near a cylinder crowd on it. Those of faces that only graze it are spread more evenly.
    /// </summary>
    private static bool IsSharp(Pose frame, double radius, Vec3 seed, Vec3[] points)
    {
        const double MinCrowded = 0.6;
        double[] misses = [.. points.Where(point => (point - seed).Length < BallRadii * radius)
            .Select(point => DistanceFromWall(frame, radius, point) / radius).Where(miss => miss < GuessMiss)];
        return misses.Count(miss => miss < FitMiss / 2) > MinCrowded * misses.Length;
    }

    private static double DistanceFromWall(Pose frame, double radius, Vec3 point) =>
        Math.Abs((point - frame.Translation).Across(frame.Rotation.Column2).Length - radius);

    private static Pose? CylinderThrough(Vec3 seed, double radius, double reach, Vec3[] points, Random random)
    {
        double ball = BallRadii * radius;
        Vec3[] near = PointSet.Of(Array.FindAll(points, p => (p - seed).Dot(p - seed) < ball * ball)).Sample(Neighbours);
        if (near.Length < MinInliers || BestGuess(seed, radius, near, random) is not { } frame)
        {
            return null;
        }

        Vec3[] inliers = [];
        double finest = Math.Min(FitMiss * radius, reach);
        double miss = 2 * GuessMiss * radius;
        while (miss > finest)
        {
            miss = Math.Max(miss / 2, finest);
            inliers = Array.FindAll(near, point => DistanceFromWall(frame, radius, point) < miss);
            if (inliers.Length < Math.Max(MinInliers, MinInlierShare * near.Length)
                || Circumference.WidestGap(inliers, frame) > MaxGap)
            {
                return null;
            }

            frame = Fitted(frame, radius, inliers);
        }

        return inliers.Length == 0 ? null : frame;
    }

    /// <summary>Of random cylinders through the seed and one neighbour, the one that the neighbours follow best.</summary>
    private static Pose? BestGuess(Vec3 seed, double radius, Vec3[] near, Random random)
    {
        Pose? best = null;
        double bestScore = 0;
        for (int guess = 0; guess < Guesses; guess++)
        {
            // Every other direction is the normal of three points, which is exact for a ring and for a face round a hole.
            Vec3 other = near[random.Next(near.Length)] - seed;
            Vec3 third = near[random.Next(near.Length)] - seed;
            Vec3 axis = (guess % 2 == 0 ? other.Cross(third) : new Vec3(Signed(), Signed(), Signed())).Unit();

            // Two circles of this radius pass through both points. The guesses take each in turn.
            Vec3 half = other.Across(axis) / 2;
            int side = guess % 4 < 2 ? 1 : -1;
            double rise = Math.Sqrt(radius * radius / half.Dot(half) - 1) * side;
            Vec3 centre = seed + half + rise * axis.Cross(half);
            if (!centre.IsFinite)
            {
                continue;
            }

            double score = 0;
            foreach (Vec3 point in near)
            {
                score += Math.Max(0, GuessMiss * radius - Math.Abs((point - centre).Across(axis).Length - radius));
            }

            if (score > bestScore)
            {
                bestScore = score;
                best = Pose.Frame(centre, axis);
            }
        }

        return best;

        double Signed() => 2 * random.NextDouble() - 1;
    }

    private static Pose Fitted(Pose frame, double radius, Vec3[] inliers)
    {
        const double PrecisionInRadii = 1e-4;
        const double ShareOfMisfit = 0.05;
        Motions all = Motions.All(new BoundingBall(Vec3.Zero, radius));
        BodySurface wall = new(new Cylinder(2 * radius), Pose.Identity, HitList.Of(inliers.Select(point => new Hit(point))));
        return LeastSquaresSolver
            .Fit([wall], frame, all.Without(all.Within(Cylinder.Axis.Symmetries)), PrecisionInRadii * radius, ShareOfMisfit).Pose;
    }

    /// <summary>Fitted again over its whole length, and moved to the middle of that.</summary>
    private static Pose Centred(Pose frame, double radius, PlacedFeature like, Vec3[] points)
    {
        foreach (double miss in (double[])[like.Reach, like.Reach / 3])
        {
            Vec3[] wall = Array.FindAll(
                points,
                p => DistanceFromWall(frame, radius, p) < miss && Math.Abs(frame.ToInner(p).Z) <= like.Nominal.Feature.Length);
            if (wall.Length >= MinInliers)
            {
                frame = Fitted(frame, radius, PointSet.Of(wall).Sample(Neighbours));
                frame *= Pose.Shift(Interval.Of(wall.Select(p => frame.ToInner(p).Z)).Middle * Vec3.UnitZ);
            }
        }

        return frame;
    }
}
