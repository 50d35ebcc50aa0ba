using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using MathNet.Numerics.Statistics;

namespace Gauging.Core.Uncertainty;

/// <summary>The standard deviation of the noise in a part's points, as its densest features show it.</summary>
/// <remarks>
/// Neighbours share their form error but not their noise, so the step from one to the next shows the noise alone.
/// </remarks>
internal static class PointNoise
{
    /// <summary>The least noise, in mm: below this, points differ only by their rounding.</summary>
    private const double MinNoise = 1e-5;

    /// <summary>So many points show their noise to about a tenth.</summary>
    private const int MinPoints = 100;

    /// <summary>The features that are asked. Their median is not swayed by a rough one.</summary>
    private const int Features = 5;

    /// <summary>Steps that are taken on each, and the points among which each looks for a neighbour.</summary>
    private const int Steps = 200, Sample = 1024;

    /// <summary>The median magnitude of the difference of two Gaussian values, in their σ.</summary>
    private const double MedianStep = 0.954;

    public static double Of(MeasuredPart part)
    {
        double least = part.Plan.Units.FromMillimetres(MinNoise);
        double[] found =
        [
            .. part.All.Where(feature => feature.Points.Count >= MinPoints).OrderByDescending(feature => feature.Points.Count)
                .Take(Features).Select(Of).Order(),
        ];
        return found.Length == 0 ? least : Math.Max(least, found[(found.Length - 1) / 2]);
    }

    /// <summary>That of one feature, with its roughness; 0 where it has too few points to tell.</summary>
    public static double Of(MeasuredFeature feature)
    {
        if (feature.Points.Count < MinPoints)
        {
            return 0;
        }

        Vec3[] points = feature.Points.Sample(Sample);
        int count = Math.Min(Steps, points.Length);
        return Enumerable.Range(0, count).Select(step => step * points.Length / count)
            .Select(i => Math.Abs(Residual(points[i]) - Residual(NeighbourOf(points[i], points)))).Median() / MedianStep;

        double Residual(Vec3 point) => feature.Surface.Project(feature.Frame.ToInner(point)).Distance;
    }

    private static Vec3 NeighbourOf(Vec3 point, Vec3[] among)
    {
        Vec3 nearest = point;
        double least = double.PositiveInfinity;
        foreach (Vec3 other in among)
        {
            double square = (other - point).Dot(other - point);
            if (square > 0 && square < least)
            {
                nearest = other;
                least = square;
            }
        }

        return nearest;
    }
}
