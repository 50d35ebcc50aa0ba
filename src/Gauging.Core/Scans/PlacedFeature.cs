using System.Runtime.CompilerServices;
using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans;

/// <summary>Where a hit lies relative to a feature.</summary>
/// <param name="Height">Of the contact above the surface: positive in the air, negative in the material.</param>
/// <param name="Beyond">How far it lies past the feature's end or edge: negative within, and −∞ where there is none.</param>
/// <param name="Foot">The nearest point of the surface, in the surface's frame.</param>
/// <param name="Normal">The surface's normal there.</param>
internal readonly record struct HitOffset(double Height, double Beyond, Vec3 Foot, Vec3 Normal)
{
    /// <summary>The distance from the feature, taken with its ends.</summary>
    public double Distance => Beyond > 0 ? Math.Sqrt(Height * Height + Beyond * Beyond) : Math.Abs(Height);
}

/// <summary>A feature of the plan in its place in a scan.</summary>
/// <param name="Nominal">The feature.</param>
/// <param name="Surface">Its shape, as drawn or as fitted.</param>
/// <param name="Frame">The surface's pose among the points.</param>
/// <param name="Reach">See <see cref="ScanOptions.Reach"/>.</param>
internal sealed record PlacedFeature(NominalFeature Nominal, Surface Surface, Pose Frame, double Reach)
{
    /// <summary>The minimum default reach in mm, which is more than a machined surface's flaws.</summary>
    private const double BaseReach = 0.5;

    /// <summary>The share of the part's radius that is added to it.</summary>
    private const double ReachPerRadius = 0.001;

    /// <summary>In tolerance zones: a flaw must be seen well beyond the tolerance that it breaks.</summary>
    private const double ReachInZones = 2;

    /// <summary>Of its size: a small feature's reach must leave it distinct from its surroundings.</summary>
    private const double MaxReachShare = 0.15;

    /// <summary>A round feature is looked for within this share of its size, clamped to the two limits below.</summary>
    private const double CaptureShare = 0.4;
    private const double MinCaptureReaches = 2;
    private const double MaxCaptureReaches = 10;

    /// <summary>Hits that a fit looks at.</summary>
    private const int FitSample = 256;

    /// <summary>Hits that the noise is estimated from.</summary>
    private const int NoiseSample = 4096;

    /// <summary>The share of its hits that a trimmed fit keeps, so that the rest may lie anywhere.</summary>
    private const double TrimmedShare = 0.6;

    /// <summary>The minimum number of hits that it keeps.</summary>
    private const int MinTrimmed = 12;

    /// <summary>How often the hits are trimmed and fitted.</summary>
    private const int TrimmedFits = 2;

    /// <summary>The band in medians of the heights' magnitudes: 5.4 σ of Gaussian noise.</summary>
    private const double BandInMedians = 8;

    /// <summary>The minimum band, as a share of the reach: what rounding to single precision does to perfect data.</summary>
    private const double MinBand = 2e-5;

    /// <summary>The core is at most this share of the band, or 3 σ, however many hits of a fillet lie in the band.</summary>
    private const double MaxCoreShare = 0.56;

    /// <summary>A fit may turn a feature by 15°.</summary>
    private const double MaxTurnCosine = 0.966;

    private readonly int side = Nominal.Side;
    private readonly double halfLength = Nominal.HasAxis ? Nominal.Feature.Length / 2 : double.PositiveInfinity;
    private readonly bool hasEdges = Nominal.IsFreeForm || IsPatchKind(Nominal.Feature.Kind);

    /// <summary>The height within which a hit lies on the surface, given its noise and form.</summary>
    public double Band { get; private init; } = Reach / 2;

    /// <summary>The height that 99 in 100 of its hits stay within. At an edge, a hit beyond it is another surface's.</summary>
    public double Core { get; private init; } = Reach / 2;

    /// <summary>The tightest of its zones and its size tolerance; +∞ without any.</summary>
    public double Tolerance { get; private init; } = double.PositiveInfinity;

    /// <summary>Whether its fit found a surface: most of the hits near it lie within a third of its reach.</summary>
    public bool IsDistinct { get; private init; }

    /// <summary>A target, line or circle is a piece of a larger surface, whose hits it shares.</summary>
    public bool IsPatch { get; } = IsPatchKind(Nominal.Feature.Kind);

    /// <summary>A face or a pair of walls, of which the plan does not say where it ends.</summary>
    public bool IsUnbounded { get; } = Nominal.Feature.Kind is FeatureKind.Plane or FeatureKind.Slot or FeatureKind.Tab;

    /// <summary>Whether a real gauge fills the air beside it.</summary>
    public bool HasGauge => Nominal.HasAxis || Surface is PlanePair || (Surface is Sphere && side < 0);

    /// <summary>Whether that gauge goes into it: a hole, slot or socket.</summary>
    public bool HasBore => HasGauge && side < 0;

    /// <summary>From the wall of a feature of size or a cone to its middle, where that is farthest.</summary>
    public double HalfWidth => Math.Abs(Surface.Parameters[0]) / 2
        + (Surface is Cone ? halfLength * Math.Abs(Math.Tan(Surface.Parameters[1] / 2)) : 0);

    /// <summary>Of a ball about its origin that holds it; null for one that is looked for everywhere.</summary>
    public double? Radius => Surface switch
    {
        Oblong oblong => double.Hypot(oblong.Span / 2, halfLength) + MinCaptureReaches * Reach,
        Cylinder or Cone => double.Hypot(HalfWidth, halfLength) + MinCaptureReaches * Reach,
        Sphere => HalfWidth,
        _ => null,
    };

    /// <summary>How far from its place in the plan a feature is looked for.</summary>
    public double Capture { get; } = Nominal.HasAxis || Nominal.Surface is Sphere
        ? Math.Clamp(CaptureShare * Nominal.Feature.Size, MinCaptureReaches * Reach, MaxCaptureReaches * Reach)
        : MinCaptureReaches * Reach;

    /// <summary>The features as drawn, in the plan's coordinates.</summary>
    public static PlacedFeature[] Of(Plan plan)
    {
        double radius = plan.Features.Max(f => (f.At - plan.Features[0].At).Length / 2 + Math.Max(f.Size, f.Length) / 2);
        double usual = UsualReach(plan, radius);
        IEnumerable<(string Name, double Zone)> ofDimensions = plan.Dimensions
            .Where(d => d.Kind != DimensionKind.Angle && double.IsFinite(d.Limits.Upper - d.Limits.Lower))
            .SelectMany(d => d.Of.Select(name => (name, d.Limits.Upper - d.Limits.Lower)));
        DrawnConstructions constructions = DrawnConstructions.Of(plan);
        ILookup<string, double> zones = ofDimensions
            .Concat(plan.Tolerances.SelectMany(t => t.Of.Select(name => (Name: name, t.Zone))))
            .SelectMany(z => constructions.ProbedOf(z.Name).Select(probed => z with { Name = probed }))
            .ToLookup(z => z.Name, z => z.Zone);

        // A target that is on a feature takes its points from that feature later.
        return [.. plan.Features.Where(feature => feature.Target?.On is null).Select(feature =>
        {
            double loosest = zones[feature.Name].Append(feature.SizeSpread).Max();
            double largest = feature.Size > 0 ? MaxReachShare * feature.Size : double.PositiveInfinity;
            NominalFeature nominal = new(feature);
            double reach = plan.Scan.Reach ?? Math.Min(largest, Math.Max(usual, ReachInZones * loosest));
            double ofSize = feature.Limits is null ? double.PositiveInfinity : feature.SizeSpread;
            return new PlacedFeature(nominal, nominal.Surface, nominal.Placement, reach)
            {
                Tolerance = zones[feature.Name].Append(ofSize).Min(),
            };
        })];
    }

    /// <summary>The default reach on a part of this radius, before a feature's size and tolerances count.</summary>
    public static double UsualReach(Plan plan, double radius) =>
        BaseReach / (plan.Units == LengthUnit.Inch ? Millimetres.PerInch : 1) + ReachPerRadius * radius;

    public PlacedFeature MovedBy(Pose pose) => this with { Frame = pose * Frame };

    public HitOffset Of(Hit hit) => Of(hit.Position, hit.Tip?.MeanRadius ?? 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HitOffset Of(Vec3 centre, double tipRadius)
    {
        Vec3 local = Frame.ToInner(centre);
        (double distance, Vec3 normal) = Surface.Project(local);
        Vec3 foot = local - distance * normal;
        double beyond = hasEdges ? PastEdge(local, foot) : Math.Abs(foot.Z) - halfLength;
        return new HitOffset(side * distance - tipRadius, beyond, foot, normal);
    }

    /// <summary>
    /// The surface that most of some hits lie on, by least trimmed squares (Rousseeuw), so that neither a web nor a neighbour
    /// draws it away. Hits that allow no fit leave it where it is.
    /// </summary>
    public PlacedFeature FittedTo(HitList hits)
    {
        if (hits.Count == 0)
        {
            return this;
        }

        Hit[] few = [.. hits.Sample(FitSample)];
        int kept = Math.Max((int)(TrimmedShare * few.Length), MinTrimmed);
        PlacedFeature fitted = this;
        for (int fit = 0; fit < TrimmedFits; fit++)
        {
            fitted = fitted.Refitted(few.OrderBy(fitted.AbsoluteHeight).Take(kept));
        }

        double band = fitted.WithNoiseOf(few).Band;
        IEnumerable<Hit> onSurface = few.Where(hit => fitted.AbsoluteHeight(hit) <= band);
        return fitted.Refitted(onSurface).WithNoiseOf(hits.Sample(NoiseSample));
    }

    private static bool IsPatchKind(FeatureKind kind) =>
        kind is FeatureKind.Target or FeatureKind.Point or FeatureKind.Line or FeatureKind.Circle;

    private double AbsoluteHeight(Hit hit) => Math.Abs(Of(hit).Height);

    private double PastEdge(Vec3 local, Vec3 foot) => Nominal.Feature.Kind switch
    {
        FeatureKind.Target or FeatureKind.Point => PastTarget(foot),
        FeatureKind.Line or FeatureKind.Circle => PastSection(local),
        _ => PastFreeForm(local),
    };

    /// <summary>A line or circle takes the hits in a strip that is as wide as the reach.</summary>
    private double PastSection(Vec3 local)
    {
        double pastSide = Math.Abs(local.Dot(Surface.Section)) - Reach / 2;
        bool hasEnds = Surface is Line && Nominal.Feature.Length > 0;
        double pastEnd = hasEnds ? Math.Abs(local.Z) - Nominal.Feature.Length / 2 : -Reach;
        return Math.Max(pastSide, pastEnd);
    }

    /// <summary>A target that is no area takes the hits within half the reach of it.</summary>
    private double PastTarget(Vec3 foot)
    {
        TargetOutline outline = new(Nominal, Nominal);
        return outline.Beyond(Nominal.Placement * foot) - (outline.IsArea ? 0 : Reach / 2);
    }

    private double PastFreeForm(Vec3 local)
    {
        double overhang = Surface.FootOf(local).Overhang(local);
        return overhang > 0 ? overhang : double.NegativeInfinity;
    }

    private PlacedFeature Refitted(IEnumerable<Hit> hits)
    {
        const int MinFitted = 3;
        PlacedFeature fitted = this;
        HitList list = HitList.Of(hits);
        if (list.Count >= MinFitted && !IsPatch)
        {
            new Findings().Try(() =>
            {
                Pose partPose = Frame * Nominal.Placement.Inverse();
                MeasuredFeature fit = MeasuredFeature.Fit(new ProbedFeature(Nominal, list), partPose);
                fitted = this with { Surface = fit.Surface, Frame = fit.Frame };
            });
        }

        // A few hits of another surface may fit a cylinder of any size.
        bool isOtherSurface = Nominal.HasSize && Math.Abs(fitted.Surface.Parameters[0] - Nominal.Feature.Size) > 2 * Capture;

        // A narrow face or a short wall has few hits, and a fit to those of its neighbours would turn it onto them.
        bool isTurned = (IsUnbounded || Nominal.HasAxis)
            && Math.Abs(fitted.Frame.Rotation.Column2.Dot(Frame.Rotation.Column2)) < MaxTurnCosine;
        return isOtherSurface || isTurned ? this : fitted;
    }

    public PlacedFeature WithNoiseOf(IEnumerable<Hit> hits)
    {
        double[] heights = [.. hits.Select(AbsoluteHeight)];
        Array.Sort(heights);

        // The hits of other faces raise the median, so it is taken again without those that are plainly such.
        int plausible = heights.Count(height => height <= BandInMedians * heights[heights.Length / 2]);
        double band = Math.Clamp(BandInMedians * heights[plausible / 2], MinBand * Reach, Reach);
        int within = heights.Count(height => height <= band);
        double core = within == 0 ? band : Math.Min(MaxCoreShare * band, heights[within - 1 - within / 100]);
        return this with
        {
            IsDistinct = heights[(int)(TrimmedShare * heights.Length)] <= Reach / 3,
            Band = band,
            Core = Math.Max(MinBand * Reach, core),
        };
    }
}
