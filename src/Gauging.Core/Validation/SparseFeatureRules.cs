using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Validation;

/// <summary>
/// A probed circle is gauged as one ring of a hole or shaft, and a point as one hit of a face. Neither has a direction.
/// </summary>
internal static class SparseFeatureRules
{
    public static IEnumerable<string> Faults(Tolerance tolerance, NominalFeature[] of, DatumReferenceFrame datums)
    {
        Callout callout = tolerance.Callout;
        foreach (NominalFeature feature in of)
        {
            FeatureKind kind = feature.Feature.Kind;
            if (kind == FeatureKind.Point && callout is not (Callout.Position or Callout.SurfaceProfile or Callout.Gauge))
            {
                yield return $"applies to the point {feature.Name}, which has only a position or a surface profile";
            }

            bool needsLength = callout.IsOrientation || tolerance.Projected != 0 || tolerance.Along is not null
                || callout is Callout.Straightness or Callout.Cylindricity or Callout.TotalRunout or Callout.Vectorial;
            if (kind == FeatureKind.Circle && needsLength)
            {
                yield return $"applies to the circle {feature.Name}, which is one section and shows no axis. "
                    + "Make it a hole or shaft";
            }

            bool isAlone = of.Length == 1 && tolerance.Gauge is null;
            if (kind is FeatureKind.Circle or FeatureKind.Point && callout.IsLocation && isAlone && Follows(feature))
            {
                yield return $"is meaningless: its datums leave the zone free to follow {feature.Name} wherever it lies";
            }
        }

        bool Follows(NominalFeature feature)
        {
            Matrix3 axes = feature.Placement.Rotation;
            Vec3[] ways = feature.Feature.Kind == FeatureKind.Point ? [axes.Column2]
                : tolerance.Across is { } across ? [across.Unit()]
                : [axes.Column0, axes.Column1];
            Motions free = tolerance.OrientationOnly ? datums.Unfixed.Plus(Motions.Translations) : datums.Unfixed;
            return free.SeenBy(ways.Select(way => (feature.Feature.At, way)), Motions.AsDrawn).Seen.Count == ways.Length;
        }
    }
}
