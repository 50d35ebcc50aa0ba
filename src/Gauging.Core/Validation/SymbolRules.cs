using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Validation;

/// <summary>Which frames take a unit length or area, a tangent plane, a cap on the bonus, and the like.</summary>
internal static class SymbolRules
{
    public static IEnumerable<string> Faults(
        Tolerance tolerance, NominalFeature[] of, DatumReferenceFrame datums, Standard standard) =>
        of.Select(feature => OfFeature(tolerance, feature) ?? OfLine(tolerance, feature, datums))
            .Prepend(OfFrame(tolerance, standard) ?? OfUnitBasis(tolerance))
            .OfType<string>();

    private static string? OfFrame(Tolerance tolerance, Standard standard)
    {
        Callout callout = tolerance.Callout;
        bool hasModifier = tolerance.Modifier != Modifier.None || tolerance.Datums.Any(datum => datum.Modifier != Modifier.None);
        return tolerance switch
        {
            { Callout: Callout.Coaxiality or Callout.Symmetry } when standard == Standard.Asme && hasModifier =>
                "applies only at RFS under ASME, and so do its datums. Use position",
            { Callout: Callout.Coaxiality or Callout.Symmetry, Projected: not 0 } when standard == Standard.Asme =>
                "cannot be projected under ASME. Use position",
            { MaxZone: not null, Modifier: Modifier.None } => "has a 'max', which caps a bonus and so needs a modifier",
            { MaxZone: { } cap } when !(Numbers.IsPositive(cap) && cap >= tolerance.Zone) =>
                "needs a 'max' above 0 and no less than its zone: it is the most that zone and bonus may come to",
            { Reciprocity: true } when standard == Standard.Asme =>
                "has 'reciprocity', which ASME lacks. Use a zero tolerance at MMC with wider size limits",
            { Reciprocity: true } and not { Modifier: not Modifier.None, MaxZone: null, Projected: 0, Across: null } =>
                "has 'reciprocity', which needs a modifier, and none of 'max', 'projected' and 'across'",
            { TangentPlane: true }
                when !(callout.IsOrientation || callout is Callout.Position or Callout.SurfaceProfile or Callout.TotalRunout) =>
                "takes no 'tangent_plane': only orientation, position, surface profile and total run-out do",
            { TangentPlane: true, Datums.Count: 0, Of.Count: 1, Gauge: null } =>
                "is meaningless: without a datum its zone is free to follow the tangent plane",
            { Dynamic: true } when !callout.IsProfile => "cannot be 'dynamic': only a profile can",
            _ => null,
        };
    }

    private static string? OfUnitBasis(Tolerance tolerance)
    {
        if (tolerance.Per is not { } per)
        {
            return null;
        }

        Callout callout = tolerance.Callout;
        return tolerance switch
        {
            _ when !Numbers.IsPositive(per.Length) || (per.Shape == UnitShape.Rectangle && !Numbers.IsPositive(per.Width)) =>
                "needs sizes above 0 in 'per'",
            _ when !(callout is Callout.Flatness or Callout.Straightness || callout.IsOrientation || callout.IsProfile) =>
                "takes no 'per': only flatness, straightness, orientation and profile do",
            _ when tolerance.Modifier != Modifier.None || tolerance.Datums.Any(datum => datum.Modifier != Modifier.None) =>
                "has 'per', and so takes no modifier, nor do its datums",
            { Gauge: not null } => "judges each portion alone, and so cannot share a gauge",
            { TangentPlane: true } or { Dynamic: true } => "has 'per', and so takes neither 'tangent_plane' nor 'dynamic'",
            { Along: not null, Callout: not Callout.Straightness } when per.Shape != UnitShape.Rectangle =>
                "takes 'along' only for the first side of a rectangle in 'per'",
            _ => null,
        };
    }

    private static string? OfFeature(Tolerance tolerance, NominalFeature feature)
    {
        Callout callout = tolerance.Callout;
        if (tolerance.TangentPlane && feature.Surface is not Plane)
        {
            return $"has 'tangent_plane', which needs a plane, and {feature.Name} is not one";
        }

        if (tolerance.Reciprocity && feature.Surface is Oblong)
        {
            return $"has 'reciprocity', which the oblong {feature.Name} does not take. Use a zero tolerance with wider limits";
        }

        if (tolerance.Reciprocity && feature.Feature.Envelope == true)
        {
            return $"has 'reciprocity', which contradicts the envelope requirement of {feature.Name}";
        }

        if (tolerance.Per is not { } per)
        {
            return null;
        }

        bool isAlongLines = feature.Surface is Line || callout is Callout.Straightness or Callout.LineProfile;
        return tolerance switch
        {
            _ when !callout.IsForm && feature.Surface is not (Plane or Line) =>
                $"has 'per', which for an orientation or profile needs a plane or a line, and {feature.Name} is neither",
            { Callout: Callout.LineProfile } when feature.Surface is Line => $"has 'per' on the line {feature.Name}. Use profile",
            _ when isAlongLines && per.Shape != UnitShape.Length => $"needs a length in 'per', as in per: {per.Length}",
            _ when !isAlongLines && per.Shape == UnitShape.Length =>
                $"needs an area in 'per': [{per.Length}, {per.Length}] or {{diameter: {per.Length}}}",
            { Along: { } along } when !isAlongLines && Math.Abs(along.Unit().Dot(Normal(feature))) > Motions.AsDrawn =>
                $"needs an 'along' that lies in {feature.Name}",
            _ => null,
        };
    }

    /// <summary>A line's zone is two planes across its normal, so only a lift and a lean along that count.</summary>
    private static string? OfLine(Tolerance tolerance, NominalFeature line, DatumReferenceFrame datums)
    {
        Callout callout = tolerance.Callout;
        bool isAlone = callout.IsOrientation || (callout == Callout.Position && tolerance is { Of.Count: 1, Gauge: null });
        if (line.Surface is not Line || !isAlone)
        {
            return null;
        }

        const int LiftAndLean = 2;
        Vec3 normal = line.Placement.Rotation.Column0;
        Vec3 half = line.Feature.Length / 2 * line.Placement.Rotation.Column2;
        Motions free = callout.IsOrientation || tolerance.OrientationOnly
            ? datums.Unfixed.Plus(Motions.Translations)
            : datums.Unfixed;
        (Vec3, Vec3)[] ends = [(line.Feature.At - half, normal), (line.Feature.At + half, normal)];
        return ObservedMotions.Split(free, ends).Seen.Count == LiftAndLean
            ? $"is meaningless: its datums leave the zone free to follow {line.Name} along its normal"
            : null;
    }

    private static Vec3 Normal(NominalFeature feature) => feature.Placement.Rotation.Column2;
}
