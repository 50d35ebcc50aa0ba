using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans.Locating;

/// <summary>A feature that is a piece of some face of a model: a target, a line, a circle, or a stretch of a bore.</summary>
/// <param name="site">The feature in the scan.</param>
/// <param name="radius">How far from its origin it reaches at most.</param>
internal sealed class FeaturePatch(PlacedFeature site, double radius) : BoundedFace
{
    public override BoundingBall Bounds => new(site.Frame.Translation, radius);

    public override Projection Project(Vec3 point)
    {
        (double distance, Vec3 normal) = site.Surface.Project(site.Frame.ToInner(point));
        return new Projection(site.Nominal.Side * distance, site.Nominal.Side * (site.Frame.Rotation * normal));
    }

    public override double Beyond(Vec3 point) => site.Of(point, 0).Beyond;
}
