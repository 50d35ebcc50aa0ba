using Gauging.Core.Geometry;
using Gauging.Core.Results;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Fits;

/// <summary>How hits lie about a fitted surface.</summary>
internal static class Residuals
{
    /// <summary>The range of the distances is computed unless it is <paramref name="known"/>.</summary>
    public static FittedFeature Describe(string name, BodySurface member, Pose frame, Interval? known = null)
    {
        Interval range = known
            ?? Range(member.Surface, frame, TipCompensation.Contacts(member.Hits, member.Surface, frame, member.Side));
        double low = member.Side > 0 ? range.Min : -range.Max;
        double high = member.Side > 0 ? range.Max : -range.Min;
        return new FittedFeature(name, member.Surface, frame, low, high)
        {
            ExtremeSize = HasSize(member.Surface) ? member.Surface.Parameters[0] + 2 * member.Side * high : null,
        };
    }

    /// <summary>Whether its only parameter is a diameter or a width.</summary>
    public static bool HasSize(Surface surface) => surface is Cylinder or Circle or Sphere or PlanePair;

    public static Interval Range(Surface surface, Pose frame, PointSet points) => ParallelChunks
        .Map(points.Count, (start, end) => surface.Distances(points, start, end, frame))
        .Aggregate(Interval.Empty, (all, chunk) => all.With(chunk));

    /// <summary>Sourlier's mean form deviation: √(Σd² / (n − 1)).</summary>
    public static double Deviation(double sumOfSquares, int points) => Math.Sqrt(sumOfSquares / Math.Max(1, points - 1));
}
