using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Scans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition;

/// <summary>How a tip stands against a face.</summary>
/// <param name="Height">Of the tip above the face's surface: positive in the air.</param>
/// <param name="Normal">Out of the material.</param>
/// <param name="Beyond">How far its foot lies outside the face's edges; 0 within them.</param>
/// <param name="Outward">The direction in which that grows; zero where it is unknown.</param>
internal readonly record struct TipGap(double Height, Vec3 Normal, double Beyond = 0, Vec3 Outward = default)
{
    public double Distance => Beyond > 0 ? Math.Sqrt(Height * Height + Beyond * Beyond) : Math.Abs(Height);
}

/// <summary>What a probe can touch: a trimmed face of the model or, in a plan without one, a feature as it is drawn.</summary>
internal sealed class PlanFace
{
    /// <summary>A deviation below this share of the tightest tolerance decides nothing.</summary>
    private const double NegligibleShare = 0.05;

    /// <summary>A thread's hits lie within this many pitches of its drawn wall.</summary>
    private const double ThreadDepth = 1;

    private readonly Face? trimmed;
    private readonly PlacedFeature? drawn;

    /// <param name="trimmed">The model's face; null for the first of the features.</param>
    /// <param name="features">Those that take its hits.</param>
    /// <param name="slack">See <see cref="PlanFaces.Slack"/>.</param>
    /// <param name="statedReach">See <see cref="ScanOptions.Reach"/>.</param>
    public PlanFace(Face? trimmed, PlacedFeature[] features, double slack, double? statedReach)
    {
        this.trimmed = trimmed;
        drawn = trimmed is null ? features[0] : null;
        Features = Array.ConvertAll(features, feature => feature.Nominal.Name);
        Nominal = features.Select(feature => feature.Nominal).OrderBy(nominal => nominal.IsFreeForm).FirstOrDefault();
        Surface = trimmed?.Surface ?? drawn!.Surface;
        Placement = trimmed?.Placement ?? drawn!.Frame;
        Side = trimmed?.Side ?? drawn!.Nominal.Side;
        Tolerance = features.Select(feature => feature.Tolerance).Where(zone => zone > 0).Append(double.PositiveInfinity).Min();
        Negligible = NegligibleShare * Math.Min(Tolerance, slack);
        Play = features.Select(feature => PlayOf(feature.Nominal.Feature)).DefaultIfEmpty().Max();
        Reach = Play + (statedReach ?? features.Select(feature => feature.Reach).Append(2 * slack).Max());
        IsUnbounded = drawn is { IsUnbounded: true, Nominal.Feature.HasExtent: false };
    }

    /// <summary>The names of the features that take its hits; none for a face that nothing judges.</summary>
    public string[] Features { get; }

    /// <summary>The simplest of them.</summary>
    public NominalFeature? Nominal { get; }

    public Face? Trimmed => trimmed;

    public Surface Surface { get; }

    public Pose Placement { get; }

    public int Side { get; }

    /// <summary>The tightest tolerance of its features; +∞ without any.</summary>
    public double Tolerance { get; }

    /// <summary>A deviation that can hardly change a verdict.</summary>
    public double Negligible { get; }

    /// <summary>How far a good part's surface lies from it by its size limits or its thread alone.</summary>
    public double Play { get; }

    /// <summary>A hit within this distance of it is gauged, as a flaw if need be.</summary>
    public double Reach { get; }

    /// <summary>Whether the plan does not say where it ends.</summary>
    public bool IsUnbounded { get; }

    /// <summary>Whether it is a target, point, line or circle, and so only a piece of some face.</summary>
    public bool IsPatch => drawn is { IsPatch: true };

    /// <summary>Whether its edges are an outline that hits must lie in, and no mere strip about a line or point.</summary>
    public bool IsArea => !IsPatch || (Nominal!.Feature.Kind == FeatureKind.Target && new TargetOutline(Nominal, Nominal).IsArea);

    /// <param name="hit">In the plan's coordinates.</param>
    public TipGap GapOf(in LooseHit hit) => trimmed is null ? DrawnGap(hit) : TrimmedGap(hit);

    /// <summary>How far a point lies from the feature's <c>at</c>, which is all that tells where an unbounded face is.</summary>
    public double Remoteness(Vec3 point) => (point - Placement.Translation).Length;

    private static double PlayOf(Feature feature) => ThreadDepth * Math.Abs(feature.Pitch) + feature.SizeSpread / 4;

    private TipGap TrimmedGap(in LooseHit hit)
    {
        FaceFoot foot = trimmed!.FootOf(hit.Centre);
        TipGap gap = new(foot.Height - hit.Radius, foot.Normal);
        if (foot.IsWithin)
        {
            return gap;
        }

        Vec3 rim = trimmed.EndsWithSurface ? foot.Point : trimmed.NearestEdge(hit.Centre).Point;
        Vec3 outward = (hit.Centre - rim).Across(foot.Normal);
        double beyond = Math.Max(outward.Length, (foot.Point - rim).Length);
        return gap with { Beyond = beyond, Outward = outward.Length > 0 ? outward.Unit() : default };
    }

    private TipGap DrawnGap(in LooseHit hit)
    {
        HitOffset offset = drawn!.Of(hit.Centre, hit.Radius);
        TipGap gap = new(offset.Height, Side * (Placement.Rotation * offset.Normal));
        Feature feature = drawn.Nominal.Feature;
        Vec3 foot = offset.Foot;
        gap = Past(gap, offset.Beyond, drawn.Nominal.HasAxis || Surface is Circle ? Math.Sign(foot.Z) * Vec3.UnitZ : default);
        if (feature.HasExtent)
        {
            gap = Past(gap, feature.Span > 0 ? Math.Abs(foot.X) - feature.Span / 2 : 0, Math.Sign(foot.X) * Vec3.UnitX);
            gap = Past(gap, feature.Length > 0 ? Math.Abs(foot.Y) - feature.Length / 2 : 0, Math.Sign(foot.Y) * Vec3.UnitY);
        }

        if (feature.Arc is < 360 and double arc && feature.Reference != default)
        {
            double past = Math.Abs(Math.Atan2(foot.Y, foot.X)) - double.DegreesToRadians(arc) / 2;
            gap = Past(gap, past * feature.Size / 2, Math.Sign(foot.Y) * Vec3.UnitZ.Cross(offset.Normal));
        }

        return gap;
    }

    /// <summary>Takes an edge that the foot lies farther beyond than any so far. Its direction is in the face's frame.</summary>
    private TipGap Past(TipGap gap, double beyond, Vec3 outward) =>
        beyond > gap.Beyond ? gap with { Beyond = beyond, Outward = Placement.Rotation * outward } : gap;
}
