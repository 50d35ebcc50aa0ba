using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Scans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;
using Gauging.Core.Tolerances;

namespace Gauging.Core.Assemblies.Freedom;

/// <summary>How far the gauge has moved from its best pose, and the pose that it is then in: measured = Pose · plan.</summary>
internal readonly record struct MotionLimit(double Amount, Pose Pose);

/// <summary>The limits of one free motion, with the other motions free to help it.</summary>
/// <param name="Turns">Whether it is a turn, in degrees, and not a slide of the gauge's centre.</param>
/// <param name="Direction">Of the slide or the axis, in the plan's coordinates, which move with the gauge.</param>
/// <param name="Min">The end against that direction.</param>
/// <param name="Max">The end along it.</param>
internal sealed record MotionRange(bool Turns, Vec3 Direction, MotionLimit Min, MotionLimit Max);

/// <summary>Where the gauge's axis for one feature can be, at the depth of the feature's <c>at</c>.</summary>
/// <param name="Feature">Its name.</param>
/// <param name="Frame">Its place in the plan. The outline lies in this frame's xy plane.</param>
/// <param name="Outline">Anticlockwise: offsets from the best pose in the plan's coordinates, each with its pose.</param>
/// <param name="Alone">Where that axis could be if this feature alone held it; null if it is no border of the gauge.</param>
internal sealed record AxisRegion(
    string Feature, Pose Frame, IReadOnlyList<(Vec3 Offset, Pose Pose)> Outline, BoundingBall? Alone)
{
    public double Area => Outline.Select((corner, i) => corner.Offset.Cross(Outline[(i + 1) % Outline.Count].Offset))
        .Sum(twice => twice.Dot(Frame.Rotation.Column2)) / 2;

    /// <summary>How far it reaches along the frame's x and y axes.</summary>
    public IEnumerable<(Vec3 Direction, Interval Offsets)> Spans =>
        Motions.Directions([Frame.Rotation.Column0, Frame.Rotation.Column1])
        .Select(way => (way, Interval.Of(Outline.Select(corner => corner.Offset.Dot(way)))));
}

/// <summary>The least-squares surface, grown or shrunk until it only touches (Boukebbab 5.1).</summary>
/// <param name="Feature">Its name.</param>
/// <param name="Size">Its diameter or width.</param>
/// <param name="FromMaximumMaterial">How far that is from the MMC size; negative beyond it.</param>
/// <param name="Clearance">Boukebbab's J: the difference in size to its border; null where it has a zone.</param>
internal sealed record ExtremeFit(string Feature, double Size, double FromMaximumMaterial, double? Clearance);

/// <summary>The poses in which a tolerance's gauge overlaps nowhere (Boukebbab 5.3).</summary>
/// <param name="Tolerance">The tolerance's name.</param>
/// <param name="S">The gauge's minimum overlap. Above 0 the space is empty.</param>
/// <param name="Pose">The best pose, which all amounts count from.</param>
/// <param name="Centre">The point of the gauge whose slides are given, in the plan's coordinates.</param>
internal sealed record FreedomSpace(string Tolerance, double S, Pose Pose, Vec3 Centre)
{
    /// <summary>Directions in which an axis is pushed. The outline of a disc then falls short by 0.2 % of its radius.</summary>
    private const int Directions = 48;

    /// <summary>Corners of an outline that are closer than this share of the gauge's clearance are merged.</summary>
    private const double SameCorner = 1e-4;

    /// <summary>Whether there is such a pose. The points are taken as exact.</summary>
    public Verdict Verdict => Verdicts.Of(S).With(Doubts);

    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    public IReadOnlyList<MotionRange> Ranges { get; init; } = [];

    /// <summary>Null where the space is empty or the gauge has no axis.</summary>
    public AxisRegion? Region { get; init; }

    /// <summary>The features of size, with the one nearest to MMC first.</summary>
    public IReadOnlyList<ExtremeFit> Order { get; init; } = [];

    /// <param name="plan">A sound plan.</param>
    /// <param name="measurement">The part's hits.</param>
    /// <param name="tolerance">By default the first whose gauge is one body that can move.</param>
    /// <param name="feature">By default the gauge's axis that comes last in the <see cref="Order"/>.</param>
    /// <param name="findings">Takes the warnings, and the errors where the result is null.</param>
    public static FreedomSpace? Of(Plan plan, Measurement measurement, string? tolerance, string? feature, Findings findings)
    {
        FreedomSpace? space = null;
        findings.Try(() =>
        {
            (string id, GaugeDesign gaugeDesign) = Choose(plan, tolerance);
            Feature? chosen = plan.Features.FirstOrDefault(each => each.Name == feature && HasAxis(new NominalFeature(each)));
            if (feature is not null && chosen is null)
            {
                throw new CannotJudgeException($"The plan has no hole, shaft, cone or sphere that is named {feature}.");
            }

            if (ScanPreparation.Measure(plan, measurement, findings) is { } part)
            {
                FittedGauge fit = GaugeBuilder.Make(gaugeDesign, new Workpiece(part, findings))[0].Fit();
                space = Of(id, fit, chosen) with { Doubts = [.. findings.Doubts, .. plan.Unjudged] };
            }
        });
        return space;
    }

    /// <summary>Of the first gauge that would be taken by default, among those that are fitted already.</summary>
    public static FreedomSpace? Among(IEnumerable<(Requirement Requirement, FittedGauge[] Fits)> gauges)
    {
        FreedomSpace? space = null;
        if (gauges.FirstOrDefault(each => IsSuitable(each.Requirement, isNamed: false)) is ({ } requirement, [var fit, ..]))
        {
            new Findings().Try(() => space = Of(requirement.Tolerances[0].Id, fit, chosen: null));
        }

        return space;
    }

    /// <summary>Whether a plan has a tolerance that would be taken by default.</summary>
    public static bool IsIn(Plan plan) => new Findings().Try(() => Choose(plan, null));

    private static (string Id, GaugeDesign Design) Choose(Plan plan, string? id)
    {
        Requirement[] named =
            [.. GaugeTranslation.Requirements(plan).Where(r => id is null || r.Tolerances.Any(t => t.Id == id))];
        if (named.FirstOrDefault(each => IsSuitable(each, isNamed: id is not null)) is { } found)
        {
            return (id ?? found.Tolerances[0].Id, found.Designs[0]);
        }

        if (id is null)
        {
            throw new CannotJudgeException(
                "No tolerance of the plan holds features of size in one gauge that its datums leave free to move.");
        }

        throw new CannotJudgeException(named.Length == 0
            ? $"The plan has no tolerance '{id}'."
            : $"The tolerance '{id}' has no freedom space: it is not one gauge that its datums leave free to move.");
    }

    private static bool IsSuitable(Requirement requirement, bool isNamed)
    {
        if (requirement.Designs is not [{ Cut: null } design])
        {
            return false;
        }

        NominalFeature[] features = [.. design.Elements.Select(element => element.Feature)];
        bool canMove = NominalFeature.Keep(design.Free, features).Count < design.Free.Count;
        return canMove && (isNamed || features.Any(HasRealSize));
    }

    private static FreedomSpace Of(string id, FittedGauge fit, Feature? chosen)
    {
        IReadOnlyList<GaugeElement> elements = fit.Gauge.Elements;
        Motions motions = LimitedMotions(fit);
        FreedomSpace space = new(id, fit.Elements.Max(element => element.S), fit.Pose, motions.Scale.Centre)
        {
            Order = [.. elements.Where(element => HasRealSize(element.Feature.Nominal)).DistinctBy(element => element.Feature)
                .Select(ExtremeFitOf).OrderBy(extreme => extreme.FromMaximumMaterial)],
        };
        if (space.S > 0 || motions.Count == 0)
        {
            return space;
        }

        MotionLimitSearch search = new(fit, motions);
        Motions sliding = motions.Within(Motions.Translations);
        MotionRange[] ranges =
        [
            .. Motions.Directions(sliding.Twists.Select(twist => twist.Shift)).Select(way => space.Slide(search, way)),
            .. Motions.Directions(motions.Without(sliding).Twists.Select(twist => twist.Turn))
                .Select(way => space.Turn(search, way)),
        ];
        NominalFeature? feature = chosen is null ? space.LastAxisInOrder(elements) : new NominalFeature(chosen);
        return space with { Ranges = ranges, Region = feature is null ? null : space.RegionOf(feature, search, ranges, fit) };
    }

    private static bool HasRealSize(NominalFeature feature) => feature.HasSize && !feature.Feature.IsConstructed;

    private static bool HasAxis(NominalFeature feature) => feature.HasAxis || feature.Surface is Sphere;

    /// <summary>
    /// The gauge's free motions, without those that change no distance, such as a slide along parallel pins, and those that
    /// no point observes.
    /// </summary>
    private static Motions LimitedMotions(FittedGauge fit)
    {
        NominalFeature[] features = [.. fit.Gauge.Elements.Select(element => element.Feature.Nominal)];
        (Motions seen, _) = ObservedMotions.Split(
            fit.Gauge.Free, fit.Gauge.Elements.SelectMany(element => element.Feature.Observations));
        Motions motions = (fit.WasHeld ? seen : fit.Gauge.Free)
            .On(seen.Scale with { Centre = Vec3.Mean(features.Select(feature => feature.Feature.At)) });
        return motions.Without(NominalFeature.Keep(motions, features));
    }

    private static ExtremeFit ExtremeFitOf(GaugeElement element)
    {
        MeasuredFeature feature = element.Feature;
        Feature drawn = feature.Nominal.Feature;
        IEnumerable<PointSet> gauged = element.Design.IsBorder ? element.Bands.Select(band => band.Points) : [feature.Points];
        Interval residuals = gauged.Aggregate(
            Interval.Empty, (all, points) => all.With(feature.Surface.Distances(points, 0, points.Count, feature.Frame)));
        double size = feature.Surface.Parameters[0] + 2 * (drawn.IsInternal ? residuals.Min : residuals.Max);
        double maximumMaterial = drawn.LimitAt(Modifier.MaximumMaterial) ?? drawn.Size;
        Feature limited = drawn with { Limits = new SizeLimits(maximumMaterial, maximumMaterial) };
        return new ExtremeFit(
            feature.Name,
            size,
            Border.Departure(limited, Modifier.MaximumMaterial, size),
            element.Design.Role == ElementRole.Border ? feature.Nominal.Side * (element.Design.Size - size) : null);
    }

    private NominalFeature? LastAxisInOrder(IEnumerable<GaugeElement> elements)
    {
        List<string> names = [.. Order.Select(extreme => extreme.Feature)];
        return elements.Select(element => element.Feature.Nominal)
            .Where(HasAxis)
            .OrderBy(feature => names.IndexOf(feature.Name))
            .LastOrDefault();
    }

    private MotionRange Slide(MotionLimitSearch search, Vec3 way)
    {
        MotionLimit End(Pose move) => new((Centre - move.ToInner(Centre)).Dot(way), Pose * move);
        MotionLimit min = End(search.Sliding(Centre, -way, SearchScope.Thorough));
        MotionLimit max = End(search.Sliding(Centre, way, SearchScope.Thorough));
        return new MotionRange(Turns: false, way, min, max);
    }

    private MotionRange Turn(MotionLimitSearch search, Vec3 axis)
    {
        Matrix3 frame = Matrix3.TurningZTo(axis);
        MotionLimit End(Pose move) =>
            new(double.RadiansToDegrees(Math.Asin(-frame.Column0.Dot(move.Rotation * frame.Column1))), Pose * move);
        MotionLimit min = End(search.Turning(-axis, SearchScope.Thorough));
        MotionLimit max = End(search.Turning(axis, SearchScope.Thorough));
        return new MotionRange(Turns: true, axis, min, max);
    }

    private AxisRegion RegionOf(NominalFeature feature, MotionLimitSearch search, MotionRange[] ranges, FittedGauge fit)
    {
        Vec3 at = feature.Feature.At;
        Matrix3 axes = feature.Placement.Rotation;
        Vec3 OffsetOf(Vec3 measured) => (Pose.ToInner(measured) - at).Across(axes.Column2);

        // With one motion the region is a line, and its ends are known.
        Pose[] poses = ranges is [var only]
            ? [only.Min.Pose, only.Max.Pose]
            : [.. Enumerable.Range(0, Directions).Select(i => Math.SinCos(Math.Tau * i / Directions))
                .Select(way => Pose * search.Sliding(at, axes * new Vec3(way.Cos, way.Sin, 0), SearchScope.Nearest))];
        List<(Vec3 Offset, Pose Pose)> outline = [];
        foreach (Pose pose in poses)
        {
            if (outline.All(corner => (corner.Offset - OffsetOf(pose * at)).Length > SameCorner * -S))
            {
                outline.Add((OffsetOf(pose * at), pose));
            }
        }

        MeasuredFeature? own = fit.Gauge.Elements.FirstOrDefault(element => element.Feature.Name == feature.Name)?.Feature;
        BoundingBall? alone = Order.FirstOrDefault(extreme => extreme.Feature == feature.Name)?.Clearance is { } clearance
            ? new BoundingBall(OffsetOf(own!.Frame.Translation), Math.Max(0, clearance / 2))
            : null;
        return new AxisRegion(feature.Name, feature.Placement, outline, alone);
    }
}
