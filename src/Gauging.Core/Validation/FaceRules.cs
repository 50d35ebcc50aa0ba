using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Validation;

/// <summary>
/// Holds a feature to the faces that it names. A revised model may give a face's number to another face, or move the face. The
/// points of one surface would then be gauged as another's.
/// </summary>
internal static class FaceRules
{
    /// <summary>How far a face may lie from its feature: the gaps that CAD kernels allow, and a plan's rounding.</summary>
    private const double GapInMillimetres = 0.01;

    /// <summary>The error of a direction that is written with five decimals. It adds to the gap, far from <c>at</c>.</summary>
    private const double RoundedDirection = 1e-5;

    /// <summary>A target's or a point's place is an aim, which drawings round more coarsely than a face.</summary>
    private const double SpotGaps = 10;

    /// <summary>The cosine of 2°. A face that meets its feature at a greater angle is another surface.</summary>
    private const double SameNormal = 0.9994;

    /// <summary>Points that stand for a face without edges.</summary>
    private const int PointsOfWholeSurface = 13;

    /// <summary>Along each edge. A vertex may be an apex or a pole, which has no normal.</summary>
    private static readonly double[] Stations = [0.02, 0.35, 0.65, 0.98];

    public static IEnumerable<string> Faults(Feature feature, Plan plan)
    {
        if (feature.Faces.Count == 0 || feature.Surface is FaceSet)
        {
            return [];
        }

        if (plan.Model is not { } model)
        {
            return ["has 'faces', but the plan names no 'model'"];
        }

        if (feature.Faces.Where(id => model.Find(id) is null).ToArray() is [int unknown, ..])
        {
            return [$"names the face {unknown}, which {model.File} does not have. If the model was revised, import it again"];
        }

        Face[] faces = [.. model.FacesOf(feature)];
        double gap = plan.Units.FromMillimetres(GapInMillimetres);
        NominalFeature nominal = new(feature);
        IEnumerable<string> faults =
            feature.Kind is FeatureKind.Target or FeatureKind.Point or FeatureKind.Line or FeatureKind.Circle
                ? OfSpot(nominal, faces, SpotGaps * gap)
                : OfSurface(nominal, faces, gap).Concat(OfLength(nominal, faces));
        return faults.Select(fault => $"does not match {model.File}: {fault}. If the model was revised, import it again");
    }

    /// <summary>All of each face lies on the feature's surface, at one size that the plan allows.</summary>
    private static IEnumerable<string> OfSurface(NominalFeature nominal, Face[] faces, double gap)
    {
        Feature feature = nominal.Feature;
        double? first = null;
        foreach (Face face in faces)
        {
            foreach ((Vec3 point, Vec3 outward) in Samples(face))
            {
                Projection projection = nominal.Surface.Project(nominal.Placement.ToInner(point));
                double cosine = nominal.Side * outward.Dot(nominal.Placement.Rotation * projection.Normal);
                double allowed = gap + RoundedDirection * (point - feature.At).Length + OblongLeeway(feature);
                first ??= MayDifferInSize(feature, projection.Distance, gap) ? projection.Distance : 0;
                if (Math.Abs(projection.Distance - first.Value) > allowed)
                {
                    yield return $"its face {face.Id} lies {Math.Abs(projection.Distance):0.####} from it";
                }

                if (cosine < SameNormal)
                {
                    yield return cosine < -SameNormal
                        ? $"its face {face.Id} has the material on the other side"
                        : $"its face {face.Id} has another shape or direction";
                }
            }
        }
    }

    /// <summary>A model may have any size within the limits, and draws a thread at any of its diameters.</summary>
    private static bool MayDifferInSize(Feature feature, double distance, double gap)
    {
        double size = feature.Size + 2 * distance;
        return Math.Abs(distance) > gap && feature switch
        {
            { Pitch: not 0 } => Math.Abs(distance) < Math.Abs(feature.Pitch),
            { Kind: not FeatureKind.Oblong, Limits: { } limits } => size > limits.Lower - gap && size < limits.Upper + gap,
            _ => false,
        };
    }

    /// <summary>An oblong has two sizes, so other sizes within its limits are not one parallel surface.</summary>
    private static double OblongLeeway(Feature feature)
    {
        static double Leeway(SizeLimits? limits) =>
            limits is { } known && double.IsFinite(known.Upper - known.Lower) ? (known.Upper - known.Lower) / 2 : 0;
        return feature.Kind == FeatureKind.Oblong ? Math.Max(Leeway(feature.Limits), Leeway(feature.SpanLimits)) : 0;
    }

    /// <summary>A feature may be gauged over more or less than its faces' length, but not elsewhere along its axis.</summary>
    private static IEnumerable<string> OfLength(NominalFeature nominal, Face[] faces)
    {
        Interval along = Interval.Of(faces.SelectMany(Samples).Select(sample => nominal.Placement.ToInner(sample.Point).Z));

        // A cone that runs to its apex may have only one edge.
        if (nominal.HasAxis && nominal.Surface is not Cone && Math.Abs(along.Middle) > (along.Width + nominal.Feature.Length) / 2)
        {
            yield return $"the middle of its faces lies {Math.Abs(along.Middle):0.####} along the axis from it";
        }
    }

    /// <summary>A point, line, circle or target lies on the surface of one of its faces.</summary>
    private static IEnumerable<string> OfSpot(NominalFeature nominal, Face[] faces, double gap)
    {
        Feature feature = nominal.Feature;
        bool isRound = feature.Kind == FeatureKind.Circle || feature.Target?.Shape == TargetShape.Circle;
        Vec3 spot = isRound ? nominal.Placement * (feature.Size / 2 * Vec3.UnitX) : feature.At;
        double distance = faces.Min(face => Math.Abs(face.Surface.Project(face.Placement.ToInner(spot)).Distance));
        if (distance > gap && !MayDifferInSize(feature, distance, gap) && !MayDifferInSize(feature, -distance, gap))
        {
            yield return $"it lies {distance:0.####} from its faces";
        }
    }

    /// <summary>Points of a face's edges, brought onto its own surface, each with the normal out of the material.</summary>
    private static IEnumerable<(Vec3 Point, Vec3 Outward)> Samples(Face face)
    {
        IEnumerable<Vec3> points = face.Loops.Any(loop => loop.Count > 0)
            ? face.Loops.SelectMany(loop => loop).SelectMany(coedge => Stations.Select(coedge.Edge.Curve.At))
            : Enumerable.Range(0, PointsOfWholeSurface).Select(i => face.Surface.Domain.Spread(i, PointsOfWholeSurface))
                .Select(at => face.Placement * face.Surface.At(at.U, at.V));
        foreach (Vec3 point in points)
        {
            Projection projection = face.Surface.Project(face.Placement.ToInner(point));
            Vec3 normal = face.Placement.Rotation * projection.Normal;
            yield return (point - projection.Distance * normal, face.Side * normal);
        }
    }
}
