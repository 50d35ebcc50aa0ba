using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>The radius of an oblong's ends. Each gets a cylinder of its own, since an end need not suit the width.</summary>
internal static class OblongEnds
{
    /// <summary>Of a fit, as a share of the width.</summary>
    private const double Precision = 1e-9;

    /// <summary>Hits span at least this many degrees of an end, so that their noise is hardly magnified.</summary>
    private const double MinSpan = 85;

    /// <summary>One of them lies at least this many degrees from both outermost ones.</summary>
    private const double MinStep = 15;

    public static LocalValues Radius(DimensionSetup setup, FeatureSurface surface)
    {
        LocalValues front = OfEnd(setup, surface, 1);
        LocalValues back = OfEnd(setup, surface, -1);
        return new LocalValues((front.Value + back.Value) / 2, front.Range.With(back.Range));
    }

    private static LocalValues OfEnd(DimensionSetup setup, FeatureSurface surface, int end)
    {
        MeasuredFeature feature = surface.Feature;
        Oblong oblong = (Oblong)feature.Surface;
        Vec3 centre = end * oblong.HalfStraight * Vec3.UnitX;
        Vec3[] hits = OnEnd(feature.Points);
        double[] angles = Array.ConvertAll(hits, hit => double.RadiansToDegrees(Math.Atan2(hit.Y, end * hit.X)));
        Interval probed = Interval.Of(angles);
        if (!(probed.Width >= MinSpan) || !angles.Any(angle => angle >= probed.Min + MinStep && angle <= probed.Max - MinStep))
        {
            throw setup.Thin(feature.Name, "probe each end at three places or more, over at least 90°.");
        }

        NominalFeature round = new(new Feature(feature.Name, FeatureKind.Hole, Vec3.Zero, Vec3.UnitZ) { Size = oblong.Width });
        BodySurface wall = round.With(HitList.Of(hits.Select(hit => new Hit(hit)))) with { FreeParameters = [0] };
        Motions slides = Motions.None(BoundingBall.Around(hits)).Plus([Twist.Along(Vec3.UnitX), Twist.Along(Vec3.UnitY)]);
        if (LeastSquaresSolver.Fit([wall], Pose.Identity, slides, Precision * oblong.Width) is not { Converged: true } fit)
        {
            throw setup.Thin(feature.Name, "the hits on its ends do not lie on arcs.");
        }

        IEnumerable<double> radii = OnEnd(surface.Probed).Select(point => fit.Pose.ToInner(point).Across(Vec3.UnitZ).Length);
        return LocalValues.Of(fit.Members[0].Surface.Parameters[0] / 2, radii);

        // About the centre of that end. A hit at the tangent belongs to it, whatever the rounding.
        Vec3[] OnEnd(PointSet points) =>
        [
            .. points.All().Select(point => feature.Frame.ToInner(point) - centre)
                .Where(point => end * point.X >= -Motions.AsDrawn * oblong.Width),
        ];
    }
}
