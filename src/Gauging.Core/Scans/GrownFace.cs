using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans;

/// <summary>What a point that does not lie on a face is to that face.</summary>
internal enum Standing
{
    /// <summary>It lies outside the edges.</summary>
    Outside,

    Flaw,

    /// <summary>It stands off within the edges, but belongs to something that may be meant to be there.</summary>
    Unclear,

    /// <summary>It closes the end of a hole, and may be a floor or a skin.</summary>
    Closing,
}

/// <summary>
/// The face of a feature in a plan without a model. It extends as far as the scan's points follow its surface, and ends where
/// they leave it for another face.
/// </summary>
internal sealed class GrownFace : BoundedFace
{
    /// <summary>A hollow wall with a gap of this many radians is no bore, and its gap holds no gauge.</summary>
    private const double OpenGap = 0.94 * Math.PI;

    /// <summary>
    /// A layer of points behind the surface is the back of a thin wall if it has this share of the face's points.
    /// </summary>
    private const double MinBackShare = 0.25;

    private readonly FaceSurvey survey;
    private readonly Footprint footprint;
    private readonly AxialEnds? ends;
    private readonly Relief above;
    private readonly Relief below;
    private readonly ConcaveEdges concave;
    private readonly ConvexEdges convex;
    private readonly Pits? pits;
    private readonly CornerProfile? corners;
    private readonly Func<Vec3, bool> isNearest;
    private readonly bool isPartial;

    /// <summary>How deep a dent may be: the reach, or half the thickness of a thinner wall.</summary>
    private readonly double sink;

    /// <param name="survey">The points round the feature.</param>
    /// <param name="cloud">The scan.</param>
    /// <param name="all">The plan's features.</param>
    /// <param name="isNearest">Whether a point is nearer to this feature than to the others that lie in its plane.</param>
    public GrownFace(FaceSurvey survey, Cloud cloud, PlacedFeature[] all, Func<Vec3, bool> isNearest)
    {
        this.survey = survey;
        this.isNearest = isNearest;
        Site = survey.Site;
        Ruled = RuledSurface.Of(Site.Surface, Site.Frame, Site.Nominal.Side);
        Bounds = Site.Radius is { } radius ? new BoundingBall(Site.Frame.Translation, radius) : cloud.Points.Bounds;
        footprint = new Footprint(survey);
        ends = Site.Nominal.HasAxis ? new AxialEnds(survey, cloud, AxialEnds.SlackOf(Site, all)) : null;
        isPartial = ends is not null && footprint.IsArea && Circumference.WidestGap(
            [.. Enumerable.Range(0, footprint.Feet.Count).Select(k => footprint.Feet[k])], Pose.Identity) > OpenGap;
        sink = SinkOf();

        // Where a feature was probed hit by hit, the hits on its neighbours say nothing of its edges.
        HitOffset[] others = [.. survey.Points.Where(point => !point.IsOnOther || footprint.IsArea).Select(p => p.At)];

        // Nothing may rise within a bore, and what rises at a shaft's end is its floor.
        double maxBeyond = ends is null ? double.PositiveInfinity : -ends.Slack - Site.Reach - cloud.LargestTip;
        HitOffset[] raised = IsBore ? [] : Array.FindAll(others, at => at.Height > Site.Reach && at.Beyond < maxBeyond);
        above = new Relief(survey, footprint, raised, isAir: true);
        double deepest = Math.Max(2 * Relief.SmallReaches * Site.Reach, 3 * footprint.Spacing);
        HitOffset[] sunk = Array.FindAll(others, at => -at.Height > sink && -at.Height < deepest);
        below = new Relief(survey, footprint, sunk, isAir: false);
        concave = new ConcaveEdges(survey, footprint, above);
        convex = new ConvexEdges(survey, footprint, below);
        if (footprint.IsArea && survey.IsDense)
        {
            pits = double.IsFinite(Site.Tolerance) ? new Pits(survey, footprint, sink) : null;
            corners = Site.IsUnbounded && above.Certain.Count > 0 ? new CornerProfile(survey, footprint, concave.Walls) : null;
        }

        survey.Close();
    }

    public PlacedFeature Site { get; }

    /// <summary>How far from it a flaw may lie.</summary>
    public double Margin => survey.Margin;

    public override BoundingBall Bounds { get; }

    private bool IsBore => ends is not null && Site.HasBore && !isPartial;

    private double Slack => ends?.Slack ?? (Site.IsPatch ? 0 : Site.Band);

    public override Projection Project(Vec3 point)
    {
        (double distance, Vec3 normal) = Site.Surface.Project(Site.Frame.ToInner(point));
        int side = Site.Nominal.Side;
        return new Projection(side * distance, side * (Site.Frame.Rotation * normal));
    }

    public override double Beyond(Vec3 point)
    {
        if (ends is not null && Site.Surface is not Cone)
        {
            return Math.Abs(Site.Frame.ToInner(point).Z) - Site.Nominal.Feature.Length / 2 - ends.Slack;
        }

        if (!Site.IsUnbounded)
        {
            return Site.Of(point, 0).Beyond - Slack;
        }

        // Far from a slot's or tab's walls, their planes merely cut through other faces.
        bool isFar = Site.Surface is PlanePair && footprint.IsArea && survey.IsDense && IsOnCrossingFace(Site.Of(point, 0));
        return isNearest(point) && !isFar ? double.NegativeInfinity : double.PositiveInfinity;
    }

    public override bool IsWithin(Vec3 point, double distance) => Site.Of(point, 0).Distance <= distance + Slack;

    /// <summary>Whether a point that lies in the band, but outside the core, is still on this face.</summary>
    public bool Keeps(Vec3 centre, double tip)
    {
        HitOffset at = Site.Of(centre, tip);
        bool isBlend = at.Height > 0 ? ends?.IsFloor(at, tip) == true || concave.Hides(at) : convex.Hides(at);
        return !isBlend || footprint.Continues(at, Core);
    }

    /// <summary>Judges a point that was not given to this face.</summary>
    /// <param name="centre">The point.</param>
    /// <param name="tip">Its tip's radius.</param>
    /// <param name="owner">The feature on whose surface it lies, if any.</param>
    /// <param name="height">How far it stands off this face.</param>
    public Standing StandingOf(Vec3 centre, double tip, PlacedFeature? owner, out double height)
    {
        HitOffset at = Site.Of(centre, tip);
        height = at.Height;
        if (!survey.Covers(at) || (owner is not null && !MayTakeFrom(owner, at)) || !isNearest(centre))
        {
            return Standing.Outside;
        }

        return at.Height > 0 ? InAir(at, tip) : InMaterial(at);
    }

    private bool IsOnCrossingFace(in HitOffset at) => footprint.IsSparseAt(at) && concave.Hides(at);

    /// <summary>A plane has no edges in the plan, so it runs on over a hole or slot, where a lip may lie in it.</summary>
    private bool MayTakeFrom(PlacedFeature owner, in HitOffset at) => Site.HasGauge && owner.IsUnbounded
        && (IsBore ? at.Height > 0 : at.Height > Band && footprint.IsArea) && ends?.IsFloor(owner, at) != true;

    private Standing InAir(in HitOffset at, double tip)
    {
        if (ends is not null && ends.IsFloor(at, tip))
        {
            return ends.MayBeSkin(at) && at.Height > Reach ? Standing.Closing : Standing.Outside;
        }

        if (at.Beyond > (ends?.MaxBeyond(at) ?? Slack))
        {
            return Standing.Outside;
        }

        if (IsBore)
        {
            return Standing.Flaw;
        }

        bool needsFace = at.Height > Reach || (footprint.IsArea && (isPartial || Site.Surface is PlanePair));
        if (needsFace && !footprint.IsNear(at) && !above.IsOnMound(at))
        {
            return Standing.Outside;
        }

        if (concave.Hides(at))
        {
            return at.Height > 2 * Band && corners?.IsBrokenBy(at) == true ? Standing.Unclear : Standing.Outside;
        }

        if (concave.MayHide(at))
        {
            return Standing.Unclear;
        }

        bool isInSlot = Site.HasBore && at.Height <= survey.Depth && survey.IsDense;
        return isInSlot || above.KindAt(at) == ReliefKind.Small ? Standing.Flaw : Standing.Unclear;
    }

    private Standing InMaterial(in HitOffset at)
    {
        if (at.Beyond > Slack || -at.Height > Relief.SmallReaches * Reach)
        {
            return Standing.Outside;
        }

        Standing standing = AmongSunk(at);
        bool matters = -at.Height > Math.Max(Band, Site.Tolerance / 2);
        return standing == Standing.Outside && matters && pits?.MayHold(at) == true ? Standing.Unclear : standing;
    }

    private Standing AmongSunk(in HitOffset at)
    {
        bool isDeep = -at.Height > sink;
        if (isDeep && (sink < Reach || !survey.IsDense))
        {
            return Standing.Outside;
        }

        if (convex.Hides(at) || (Site.Surface is PlanePair && footprint.IsArea && !footprint.IsNear(at)))
        {
            return Standing.Outside;
        }

        return below.KindAt(at) switch
        {
            ReliefKind.Unclear => Standing.Unclear,
            ReliefKind.Face when isDeep => Standing.Outside,
            _ => Standing.Flaw,
        };
    }

    private double SinkOf()
    {
        HitOffset[] behind =
            [.. survey.Points.Select(p => p.At).Where(at => -at.Height > Site.Band && -at.Height <= 2 * Site.Reach)];
        if (!footprint.IsArea || behind.Length < MinBackShare * footprint.Feet.Count)
        {
            return Site.Reach;
        }

        // A step hides the surface. The back of a wall does not.
        double[] depths = [.. behind.Where(at => footprint.Feet.HasAny(at.Foot, footprint.Spacing)).Select(at => -at.Height)];
        double median = depths.Length < MinBackShare * footprint.Feet.Count ? double.NaN : Numbers.UpperMedian(depths);
        bool isLayer = depths.Count(depth => Math.Abs(depth - median) <= 2 * Site.Band) > depths.Length / 2;
        return isLayer ? Math.Max(Site.Band, median / 2) : Site.Reach;
    }
}
