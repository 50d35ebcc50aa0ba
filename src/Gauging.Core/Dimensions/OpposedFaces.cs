using Gauging.Core.Features;
using Gauging.Core.Geometry;

namespace Gauging.Core.Dimensions;

/// <summary>
/// The two-point distances of parallel faces, where one lies over the other. A caliper meets the form of both there, and the
/// first one's least-squares plane would hide its share.
/// </summary>
internal static class OpposedFaces
{
    /// <summary>Of each face, the points that are spread evenly, and as many again of its highest and of its lowest.</summary>
    private const int Places = 512;

    /// <summary>The sides of the polygon that stands for a face's outline.</summary>
    private const int Sides = 16;

    /// <param name="first">One face.</param>
    /// <param name="second">The other.</param>
    /// <param name="way">The unit vector from the first to the second.</param>
    public static IEnumerable<double> Distances(FeatureSurface first, FeatureSurface second, Vec3 way) =>
        Across(first, second, way).Concat(Across(second, first, -way));

    /// <summary>From the surface of one face to those points of the other that lie over it.</summary>
    private static IEnumerable<double> Across(FeatureSurface from, FeatureSurface to, Vec3 way)
    {
        Pose frame = from.Feature.Frame;
        Vec3 normal = frame.Rotation.Column2;
        Vec3[] outline = [.. from.Feature.Points.Sample(Places).Select(frame.ToInner)];
        (Vec3 Outward, double Reach)[] sides = [.. Enumerable.Range(0, Sides)
            .Select(k => new Vec3(Math.Cos(k * Math.Tau / Sides), Math.Sin(k * Math.Tau / Sides), 0))
            .Select(outward => (outward, outline.Max(outward.Dot)))];

        // Faces are often probed at the same places, and the outermost hits must not drop out by rounding or noise.
        double margin = 0.01 * from.Feature.Points.Bounds.Radius;
        foreach (Vec3 point in Telling(to))
        {
            Vec3 local = frame.ToInner(point);
            if (sides.All(side => side.Outward.Dot(local) <= side.Reach + margin))
            {
                double height = from.IsWhole ? frame.ToInner(from.Patch.PointAt(point)).Z : 0;
                yield return (local.Z - height) / way.Dot(normal);
            }
        }
    }

    private static IEnumerable<Vec3> Telling(FeatureSurface face)
    {
        PointSet points = face.Probed;
        if (points.Count <= 3 * Places)
        {
            return points.All();
        }

        Vec3[] byHeight = [.. points.All().OrderBy(point => face.Feature.Frame.ToInner(point).Z)];
        return [.. points.Sample(Places), .. byHeight[..Places], .. byHeight[^Places..]];
    }
}
