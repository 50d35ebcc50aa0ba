using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Plans;

/// <summary>Hits cannot tell a partial hole from a full one that was half probed. A model's faces can.</summary>
internal static class FullCircles
{
    private const double FullCircle = 360;

    /// <summary>A narrower gap, in radians, is only where two edges fail to meet.</summary>
    private const double MinGap = 2e-3;

    /// <summary>The feature with an arc of 360°, if it has none and its faces go all round.</summary>
    public static Feature Mark(Feature feature, PlanModel? model)
    {
        bool isRound = feature.Kind is FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone or FeatureKind.Circle;
        Face[] walls = isRound && feature.Arc is null && model is not null
            ? [.. model.FacesOf(feature).Where(face => face.Surface is Cylinder or Cone)]
            : [];
        return walls.Length > 0 && GoAllRound(walls) ? feature with { Arc = FullCircle } : feature;
    }

    /// <summary>Whether some face goes on just beyond each end of each.</summary>
    private static bool GoAllRound(Face[] walls)
    {
        try
        {
            (Matrix3 Axes, Sector Arc)[] sectors = Array.ConvertAll(walls, wall => (wall.Placement.Rotation, wall.Arc));
            return sectors.All(
                each => IsCovered(each.Axes, each.Arc.Start - MinGap) && IsCovered(each.Axes, each.Arc.End + MinGap));

            bool IsCovered(Matrix3 axes, double angle)
            {
                Vec3 way = axes * new Vec3(Math.Cos(angle), Math.Sin(angle), 0);
                return sectors.Any(each => each.Arc.Holds(Math.Atan2(way.Dot(each.Axes.Column1), way.Dot(each.Axes.Column0))));
            }
        }
        catch (CannotJudgeException)
        {
            // A face whose edges enclose nothing is reported where it is used.
            return false;
        }
    }
}
