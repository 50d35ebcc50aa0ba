using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Uncertainty;

namespace Gauging.Core.Assemblies.Mates;

/// <summary>Tries one counterpart on one part. The counterpart's mating envelopes are the borders of an ordinary gauge.</summary>
internal sealed class MatingTrial(MatingPlan mating, MatingPart part, MatingPart counterpart)
{
    /// <summary>Overlaps within this share of the part's radius are the same, and the next feature decides.</summary>
    private const double Tie = 1e-9;

    private Tolerance FirstTolerance => mating.Part.Plan.Tolerances[0];

    /// <exception cref="CannotJudgeException">A position allows no judgement, and none of the others mates.</exception>
    public MateResult InEveryPosition(Findings findings)
    {
        Findings unsolved = new();
        List<(AssemblyPosition Position, MatePosition Result)> tried = [];
        foreach (AssemblyPosition position in mating.Positions)
        {
            unsolved.Try(() => tried.Add((position, In(position, findings))));
        }

        if (unsolved.Errors is [var cause, ..])
        {
            if (!tried.Any(each => each.Result.Fit.S <= 0))
            {
                throw new CannotJudgeException(cause);
            }

            findings.Warn($"A position was left out. {cause}");
        }

        (AssemblyPosition bestPosition, MatePosition best) =
            tried.Aggregate((soFar, next) => IsBetter(next.Result.Fit, soFar.Result.Fit) ? next : soFar);
        WarnOfSpigots(findings);
        return new MateResult(mating.Part.Plan.Part, mating.Counterpart.Plan.Part, mating.Part.Plan.Units)
        {
            Positions =
            [
                WithUncertainty(best, bestPosition),
                .. tried.Where(each => each.Position != bestPosition).Select(each => each.Result).OrderBy(other => other.Fit.S),
            ],
        };
    }

    public MatePosition In(AssemblyPosition position, Findings findings)
    {
        FeaturePair[] links = mating.Links;
        GaugeElement[] elements = [.. links.Select((_, k) => Element(k, EnvelopeAt(k, position)))];
        FittedGauge fit = new Gauge(part.Pose, mating.Free, elements, part.Workpiece.Search).Fit();
        if (fit.WasHeld)
        {
            findings.Warn(
                $"{fit.Gauge.Names}: the points do not show how the counterpart may tilt, so it was held as the parts lie. "
                + "Probe at two depths.");
        }

        ElementResult[] results =
            [.. fit.Elements.Select((element, k) => links[k].IsBolted ? OfBolt(element, k, EnvelopeAt(k, position)) : element)];
        double s = results.Max(element => element.S);
        return new MatePosition(
            position.Degrees,
            links.Index().ToDictionary(each => each.Item.Own.Name, each => links[position.From[each.Index]].Other.Name),
            new ToleranceResult(FirstTolerance.Id, Verdicts.Of(s), s, fit.Pose, results) { Callout = Callout.Gauge },
            fit.Pose * position.Turn * counterpart.Pose.Inverse());
    }

    /// <summary>Both parts are measured again in simulation, as far as their plans state an uncertainty.</summary>
    public MatePosition WithUncertainty(MatePosition result, AssemblyPosition position)
    {
        if (!part.IsUncertain && !counterpart.IsUncertain)
        {
            return result;
        }

        double[] overlaps = [.. Enumerable.Range(0, UncertaintyMonteCarlo.Trials + 1).Select(
            k => new MatingTrial(mating, part.Repeated(k), counterpart.Repeated(k)).In(position, new Findings()).Fit.S)];
        double u = UncertaintyMonteCarlo.Expand([.. overlaps.Skip(1).Select(s => s - overlaps[0])]);
        return result with { Fit = result.Fit with { U = u, Verdict = Verdicts.Of(result.Fit.S, u) } };
    }

    public void WarnOfSpigots(Findings findings)
    {
        foreach ((NominalFeature own, NominalFeature other, _) in mating.Spigots)
        {
            double overlap = own.Side * (SizeOf(part, own) - SizeOf(counterpart, other)) / 2;
            if (overlap > Tie * mating.Free.Scale.Radius)
            {
                findings.Warn(
                    $"The datum {own.Name} and the counterpart's {other.Name} overlap by {overlap:0.####} in size, which s "
                    + $"leaves out. If one must go into the other, write {own.Name}(M).");
            }
        }

        static double SizeOf(MatingPart owner, NominalFeature datum) =>
            owner.Workpiece.EnvelopeOf(owner.Workpiece.ForSize(datum.Name)).Size;
    }

    /// <summary>The counterpart's envelope that meets the part's link <paramref name="k"/>, before any fit.</summary>
    public MatingSurface EnvelopeAt(int k, AssemblyPosition position)
    {
        MatingSurface envelope = counterpart.Envelopes[position.From[k]];
        return envelope with { Frame = position.Turn * envelope.Frame };
    }

    /// <summary>However well two holes line up, the bolt has no more room than the tighter one gives it.</summary>
    public double InTighterHole(int k, MatingSurface envelope) => -Math.Min(Clearance(part.Envelopes[k]), Clearance(envelope));

    private GaugeElement Element(int k, MatingSurface envelope)
    {
        FeaturePair link = mating.Links[k];
        MeasuredFeature feature = part.Features[k];

        // A slot's walls are told apart by its normal, so the envelope's must point the same way.
        Vec3 direction = envelope.Frame.Rotation.Column2;
        NominalFeature placed = new(link.Own.Feature with
        {
            At = envelope.Frame.Translation,
            Direction = direction.Toward(link.Own.Feature.Direction),
        });
        Tolerance? frame = link.IsDatum ? null : FirstTolerance;
        if (!link.IsBolted)
        {
            Band[] bands = Border.Of(part.Surfaces[k], envelope.Size, gauge: part.Pose);
            bands = Array.ConvertAll(bands, band => band with { Placement = placed.Placement });
            return new GaugeElement(new ElementDesign(placed, ElementRole.Border, envelope.Size, frame), feature, bands);
        }

        // The bolt floats in both holes, so their centres may lie apart by both clearances.
        MatingSurface own = part.Envelopes[k];
        double reach = Clearance(own) + Clearance(envelope);
        return new GaugeElement(
            new ElementDesign(placed, ElementRole.EnvelopeZone, mating.Bolt, frame),
            feature,
            [Border.RoundMiddle(placed, PointSet.Of([part.Pose * own.Frame.Translation]), reach)]);
    }

    private ElementResult OfBolt(ElementResult apart, int k, MatingSurface envelope) =>
        apart with { S = Math.Max(apart.S, InTighterHole(k, envelope)), Contacts = [], Rework = null };

    private double Clearance(MatingSurface hole) => (hole.Size - mating.Bolt) / 2;

    /// <summary>By the largest s_k, then the second largest, and so on down.</summary>
    private bool IsBetter(ToleranceResult a, ToleranceResult b) => a.Verdict != b.Verdict
        ? a.Verdict < b.Verdict
        : a.Elements.Select(element => element.S).OrderDescending()
            .Zip(b.Elements.Select(element => element.S).OrderDescending(), (ours, theirs) => ours - theirs)
            .FirstOrDefault(difference => Math.Abs(difference) > Tie * mating.Free.Scale.Radius) < 0;
}
