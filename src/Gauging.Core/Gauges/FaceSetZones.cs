using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Solvers.Minimax;

namespace Gauging.Core.Gauges;

/// <summary>
/// The profile zone of a set of faces, as one band for each. A point then keeps its face while the gauge moves, so its distance
/// is smooth, and needs no search.
/// </summary>
internal static class FaceSetZones
{
    public static Band[] Of(FaceSet set, ElementDesign design, FeatureSurface surface)
    {
        MeasuredFeature feature = surface.Feature;
        PointSet[] samples = FaceShares.Split(set, surface.Probed.Samples ?? PointSet.Of([]), feature.Frame);
        return [.. set.Faces.Select(ZoneOf).Where(band => band.Points.Count > 0)];

        Band ZoneOf(Face face, int k)
        {
            double middle = face.Side * design.Tolerance!.Offset;
            Pose placement = design.Feature.Placement * set.PlacementOf(face);
            PointSet points = feature.PointsByFace[k].With(samples[k]);
            return new Band(face.Surface, placement, points, middle - design.Size / 2, middle + design.Size / 2);
        }
    }
}
