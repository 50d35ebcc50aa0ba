using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Tests.Campaign;
using Gauging.Core.Uncertainty;

namespace Gauging.Core.Tests.Uncertainty;

/// <summary>A true part near its limit, probed further where it is undecided: as advised, and as often but evenly.</summary>
/// <param name="Part">The part.</param>
/// <param name="First">Its result from the planned hits.</param>
internal sealed record SecondLook(CampaignPart Part, PartResult First)
{
    /// <summary>How often an operator follows the advice before giving up.</summary>
    public const int Rounds = 3;

    /// <summary>The even hits for a part of which the advice says that none would help.</summary>
    private const int HitsInVain = 24;

    /// <summary>The true s lies within this many σ of a hit from the limit, where most parts are undecided.</summary>
    private const double NearLimit = 4;

    /// <summary>A scan is not finished with a joystick.</summary>
    private const int MaxHitsOnFeature = 50;

    public static PartKind[] Kinds { get; } =
    [
        new("Pattern of holes, at M, L or RFS", PatternKinds.Position),
        new("Position at M or L", AxisKinds.PositionWithModifier),
        new("Position, RFS", AxisKinds.Position),
        new("Perpendicularity or parallelism of an axis", AxisKinds.Orientation),
        new("Flatness or straightness of a face", FaceKinds.Form),
        new("Two-point size", RoundKinds.Size),
        new("Distance", DimensionKinds.AxisToAxis),
        new("Run-out", RoundKinds.CircularRunout),
    ];

    public bool IsBad => Part.TrueS > 0;

    public bool IsOpen => First.Verdict == Verdict.Undecided;

    public int Hits => First.Advice?.Places.Count ?? 0;

    /// <summary>The result after each round of advised hits.</summary>
    public PartResult[] Advised { get; private init; } = [];

    /// <summary>The verdict with as many even hits as the first round had.</summary>
    public Verdict Even { get; private init; }

    public Verdict AfterOne => (Advised.FirstOrDefault() ?? First).Verdict;

    public Verdict AfterAll => (Advised.LastOrDefault() ?? First).Verdict;

    /// <summary>Of the first quantity that the advice serves: the U that it foretold, over the first U.</summary>
    public double? ExpectedShareOfU => Served?.ExpectedU / Served?.U;

    /// <summary>The same with the U that the advised hits then gave.</summary>
    public double? FoundShareOfU =>
        JudgedQuantity.AllOf(Advised[0]).FirstOrDefault(each => each.Subject == Served?.Subject)?.U / Served?.U;

    private Prospect? Served => First.Advice?.Prospects.FirstOrDefault(prospect => prospect.Helps);

    /// <summary>The first parts from a seed on that suit: few hits, and no form that those cannot show.</summary>
    /// <param name="kind">Of the parts.</param>
    /// <param name="seed">The first to try.</param>
    /// <param name="overlap">Their true s, in σ of a hit; left out, it is drawn.</param>
    public static IEnumerable<CampaignPart> Parts(PartKind kind, int seed, double? overlap = null) =>
        Enumerable.Range(seed, int.MaxValue - seed)
            .Select(each => CampaignPart.Of(each, kind, random => overlap ?? random.Between(-NearLimit, NearLimit)))
            .Where(part => part.ShowsItsForm && part.HasEnoughHits && Math.Abs(part.TrueS) <= NearLimit * part.Noise)
            .Where(part => overlap is null || part.TrueS > 0 == overlap > 0)
            .Where(part => part.Truth!.Features.All(IsSuitable));

    public static SecondLook At(CampaignPart part)
    {
        Plan plan = part.Plan with { Uncertainty = new(part.Noise) };
        SecondLook look = new(part, Inspection.Evaluate(plan, part.Hits));
        if (!look.IsOpen)
        {
            return look with { Even = look.First.Verdict };
        }

        Random random = new(part.Seed);
        TruePart truth = part.Truth!;
        Measurement hits = part.Hits;
        List<PartResult> rounds = [];
        for (PartResult last = look.First; rounds.Count < Rounds && last.Advice is { Places.Count: > 0 } advice; rounds.Add(last))
        {
            hits = With(hits, advice.Places.Select(each => (each.Feature, truth.Probe(each.Feature, each.MeasuredAt, random))));
            last = Inspection.Evaluate(plan, hits);
        }

        Measurement even = With(part.Hits, EvenHits(part, look.Hits > 0 ? look.Hits : HitsInVain, random));
        return look with { Advised = [.. rounds], Even = Inspection.Evaluate(plan, even).Verdict };
    }

    public static bool Settles(Verdict verdict) => verdict is Verdict.Pass or Verdict.Fail;

    public bool IsWrong(Verdict verdict) => verdict == (IsBad ? Verdict.Pass : Verdict.Fail);

    /// <summary>The truth of a size or a form is that of the probed stretch, which further hits must not change.</summary>
    private static bool IsSuitable(TrueFeature feature) => feature.Sites.Count <= MaxHitsOnFeature && feature switch
    {
        TrueRound => feature.Skin.Amplitude(Forms.Taper) == 0 && feature.Skin.Amplitude(Forms.Bow) == 0,
        TrueFlat flat => !flat.Probing.IsTriangle,
        _ => false,
    };

    /// <summary>
    /// In turn on the features that the callout names, datums too, and on each in a low-discrepancy sequence over the stretch
    /// that a stylus reaches. A feature that was probed in one ring keeps to it, as it does under the advice.
    /// </summary>
    private static IEnumerable<(string, Hit)> EvenHits(CampaignPart part, int count, Random random)
    {
        const double Reach = 0.84, StepU = 0.7548776662, StepV = 0.5698402910;
        Plan plan = part.Plan;
        HashSet<string> named =
        [
            .. plan.Tolerances.SelectMany(each => each.Of.Concat(each.Datums.SelectMany(datum => datum.Features))),
            .. plan.Dimensions.SelectMany(each => each.Features),
            .. plan.Features.Where(each => each.Limits is not null).Select(each => each.Name),
        ];
        TrueFeature[] features = [.. part.Truth!.Features.Where(feature => named.Contains(feature.Drawn.Name)).Reverse()];
        for (int k = 0; k < count; k++)
        {
            (int turn, int which) = Math.DivRem(k, features.Length);
            double u = (0.5 + (turn + 1) * StepU) % 1;
            double v = 2 * ((0.5 + (turn + 1) * StepV) % 1) - 1;
            Site site = features[which] is TrueRound round
                ? new(Math.Tau * u, round.Probing.ShowsDirection ? Reach * v : round.Sites.Average(hit => hit.V))
                : new(2 * u - 1, v);
            yield return (features[which].Drawn.Name, part.Truth.Probe(features[which], site, random));
        }
    }

    private static Measurement With(Measurement hits, IEnumerable<(string Feature, Hit Hit)> more)
    {
        Measurement all = new();
        IEnumerable<(string, Hit)> earlier = hits.Features.SelectMany(hits.HitsOf, (name, hit) => (name, hit));
        foreach ((string feature, Hit hit) in earlier.Concat(more))
        {
            all.Add(feature, hit);
        }

        return all;
    }
}
