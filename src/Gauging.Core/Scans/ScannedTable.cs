using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans;

/// <summary>
/// A table, plate or jaw in a scan: a plane that has the whole part on one side, and reaches far beyond it. Its points are no
/// flaws, even beside the part's walls or where they are seen through a hole.
/// </summary>
/// <param name="Frame">Its z axis is the normal.</param>
/// <param name="Band">The height within which a point lies on it.</param>
internal sealed record ScannedTable(Pose Frame, double Band)
{
    /// <summary>Planes through three points that are tried. They find one with a quarter of the points 98 times in 100.</summary>
    private const int Trials = 256;

    private const int MinPoints = 12;

    /// <summary>The share of the part's points that may lie on its wrong side.</summary>
    private const double MaxWrongShare = 0.01;

    /// <summary>Directions in the plane, along which its extent is compared with the part's.</summary>
    private const int Directions = 8;

    /// <summary>The band in medians of the heights' magnitudes: 5.4 σ of Gaussian noise.</summary>
    private const double BandInMedians = 8;

    public bool Holds(Vec3 point) => Math.Abs(HeightOf(point)) <= Band;

    /// <summary>The plane that most of some points lie on, by random sample consensus; null if there is none.</summary>
    /// <param name="points">In random order.</param>
    /// <param name="within">How far from it they may lie.</param>
    /// <param name="minBand">The scan's noise.</param>
    public static ScannedTable? Through(Vec3[] points, double within, double minBand)
    {
        ScannedTable? best = null;
        int most = MinPoints - 1;
        for (int i = 0; i < Math.Min(Trials, points.Length - 2); i++)
        {
            Vec3 normal = (points[i + 1] - points[i]).Cross(points[i + 2] - points[i]).Unit();
            ScannedTable? trial = normal.IsFinite ? new ScannedTable(Pose.Frame(points[i], normal), within) : null;
            if (trial is not null && points.Count(trial.Holds) is int count && count > most)
            {
                best = trial;
                most = count;
            }
        }

        return best?.FittedTo(points, minBand).FittedTo(points, minBand);
    }

    /// <param name="own">Points on the plane.</param>
    /// <param name="part">Points of the part.</param>
    /// <param name="slack">How far the part may reach through it.</param>
    /// <param name="far">How far it must reach beyond the part.</param>
    public bool Carries(Vec3[] own, Vec3[] part, double slack, double far)
    {
        int wrong = Math.Min(part.Count(point => HeightOf(point) > slack), part.Count(point => HeightOf(point) < -slack));
        return wrong <= MaxWrongShare * part.Length && Enumerable.Range(0, Directions).Any(i =>
        {
            Vec3 along = Frame.Rotation * Cylinder.Round(Math.Tau * i / Directions, 2, 0);
            double end = Interval.Of(part.Select(point => point.Dot(along))).Max;
            return own.Count(point => point.Dot(along) > end + far) >= MinPoints / 2;
        });
    }

    public double HeightOf(Vec3 point) => (point - Frame.Translation).Dot(Frame.Rotation.Column2);

    private ScannedTable FittedTo(Vec3[] points, double minBand)
    {
        Vec3[] on = Array.FindAll(points, Holds);
        if (on.Length < MinPoints)
        {
            return this;
        }

        Motions all = Motions.All(BoundingBall.Around(Array.ConvertAll(on, Frame.ToInner)));
        BodySurface plane = new(Plane.Instance, Pose.Identity, HitList.Of(on.Select(point => new Hit(point))));
        Motions free = all.Without(all.Within(Plane.Instance.Symmetries));
        ScannedTable fitted = this with { Frame = LeastSquaresSolver.Fit([plane], Frame, free, minBand / 100).Pose };
        double median = Numbers.UpperMedian(on.Select(point => Math.Abs(fitted.HeightOf(point))));
        return fitted with { Band = Math.Max(minBand, BandInMedians * median) };
    }
}
