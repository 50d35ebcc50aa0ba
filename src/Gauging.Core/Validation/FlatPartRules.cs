using Gauging.Core.Diagnostics;
using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Validation;

/// <summary>Refuses what points in one plane cannot show. Such a tolerance would hold whatever the part is like.</summary>
internal static class FlatPartRules
{
    /// <summary>A line passes through any two points, and a circle through any three.</summary>
    private const int FixLine = 2, FixCircle = 3;

    private const string Remedy = "Measure it in three dimensions, or take it out of the plan.";

    /// <summary>Records an error for each tolerance and dimension that needs more than the hits have.</summary>
    /// <param name="plan">As it was written.</param>
    /// <param name="measurement">As it was taken.</param>
    /// <param name="normal">The direction of the walls in the plan.</param>
    /// <param name="findings">Where the errors go.</param>
    public static void Check(Plan plan, Measurement measurement, Vec3 normal, Findings findings)
    {
        // Of all that is constructed, only a line through centres and a median plane have a direction within the plane.
        HashSet<string> round =
        [
            .. plan.Features.Where(FlatPart.IsRound).Select(feature => feature.Name),
            .. plan.Constructions.Where(each => each.Kind is not (ConstructionKind.Line or ConstructionKind.MedianPlane))
                .Select(each => each.Name),
        ];
        foreach (Tolerance tolerance in plan.Tolerances)
        {
            if (NeedsDepth(tolerance, round, normal))
            {
                findings.Error(
                    $"Tolerance '{tolerance.Id}': all points lie in one plane, and a flat part cannot show it. {Remedy}");
            }
            else if (tolerance.Callout == Callout.Straightness && FlatPart.LinesOf(tolerance, plan) is [var first, ..] lines
                && lines.Any(line => line.Direction.Unit().Cross(first.Direction.Unit()).Length > Motions.AsDrawn))
            {
                findings.Error(
                    $"Tolerance '{tolerance.Id}': on a flat part, give the lines of each direction their own straightness.");
            }
            else if (tolerance.Callout.IsForm || (tolerance.Callout.IsProfile && tolerance.Datums.Count == 0))
            {
                CheckForm(tolerance, measurement, round, findings);
            }
        }

        foreach (Dimension dimension in plan.Dimensions.Where(dimension => NeedsDepth(dimension, plan, round, normal)))
        {
            findings.Error($"Dimension '{dimension.Id}': all points lie in one plane, and a flat part cannot show it. {Remedy}");
        }

        string[] bare = [.. round.Where(name => measurement.ListOf(name).Count == FixCircle)];
        if (bare.Length > 0)
        {
            findings.Warn(SpareHits.Warning(bare));
        }
    }

    private static bool NeedsDepth(Tolerance tolerance, HashSet<string> round, Vec3 normal)
    {
        bool ofRound = tolerance.Of.Any(round.Contains);
        return tolerance switch
        {
            { Callout: Callout.Flatness or Callout.Cylindricity or Callout.TotalRunout or Callout.Vectorial } => true,
            { Projected: not 0 } => true,

            // Such a frame named only the face.
            { Datums: [], Callout.IsOrientation: true } or { Datums: [], Callout.IsLocation: true, Of.Count: 1 } => true,
            { Callout: Callout.Straightness } => ofRound || LeavesPlane(tolerance.Along, normal),
            { Callout: Callout.LineProfile, Across: { } across } => across.Unit().Cross(normal).Length > Motions.AsDrawn,
            { Callout.IsOrientation: true } =>
                ofRound || tolerance.Datums is [{ Features: [string only] }] && round.Contains(only),
            _ => false,
        };
    }

    private static bool NeedsDepth(Dimension dimension, Plan plan, HashSet<string> round, Vec3 normal) =>
        LeavesPlane(dimension.Along, normal)
        || (dimension is { Kind: DimensionKind.Angle, About: null } && dimension.Of.Any(round.Contains)
            && !IsTurn(dimension, DrawnConstructions.Nominals(plan)));

    private static bool IsTurn(Dimension angle, Dictionary<string, NominalFeature> features) =>
        angle.Of.Skip(1).All(name => OblongTurn.IsMeant(features[angle.Of[0]], features[name], angle.Limits));

    private static bool LeavesPlane(Vec3? way, Vec3 normal) => Math.Abs(way?.Unit().Dot(normal) ?? 0) > Motions.AsDrawn;

    /// <summary>Drawn out to a wall, the hits seem twice as many as they are.</summary>
    private static void CheckForm(Tolerance tolerance, Measurement measurement, HashSet<string> round, Findings findings)
    {
        bool isOneBody = tolerance.Callout == Callout.SurfaceProfile && tolerance.Of.Count > 1;
        int Hits(string name) =>
            isOneBody ? tolerance.Of.Sum(each => measurement.ListOf(each).Count) : measurement.ListOf(name).Count;
        int Fixed(string name) => isOneBody || (round.Contains(name) && tolerance.Callout.IsForm) ? FixCircle : FixLine;
        foreach (string name in tolerance.Of.Where(name => Hits(name) > 0 && Hits(name) <= Fixed(name)))
        {
            findings.Error(
                $"{name} is probed too thinly for the tolerance '{tolerance.Id}': its zone could hold any {Hits(name)} points. "
                + $"It needs {Fixed(name) + 1} or more.");
        }
    }
}
