using Gauging.Core.Geometry;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>
/// A line or circle is seldom probed at just the depth where it is drawn. Its section helps to find the part, but would tilt
/// the alignment, and a circle that stands askew measures large and oval. So the walls alone have the last word.
/// </summary>
internal static class SectionedFeatures
{
    /// <summary>The walls decide a motion that moves them by this share of it. A fainter one stays with the sections.</summary>
    private const double Firm = 0.02;

    /// <summary>Of the fit, as a share of the part's size.</summary>
    private const double Precision = 1e-11;

    public static PartAlignment OnWalls(PartAlignment aligned, ProbedFeature[] features)
    {
        if (features.All(feature => feature.Nominal.Surface.Section == default))
        {
            return aligned;
        }

        IEnumerable<(Vec3, Vec3)> observations = features.SelectMany(feature => ObservedMotions.On(
            feature.Nominal, [.. feature.Hits.Positions.All().Select((aligned.Pose * feature.Nominal.Placement).ToInner)]));
        Motions seen = Motions.All(aligned.Scale).SeenBy(observations, Firm).Seen;
        BodyFit fit = LeastSquaresSolver.Fit(
            Array.ConvertAll(features, WallOf), aligned.Pose, seen, Precision * aligned.Scale.Radius);
        return fit.Converged ? aligned with { Pose = fit.Pose } : aligned;
    }

    private static BodySurface WallOf(ProbedFeature feature)
    {
        Pose placement = feature.Nominal.Placement;
        return feature.Nominal.Surface is Line
            ? new BodySurface(Plane.Instance, Pose.Frame(placement.Translation, placement.Rotation.Column0), feature.Hits)
            : feature.Nominal.Gauged.With(feature.Hits);
    }
}
