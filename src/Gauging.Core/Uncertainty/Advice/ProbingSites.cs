using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using MathNet.Numerics.Random;

namespace Gauging.Core.Uncertainty.Advice;

/// <summary>A point of a feature's drawn surface, with the normal out of the material, in the plan's coordinates.</summary>
internal readonly record struct ProbingSite(Vec3 Point, Vec3 Normal);

/// <summary>The places where one feature is known to have a surface that a tip can touch.</summary>
/// <remarks>
/// A model says where that is, and the plan does for a hole, shaft or cone. Any other feature may end, or have an opening,
/// anywhere between its hits, so its places lie close beside those.
/// </remarks>
internal sealed class ProbingSites
{
    /// <summary>The grid on a hole, shaft or cone.</summary>
    private const int Angles = 24, Levels = 7;

    /// <summary>The points that are drawn on a model's faces, and the hits beside which places are sought.</summary>
    private const int OnFaces = 160, MaxHits = 128;

    /// <summary>The share of the length that is left free at each end of an axis, for a chamfer.</summary>
    private const double EndShare = 0.08;

    /// <summary>In mm: the least distance from an edge, and from another hit, which it would only repeat.</summary>
    private const double Clearance = 0.5, Spacing = 0.25;

    /// <summary>A place beside a hit lies toward one of its nearest neighbours: this share of the way, or this many mm.</summary>
    private const double StepShare = 0.25, MaxStep = 1;

    private const int Neighbours = 3;

    /// <summary>A face that leaves no room for the clearance keeps this share of its own size free.</summary>
    private const double NarrowShare = 0.05;

    private readonly MeasuredPart part;
    private readonly NominalFeature nominal;
    private readonly MeasuredFeature? measured;
    private readonly Face[] faces;
    private readonly Pose pose;
    private readonly double clearance;

    /// <param name="part">The part.</param>
    /// <param name="drawn">One of its features. It may have been left out for its want of hits.</param>
    public ProbingSites(MeasuredPart part, Feature drawn)
    {
        this.part = part;
        measured = part.Has(drawn.Name) ? part[drawn.Name] : null;
        nominal = measured?.Nominal ?? new NominalFeature(drawn);
        faces = [.. part.Plan.Model?.FacesOf(drawn).Where(face => face.Fault is null) ?? []];
        pose = Pose.Shift(OffsetOfMiddle()) * part.Alignment.Pose;
        HitList hits = measured?.Hits ?? part.HitsOf(drawn.Name);
        clearance = Math.Max(Millimetres(Clearance), hits.Count == 0 ? 0 : hits.TipOf(0)?.MeanRadius ?? 0);
        HitCount = hits.Count;
        Probed = [.. (measured?.Points ?? hits.Positions).Sample(MaxHits).Select(SiteOf).OrderBy(InOrder)];
    }

    public string Name => nominal.Name;

    public int HitCount { get; }

    /// <summary>Where its hits lie, or a sample of them.</summary>
    public ProbingSite[] Probed { get; }

    /// <summary>Whether its places keep to the level of its hits, as on a flat part.</summary>
    public bool KeepsToLevel { get; init; }

    /// <summary>Whether a round feature is taken to go on where its hits leave a gap.</summary>
    public bool GoesAllRound { get; init; }

    /// <summary>The places that may be advised.</summary>
    public ProbingSite[] Free => field ??= FindFree();

    private bool IsOneSection => Probed.Length > 0 && nominal.HasAxis && (KeepsToLevel || measured?.IsOneRing == true);

    /// <summary>A point as the feature's fit sees it: without its depth, where all hits count as one section.</summary>
    public Vec3 AsFitted(Vec3 point) => IsOneSection ? point.Across(nominal.Placement.Rotation.Column2) : point;

    /// <summary>Whether two places lie so close that the second hit would repeat the first.</summary>
    public bool Coincide(ProbingSite a, ProbingSite b) => (a.Point - b.Point).Length < Millimetres(Spacing);

    /// <summary>The place on the drawn surface that a point of the real one stands for.</summary>
    public ProbingSite SiteOf(Vec3 inMachine) => OnDrawn(pose.ToInner(inMachine));

    /// <summary>A place as it lies on the fitted surface, in machine coordinates.</summary>
    public ProbingSite InMachine(ProbingSite site)
    {
        ProbingSite placed = new(pose * site.Point, pose.Rotation * site.Normal);
        return measured is null ? placed : Foot(placed.Point, measured.Surface, measured.Frame);
    }

    /// <summary>One place on each face of the model that has no hit, the largest face first.</summary>
    public IEnumerable<ProbingSite> OnBareFaces() => measured?.Surface is FaceSet set
        ? set.Faces.Where((_, k) => measured.PointsByFace[k].Count == 0).OrderByDescending(face => face.Area)
            .Select(face => PointsOn(face, Angles).MaxBy(site => face.NearestEdge(site.Point).Distance))
        : [];

    private static double InOrder(ProbingSite site) => site.Point.Dot(Vec3.Oblique);

    private static IEnumerable<ProbingSite> PointsOn(Face face, int count)
    {
        Xoshiro256StarStar random = new(1, false);
        return Enumerable.Range(0, count).Select(_ => face.RandomPoint(random))
            .Select(foot => new ProbingSite(foot.Point, foot.Normal));
    }

    private ProbingSite[] FindFree()
    {
        // A pad is one place, and a thread's hits must keep to one helix.
        if (nominal.Feature.Kind is FeatureKind.Target or FeatureKind.Point || nominal.Feature.Pitch != 0)
        {
            return [];
        }

        bool isRound = nominal.Surface is Cylinder or Cone or Circle;
        IEnumerable<ProbingSite> sites = isRound ? OnGrid() : BesideHits();
        if (faces.Length > 0)
        {
            bool isWhole = !isRound && !KeepsToLevel && nominal.Surface is not Line && !IsAdrift();
            sites = sites.Concat(isWhole ? OnModel() : []).Where(IsOnModel);
        }
        else
        {
            // The solid of a shaft holds the holes through it, so what has any of the hits within it hides nothing.
            NominalFeature[] obstacles =
            [
                .. part.Plan.Features.Where(other => other.Name != Name).Select(other => new NominalFeature(other))
                    .Where(other => other.HasSize && !Probed.Any(hit => Covers(other, hit, 0))),
            ];
            sites = sites.Where(site => !obstacles.Any(other => Covers(other, site, clearance)));
        }

        return [.. sites.Where(site => !Probed.Any(hit => Coincide(hit, site)))];
    }

    private IEnumerable<ProbingSite> OnGrid()
    {
        Feature drawn = nominal.Feature;
        double slope = nominal.Surface is Cone ? Math.Tan(double.DegreesToRadians(drawn.Angle) / 2) : 0;
        Sector arc = Arc();
        double step = arc.Span / (arc.Span < Math.Tau ? Angles - 1 : Angles);
        return
            from k in Enumerable.Range(0, Angles)
            let angle = arc.Start + k * step
            from depth in DepthsAt(angle)
            let diameter = drawn.Size - 2 * depth * slope
            where diameter > 0
            select OnDrawn(nominal.Placement * Cylinder.Round(angle, diameter, depth));
    }

    /// <summary>
    /// A feature that was probed in one ring or turn keeps to it: U says nothing of a lean that the hits do not show.
    /// </summary>
    private double[] DepthsAt(double angle)
    {
        Vec3[] hits = Array.ConvertAll(Probed, hit => nominal.Placement.ToInner(hit.Point));
        if (IsOneSection)
        {
            Vec3 way = Cylinder.Round(angle, 1, 0);
            return [hits.MaxBy(way.Dot).Z];
        }

        Interval probed = Interval.Of(hits.Select(hit => hit.Z));
        double length = nominal.Feature.Length;
        double reach = length / 2 - Math.Clamp(clearance, EndShare * length, length / 4);
        Interval depths = Probed.Length > 0 && IsAdrift() ? probed : probed.With(-reach).With(reach);
        return [.. Enumerable.Range(0, Levels).Select(k => depths.Min + k * depths.Width / (Levels - 1))];
    }

    /// <summary>All round, or the arc that the plan draws, or else the one that was probed.</summary>
    private Sector Arc()
    {
        if (PartialArcs.IsDrawnPartial(nominal.Feature) && !IsAdrift())
        {
            return new Sector(0, (1 - 2 * EndShare) * double.DegreesToRadians(nominal.Feature.Arc!.Value));
        }

        if (measured?.Arc is null || GoesAllRound || (faces.Length > 0 && !IsAdrift()))
        {
            return new Sector(0, Math.Tau);
        }

        PointSet hits = PointSet.Of(Array.ConvertAll(Probed, hit => hit.Point));
        return Sector.Beside(Sector.GapsBetween(hits.All(), nominal.Placement)[0], hits, nominal.Placement);
    }

    /// <summary>Whether no hit shows where along its own surface this feature lies, so that its edges are unknown.</summary>
    private bool IsAdrift()
    {
        bool isFull = nominal.HasAxis && measured?.Arc is null && faces.All(face => face.Arc.Span >= Math.Tau);
        IEnumerable<Twist> slides = isFull ? [Twist.Along(nominal.Placement.Rotation.Column2)] : nominal.Symmetries;
        return part.Alignment.Unseen.Within(slides, FeatureSurface.Sliding).Count > 0;
    }

    private IEnumerable<ProbingSite> BesideHits() =>
        from hit in Probed
        from neighbour in Probed.Where(other => other != hit && other.Normal.Dot(hit.Normal) > 0)
            .OrderBy(other => Math.Round((other.Point - hit.Point).Length / Millimetres(Spacing))).Take(Neighbours)
        let way = neighbour.Point - hit.Point
        let step = Math.Min(StepShare * way.Length, Millimetres(MaxStep))
        from share in (double[])[0.5, 1]
        select OnDrawn(hit.Point + share * step * way.Unit());

    private IEnumerable<ProbingSite> OnModel()
    {
        double area = faces.Sum(face => face.Area);
        return faces.SelectMany(face => PointsOn(face, (int)Math.Ceiling(OnFaces * face.Area / area)));
    }

    private bool IsOnModel(ProbingSite site) => faces.Any(face =>
    {
        double margin = Math.Min(clearance, NarrowShare * Math.Sqrt(face.Area));
        return face.FootOf(site.Point) is { IsWithin: true } foot
            && Math.Abs(foot.Height) < Millimetres(Clearance)
            && face.NearestEdge(foot.Point).Distance >= margin;
    });

    /// <summary>Whether a place lies in the mouth of a hole or slot, or under a boss, or within a margin of that.</summary>
    private bool Covers(NominalFeature other, ProbingSite site, double margin)
    {
        Vec3 local = other.Placement.ToInner(site.Point);
        bool isAlongside = !other.HasAxis || Math.Abs(local.Z) <= other.Feature.Length / 2 + Millimetres(Spacing);
        return isAlongside && other.Surface.Project(local).Distance < margin;
    }

    private ProbingSite OnDrawn(Vec3 point) => Foot(point, nominal.Surface, nominal.Placement);

    private ProbingSite Foot(Vec3 point, Surface surface, Pose frame)
    {
        (double distance, Vec3 normal) = surface.Project(frame.ToInner(point));
        Vec3 turned = frame.Rotation * normal;
        return new ProbingSite(point - distance * turned, nominal.Side * turned);
    }

    /// <summary>From where the alignment puts the middle of a round feature to where its own fit does.</summary>
    private Vec3 OffsetOfMiddle()
    {
        if (measured is null || !(nominal.HasAxis || nominal.Surface is Sphere))
        {
            return Vec3.Zero;
        }

        Vec3 offset = measured.Frame.Translation - part.Alignment.Pose * nominal.Feature.At;
        return nominal.HasAxis ? offset.Across(measured.Frame.Rotation.Column2) : offset;
    }

    private double Millimetres(double length) => part.Plan.Units.FromMillimetres(length);
}
