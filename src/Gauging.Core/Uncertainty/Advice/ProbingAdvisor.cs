using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Tolerances;

namespace Gauging.Core.Uncertainty.Advice;

/// <summary>Says where to probe an undecided part next, or why no hit would help.</summary>
/// <remarks>
/// What lies within U of its limit gets the hits that lower its variance most, if a <see cref="Rehearsal"/> shows that they may
/// decide it. What is open for a short arc or for want of hits gets those that determine its features' surfaces best.
/// </remarks>
/// <param name="part">The measured part.</param>
/// <param name="judged">Its result, before any doubt was added.</param>
/// <param name="requirements">Its tolerances.</param>
/// <param name="trials">What gave its U; null where the plan states no uncertainty.</param>
/// <param name="flat">Where the part was taken as flat: how.</param>
internal sealed class ProbingAdvisor(
    MeasuredPart part, PartResult judged, Requirement[] requirements, UncertaintyMonteCarlo? trials, FlatPart? flat)
{
    /// <summary>A feature with more hits gains nothing from two dozen more.</summary>
    private const int MaxHits = 256;

    /// <summary>The quantities that one round serves, and the features of each. They bound the time that advice takes.</summary>
    private const int MaxGoals = 8, MaxFeatures = 8;

    /// <summary>Where shared errors explain this much of the variance, the best hits could narrow U by a tenth.</summary>
    private const double Hopeless = 0.8;

    /// <summary>Hits that leave no more than this share of U are worth taking, whatever the chance of a verdict.</summary>
    private const double Narrower = 0.85;

    /// <summary>Other hits need this chance of a verdict: a fair one if they narrow U at all, and else a good one.</summary>
    private const double FairChance = 0.05, GoodChance = 0.2;

    /// <summary>
    /// The model's U should fall to this share of the distance from the limit. The value moves as hits are added, and a gauge
    /// gains less by them than least squares does.
    /// </summary>
    private const double Aim = 0.3;

    /// <summary>A surface that was poorly probed gets hits until its variance has fallen to this share.</summary>
    private const double WellProbed = 0.1;

    /// <summary>The step of a forward difference, as a share of a point's uncertainty.</summary>
    private const double Step = 0.05;

    private readonly Dictionary<string, SurfaceVariance?> surfaces = [];
    private readonly List<Prospect> prospects = [];
    private readonly List<ChosenSite> chosen = [];

    /// <summary>For a part of which nothing was measured.</summary>
    public static ProbingAdvice OnDoubtsAlone(Plan plan, PartResult result)
    {
        Prospect[] prospects = [.. result.Doubts.Select(doubt => Standing(doubt, plan))];
        return new ProbingAdvice(AdviceWords.Summary([], prospects), [], prospects);
    }

    /// <param name="plan">The whole plan, also where the part was judged by what a scan left of it.</param>
    /// <param name="result">The final result, with its doubts.</param>
    public ProbingAdvice Advise(Plan plan, PartResult result)
    {
        JudgedQuantity[] open = Array.FindAll(JudgedQuantity.AllOf(judged), quantity => quantity.Verdict == Verdict.Undecided);
        ILookup<bool, JudgedQuantity> withinU = open.ToLookup(quantity => Math.Abs(quantity.Excess) <= quantity.U);
        Fill(plan, [.. withinU[false]], result.Doubts);
        Narrow([.. withinU[true]]);
        AdvisedPlace[] places = [.. chosen.Select(PlaceOf)];
        return new ProbingAdvice(AdviceWords.Summary(places, prospects), places, prospects);
    }

    private static Prospect Standing(Doubt doubt, Plan plan) =>
        new(doubt.Subject, false, plan.Unjudged.Contains(doubt) ? AdviceWords.NotJudged : AdviceWords.NotForWantOfHits);

    private static AdvisedPlace PlaceOf(ChosenSite choice)
    {
        ProbingSite measured = choice.On.InMachine(choice.Site);
        string[] serves = [.. choice.Serves.Select(goal => goal.Subject).Distinct()];
        return new AdvisedPlace(choice.On.Name, choice.Site.Point, choice.Site.Normal, measured.Point, measured.Normal, serves);
    }

    /// <summary>Serves what is open because some features are poorly probed.</summary>
    private void Fill(Plan plan, JudgedQuantity[] quantities, IReadOnlyList<Doubt> doubts)
    {
        List<(DesignGoal Goal, double? U)> goals =
            [.. quantities.Select((each, k) => (WholeSurfaces(each.Subject, k < MaxGoals ? Weakest(each) : []), each.U))];
        foreach (Doubt doubt in doubts.Where(doubt => !doubt.FollowsFromOthers))
        {
            Feature? drawn = doubt.WantsHits ? plan.Features.FirstOrDefault(each => each.Name == doubt.Subject) : null;
            if (drawn is null)
            {
                prospects.Add(Standing(doubt, plan));
                continue;
            }

            ProbingSites sites = new(part, drawn);
            ProbingSite[] bare = [.. sites.OnBareFaces().Take(GreedyDesign.MaxPlaces - chosen.Count)];
            DesignGoal goal = WholeSurfaces(drawn.Name, bare.Length > 0 || goals.Count >= MaxGoals ? [] : [drawn]);
            chosen.AddRange(bare.Select(site => new ChosenSite(sites, site, [goal])));
            goals.Add((goal, null));
        }

        chosen.AddRange(GreedyDesign.Choose([.. goals.Select(each => each.Goal)], GreedyDesign.MaxPlaces - chosen.Count));
        foreach ((DesignGoal goal, double? u) in goals)
        {
            ChosenSite[] own = [.. chosen.Where(choice => choice.Serves.Contains(goal))];
            string reason = own switch
            {
                [] when chosen.Count == GreedyDesign.MaxPlaces => AdviceWords.Later,
                [] => doubts.Any(each => each.WantsHits && each.Subject == goal.Subject)
                    ? AdviceWords.AsDoubted
                    : AdviceWords.NoPlaces,
                _ => own.Any(choice => choice.On.GoesAllRound) ? AdviceWords.AllRound : AdviceWords.Spread,
            };
            prospects.Add(new Prospect(goal.Subject, own.Length > 0, reason) { U = u });
        }
    }

    /// <summary>Those of a quantity's features that were probed on an arc or a cap or, without any, all of them.</summary>
    private Feature[] Weakest(JudgedQuantity quantity)
    {
        MeasuredFeature[] all = [.. quantity.FeaturesOn(part).Select(name => part[name])];
        MeasuredFeature[] partial =
            Array.FindAll(all, feature => feature.Arc is not null || ArcMagnification.Of(feature, part.Plan.Units) is not null);
        IEnumerable<MeasuredFeature> weak = partial.Length > 0 || part.Plan.Model is null ? partial : all;
        return [.. weak.OrderBy(feature => feature.Points.Count).Take(MaxFeatures).Select(feature => feature.Nominal.Feature)];
    }

    /// <summary>The goal of the least mean variance over the fitted surfaces of some features (I-optimal design).</summary>
    private DesignGoal WholeSurfaces(string subject, Feature[] features)
    {
        IEnumerable<(SurfaceVariance, double[])> terms =
            from drawn in features
            let surface = SurfaceOf(drawn, allRound: IsOpenArc(drawn))
            where surface is not null
            from mode in Enumerable.Range(0, surface.Modes)
            select (surface, surface.Unit(mode));
        return new DesignGoal(subject, [.. terms], WellProbed);

        bool IsOpenArc(Feature drawn) => drawn.Arc is null && part.Has(drawn.Name) && part[drawn.Name].Arc is { IsShort: false };
    }

    /// <summary>Serves what lies within U of its limit. Those that are nearest to a verdict come first.</summary>
    private void Narrow(JudgedQuantity[] quantities)
    {
        Dictionary<JudgedQuantity, DesignGoal> goals = [];
        foreach (JudgedQuantity quantity in quantities.OrderByDescending(each => Math.Abs(each.Excess) / each.U))
        {
            double shared = trials!.SharesOf(quantity).Values.Sum();
            if (shared >= Hopeless || part.Plan.Uncertainty!.Point == 0)
            {
                Refuse(quantity, AdviceWords.TooNear);
            }
            else if (goals.Count == MaxGoals || chosen.Count == GreedyDesign.MaxPlaces)
            {
                prospects.Add(new Prospect(quantity.Subject, false, AdviceWords.Later) { U = quantity.U });
            }
            else if (!new Findings().Try(() => goals[quantity] = GoalOf(quantity, shared)))
            {
                Refuse(quantity, AdviceWords.NoRehearsal);
            }
        }

        List<ChosenSite> design = GreedyDesign.Choose([.. goals.Values], GreedyDesign.MaxPlaces - chosen.Count);
        Rehearsal? rehearsal = design.Count == 0 ? null : Rehearse(goals.Keys, design);
        if (rehearsal is not null && goals.Keys.Any(rehearsal.Biases))
        {
            Array.ForEach([.. goals.Keys], quantity => Refuse(quantity, AdviceWords.WouldBias));
            return;
        }

        HashSet<DesignGoal> helped = [];
        foreach ((JudgedQuantity quantity, DesignGoal goal) in goals)
        {
            if (!design.Exists(choice => choice.Serves.Contains(goal)))
            {
                Refuse(quantity, design.Count == GreedyDesign.MaxPlaces ? AdviceWords.Later : AdviceWords.NoPlaces);
            }
            else if (Weigh(quantity, rehearsal?.For(quantity)))
            {
                helped.Add(goal);
            }
        }

        chosen.AddRange(design.Select(choice => choice with { Serves = [.. choice.Serves.Where(helped.Contains)] })
            .Where(choice => choice.Serves.Count > 0));
    }

    /// <returns>Whether the hits are worth taking for it.</returns>
    private bool Weigh(JudgedQuantity quantity, Forecast? forecast)
    {
        if (forecast is not { } expected)
        {
            Refuse(quantity, AdviceWords.NoRehearsal);
            return false;
        }

        if (expected.U <= Narrower * quantity.U || expected.Settles >= (expected.U < quantity.U ? FairChance : GoodChance))
        {
            string chances = AdviceWords.Chances(expected);
            prospects.Add(new Prospect(quantity.Subject, true, chances) { U = quantity.U, ExpectedU = expected.U });
            return true;
        }

        Refuse(quantity, expected.U >= quantity.U ? AdviceWords.HighestStay : AdviceWords.TooNear);
        return false;
    }

    /// <summary>A shared error that explains most of the variance is the better reason.</summary>
    private void Refuse(JudgedQuantity quantity, string reason)
    {
        Dictionary<SharedTerm, double> shares = trials!.SharesOf(quantity);
        bool isShared = shares.Values.Sum() > 0.5;
        string why = isShared ? AdviceWords.Dominates(shares.MaxBy(share => share.Value).Key) : reason;
        prospects.Add(new Prospect(quantity.Subject, false, why) { U = quantity.U });
    }

    /// <param name="quantity">What is to be decided.</param>
    /// <param name="shared">The share of its variance that no hit lessens.</param>
    private DesignGoal GoalOf(JudgedQuantity quantity, double shared)
    {
        double step = Step * part.Plan.Uncertainty!.Point;
        SurfaceVariance[] varied = [.. quantity.FeaturesOn(part).Except(Slack(quantity, step)).Take(MaxFeatures)
            .Select(name => SurfaceOf(part[name].Nominal.Feature, allRound: false)).OfType<SurfaceVariance>()];
        double wanted = Math.Pow(Aim * quantity.Excess / quantity.U!.Value, 2);
        return new DesignGoal(
            quantity.Subject,
            Sensitivities.Of(part, new TrialGauging(part, requirements, [quantity]), quantity, varied, step),
            (wanted - shared) / (1 - shared));
    }

    /// <summary>The features of a gauge that have room to spare, and so no multiplier.</summary>
    private IEnumerable<string> Slack(JudgedQuantity quantity, double step) =>
        from tolerance in judged.Tolerances
        where quantity.Kind == QuantityKind.Tolerance && tolerance.Id == quantity.Subject
        from element in tolerance.Elements
        where !element.IsDatum && element.S < tolerance.S - step
        select element.Feature;

    private Rehearsal? Rehearse(IReadOnlyCollection<JudgedQuantity> quantities, List<ChosenSite> design)
    {
        Rehearsal? rehearsal = null;
        new Findings().Try(() => rehearsal = new Rehearsal(
            trials!,
            new TrialGauging(part, requirements, quantities),
            design.ToLookup(choice => choice.On.Name, choice => choice.On.InMachine(choice.Site).Point)));
        return rehearsal;
    }

    /// <returns>Null for a feature that can take no hit, or would gain nothing.</returns>
    private SurfaceVariance? SurfaceOf(Feature drawn, bool allRound)
    {
        if (!surfaces.TryGetValue(drawn.Name, out SurfaceVariance? surface))
        {
            ProbingSites sites = new(part, drawn) { KeepsToLevel = flat is not null, GoesAllRound = allRound };
            bool isImplied = flat?.Faces.Contains(drawn.Name) == true;
            bool gains = !isImplied && (allRound || sites.HitCount <= MaxHits) && sites.Free.Length > 0;
            surfaces[drawn.Name] = surface = gains ? new SurfaceVariance(sites) : null;
        }

        return surface;
    }
}
