using Gauging.Core.Features;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.ByPosition;

/// <summary>At how many spots each feature must be touched: by the plan's <c>probing</c>, its kind and its callouts.</summary>
/// <remarks>
/// With fewer than its fewest, a feature is not gauged at all. An operator is asked for as many as all its callouts need. Whether
/// the spots also lie well enough for a callout is told where that is gauged.
/// </remarks>
internal sealed class HitNeeds
{
    /// <summary>Three hits give a plane or a circle, and a fourth shows its form.</summary>
    private const int ForDirection = 3, ForForm = 4;

    /// <summary>Two rings of three hits show the direction of an axis.</summary>
    private const int ForLean = 6;

    /// <summary>A zone that can move in all six ways holds any six hits.</summary>
    private const int ForFreeZone = 7;

    private static readonly PlanCache<HitNeeds> Made = new(plan => new HitNeeds(plan));

    private readonly Plan plan;
    private readonly Dictionary<string, int> fewest = [];
    private readonly Dictionary<string, int> asked = [];

    private HitNeeds(Plan plan)
    {
        this.plan = plan;
        Measurement planned = new();
        foreach (ProbingStep step in plan.Probing)
        {
            planned.Add(step.Feature, default);
        }

        HashSet<string> needed = MeasuredPart.Needed(plan, planned);
        ILookup<string, Tolerance> tolerances = plan.TolerancesByFeature();
        ILookup<string, int> steps = plan.Probing.ToLookup(step => step.Feature, step => step.Hits);
        foreach (Feature feature in plan.Features)
        {
            int forFits = plan.Fits.Any(fit => fit.Of.Contains(feature.Name)) ? 1 : 0;
            int own = needed.Contains(feature.Name) ? ForCallouts(feature, tolerances[feature.Name]) : forFits;
            fewest[feature.Name] = Math.Max(own, steps[feature.Name].Sum());

            // A plan's probing is a whole program, and its author knows how the hits lie.
            bool isOpen = needed.Contains(feature.Name) && !steps.Contains(feature.Name);
            asked[feature.Name] = Math.Max(fewest[feature.Name], isOpen ? ForVerdict(feature, tolerances[feature.Name]) : 0);
        }
    }

    /// <summary>0 for a feature that nothing judges.</summary>
    public int this[string feature] => fewest[feature];

    public static HitNeeds Of(Plan plan) => Made.Of(plan);

    /// <summary>The count to ask of an operator: the fewest, or more where those cannot give a verdict.</summary>
    public int Asked(Feature feature) => asked[feature.Name];

    public bool IsJudged(PlanFace face) => Array.Exists(face.Features, feature => fewest[feature] > 0);

    /// <summary>In the plan's order. The face on which a flat part lies needs no hits.</summary>
    /// <param name="named">The hits.</param>
    /// <param name="asAsked">Whether a feature needs what is <see cref="Asked"/>, and not just its fewest.</param>
    public HitShortfall[] Shortfalls(Measurement named, bool asAsked = false)
    {
        HitShortfall[] all =
        [
            .. from feature in plan.Features
               let needs = asAsked ? Asked(feature) : fewest[feature.Name]
               let has = RepeatedHits.CountSpots(named.ListOf(feature.Name), RepeatedHits.SpotRadius(feature, plan), needs)
               where has < needs
               select new HitShortfall(feature.Name, has, needs),
        ];
        IReadOnlyList<string> implied = all.Length > 0 && named.Count > 0 ? FlatPart.Of(plan, named)?.Faces ?? [] : [];
        return Array.FindAll(all, shortfall => !implied.Contains(shortfall.Feature));
    }

    private int ForCallouts(Feature feature, IEnumerable<Tolerance> tolerances)
    {
        int forKind = HitsCheck.MinHits(new NominalFeature(feature));
        bool isPrimary = feature.Kind == FeatureKind.Plane && IsPrimary(feature);
        return tolerances.Where(each => each.Of.Count == 1).Select(each => ForCallout(feature.Kind, each.Callout))
            .Append(forKind).Append(isPrimary ? ForDirection : 0).Max();
    }

    private int ForVerdict(Feature feature, IEnumerable<Tolerance> tolerances)
    {
        bool asksDirection = IsPrimary(feature) || tolerances.Any(each =>
            each.Callout.IsOrientation || each.Callout is Callout.Cylindricity or Callout.TotalRunout || each.Projected != 0);
        return feature switch
        {
            { Surface: { IsFreeForm: true } surface } => ForFreeZone - surface.Symmetries.Count,
            { Kind: FeatureKind.Plane } when asksDirection => ForDirection,
            { Kind: FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone } when asksDirection => ForLean,
            _ => 0,
        };
    }

    private bool IsPrimary(Feature feature) =>
        plan.Tolerances.Any(each => each.Datums is [{ Features: [string only] }, ..] && only == feature.Name);

    private static int ForCallout(FeatureKind kind, Callout callout) => (kind, callout) switch
    {
        (FeatureKind.Plane, Callout.Flatness) => ForForm,
        (FeatureKind.Slot or FeatureKind.Tab, Callout.Flatness) => 2 * ForForm,
        (_, Callout.Circularity or Callout.Cylindricity) => ForForm,
        (_, Callout.Straightness) => ForDirection,
        _ => 0,
    };
}
