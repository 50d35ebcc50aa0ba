using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Validation;

/// <summary>What a frame or dimension must satisfy that names a construction, beyond its stand-in's rules.</summary>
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
            .Concat(OfDatums(datums, drawn))
            .OfType<string>();
    }

    /// <summary>For a dimension whose names and keys are sound.</summary>
    public static IEnumerable<string> Faults(
        Dimension dimension, Dictionary<string, NominalFeature> features, DatumReferenceFrame datums, Plan plan)
    {
        if (plan.Constructions.Count == 0)
        {
            return [];
        }

        DrawnConstructions drawn = DrawnConstructions.Of(plan);
        return dimension.Of.Where(drawn.Contains).Select(name => OfDimensioned(dimension, drawn[name], features))
            .Concat(OfDatums(datums, drawn))
            .OfType<string>();
    }

    private static IEnumerable<string?> OfDatums(DatumReferenceFrame datums, DrawnConstructions drawn) =>
        datums.Stages.SelectMany(stage => Constructed(stage.Members), (stage, member) => OfDatum(stage, drawn[member.Name]));

    private static string? OfDimensioned(Dimension dimension, Figure figure, Dictionary<string, NominalFeature> features)
    {
        DimensionForm form = DrawnDimensions.FormOf(dimension, name => features[name]);
        if (form == DimensionForm.Radius)
        {
            return figure.Shape == ReducedShape.Circle
                ? $"names the constructed circle {figure.Name} among other features. Give it a dimension of its own"
                : $"names {figure.Name}, which has no radius";
        }

        ReducedFeature[] of = [.. dimension.Of.Select(name => Reduction.Drawn(features[name]))];
        bool asksDrawnDepth = of.Skip(1).Where(other => other.Name == figure.Name || of[0].Name == figure.Name).Any(AsksDepth);
        return asksDrawnDepth ? $"is meaningless: {DepthFault(figure)}" : null;

        bool AsksDepth(ReducedFeature other) => form switch
        {
            DimensionForm.Distance =>
                DistanceLayout.Of(dimension, of[0], other).Way(dimension.Limits) is { } way && IsDrawn(way, figure),
            DimensionForm.Angle when OblongTurn.IsMeant(features[of[0].Name], features[other.Name], dimension.Limits) => false,
            DimensionForm.Angle when figure.Shape != ReducedShape.Point =>
                IsDrawn((other.Name == figure.Name ? of[0] : other).Direction.Across(figure.Direction), figure),
            _ => false,
        };
    }

    /// <summary>Whether a direction is wholly one in which the drawing places a figure.</summary>
    private static bool IsDrawn(Vec3 direction, Figure figure) => direction.Length > Motions.AsDrawn
        && figure.DrawnDepths.Aggregate(direction.Unit(), (rest, depth) => rest.Across(depth)).Length <= Motions.AsDrawn;

    private static IEnumerable<NominalFeature> Constructed(NominalFeature[] features) =>
        features.Where(feature => feature.Feature.IsConstructed);

    private static string? OfToleranced(Tolerance tolerance, NominalFeature standIn, Figure figure, DatumReferenceFrame datums)
    {
        Callout callout = tolerance.Callout;
        string subject = $"{figure.Name}, a constructed {figure.Shape.ToString().ToLowerInvariant()}";
        return tolerance switch
        {
            _ when !callout.IsLocation && !callout.IsOrientation =>
                $"applies to {subject}, which has no surface. It takes position, coaxiality, symmetry and orientation",
            { Modifier: not Modifier.None } => $"puts a modifier on {subject}, which has no size",
            { Projected: not 0 } => $"is projected, but {subject}, has no end to project from. Give a line a 'length'",
            _ when callout.IsOrientation && !figure.HasDirection => $"applies to {subject}, which has no direction to judge",
            _ when AsksOnlyDrawnDepth(tolerance, standIn, figure, datums) => $"is meaningless: {DepthFault(figure)}",
            _ => null,
        };
    }

    private static string? OfDatum(DatumStage stage, Figure figure)
    {
        Vec3 direction = figure.Direction;
        Twist[] depths = [.. figure.DrawnDepths.Select(Twist.Along)];
        return stage switch
        {
            { Datum.Modifier: not Modifier.None } => $"puts a modifier on {figure.Name}, which is constructed and has no size",
            _ when figure.Shape == ReducedShape.Circle && stage.Before.Twists.Any(Tilts) =>
                $"has the circle {figure.Name} as a datum, which gives only a centre. Put a face before it",
            _ when stage.Before.Within(depths).Count > stage.Kept.Within(depths).Count =>
                $"has the datum {stage.Datum}, but {DepthFault(figure)}",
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

        if (tolerance.Across is { } across)
        {
            return IsDrawn(across.Unit(), figure);
        }

        Motions free = datums.Unfixed.Plus(standIn.Symmetries).Plus(tolerance.Callout.IsOrientation ? Motions.Translations : []);
        return free.Count < RigidBodyMotions && free.Plus(figure.DrawnMotions).Count == RigidBodyMotions;
    }
}
