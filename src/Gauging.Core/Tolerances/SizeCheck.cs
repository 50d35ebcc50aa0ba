using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Threading;

namespace Gauging.Core.Tolerances;

/// <summary>Size limits: the sizes that the drawing names (ISO 14405-1) and, where it is required, the mating envelope.</summary>
internal static class SizeCheck
{
    /// <summary>ASME's Rule #1 needs an MMC limit, and gives way to a size modifier or a form of the middle.</summary>
    public static bool NeedsEnvelope(Feature feature, Plan plan) => feature.Envelope ?? (plan.Standard == Standard.Asme
        && feature.SizeModifier == SizeModifier.TwoPoint
        && feature.LimitAt(Modifier.MaximumMaterial) is not null
        && !plan.Tolerances.Any(t => t.Of.Contains(feature.Name) && t.Along is null
            && t.Callout is Callout.Straightness or Callout.Flatness));

    /// <summary>In the plan's order.</summary>
    public static SizeResult[] Measure(Workpiece workpiece) => Measure(workpiece, _ => true);

    /// <summary>Those of some features only.</summary>
    public static SizeResult[] Measure(Workpiece workpiece, Func<Feature, bool> isWanted)
    {
        Feature[] wanted = [.. workpiece.Part.Plan.Features.Where(isWanted)];
        ILookup<string, SizeResult> single = SingleSizes(wanted, workpiece).ToLookup(size => size.Feature);
        return [.. wanted.SelectMany(drawn =>
            drawn.Kind == FeatureKind.Oblong
                ? CannotJudgeException.About(drawn.Name, () => OblongSizeCheck.Measure(drawn, workpiece))
                : single[drawn.Name])];
    }

    /// <summary>Of the features that have one size.</summary>
    private static SizeResult[] SingleSizes(Feature[] features, Workpiece workpiece)
    {
        IEnumerable<Feature> limited = features.Where(drawn => drawn is { Limits: not null, Kind: not FeatureKind.Oblong });
        FeatureSurface[] surfaces = [.. limited.Select(drawn => workpiece.ForSize(drawn.Name))];
        Interval?[] sizes = new Interval?[surfaces.Length];
        int points = surfaces.Sum(surface => surface.Feature.Points.Count);
        ParallelChunks.Run(surfaces.Length, points, k => sizes[k] = LocalSizes(surfaces[k]));
        return [.. surfaces.Select((surface, k) =>
            CannotJudgeException.About(surface.Feature.Name, () => Of(surface, sizes[k])))];

        SizeResult Of(FeatureSurface surface, Interval? local)
        {
            Feature drawn = surface.Feature.Nominal.Feature;
            double? envelope = NeedsEnvelope(drawn, workpiece.Part.Plan) ? workpiece.EnvelopeOf(surface).Size : null;
            Interval range = local ?? Interval.Empty.With(GlobalSize(surface, workpiece));
            SizeLimits limits = VirtualCondition.LimitsOf(drawn, workpiece.Part.Plan);
            return Judge(new SizeResult(drawn.Name, default, range.Min, range.Max, limits)
            {
                Modifier = drawn.SizeModifier,
                Envelope = envelope,
            });
        }
    }

    /// <summary>
    /// An envelope can pass only the limit of maximum material: beyond the other, the two-point sizes are out too.
    /// </summary>
    public static SizeResult Judge(SizeResult size)
    {
        Interval all = new Interval(size.Min, size.Max).With(size.Envelope ?? size.Min);
        double beyond = Math.Max(size.Limits.Lower - all.Min, all.Max - size.Limits.Upper);
        return size with { Verdict = Verdicts.Of(beyond, size.U ?? 0) };
    }

    /// <summary>Null where the feature has one size as a whole. So has a slot or sphere on average, having no sections.</summary>
    private static Interval? LocalSizes(FeatureSurface surface) => surface.Feature.Nominal.Feature.SizeModifier switch
    {
        SizeModifier.TwoPoint => TwoPointSizes.Of(surface),
        SizeModifier.Average when surface.Feature.Nominal.HasAxis && surface.Revolved is { } whole => whole.Rings
            .Select(ring => MeanSizes.OfSection(ring, surface))
            .Aggregate(Interval.Empty, (all, diameter) => all.With(diameter)),
        _ => null,
    };

    private static double GlobalSize(FeatureSurface surface, Workpiece workpiece)
    {
        Feature drawn = surface.Feature.Nominal.Feature;
        if (drawn.SizeModifier is SizeModifier.LeastSquares or SizeModifier.Average)
        {
            return MeanSizes.Of(surface);
        }

        if (!Border.Encloses(surface.Feature))
        {
            throw new CannotJudgeException(
                $"{drawn.Name}: its points cover half of it or less, and so give no size {drawn.SizeModifier.Letters}.");
        }

        bool inMaterial = drawn.IsInternal == (drawn.SizeModifier == SizeModifier.MinimumCircumscribed);
        return workpiece.EnvelopeOf(surface, inMaterial).Size;
    }
}
