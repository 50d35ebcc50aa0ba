using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans.Locating;

/// <summary>What a face of the model is to the plan.</summary>
/// <param name="Features">The features that name it.</param>
/// <param name="Reach">See <see cref="BoundedFace.Reach"/>.</param>
/// <param name="Capture">How far from its drawn place it is looked for.</param>
/// <param name="Bore">See <see cref="BoundedFace.Bore"/>.</param>
internal sealed record FaceUse(string[] Features, double Reach, double Capture, double Bore)
{
    /// <summary>A face is looked for within so many of the part's usual reach, or of its loosest tolerance.</summary>
    private const double CaptureReaches = 8;
    private const double CaptureZones = 4;

    /// <summary>In usual reaches: no tolerance makes the search wider than this.</summary>
    private const double MaxCaptureReaches = 24;

    /// <summary>A feature that was written by hand lies on a face if it is within this share of its reach of it.</summary>
    private const double MatchReaches = 0.1;

    /// <summary>And if their normals are within 5°.</summary>
    private const double MatchCosine = 0.996;

    /// <summary>The use of a face that these features name.</summary>
    public static FaceUse By(PlacedFeature[] sites, ILookup<string, Tolerance> tolerances, double usualReach)
    {
        Feature[] features = Array.ConvertAll(sites, site => site.Nominal.Feature);
        double[] zones = [.. features.SelectMany(f => tolerances[f.Name].Select(t => t.Zone).Append(f.SizeSpread))];
        double capture = CaptureZones * zones.DefaultIfEmpty().Max();
        return new FaceUse(
            Array.ConvertAll(features, feature => feature.Name),
            sites.Select(site => site.Reach).DefaultIfEmpty(usualReach).Max(),
            Math.Clamp(capture, CaptureReaches * usualReach, MaxCaptureReaches * usualReach),
            sites.Where(site => site.Nominal is { HasSize: true, Side: < 0 }).Select(site => site.Nominal.Feature.Size / 2)
                .DefaultIfEmpty().Min());
    }

    /// <summary>The faces of a solid on which a feature lies that names none.</summary>
    /// <param name="solid">The solid.</param>
    /// <param name="site">The feature as drawn.</param>
    /// <param name="isShorter">Whether they run on beyond the feature's ends.</param>
    public static Face[] Under(Solid solid, PlacedFeature site, out bool isShorter)
    {
        double slack = MatchReaches * site.Reach + site.Nominal.Feature.SizeSpread / 2;
        Face[] faces = [.. solid.Faces.Where(face => LiesOn(face, site.Nominal, slack))];
        isShorter = false;
        if (site.Nominal.HasAxis)
        {
            double half = site.Nominal.Feature.Length / 2;
            Vec3 axis = site.Frame.Rotation.Column2;
            double middle = axis.Dot(site.Frame.Translation);
            double Apart(Face face) => Math.Abs(face.Stretch(axis).Middle - middle);
            faces = Array.FindAll(faces, face => Apart(face) < half + face.Stretch(axis).Width / 2 - slack);
            isShorter = Array.Exists(faces, face => Apart(face) + face.Stretch(axis).Width / 2 > half + slack);
        }
        else if (site.Surface is Plane or PlanePair)
        {
            // Of several pads or walls in one plane, it is those that are nearest to its 'at'.
            Vec3 at = site.Nominal.Feature.At;
            bool isOverOne = Array.Exists(faces, face => face.FootOf(at).IsWithin);
            Face[] seeds = [.. faces.GroupBy(face => face.Project(at).Normal.Dot(site.Frame.Rotation.Column2) > 0)
                .Select(side => side.MinBy(face => face.Distance(at))!)];
            faces = isOverOne ? Joined(solid, seeds, faces) : faces;
        }

        return faces;
    }

    /// <summary>Points on a face's edges, or on the face where it has none.</summary>
    public static IEnumerable<Vec3> PointsOn(Face face) => face.Edges
        .SelectMany(edge => new[] { edge.Curve.At(0.1), edge.Curve.At(0.45), edge.Curve.At(0.8) })
        .DefaultIfEmpty(face.FootOf(face.Bounds.Max).Point);

    private static bool LiesOn(Face face, NominalFeature feature, double slack) => PointsOn(face).All(point =>
    {
        (double distance, Vec3 normal) = feature.Surface.Project(feature.Placement.ToInner(point));
        return Math.Abs(distance) <= slack
            && feature.Side * face.Project(point).Normal.Dot(feature.Placement.Rotation * normal) > MatchCosine;
    });

    /// <summary>Those of some faces that hang together with the seeds.</summary>
    private static Face[] Joined(Solid solid, Face[] seeds, Face[] among)
    {
        List<Face> joined = [.. seeds];
        for (int i = 0; i < joined.Count; i++)
        {
            joined.AddRange([.. solid.Neighbours(joined[i]).Select(n => n.Face).Intersect(among).Except(joined)]);
        }

        return [.. joined];
    }
}
