using Gauging.Core.Diagnostics;
using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Uncertainty;

/// <summary>For a plan with a model: makes undecided what the noise of the points could have decided.</summary>
/// <remarks>
/// A scan leaves a handful of points on a small face, and a model draws Ø35 +0.2/0 at 35. Noise alone then fails a part that is
/// true to its model. That shows no fault, and no conformity either.
/// </remarks>
internal sealed class NoiseVerdicts
{
    /// <summary>The furthest of n Gaussian values lies about √(2 ln n) σ out. This many σ more make it a rare one.</summary>
    private const double PeakMargin = 1.2;

    /// <summary>A drawn value is on its limit within this share of itself, since a model's numbers are rounded.</summary>
    private const double Rounding = 1e-6;

    /// <summary>A radius that each point leaves uncertain by more than this share of it is no longer fitted linearly.</summary>
    private const double HiddenShare = 0.25;

    private readonly MeasuredPart part;
    private readonly Plan plan;
    private readonly double noise;
    private readonly Dictionary<string, (MeasuredFeature Feature, Lazy<FitErrors> Errors)> fitted;
    private readonly List<string> weighed = [];

    private NoiseVerdicts(MeasuredPart part, PlanModel model)
    {
        this.part = part;
        plan = part.Plan;
        noise = PointNoise.Of(part);
        fitted = part.All.ToDictionary(each => each.Name, each => (each, new Lazy<FitErrors>(() => new FitErrors(each, model))));
    }

    public static PartResult Weigh(PartResult result, MeasuredPart part, Findings findings)
    {
        if (part.Plan.Model is not { } model)
        {
            return result;
        }

        NoiseVerdicts verdicts = new(part, model);
        result = result with
        {
            Tolerances = [.. result.Tolerances.Select(verdicts.Weigh)],
            Sizes = [.. result.Sizes.Select(verdicts.Weigh)],
            Dimensions = [.. result.Dimensions.Select(verdicts.Weigh)],
        };
        if (verdicts.weighed.Count > 0)
        {
            findings.Warn(
                $"{NameList.Of(verdicts.weighed)}: undecided, since the noise of the points (σ = {verdicts.noise:0.#######}) "
                + "could have decided it. It is drawn on a limit, or has too few points or too much noise for its tolerance.");
        }

        return result;
    }

    private ToleranceResult Weigh(ToleranceResult found)
    {
        Tolerance drawn = plan.Tolerances.First(each => each.Id == found.Id);
        if (drawn.Callout == Callout.Vectorial || found.Elements.Count == 0)
        {
            return found;
        }

        NoiseEffect datums = NoiseEffect.Worst(drawn.Datums.SelectMany(datum => datum.Features).Select(OnSurface));
        NoiseEffect[] effects = [.. found.Elements.Select(element => PartialArcs.AsksForAxis(drawn) && !element.IsDatum
            ? EffectOn(element.Feature, errors => errors.OfMiddle(drawn.Projected))
            : OnSurface(element.Feature))];

        // Elements that hold the gauge between them share one overlap, and so the noise of the worst.
        Verdict verdict = found.Elements.Max(element =>
            (NoiseEffect.Worst(effects.Where((_, k) => Math.Abs(found.Elements[k].S - element.S) <= noise)) + datums)
            .Judge(element.S, RoomOf(drawn, element)));
        return found with { Verdict = Either(found.Id, found.Verdict, verdict) };
    }

    private SizeResult Weigh(SizeResult found)
    {
        Feature drawn = plan.Features.First(each => each.Kind == FeatureKind.Oblong
            ? each.WidthName == found.Feature || each.SpanName == found.Feature
            : each.Name == found.Feature);
        double size = drawn.Kind == FeatureKind.Oblong && drawn.SpanName == found.Feature ? drawn.Span : drawn.Size;
        NoiseEffect wall = OnSurface(drawn.Name);
        NoiseEffect effect = new(double.Hypot(wall.Error, EffectOn(drawn.Name, errors => errors.OfSize).Error), 2 * wall.Peak);
        Interval local = new(found.Min, found.Max);
        Verdict verdict =
            effect.Judge(local.With(found.Envelope ?? found.Min), local.Middle, size, found.Limits, Rounding * size);
        return found with { Verdict = Either(found.Feature, found.Verdict, verdict) };
    }

    private DimensionResult Weigh(DimensionResult found)
    {
        Dimension drawn = plan.Dimensions.First(each => each.Id == found.Id);

        // One countersink with few points must not excuse another that is plainly out.
        Verdict verdict = found.Members is { } members
            ? members.Max(member => Judge(drawn with { Of = [member.Key] }, member.Value))
            : Judge(drawn, new Interval(found.Min, found.Max));
        return found with { Verdict = Either(found.Id, found.Verdict, verdict) };
    }

    private Verdict Judge(Dimension dimension, Interval values)
    {
        NominalFeature NominalOf(string name) => part[name].Nominal;
        NoiseEffect effect = DrawnDimensions.FormOf(dimension, NominalOf) switch
        {
            DimensionForm.ConeAngle => double.RadiansToDegrees(1) * OnConeAngle(dimension.Of[0]),
            DimensionForm.Angle or DimensionForm.PolarAngle => double.RadiansToDegrees(2) * NoiseEffect.Worst(
                dimension.Of.SelectMany(ProbedFor).Select(name => 1 / ArmOf(name) * OnSurface(name))),
            DimensionForm.Radius => OnRadius(dimension.Of[0]),
            _ => 2 * NoiseEffect.Worst(dimension.Features.Select(name => EffectOn(name, errors => errors.OfMiddle(0)))),
        };
        return DrawnDimensions.Values(dimension, NominalOf).DefaultIfEmpty(double.NaN)
            .Max(drawn => effect.Judge(values, values.Middle, drawn, dimension.Limits, Rounding * Math.Abs(drawn)));
    }

    /// <summary>Where the scatter hides a fillet's curvature, its fit may come out anywhere, even from many points.</summary>
    private NoiseEffect OnRadius(string name)
    {
        if (!fitted.TryGetValue(name, out (MeasuredFeature Feature, Lazy<FitErrors> Errors) fillet))
        {
            return OnSurface(name);
        }

        double error = fillet.Errors.Value.OfSize / 2;
        double ofOnePoint = Math.Max(noise, PointNoise.Of(fillet.Feature)) * error * Math.Sqrt(fillet.Feature.Points.Count);
        bool isHidden = ofOnePoint > HiddenShare * Radii.Of(fillet.Feature.Nominal.Surface);
        return OnSurface(name) + new NoiseEffect(isHidden ? ofOnePoint : noise * error, 0);
    }

    /// <summary>In radians. A local angle rests on both ends of two generators, and four errors make twice one.</summary>
    private NoiseEffect OnConeAngle(string name)
    {
        MeasuredFeature cone = part[name];
        double stretch = Plane.Instance.Distances(cone.Points, 0, cone.Points.Count, cone.Frame).Width;
        NoiseEffect effect = EffectOn(name, errors => errors.OfSize);
        return effect with { Peak = 2 * (effect.Peak + OnSurface(name).Error) / Math.Max(stretch, noise) };
    }

    /// <summary>The lever that gives a feature its direction.</summary>
    private double ArmOf(string name) => Math.Max(part[name].Points.Bounds.Radius, noise);

    private NoiseEffect OnSurface(string name) => EffectOn(name, errors => errors.OnFace);

    private NoiseEffect EffectOn(string name, Func<FitErrors, double> errorOf) => noise * NoiseEffect.Worst(
        ProbedFor(name).Select(each => fitted[each]).Select(each => new NoiseEffect(
            errorOf(each.Errors.Value), Math.Sqrt(2 * Math.Log(each.Feature.Points.Count)) + PeakMargin)));

    private IEnumerable<string> ProbedFor(string name) => JudgedQuantity.ProbedFor(name, part);

    /// <summary>How far the drawn feature lies within its zone or border. A profile may be drawn on its zone's edge.</summary>
    private double RoomOf(Tolerance tolerance, ElementResult element)
    {
        Feature? drawn = plan.Features.FirstOrDefault(each => each.Name == element.Feature);
        double bonus = tolerance.Modifier != Modifier.None && drawn?.LimitAt(tolerance.Modifier) is { } limit
            ? Math.Abs(drawn.Size - limit)
            : 0;
        return element.IsDatum ? 0 : (tolerance.Zone + bonus) / 2 - Math.Abs(tolerance.Offset);
    }

    private Verdict Either(string name, Verdict plain, Verdict inNoise)
    {
        if (inNoise != Verdict.Undecided || plain == Verdict.Undecided)
        {
            return plain;
        }

        weighed.Add(name);
        return Verdict.Undecided;
    }
}
