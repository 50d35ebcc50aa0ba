using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Scans;
using Gauging.Core.Scans.Locating;

namespace Gauging.Core.ByPosition;

/// <summary>All that a probe can touch of one plan, and the lengths by which hits are judged near it. It is made once.</summary>
internal sealed class PlanFaces
{
    /// <summary>The slack in mm on a small part, and the share of a part's radius that is added to it.</summary>
    private const double BaseSlack = 0.4, SlackPerRadius = 0.001;

    /// <summary>On a tiny part, the slack is at most this share of its radius.</summary>
    private const double MaxSlackShare = 0.08;

    /// <summary>The capture in slacks: about 5 mm.</summary>
    private const double CaptureSlacks = 12;

    /// <summary>The faces near one hit that are told apart. More meet only at the tip of a faceted cone.</summary>
    public const int MaxNear = 256;

    private static readonly PlanCache<PlanFaces> Made = new(plan => new PlanFaces(plan));

    private readonly Solid? solid;

    /// <summary>Without a model: a ball round each face.</summary>
    private readonly BoundingBall[] balls = [];

    private PlanFaces(Plan plan)
    {
        Plan = plan;
        solid = plan.Model?.Solid;
        PlacedFeature[] features = PlacedFeature.Of(plan);
        Ball = solid is null ? BallAround(features) : new BoundingBall(solid.Bounds.Centre, solid.Bounds.Diagonal / 2);
        Slack = plan.Units.FromMillimetres(BaseSlack) + SlackPerRadius * Ball.Radius;
        if (solid is not null || Array.TrueForAll(features, feature => feature.Radius is not null))
        {
            Slack = Math.Min(Slack, MaxSlackShare * Ball.Radius);
        }

        List<PlanFace> patches = [.. ProbedTargets()];
        Faces = solid is null ? DrawnFaces(features, patches) : ModelFaces(plan.Model!, features, patches);
        Patches = [.. patches];
        balls = solid is null ? Array.ConvertAll(features, BallOf) : [];
        MaxReach = Faces.Max(face => face.Reach);
        Capture = Math.Max(CaptureSlacks * Slack, 2 * MaxReach);
        Needs = HitNeeds.Of(plan);
    }

    public Plan Plan { get; }

    /// <summary>With a model, these are its solid's, in their order.</summary>
    public PlanFace[] Faces { get; }

    /// <summary>Features that are a piece of some face, and share its hits: targets, points, lines and circles.</summary>
    public PlanFace[] Patches { get; }

    public BoundingBall Ball { get; }

    /// <summary>How far from its drawn place an ordinary part has a face.</summary>
    public double Slack { get; }

    public double MaxReach { get; }

    /// <summary>Within this distance of a feature, a hit that lies on nothing may be a flaw of it.</summary>
    public double Capture { get; }

    public HitNeeds Needs { get; }

    public bool HasModel => solid is not null;

    public PlanBores Bores => field ??= new PlanBores(this);

    public static PlanFaces Of(Plan plan) => Made.Of(plan);

    /// <summary>Lists at least the faces within a distance of a tip.</summary>
    /// <returns>How many were listed.</returns>
    public int Near(in LooseHit hit, double distance, Span<int> found)
    {
        if (solid is not null)
        {
            return solid.Index.Within(hit.Centre, distance + hit.Radius, found);
        }

        int count = 0;
        for (int k = 0; k < balls.Length && count < found.Length; k++)
        {
            Vec3 way = hit.Centre - balls[k].Centre;
            double radius = balls[k].Radius + distance + hit.Radius;
            if (way.Dot(way) <= radius * radius)
            {
                found[count++] = k;
            }
        }

        return count;
    }

    /// <summary>The judged faces that a hit lies over or under, within the capture.</summary>
    public IEnumerable<(PlanFace Face, TipGap Gap)> JudgedOver(LooseHit hit) => Over(hit, Needs.IsJudged);

    /// <summary>The same for any kind of face.</summary>
    public IEnumerable<(PlanFace Face, TipGap Gap)> Over(LooseHit hit, Func<PlanFace, bool> isWanted)
    {
        int[] near = new int[Math.Min(MaxNear, Faces.Length)];
        return near.Take(Near(hit, Capture, near)).Select(k => Faces[k]).Union(Patches).Where(isWanted)
            .Select(face => (Face: face, Gap: face.GapOf(hit)))
            .Where(each => Math.Abs(each.Gap.Height) <= Capture && each.Gap.Beyond <= each.Face.Reach);
    }

    /// <summary>A quick choice of face while the pose is sought; −1 where none is within the limit.</summary>
    public int Nearest(in LooseHit hit, double limit, out TipGap gap)
    {
        gap = default;
        if (solid is not null)
        {
            NearestFace nearest = solid.Nearest(hit.Centre, limit + hit.Radius);
            Vec3 outward = nearest.Foot.IsWithin ? default : (hit.Centre - nearest.Point).Across(nearest.Foot.Normal);
            double beyond = outward.Length;
            gap = new TipGap(
                nearest.Foot.Height - hit.Radius, nearest.Foot.Normal, beyond, beyond > 0 ? outward / beyond : default);
            return nearest.Index;
        }

        int best = -1;
        double least = double.PositiveInfinity;
        Span<int> near = stackalloc int[Math.Min(MaxNear, Faces.Length)];
        foreach (int k in near[..Near(hit, limit, near)])
        {
            TipGap own = Faces[k].GapOf(hit);
            double distance = Math.Max(0, own.Distance - Faces[k].Play);
            double misfit = distance + (hit.CanTouch(own.Normal) ? 0 : limit / 2) + Handicap(Faces[k], hit);
            if (distance <= limit && misfit < least)
            {
                best = k;
                least = misfit;
                gap = own;
            }
        }

        return best;
    }

    private static BoundingBall BallAround(PlacedFeature[] features)
    {
        Vec3 centre = Vec3.Mean(features.Select(feature => feature.Nominal.Middle));
        return new BoundingBall(centre, features.Max(feature => (feature.Nominal.Middle - centre).Length + RadiusOf(feature)));

        static double RadiusOf(PlacedFeature feature) => feature.Nominal.IsFreeForm
            ? BoundingBall.Around(feature.Nominal.Outline()).Radius
            : feature.Radius ?? Math.Max(feature.Nominal.Feature.Size, feature.Nominal.Feature.Length) / 2;
    }

    private static BoundingBall BallOf(PlacedFeature feature) =>
        new(feature.Frame.Translation, feature.Radius ?? double.PositiveInfinity);

    /// <summary>Of faces that fit alike, one with edges comes first, and then the one whose <c>at</c> is nearest.</summary>
    private double Handicap(PlanFace face, in LooseHit hit)
    {
        const double SlackShare = 0.2;
        double remoteness = face.IsUnbounded ? face.Remoteness(hit.Centre) : 0;
        return face.IsUnbounded ? SlackShare * Slack * (1 + remoteness / (remoteness + Ball.Radius + Slack)) : 0;
    }

    private PlanFace FaceOf(Face? trimmed, params PlacedFeature[] features) => new(trimmed, features, Slack, Plan.Scan.Reach);

    /// <summary>A target on a feature takes that feature's surface, unless the plan asks for hits of its own.</summary>
    private IEnumerable<PlanFace> ProbedTargets() => Plan.Features
        .Where(feature => feature.Target?.On is not null && Plan.Probing.Any(step => step.Feature == feature.Name))
        .Select(feature => new NominalFeature(feature))
        .Select(target => FaceOf(null, new PlacedFeature(target, target.Surface, target.Placement, Slack)));

    private PlanFace[] DrawnFaces(PlacedFeature[] features, List<PlanFace> patches)
    {
        PlanFace[] faces = Array.ConvertAll(features, feature => FaceOf(null, feature));
        patches.AddRange(faces.Where((_, k) => features[k].IsPatch));
        return faces;
    }

    private PlanFace[] ModelFaces(PlanModel model, PlacedFeature[] features, List<PlanFace> patches)
    {
        List<(Face Face, PlacedFeature Feature)> naming = [];
        foreach (PlacedFeature feature in features)
        {
            bool isPiece = feature.IsPatch;
            Face[] faces = [.. model.FacesOf(feature.Nominal.Feature).Distinct()];
            faces = faces.Length > 0 || isPiece ? faces : FaceUse.Under(model.Solid, feature, out isPiece);
            if (isPiece || faces.Length == 0)
            {
                patches.Add(FaceOf(null, feature));
            }
            else
            {
                naming.AddRange(faces.Select(face => (face, feature)));
            }
        }

        ILookup<Face, PlacedFeature> featuresOf = naming.ToLookup(each => each.Face, each => each.Feature);
        patches.AddRange(model.LooseFaces.Where(featuresOf.Contains).Select(face => FaceOf(face, [.. featuresOf[face]])));
        return [.. model.Solid.Faces.Select(face => FaceOf(face, [.. featuresOf[face]]))];
    }
}
