using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>
/// Least-squares axes of the whole surface. Hits that crowd on a lobe draw their own fit toward it, and no uncertainty covers
/// that. So the axis is the one that was fitted together with the harmonics. On even rings the two are the same.
/// </summary>
internal static class MeanAxes
{
    /// <summary>A feature's frame, moved onto that axis. One without a wall all round an axis keeps its own.</summary>
    public static Pose FrameOf(FeatureSurface surface)
    {
        MeasuredFeature feature = surface.Feature;
        bool isAllRound = feature is { Surface: Cylinder or Cone or Circle, Arc: null };
        if (!surface.IsWhole || !isAllRound || surface.Revolved is not { } whole)
        {
            return feature.Frame;
        }

        double middle = whole.Stretch.Middle;
        Vec3 pivot = whole.AxisAt(middle);
        Matrix3 rotation = feature.Frame.Rotation;
        if (feature.HasOwnDirection)
        {
            // The turn is so small that it equals its sine.
            Vec3 direction = (whole.AxisAt(middle + feature.Surface.Parameters[0]) - pivot).Unit();
            rotation = Matrix3.Rotation(rotation.Column2.Cross(direction)) * rotation;
        }

        return new Pose(rotation, pivot - middle * rotation.Column2);
    }
}
