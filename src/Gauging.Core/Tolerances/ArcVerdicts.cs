using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tolerances;

/// <summary>Makes undecided what an arc, a cap or a thread determines too poorly for a verdict.</summary>
internal static class ArcVerdicts
{
    public static PartResult Weigh(PartResult result, Workpiece workpiece, Requirement[] requirements)
    {
        Plan plan = workpiece.Part.Plan;
        Dictionary<string, ArcMagnification> arcs = [];
        foreach (MeasuredFeature feature in workpiece.Part.All)
        {
            if (ThreadHits.DoubtOf(feature) is > 0 and double stray)
            {
                arcs[feature.Name] = new ArcMagnification(1, 0, stray);
            }

            if (ArcMagnification.Of(feature, plan.Units) is { } arc && NeedsCentreOrRadius(feature.Nominal.Feature, plan))
            {
                arcs[feature.Name] = arc;
                workpiece.Findings.Warn(
                    $"{feature.Name}: its points lie on so short an arc that noise and form error count {arc.Factor:0} times as "
                    + $"much as all round. Its radius is known to ±{arc.Radius:0.#####}, "
                    + $"and its centre to ±{arc.Centre:0.#####}.");
            }
        }

        result = AsIfFull(result, workpiece, requirements);
        return arcs.Count == 0 ? result : result with
        {
            Tolerances = [.. result.Tolerances.Select(tolerance => Weigh(tolerance, plan, arcs))],
            Sizes = [.. result.Sizes.Select(size => Weigh(size, arcs))],
            Dimensions = [.. result.Dimensions.Select(dimension => Weigh(dimension, plan, arcs))],
        };
    }

    private static bool NeedsCentreOrRadius(Feature drawn, Plan plan) => drawn.Limits is not null
        || PartialArcs.IsDatumOrConstructs(drawn, plan)
        || plan.Dimensions.Any(dimension => dimension.Features.Contains(drawn.Name))
        || plan.Tolerances.Any(tolerance => tolerance.Of.Contains(drawn.Name) && PartialArcs.AsksForAxis(tolerance));

    private static ToleranceResult Weigh(ToleranceResult result, Plan plan, Dictionary<string, ArcMagnification> arcs)
    {
        Tolerance drawn = plan.Tolerances.First(tolerance => tolerance.Id == result.Id);
        string[] datums = [.. drawn.Datums.SelectMany(datum => datum.Features)];
        double inherited = datums.Concat(ProbedParents([.. datums, .. drawn.Of], plan)).Distinct()
            .Where(arcs.ContainsKey).Sum(name => arcs[name].Centre);
        bool asksForAxis = PartialArcs.AsksForAxis(drawn);
        if (inherited == 0 && !(asksForAxis && drawn.Of.Any(arcs.ContainsKey)))
        {
            return result;
        }

        Verdict verdict = result.Elements.Max(element => Verdicts.Of(element.S, inherited + DoubtOf(element.Feature)));
        return result with { Verdict = Either(result.Verdict, verdict) };

        double DoubtOf(string name) => asksForAxis && arcs.TryGetValue(name, out ArcMagnification? arc)
            ? arc.Centre + (drawn.Modifier == Modifier.None ? 0 : arc.Radius)
            : 0;
    }

    /// <summary>The probed features that the constructions among some features are built from.</summary>
    private static IEnumerable<string> ProbedParents(IEnumerable<string> names, Plan plan)
    {
        DrawnConstructions constructions = DrawnConstructions.Of(plan);
        return names.Where(constructions.Contains).SelectMany(constructions.ProbedOf).Distinct();
    }

    private static SizeResult Weigh(SizeResult size, Dictionary<string, ArcMagnification> arcs) =>
        arcs.TryGetValue(size.Feature, out ArcMagnification? arc)
            ? size with { Verdict = Either(size.Verdict, SizeCheck.Judge(size with { U = 2 * arc.Radius }).Verdict) }
            : size;

    private static DimensionResult Weigh(DimensionResult result, Plan plan, Dictionary<string, ArcMagnification> arcs)
    {
        Dimension drawn = plan.Dimensions.First(dimension => dimension.Id == result.Id);
        IEnumerable<string> features = drawn.Features.Concat(ProbedParents(drawn.Features, plan));
        ArcMagnification[] own = [.. features.Where(arcs.ContainsKey).Select(name => arcs[name])];
        if (own.Length == 0)
        {
            return result;
        }

        // One fillet with few points must not excuse another that is plainly out.
        if (result is { Kind: DimensionKind.Radius, Members: { } members })
        {
            Verdict gravest = members.Max(member => Verdicts.Of(
                Math.Max(result.Limits.Lower - member.Value.Min, member.Value.Max - result.Limits.Upper),
                arcs.GetValueOrDefault(member.Key)?.Radius ?? 0));
            return result with { Verdict = Either(result.Verdict, gravest) };
        }

        double doubt = drawn.Kind switch
        {
            DimensionKind.Radius => own.Max(arc => arc.Radius),
            DimensionKind.Diameter => 2 * own.Max(arc => Math.Max(arc.Radius, arc.Centre)),
            DimensionKind.Angle => double.RadiansToDegrees(own.Sum(arc => arc.Centre) / ArmOf(drawn, plan)),
            _ => own.Sum(arc => arc.Centre),
        };
        double beyond = Math.Max(result.Limits.Lower - result.Min, result.Max - result.Limits.Upper);
        return result with { Verdict = Either(result.Verdict, Verdicts.Of(beyond, doubt)) };
    }

    /// <summary>The shortest arm of an angle: from the axis that it turns about, or else half the length of an axis.</summary>
    private static double ArmOf(Dimension angle, Plan plan)
    {
        Feature[] all = [.. DrawnConstructions.WithStandIns(plan)];
        Feature[] features = Array.FindAll(all, feature => angle.Of.Contains(feature.Name));
        return all.FirstOrDefault(feature => feature.Name == angle.About) is { } pivot
            ? features.Min(feature => (feature.At - pivot.At).Across(pivot.Direction.Unit()).Length)
            : features.Select(feature => feature.Length / 2).Where(half => half > 0)
                .DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    private static Verdict Either(Verdict plain, Verdict weighed) => weighed == Verdict.Undecided ? weighed : plain;

    /// <summary>
    /// Hits on 200° may be all of a partial cylinder, or the top of a shaft that lies in a vee. Where the plan does not say, a
    /// zone for the surface is measured on the arc, and passes only if it would hold all round too.
    /// </summary>
    private static PartResult AsIfFull(PartResult result, Workpiece workpiece, Requirement[] requirements)
    {
        Workpiece full = new(workpiece.Part, new Findings()) { TakesArcsAsFull = true };
        HashSet<string> failing = [];
        foreach (Requirement requirement in requirements.Where(each => each.Designs.Any(design => design.Elements.Any(IsOpen))))
        {
            // A gauge that cannot be fitted all round is not known to hold there.
            ToleranceResult[] judged = [];
            full.Findings.Try(() => judged = requirement.Judge(full));
            IEnumerable<string> holding = judged.Where(each => each.S <= 0).Select(each => each.Id);
            failing.UnionWith(requirement.Tolerances.Select(each => each.Id).Except(holding));
        }

        return failing.Count == 0 ? result : result with { Tolerances = [.. result.Tolerances.Select(Doubted)] };

        bool IsOpen(ElementDesign element) => element is { Role: ElementRole.SurfaceZone, Feature.Feature.Arc: null }
            && workpiece.Part[element.Feature.Name].Arc is { IsShort: false };

        ToleranceResult Doubted(ToleranceResult tolerance)
        {
            if (tolerance.Verdict != Verdict.Pass || !failing.Contains(tolerance.Id))
            {
                return tolerance;
            }

            workpiece.Findings.Warn(
                $"Tolerance '{tolerance.Id}' holds on the arc that was probed, but would not all round. Probe all round or, if "
                + "the feature has no more, give it its 'arc' in the plan.");
            return tolerance with { Verdict = Verdict.Undecided };
        }
    }
}
