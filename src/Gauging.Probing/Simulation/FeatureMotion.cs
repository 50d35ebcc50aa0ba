using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Simulation;

internal static class FeatureMotion
{
    /// <summary>The feature after a rigid motion in the plan's coordinates.</summary>
    public static Feature Moved(this Feature feature, Pose motion) => feature with
    {
        At = motion * feature.At,
        Direction = motion.Rotation * feature.Direction,
        Reference = motion.Rotation * new NominalFeature(feature).Placement.Rotation.Column0,
    };
}
