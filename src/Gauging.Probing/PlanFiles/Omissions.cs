using Gauging.Core;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>What a drawing leaves unsaid because it can mean only one thing.</summary>
internal static class Omissions
{
    public static Plan FilledIn(Plan plan) => WithFace(WithSymmetryPlanes(plan));

    /// <summary>A plan that is sound as it stands, or faulty either way, stays as it was written.</summary>
    private static Plan WithFace(Plan plan) =>
        ImpliedFace.AddedTo(plan) is { } faced && Inspection.Problems(plan).Count > 0 && Inspection.Problems(faced).Count == 0
            ? faced
            : plan;

    /// <summary>An axis is symmetrical about the one median plane among the datums that is drawn through it.</summary>
    private static Plan WithSymmetryPlanes(Plan plan)
    {
        HashSet<string> walls = [.. plan.Features.Where(IsWallPair).Select(feature => feature.Name)];
        if (!plan.Tolerances.Any(LacksPlane) || Inspection.Problems(plan).Any(problem => problem.Section != "tolerances"))
        {
            return plan;
        }

        Feature[] features = [.. DrawnConstructions.WithStandIns(plan)];
        walls.UnionWith(plan.Constructions.Where(each => each.Kind == ConstructionKind.MedianPlane).Select(each => each.Name));
        return plan with { Tolerances = [.. plan.Tolerances.Select(each => LacksPlane(each) ? WithPlane(each) : each)] };

        bool LacksPlane(Tolerance tolerance) =>
            tolerance is { Callout: Callout.Symmetry, Across: null } && !tolerance.Of.Any(walls.Contains);

        Tolerance WithPlane(Tolerance tolerance)
        {
            Feature[] of = Array.FindAll(features, feature => tolerance.Of.Contains(feature.Name));
            Vec3[] normals = Motions.Directions(features
                .Where(datum => walls.Contains(datum.Name) && tolerance.Datums.Any(each => each.Features.Contains(datum.Name)))
                .Where(datum => of.All(feature => Holds(datum, feature.At)))
                .Select(datum => datum.Direction.Unit()));
            return normals is [var only] ? tolerance with { Across = only } : tolerance;
        }
    }

    private static bool IsWallPair(Feature feature) => feature.Kind is FeatureKind.Slot or FeatureKind.Tab;

    private static bool Holds(Feature plane, Vec3 point) =>
        Math.Abs((point - plane.At).Dot(plane.Direction.Unit())) <= Motions.AsDrawn * ((point - plane.At).Length + plane.Size);
}
