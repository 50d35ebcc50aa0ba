using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Validation;

/// <summary>What a frame must satisfy that names a construction, beyond the rules for its stand-in.</summary>
internal static class ConstructionRules
{
    /// <summary>Three translations and three rotations.</summary>
    private const int RigidBodyMotions = 6;

    /// <summary>Callers take only the first fault, so each rule may assume that the earlier ones hold.</summary>
    public static IEnumerable<string> Faults(Tolerance tolerance, NominalFeature[] of, DatumReferenceFrame datums, Plan plan)
    {
        if (plan.Constructions.Count == 0)
        {
            return [];
        }

        DrawnConstructions drawn = DrawnConstructions.Of(plan);
        return Constructed(of).Select(feature => OfToleranced(tolerance, feature, drawn[feature.Name], datums))
            .Concat(datums.Stages.SelectMany(stage => Constructed(stage.Members), (stage, each) => OfDatum(stage, drawn[each.Name])))
            .OfType<string>();
    }

    private static IEnumerable<NominalFeature> Constructed(NominalFeature[] features) =>
        features.Where(feature => feature.Feature.IsConstructed);

    private static string? OfToleranced(Tolerance tolerance, NominalFeature standIn, Figure figure, DatumReferenceFrame datums)
    {
        Callout callout = tolerance.Callout;
        string subject = $"{figure.Name}, a constructed {figure.Kind.ToString().ToLowerInvariant()}";
        bool hasDirection = figure.Kind is FigureKind.Line or FigureKind.Plane;
        return tolerance switch
        {
            _ when !callout.IsLocation && !callout.IsOrientation =>
                $"applies to {subject}, which has no surface. It takes position, coaxiality, symmetry and orientation",
            { Modifier: not Modifier.None } => $"puts a modifier on {subject}, which has no size",
            { Projected: not 0 } => $"is projected, but {subject}, has no end to project from. Give a line a 'length'",
            _ when callout.IsOrientation && !hasDirection => $"applies to {subject}, which has no direction to judge",
            _ when AsksOnlyDrawnDepth(tolerance, standIn, figure, datums) => $"is meaningless: {DepthFault(figure)}",
            _ => null,
        };
    }

    private static string? OfDatum(DatumStage stage, Figure figure)
    {
        Vec3 direction = figure.Direction;
        return stage switch
        {
            { Datum.Modifier: not Modifier.None } => $"puts a modifier on {figure.Name}, which is constructed and has no size",
            _ when figure.Kind == FigureKind.Circle && stage.Before.Twists.Any(Tilts) =>
                $"has the circle {figure.Name} as a datum, which gives only a centre. Put a face before it",
            _ when stage.Before.Within(figure.DrawnDepths.Select(Twist.Along)).Count > stage.Kept.Within(
                figure.DrawnDepths.Select(Twist.Along)).Count => $"has the datum {stage.Datum}, but {DepthFault(figure)}",
            _ => null,
        };

        bool Tilts(Twist twist) => twist.Turn.Cross(direction).Length * stage.Before.Scale.Radius > Motions.AsDrawn;
    }

    private static string DepthFault(Figure figure) =>
        $"the depth of {figure.Name} is not measured, since a hole's or shaft's centre may lie anywhere on its axis. "
        + "Construct it from the points where the axes meet a face";

    /// <summary>Whether all that the zone could find wrong is taken from the drawing, so that every part would pass.</summary>
    private static bool AsksOnlyDrawnDepth(Tolerance tolerance, NominalFeature standIn, Figure figure, DatumReferenceFrame datums)
    {
        if (figure.DrawnDepths.Count == 0 || tolerance.Datums.Count == 0)
        {
            return false;
        }

        Motions drawn = Motions.None(datums.Unfixed.Scale).Plus(figure.DrawnDepths.Select(Twist.Along));
        if (tolerance.Across is { } across)
        {
            return drawn.Plus([Twist.Along(across)]).Count == drawn.Count;
        }

        IEnumerable<Twist> tilts = figure.DrawnDepths
            .Where(_ => figure.Kind is FigureKind.Line or FigureKind.Plane)
            .Select(depth => Twist.About(depth.Cross(figure.Direction), figure.Point));
        Motions free = datums.Unfixed.Plus(standIn.Symmetries).Plus(tolerance.Callout.IsOrientation ? Motions.Translations : []);
        return free.Count < RigidBodyMotions && free.Plus(drawn.Twists).Plus(tilts).Count == RigidBodyMotions;
    }
}
