using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Validation;

/// <summary>Which features, datums and options each callout takes.</summary>
internal static class CalloutRules
{
    public static IEnumerable<string> Faults(Tolerance tolerance, NominalFeature[] of, DatumReferenceFrame datums) =>
        of.Select(feature => OfFeature(tolerance, feature, datums))
            .Prepend(OfFrame(tolerance, datums))
            .OfType<string>();

    private static string? OfFrame(Tolerance tolerance, DatumReferenceFrame datums)
    {
        Callout callout = tolerance.Callout;
        bool isLocationOrOrientation = callout.IsLocation || callout.IsOrientation;
        bool isFormOfMedian = callout is Callout.Straightness or Callout.Flatness && tolerance.Along is null;
        return tolerance switch
        {
            { Limits.Count: > 0 } => "takes no limits on components: only a vectorial tolerance does",
            { Datums.Count: > 0 } when callout.IsForm => "is a form tolerance, and takes no datum",
            { Datums.Count: 0 }
                when callout.IsOrientation || callout.IsRunout || callout is Callout.Coaxiality or Callout.Symmetry =>
                "needs a datum",
            { Modifier: not Modifier.None } when !(isLocationOrOrientation || isFormOfMedian) =>
                "takes no modifier: its zone holds the surface, and not an axis or median plane",
            _ when callout.IsRunout && tolerance.Datums.Any(datum => datum.Modifier != Modifier.None) =>
                "takes no modifier on a datum, since the part must spin about a fixed axis",
            _ when callout.IsRunout && datums.Axis is null => "is meaningless: its datums give no axis to spin the part about",
            { Across: not null } when !(isLocationOrOrientation || callout == Callout.LineProfile) => "takes no 'across'",
            { Along: not null, Per: null, Callout: not Callout.Straightness } => "takes no 'along': only straightness does",
            _ when new[] { tolerance.Across, tolerance.Along }.Any(way => way is { } v && !Numbers.IsPositive(v.Length)) =>
                "needs a direction that is not zero",
            { Offset: not 0 } when !(callout.IsProfile && double.IsFinite(tolerance.Offset)) =>
                "takes no 'offset': only a profile does",
            { Projected: not 0 } when !(isLocationOrOrientation && double.IsFinite(tolerance.Projected)) =>
                "cannot be projected: only position and orientation can",
            { OrientationOnly: true } when !(callout == Callout.Position || callout.IsProfile) =>
                "cannot be composite, or held in orientation only: only position and profile can",
            { Gauge: not null } when callout is Callout.Circularity or Callout.CircularRunout || tolerance.Along is not null =>
                "judges each section alone, and so cannot share a gauge",
            _ => null,
        };
    }

    private static string? OfFeature(Tolerance tolerance, NominalFeature feature, DatumReferenceFrame datums)
    {
        string name = feature.Name;
        Vec3 direction = feature.Placement.Rotation.Column2;
        bool flat = feature.Surface is Plane or PlanePair;
        bool line = feature.Surface is Line;
        bool sphere = feature.Surface is Sphere;
        return tolerance.Callout switch
        {
            _ when feature.Feature.Kind == FeatureKind.Target => $"applies to {name}, which is a datum target and not a surface",
            Callout.Flatness when !flat => Needs("a plane, slot or tab"),
            Callout.Cylindricity when feature.Surface is not Cylinder => Needs("a hole or shaft"),
            Callout.Circularity when !(feature.HasAxis || sphere) => Needs("a hole, shaft, cone or sphere"),
            Callout.Straightness when line && (tolerance.Along is not { } along || AreParallel(along, direction)) => null,
            Callout.Straightness when !(feature.HasAxis || feature.Surface is Plane) =>
                Needs("a plane, hole, shaft or cone, or to a line in its own direction"),
            Callout.Straightness when !RunsAlong(tolerance.Along, feature) =>
                $"needs 'along': the direction of the lines on {name}, in its face or along its axis",
            Callout.LineProfile when !HasCuttingPlanes() =>
                $"needs 'across': the normal of planes that cut {name}",
            Callout.LineProfile or Callout.SurfaceProfile or Callout.Gauge => null,
            Callout.CircularRunout or Callout.TotalRunout when !(feature.HasAxis || feature.Surface is Plane) =>
                Needs("a plane, hole, shaft or cone"),
            Callout.CircularRunout or Callout.TotalRunout or Callout.Coaxiality when !IsCoaxial(feature, datums) =>
                $"applies to {name}, which is not drawn round the datums' axis",
            Callout.Coaxiality when flat => Needs("a hole, shaft, cone or sphere"),
            Callout.Symmetry when !IsSymmetric(tolerance, feature, datums) =>
                "needs a slot or tab, or an axis with 'across', whose median plane holds a datum of size; "
                + $"{name} is not such a feature",
            { IsOrientation: true } when !(flat || line || feature.HasAxis) => Needs("a plane or an axis"),
            Callout.Parallelism or Callout.Perpendicularity when !datums.Stages.Any(MayBeAtDrawnAngle) =>
                $"applies to {name}, which is not drawn at that angle to the datum {datums.Stages[0].Datum}. Use angularity",
            Callout.Position when !(flat || line || feature.HasAxis || sphere) =>
                $"applies to {name}, which has no axis, median plane or centre. Use a profile",
            _ when tolerance.Across is { } across && !(sphere || (feature.HasAxis && ArePerpendicular(across, direction))) =>
                $"has 'across', which needs a sphere or an axis at right angles to it; {name} is neither",
            _ when tolerance.Projected != 0 && !feature.HasAxis => $"is projected, which needs an axis; {name} has none",
            _ => null,
        };

        string Needs(string kinds) => $"applies to {kinds}, and {name} is not one";

        bool HasCuttingPlanes() => tolerance.Across is { } normal ? !(flat && AreParallel(normal, direction)) : feature.HasAxis;

        // A common datum can have directions that none of its members has, as the plane through two holes.
        bool MayBeAtDrawnAngle(DatumStage stage) => stage.Members.Any(datum => datum.Surface is Sphere or Line
            || stage.IsIrregular
            || stage.Targets is { Contacts.AreParallel: false }
            || IsAtDrawnAngle(datum)
            || OblongRules.HasWallsAtDrawnAngle(tolerance.Callout, feature, datum)
            || NominalFeature.Keep(stage.Before, [datum]).Count > stage.Kept.Count);

        bool IsAtDrawnAngle(NominalFeature datum)
        {
            // An axis that is parallel to a plane is perpendicular to the plane's normal, and the other way round.
            bool areAlike = (datum.HasAxis || datum.Surface is Line) == (feature.HasAxis || line);
            bool directionsAreParallel = (tolerance.Callout == Callout.Parallelism) == areAlike;
            return directionsAreParallel
                ? AreParallel(direction, datum.Feature.Direction)
                : ArePerpendicular(direction, datum.Feature.Direction);
        }
    }

    private static bool RunsAlong(Vec3? along, NominalFeature feature) => feature.HasAxis
        ? along is null || AreParallel(along.Value, feature.Feature.Direction)
        : along is not null && ArePerpendicular(along.Value, feature.Feature.Direction);

    /// <summary>Whether the feature is drawn coaxial with the datum axis, or concentric with a datum sphere.</summary>
    private static bool IsCoaxial(NominalFeature feature, DatumReferenceFrame datums)
    {
        if (datums.Axis is { } axis)
        {
            Motions spin = Motions.None(datums.Free.Scale).Plus([axis * Twist.About(Vec3.UnitZ)]);
            return NominalFeature.Keep(spin, [feature]).Count == 1;
        }

        const int RotationsOfSphere = 3;
        return feature.Surface is Sphere && NominalFeature.Keep(datums.Stages[0].Kept, [feature]).Count == RotationsOfSphere;
    }

    /// <summary>Whether the feature's median plane is drawn through a datum feature of size.</summary>
    private static bool IsSymmetric(Tolerance tolerance, NominalFeature feature, DatumReferenceFrame datums)
    {
        Vec3? medianNormal = feature.Surface is PlanePair ? feature.Feature.Direction : tolerance.Across;
        if (medianNormal is not { } normal)
        {
            return false;
        }

        return datums.Stages
            .Where(stage => stage.Members[0].HasSize || stage.Members[0].HasAxis)
            .Select(stage => stage.Before.Scale)
            .Any(datum => Math.Abs((datum.Centre - feature.Feature.At).Dot(normal.Unit())) <= Motions.AsDrawn * datum.Radius);
    }

    private static bool AreParallel(Vec3 a, Vec3 b) => a.Unit().IsParallelTo(b.Unit());

    private static bool ArePerpendicular(Vec3 a, Vec3 b) => a.Unit().IsSquareTo(b.Unit());
}
