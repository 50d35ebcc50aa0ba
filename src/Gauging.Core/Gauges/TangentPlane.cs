using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Solvers.Minimax;

namespace Gauging.Core.Gauges;

/// <summary>
/// The plane that rests on a face's high points, Ⓣ: least squares with no point beyond it, so that it cannot rock on a convex
/// face.
/// </summary>
internal static class TangentPlane
{
    /// <summary>That plane over the given points of the face. They are samples, since no hit need lie in the zone.</summary>
    public static PointSet Over(PointSet extent, FeatureSurface surface)
    {
        MeasuredFeature face = surface.Feature;
        Pose placement = face.Nominal.Placement;
        Band outside = new(face.Surface, placement, surface.Probed, double.NegativeInfinity, 0);
        Motions all = Motions.All(face.Points.Bounds with { Centre = face.Nominal.Feature.At });
        Motions seen = ObservedMotions.Split(all, face.Observations).Seen;
        GaugeState resting = ConstrainedLeastSquares.Solve([outside], new GaugeState(face.BodyPose, []), seen)
            ?? throw new CannotJudgeException($"{face.Name}: the fit of its tangent plane did not converge. Check its points.");
        Pose plane = resting.Pose * placement;
        return PointSet.OfSamples(PointSet.From(extent.Count, i => plane * plane.ToInner(extent[i]).Across(Vec3.UnitZ)));
    }
}
