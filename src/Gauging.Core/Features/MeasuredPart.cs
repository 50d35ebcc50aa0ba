using System.Collections.Concurrent;
using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Interpolation;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>
/// From hits to surface points: aligns the part, fits and compensates each feature, and refuses hits that prove nothing.
/// </summary>
internal sealed class MeasuredPart
{
    /// <summary>A coordinate beyond this, in any unit, is a corrupt number: it leaves no digits for a micrometre.</summary>
    private const double MaxCoordinate = 1e8;

    /// <summary>A feature that has no limits is still not the plan's if its size is off by more than this share.</summary>
    private const double StrangeSizeShare = 0.25;

    /// <summary>Points in the wrong unit miss the plan by far more than this share of their own extent.</summary>
    private const double WildShare = 0.03;

    /// <summary>
    /// From a feature's middle to its end, as a share of its length, with a little more for points on the very edge.
    /// </summary>
    private const double Rim = 0.51;

    /// <summary>
    /// A sheet or flange that is bent a little carries its holes along their axes. So the hits of a feature that is shorter
    /// than it is wide may lie beyond its end by this many lengths, and by its radius at most.
    /// </summary>
    private const double SheetMarginLengths = 5;

    /// <summary>
    /// Hits may pass a free form's edge by this share of their extent. So near, its tangent planes stand in for it.
    /// </summary>
    private const double OverhangShare = 0.02;

    /// <summary>A circle whose hits lie within this share of its size from its drawn depth is surely not mirrored.</summary>
    private const double SectionShare = 0.01;

    /// <summary>The hits that are asked whether they pass an edge.</summary>
    private const int EdgeSample = 4096;

    private readonly OrderedDictionary<string, MeasuredFeature> features = [];
    private readonly ConcurrentDictionary<string, MeasuredFeature> standIns = [];
    private readonly Findings findings;

    private MeasuredPart(Plan plan, PartAlignment alignment, Findings findings)
    {
        Plan = plan;
        Alignment = alignment;
        this.findings = findings;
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

        foreach (string stray in measurement.Features.Except(plan.Features.Select(feature => feature.Name)).Except(plan.Ignore))
        {
            findings.IsBeyondMending = true;
            string cause = plan.Constructions.Any(construction => construction.Name == stray)
                ? "the points name it, but it is constructed, and has no points of its own"
                : "the points name it, but it is no feature of the plan";
            findings.Error($"{stray}: {cause}. Correct the name, or list it under 'ignore'.");
        }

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

        MeasuredPart part = new(plan, Features.Alignment.Find(probed), findings) { HitsOf = measurement.ListOf };
        if (findings.Try(() => part.CheckAlignment(probed)))
        {
            MirrorCheck mirroring = new(probed, part.Alignment);
            foreach (ProbedFeature feature in probed.Where(feature => needed.Contains(feature.Nominal.Name)))
            {
                findings.Try(() => part.Add(feature, mirroring), feature.Nominal.Name);
            }
        }

        return findings.Errors.Count == 0 ? part : null;

        bool HasEnoughHits(ProbedFeature feature) => findings.Try(
            () => CheckHits(feature, plan, needed.Contains(feature.Nominal.Name), measurement), feature.Nominal.Name);
    }

    /// <summary>A construction from its parents' own fits, in the plan's coordinates as the part is aligned.</summary>
    public Figure FigureOf(string construction) =>
        Constructions.Measure(construction, name => new FeatureSurface(features[name], this, Resolution.Coarse), Alignment.Pose);

    /// <summary>The same part from other hits that lie close to its own.</summary>
    public MeasuredPart Remeasured(Func<MeasuredFeature, HitList> hits)
    {
        MeasuredPart again = new(Plan, Alignment, new Findings()) { HitsOf = HitsOf };
        foreach (MeasuredFeature feature in All)
        {
            again.features.Add(feature.Name, feature.Refit(hits(feature)));
        }

        return again;
    }

    private static void CheckHits(ProbedFeature feature, Plan plan, bool needed, Measurement measurement)
    {
        string name = feature.Nominal.Name;
        int count = feature.Hits.Count / measurement.Copies;
        int planned = plan.Probing.Where(step => step.Feature == name).Sum(step => step.Hits);
        int forFits = plan.Fits.Any(fit => fit.Of.Contains(name)) ? 1 : 0;
        int fewest = needed ? MinHits(feature.Nominal) : forFits;
        string? fault = count switch
        {
            0 when measurement.IsFromScan && Math.Max(fewest, planned) > 0 =>
                "was not measured: no point of the scan was found on its surface. A hole is found only by points on its wall. If "
                + "the scan has those, give 'scan: {alignment: ...}'",
            0 => Math.Max(fewest, planned) > 0 ? "was not measured: no point carries its name" : null,
            _ when count < fewest => $"has too few points: {count}, where it needs at least {fewest}",
            _ when count < planned =>
                $"has too few points: {count}, where the plan's 'probing' asks for {planned}. The file may be cut short",
            _ when !(feature.Hits.Positions.Bounds is var ball && ball.Centre.Length + ball.Radius < MaxCoordinate) =>
                $"has a coordinate beyond {MaxCoordinate:0e0}",
            _ => null,
        };
        if (fault is not null)
        {
            throw new CannotJudgeException($"{name} {fault}.");
        }
    }

    private static int MinHits(NominalFeature feature) => feature.Surface switch
    {
        Oblong => 5,
        Sphere => 4,
        Cylinder or Cone or Circle => 3,
        PlanePair => 2,
        _ => 1,
    };

    private void CheckAlignment(ProbedFeature[] probed)
    {
        if (Features.Alignment.HintsAgainst(probed, Alignment.Pose) > 0.5)
        {
            findings.Warn(
                "Most of the hints i, j, k point into the material. They should point out of it; the plan's sides were used.");
        }

        if (Features.Alignment.IsClean(Alignment, probed))
        {
            return;
        }

        // The other unit is the cause only if it explains nine tenths of the misfit.
        (double factor, string planUnit, string otherUnit) = Plan.Units == LengthUnit.Inch
            ? (1 / Millimetres.PerInch, "inch", "mm")
            : (Millimetres.PerInch, "mm", "inch");
        if (Alignment.Misfit > WildShare * Alignment.Scale.Radius
            && Features.Alignment.Find(Array.ConvertAll(probed, feature => Scaled(feature, factor))).Misfit
                < Alignment.Misfit / 10)
        {
            findings.IsBeyondMending = true;
            throw new CannotJudgeException(
                $"Wrong units: the plan is in {planUnit}, but the points fit it only when read as {otherUnit}.");
        }

        findings.Warn(
            $"The points lie {Alignment.Misfit:0.###} {planUnit} from the plan's surfaces in the mean. Check the "
            + "features' names, the tips, and that this is the right plan.");

        static ProbedFeature Scaled(ProbedFeature feature, double factor) => feature with
        {
            Hits = HitList.Of(feature.Hits.Sample(64).Select(hit => hit with
            {
                Position = factor * hit.Position,
                Tip = hit.Tip is null ? null : hit.Tip with { Shape = factor * hit.Tip.Shape },
            })),
        };
    }

    /// <summary>A mirrored part fits its plan upside down, with every hole on the wrong side of the face.</summary>
    private void CheckDepth(MeasuredFeature feature, MirrorCheck mirroring)
    {
        Feature drawn = feature.Nominal.Feature;
        Interval depths =
            Plane.Instance.Distances(feature.Points, 0, feature.Points.Count, Alignment.Pose * feature.Nominal.Placement);
        double nearest = Math.Max(depths.Min, -depths.Max);

        // A circle may be probed at any depth of its wall, which the plan does not give.
        bool isOnItsWall = drawn.Kind == FeatureKind.Circle
            && (nearest <= SectionShare * drawn.Size || !mirroring.ImageFitsBetter(feature.Nominal));
        if (nearest <= Rim * drawn.Length || isOnItsWall)
        {
            return;
        }

        double beyond = nearest - drawn.Length / 2;
        double margin = drawn.Length < drawn.Size ? Math.Min(SheetMarginLengths * drawn.Length, drawn.Size / 2) : 0;
        if (beyond > margin || mirroring.ImageFitsBetter(feature.Nominal))
        {
            throw new CannotJudgeException(
                $"{drawn.Name}: all of its points lie beyond its length. The part is mirrored, a pattern is "
                + "numbered the wrong way round, or 'at' and 'length' are wrong.");
        }

        findings.Warn(
            $"{drawn.Name}: its points lie {beyond:0.###} beyond its length. It is thin, so it was taken to lie that much "
            + "high or low.");
    }

    /// <summary>Whether the part's hits leave a motion open that would move a feature, and its own hits do so too.</summary>
    private bool IsLoose(MeasuredFeature feature)
    {
        Motions open = Alignment.Unseen.Without(NominalFeature.Keep(Alignment.Unseen, [feature.Nominal]));
        return open.Count > 0 && !DatumObservability.Sees([feature], open.Twists);
    }

    private void Add(ProbedFeature probed, MirrorCheck mirroring)
    {
        MeasuredFeature feature = MeasuredFeature.Fit(probed with { Nominal = probed.Nominal.Gauged }, Alignment.Pose);
        Feature drawn = feature.Nominal.Feature;
        PartialArcs.Check(feature, Plan, findings);
        ThreadHits.Check(feature, Alignment.Pose, Plan, findings);
        if (feature.Nominal.HasAxis)
        {
            CheckDepth(feature, mirroring);
        }

        if (feature.Nominal.IsFreeForm && feature.Points.Sample(EdgeSample).Select(feature.Frame.ToInner)
            .Max(point => feature.Surface.FootOf(point).Overhang(point)) is double overhang
            && overhang > OverhangShare * feature.Points.Bounds.Radius)
        {
            throw new CannotJudgeException(
                $"{drawn.Name}: its points lie up to {overhang:0.###} beyond the edge of its surface, "
                + "where the plan says nothing.");
        }

        if (feature.Surface is FaceSet set)
        {
            FaceShares.CheckCover(feature, set, findings);
        }

        // The alignment would turn such a slot until it had its nominal width.
        if (feature.Surface is PlanePair && IsLoose(feature))
        {
            throw new CannotJudgeException(
                $"{drawn.Name} is probed too thinly to show its direction: one wall needs three points that are not on a line.");
        }

        if (feature.Nominal.HasSize
            && drawn.Limits is null
            && Math.Abs(feature.Surface.Parameters[0] / drawn.Size - 1) > StrangeSizeShare
            && !Plan.Dimensions.Any(each => each.Kind == DimensionKind.Radius && each.Of.Contains(drawn.Name)))
        {
            throw new CannotJudgeException(
                $"{drawn.Name} measures {feature.Surface.Parameters[0]:0.###}, where the plan has {drawn.Size}. These "
                + "are not its points.");
        }

        features.Add(drawn.Name, feature);
    }
}
