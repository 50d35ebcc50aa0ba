using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>
/// A feature's surface as its hits show it. Every gauge, datum, size and section takes its points from here: the hits, followed
/// by samples of the surface between and beyond them. Points are in machine coordinates.
/// </summary>
/// <param name="feature">The feature, with the direction that it is to have.</param>
/// <param name="part">The part that it belongs to. Where its plan gauges the hits alone, they get no samples.</param>
/// <param name="resolution">Of the samples.</param>
internal sealed class FeatureSurface(MeasuredFeature feature, MeasuredPart part, Resolution resolution)
{
    /// <summary>Hits go all round an axis where they leave no wider gap than this, in radians.</summary>
    private const double MaxGap = 179 * Math.PI / 180;

    /// <summary>Hits on a face are one track where their radii differ by less than this share.</summary>
    private const double OneTrack = 0.05;

    /// <summary>A scan with more points than this has one near enough to any place that it covers.</summary>
    private const int DenseScan = 4096;

    /// <summary>A motion that no hit sees is a slide along an axis if it lies within this angle of one, in radians.</summary>
    public const double Sliding = 0.01;

    /// <summary>
    /// Hits within this share of the length from an end lie at that end. Rounding must not decide on a further ring.
    /// </summary>
    private const double AtTheEnd = 1e-6;

    private readonly bool isWhole = part.Plan.Surface == GaugedSurface.Whole;
    private PointSet? probed;
    private WallExtent? rim;
    private Tuple<Interval, PointSet>? overLength;

    public MeasuredFeature Feature => feature;

    public bool IsWhole => isWhole;

    /// <summary>The surface round the feature's own axis; null if it has none, or is a patch that needs none.</summary>
    public RevolvedSurface? Revolved => field ??= Revolve();

    /// <summary>The same surface, kept to the arc that was probed also where it may be a full one.</summary>
    public FeatureSurface OnItsArc =>
        field ??= feature.Arc is null || KeepsToArc ? this : new FeatureSurface(feature, part, resolution) { KeepsToArc = true };

    /// <summary>A sphere all round: its probed cap, and its least-squares surface beyond that.</summary>
    public PointSet ClosedSphere => field ??= feature.Points.With(Patch.SamplesAllRound(resolution));

    private bool KeepsToArc { get; init; } = PartialArcs.IsDrawnPartial(feature.Nominal.Feature) || feature.Arc?.IsShort == true;

    /// <summary>The surface of a slot or tab.</summary>
    public WallPair WallPair => field ??= new WallPair(feature);

    /// <summary>The surface of a round-ended slot or key.</summary>
    public OblongWall OblongWall => field ??= new OblongWall(feature, resolution);

    /// <summary>The surface of any other feature.</summary>
    public ProbedPatch Patch => field ??= new ProbedPatch(feature);

    /// <summary>The surface over the stretch that was probed.</summary>
    public PointSet Probed => probed ??= isWhole ? feature.Points.With(Sample()) : feature.Points;

    /// <summary>A slot's or tab's surface on the side that its normal points to, and on the other.</summary>
    public (PointSet Front, PointSet Back) Walls => isWhole ? (WallPair.Front, WallPair.Back) : feature.Walls;

    /// <summary>
    /// How near to a place a hit must lie to stand for the surface there, as a length. The surface passes through a few hits
    /// exactly, but through a scan only in the mean.
    /// </summary>
    public double Reach => feature.Surface.Parameters[0] * (isWhole, feature.Points.Count) switch
    {
        (true, <= CellMeans.MaxHits) => 1e-6,
        (true, <= DenseScan) => 0.01,
        _ => 0.05,
    };

    /// <summary>The depths between which it was probed round its axis; null if it was not.</summary>
    private Interval? Stretch => feature.Surface is Oblong ? OblongWall.Whole.Stretch : Revolved?.Stretch;

    /// <summary>The rim of a slot or tab; null where the plan gives it no extent, or only the probed stretch is meant.</summary>
    public WallExtent? RimIn(Pose? gauge) => isWhole && gauge is { } pose && feature.Nominal.Feature.HasExtent
        ? rim = rim is { } known && known.Gauge == pose ? known : new WallExtent(feature, WallPair, part, pose)
        : null;

    /// <summary>The <see cref="Walls"/>, as far as <see cref="Over"/> reaches.</summary>
    public (PointSet Front, PointSet Back) WallsOver(Pose? gauge) =>
        RimIn(gauge) is { } extent ? (Walls.Front.WithFurther(extent.Front), Walls.Back.WithFurther(extent.Back)) : Walls;

    /// <summary>The surface from end to end of a hole, shaft or oblong, and over the extent of a slot or tab.</summary>
    /// <param name="gauge">Where the plan lies, which says where the ends are; null for the probed stretch.</param>
    public PointSet Over(Pose? gauge)
    {
        if (RimIn(gauge) is { } walls)
        {
            return Probed.WithFurther([.. walls.Front, .. walls.Back]);
        }

        if (ExtentIn(gauge) is not { } extent)
        {
            return Probed;
        }

        Tuple<Interval, PointSet>? known = overLength;
        if (known?.Item1 != extent)
        {
            PointSet samples = feature.Surface is Oblong
                ? OblongWall.SamplesOver(extent)
                : Revolved!.PointsOf([.. Revolved.RingsToSample, .. RingsAtEnds(extent)]);
            overLength = known = Tuple.Create(extent, feature.Points.With(samples));
        }

        return known.Item2;
    }

    /// <summary>Sections of a hole, shaft or cone, as far as <see cref="Over"/> reaches.</summary>
    public SurfaceRing[] RingsOver(Pose? gauge) =>
        [.. Revolved!.Rings, .. ExtentIn(gauge) is { } extent ? RingsAtEnds(extent) : []];

    /// <summary>
    /// The depth of the middle of a hole, shaft or cone in its own frame. An axis has no ends of its own, so the plan says where
    /// they lie. Where no feature of the part shows how deep the plan lies, it is the middle of the hits.
    /// </summary>
    public double MiddleIn(Pose gauge)
    {
        bool slides = part.Alignment.Unseen.Within([Twist.Along(feature.Nominal.Placement.Rotation.Column2)], Sliding).Count > 0;
        return slides
            ? Plane.Instance.Distances(feature.Points, 0, feature.Points.Count, feature.Frame).Middle
            : feature.Frame.ToInner(gauge * feature.Nominal.Feature.At).Z;
    }

    /// <summary>
    /// A face as a surface of revolution about the z axis of a frame; null if it was not probed all round that.
    /// </summary>
    public RevolvedSurface? About(Pose axis)
    {
        Vec3 normal = feature.Frame.Rotation.Column2;
        Vec3 direction = axis.Rotation.Column2;
        Vec3 pierced = axis.Translation - feature.Frame.ToInner(axis.Translation).Z / normal.Dot(direction) * direction;
        Pose frame = feature.Frame with { Translation = pierced };
        if (!Circumference.GapsAreUnder(MaxGap, feature.Points, frame))
        {
            return null;
        }

        Interval radii = Meridian.OfFace.StretchOf(feature.Points, frame);
        bool isOneTrack = radii.Width < OneTrack * radii.Max
            || ProbingPattern.IsOneTurn([.. feature.Points.Sample(CellMeans.MaxHits).Select(frame.ToInner).Select(Unrolled)]);
        return new RevolvedSurface(Meridian.OfFace, frame, feature.Points, isOneTrack, resolution);

        static Vec3 Unrolled(Vec3 point) => point with { Z = double.Hypot(point.X, point.Y) };
    }

    /// <summary>A face all round an axis, between the radii that were probed.</summary>
    public PointSet AllRound(Pose axis) =>
        isWhole && About(axis) is { } face ? feature.Points.With(face.PointsOf(face.Rings)) : Probed;

    /// <summary>Some of the hits, such as one line of them, with the surface between them.</summary>
    public PointSet Along(PointSet hits)
    {
        if (!isWhole || hits.Count > SamplePlaces.MaxHits || feature.Surface is PlanePair)
        {
            return hits;
        }

        List<Vec3> places = SamplePlaces.Between([.. hits.All()], feature.Surface);
        places.RemoveAll(place => !Patch.Holds(feature.Frame.ToInner(place)));
        return hits.With(PointSet.Of(places.ConvertAll(PointAt)));
    }

    /// <summary>The point of the whole surface over a place.</summary>
    public Vec3 PointAt(Vec3 place)
    {
        if (feature.Surface is PlanePair)
        {
            Vec3 local = feature.Frame.ToInner(place);
            return feature.Frame * (local with { Z = WallPair.HeightAt(local, isFront: local.Z >= 0) });
        }

        return Revolved is { } whole ? whole.PointAt(whole.Locate(place)) : Patch.PointAt(place);
    }

    /// <summary>How far the smooth form lies from least squares at each hit, and how many numbers it took from them.</summary>
    /// <returns>Null for a slot, a tab or a free form.</returns>
    public (double[] Distances, int Unknowns)? Form()
    {
        if (Revolved is { } whole)
        {
            IEnumerable<Vec3> form = feature.Points.All().Select(hit => feature.Frame.ToInner(whole.FormAt(whole.Locate(hit))));
            return ([.. form.Select(point => feature.Surface.Project(point).Distance)], whole.Unknowns);
        }

        return feature.Surface is Plane or Sphere ? ([.. feature.Points.All().Select(Patch.FormAt)], Patch.Unknowns) : null;
    }

    private IEnumerable<SurfaceRing> RingsAtEnds(Interval extent)
    {
        RevolvedSurface whole = Revolved!;
        double beyond = whole.Stretch.Width / 2 + AtTheEnd * feature.Nominal.Feature.Length;
        return new[] { extent.Min, extent.Max }.Where(end => Math.Abs(end - whole.Stretch.Middle) > beyond).Select(whole.RingAt);
    }

    private RevolvedSurface? Revolve()
    {
        Meridian? meridian = Meridian.Of(feature.Surface, feature.Points, feature.Frame);
        bool needsAxis = feature.Nominal.HasAxis
            && !(feature.Arc is { IsShort: true } && PartialArcs.IsOnlyProfiled(feature.Nominal.Feature, part.Plan));
        if (meridian is null || !(needsAxis || Circumference.GapsAreUnder(MaxGap, feature.Points, feature.Frame)))
        {
            return null;
        }

        bool isOneRing = feature.IsOneRing || feature.Surface is Circle;
        return new RevolvedSurface(meridian, feature.Frame, feature.Points, isOneRing, resolution)
        {
            Arc = KeepsToArc ? ExtentRound() : null,
        };
    }

    /// <summary>The probed arc. Where more is drawn, it runs on at both ends alike, as a hole does over its length.</summary>
    private Sector? ExtentRound() => feature.Arc is { } arc && feature.Nominal.Feature.Arc is { } drawn
        ? arc with { Span = Math.Max(arc.Span, double.DegreesToRadians(drawn)) }
        : feature.Arc;

    /// <summary>
    /// The depths between which a hole or shaft runs; null where that adds nothing to the probed stretch. One that stands as
    /// drawn is parallel to its gauge, and so the same at every depth.
    /// </summary>
    public Interval? ExtentIn(Pose? gauge)
    {
        if (!isWhole || gauge is not { } pose || !feature.Nominal.HasAxis || !feature.HasOwnDirection
            || Stretch is not { } stretch)
        {
            return null;
        }

        // A feature that lies a little high is still no longer than it is drawn.
        double length = feature.Nominal.Feature.Length;
        return stretch.Width < length ? stretch.WidenedTo(length, MiddleIn(pose)) : null;
    }

    private PointSet Sample()
    {
        if (Revolved is { } revolved)
        {
            return revolved.PointsOf(revolved.RingsToSample);
        }

        if (feature.Surface is Oblong)
        {
            return OblongWall.SamplesOver(null);
        }

        if (feature.Surface is PlanePair)
        {
            return WallPair.Samples;
        }

        // Three hits on a face lie in its fitted plane, and a target is a pad that meets only its highest hit.
        bool addsNothing = (feature.Surface is Plane && feature.Points.Count <= feature.Unknowns)
            || feature.Nominal.Feature.Kind is FeatureKind.Target or FeatureKind.Point;
        return addsNothing ? PointSet.Of([]) : Patch.Samples(resolution);
    }
}
