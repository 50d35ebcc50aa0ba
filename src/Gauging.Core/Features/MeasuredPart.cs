using System.Collections.Concurrent;
using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Interpolation;
using Gauging.Core.Plans;
using Gauging.Core.Threading;

namespace Gauging.Core.Features;

/// <summary>
/// From hits to surface points: aligns the part, fits and compensates each feature, and refuses hits that prove nothing.
/// </summary>
internal sealed class MeasuredPart
{
    private readonly OrderedDictionary<string, MeasuredFeature> features = [];
    private readonly ConcurrentDictionary<string, MeasuredFeature> standIns = [];

    private MeasuredPart(Plan plan, PartAlignment alignment)
    {
        Plan = plan;
        Alignment = alignment;
    }

    public Plan Plan { get; }

    public PartAlignment Alignment { get; }

    /// <summary>The hits of any feature, also of one that only a fit needs.</summary>
    public required Func<string, HitList> HitsOf { get; init; }

    public DrawnConstructions Constructions => field ??= DrawnConstructions.Of(Plan);

    /// <summary>A probed feature, or the <see cref="StandIn"/> of a construction as the part is aligned.</summary>
    public MeasuredFeature this[string name] => features.GetValueOrDefault(name)
        ?? standIns.GetOrAdd(name, _ => StandIn.Measured(Constructions.StandInOf(name), FigureOf(name), Alignment.Pose));

    /// <summary>Those that a tolerance or a size needs, in the plan's order.</summary>
    public IEnumerable<MeasuredFeature> All => features.Values;

    /// <returns>Null where the hits allow no judgement; <paramref name="findings"/> then names every feature at fault.</returns>
    public static MeasuredPart? From(Plan plan, Measurement measurement, Findings findings)
    {
        HashSet<string> needed = Needed(plan, measurement);
        HitsCheck.CheckNames(plan, measurement, findings);
        ProbedFeature[] probed =
        [
            .. plan.Features.Select(feature => new ProbedFeature(new NominalFeature(feature), measurement.ListOf(feature.Name)))
                .Where(feature => HasEnoughHits(feature) && feature.Hits.Count > 0),
        ];
        if (probed.Length == 0)
        {
            return null;
        }

        if (probed.Any(feature => feature.Nominal.Feature.Pitch != 0))
        {
            Pose rough = Features.Alignment.Find(probed).Pose;
            probed = Array.ConvertAll(probed, feature => ThreadHits.WithProbedSize(feature, rough));
        }

        MeasuredPart part = new(plan, Features.Alignment.Find(probed)) { HitsOf = measurement.ListOf };
        if (findings.Try(() => AlignmentCheck.Check(part.Alignment, probed, plan, findings)))
        {
            FeatureCheck check = new(plan, part.Alignment, new MirrorCheck(probed, part.Alignment), findings)
            {
                IsFromScan = measurement.IsFromScan,
            };
            ProbedFeature[] wanted = Array.FindAll(probed, feature => needed.Contains(feature.Nominal.Name));
            foreach ((ProbedFeature feature, Lazy<MeasuredFeature> fit) in wanted.Zip(part.FitEach(wanted)))
            {
                findings.Try(() => part.Add(fit.Value, check), feature.Nominal.Name);
            }
        }

        return findings.Errors.Count == 0 ? part : null;

        bool HasEnoughHits(ProbedFeature feature) => findings.Try(
            () => HitsCheck.CheckFeature(feature, plan, needed.Contains(feature.Nominal.Name), measurement),
            feature.Nominal.Name);
    }

    /// <summary>Whether a feature is one of <see cref="All"/>.</summary>
    public bool Has(string name) => features.ContainsKey(name);

    /// <summary>A construction from its parents' own fits, in the plan's coordinates as the part is aligned.</summary>
    public Figure FigureOf(string construction) =>
        Constructions.Measure(construction, name => new FeatureSurface(features[name], this, Resolution.Coarse), Alignment.Pose);

    /// <summary>The same part from other hits that lie close to its own.</summary>
    public MeasuredPart Remeasured(Func<MeasuredFeature, HitList> hits, double noise = 0)
    {
        MeasuredPart again = new(Plan, Alignment) { HitsOf = HitsOf };
        foreach (MeasuredFeature feature in All)
        {
            HitList other = hits(feature);
            again.features.Add(feature.Name, other == feature.Hits ? feature : feature.Refit(other, noise));
        }

        return again;
    }

    /// <summary>The features that a size, tolerance, construction or dimension names.</summary>
    public static HashSet<string> Needed(Plan plan, Measurement measurement)
    {
        HashSet<string> needed =
        [
            .. plan.Features.Where(feature => (feature.Limits ?? feature.SpanLimits) is not null).Select(feature => feature.Name),
            .. plan.Tolerances.SelectMany(tolerance => tolerance.Of.Concat(tolerance.Datums.SelectMany(datum => datum.Features))),
            .. plan.Constructions.SelectMany(construction => construction.Of),
            .. plan.Dimensions.SelectMany(dimension => dimension.Features),
        ];

        // A target without hits of its own takes those of the feature that it is on.
        foreach (Feature target in plan.Features.Where(f => f.Target?.On is not null && measurement.ListOf(f.Name).Count == 0))
        {
            if (needed.Remove(target.Name))
            {
                needed.Add(target.Target!.On!);
            }
        }

        return needed;
    }

    /// <summary>A scan's features are fitted side by side. Each fit keeps its error, to throw it in the plan's order.</summary>
    private Lazy<MeasuredFeature>[] FitEach(ProbedFeature[] probed)
    {
        Lazy<MeasuredFeature>[] fits = Array.ConvertAll(probed, feature => new Lazy<MeasuredFeature>(() =>
            MeasuredFeature.Fit(feature with { Nominal = feature.Nominal.Gauged }, Alignment.Pose)));
        ParallelChunks.Run(fits.Length, probed.Sum(feature => (long)feature.Hits.Count), k => new Findings().Try(() =>
            _ = fits[k].Value is { Surface: FaceSet } set ? set.PointsByFace : null));
        return fits;
    }

    private void Add(MeasuredFeature feature, FeatureCheck check)
    {
        check.Check(feature);
        features.Add(feature.Name, feature);
    }
}
