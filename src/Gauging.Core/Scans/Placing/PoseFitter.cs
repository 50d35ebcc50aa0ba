using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.Scans.Placing;

/// <summary>How well the model in one pose explains the even points of a scan.</summary>
/// <param name="Pose">Scan = Pose · model. It may be a reflection.</param>
/// <param name="Score">The share of the points on the model, less a penalty for those just beside it and within it.</param>
/// <param name="On">The share that lie on it as closely as a good part's do.</param>
/// <param name="Close">The share within the model's slack, as a badly made part's are.</param>
/// <param name="Near">The share within twice that.</param>
/// <param name="Buried">The share that lie deeper in the material than the slack.</param>
/// <param name="Scatter">How far from their faces most of the close points lie: 4 σ, and the model's resolution.</param>
internal sealed record ScoredPose(Pose Pose, double Score, double On, double Close, double Near, double Buried, double Scatter);

/// <summary>Refines and scores poses against the exact faces, by iterative closest points with a shrinking distance.</summary>
internal sealed class PoseFitter(SampledModel model, SampledScan scan)
{
    /// <summary>Points with normals that guide a fit. They hold the narrow faces.</summary>
    private const int GuidingSurfels = 400;

    /// <summary>Even points that guide it. They hold what has no normal.</summary>
    private const int GuidingPoints = 400;

    /// <summary>Even points that score a pose.</summary>
    private const int ScoringPoints = 1000;

    private const int MaxRounds = 14;

    /// <summary>The distance shrinks by this factor, once a round has moved the model by less than a share of it.</summary>
    private const double Shrink = 0.4;

    private const double SettledShare = 0.15;

    /// <summary>In medians of the distances: 4 σ of Gaussian noise.</summary>
    private const double ScatterInMedians = 6;

    /// <summary>A good part's faces lie within this many of the model's resolutions, beside the noise.</summary>
    private const double GoodResolutions = 4;

    /// <summary>A point just beside the model may be a fixture's, so it counts less against a pose than one within it.</summary>
    private const double BesidePenalty = 0.5;

    private readonly double good = Math.Min(model.Slack / 2, 3 * scan.Noise + GoodResolutions * model.Resolution);

    private Hit[] guides =
    [
        .. scan.Surfels.Take(GuidingSurfels).Select(surfel => new Hit(surfel.Point, scan.Tip, surfel.Normal)),
        .. scan.Even.Take(GuidingPoints).Select(hit => hit with { NormalHint = default }),
    ];

    /// <summary>Adds points that fix a motion which few others observe.</summary>
    public void AddGuides(IEnumerable<Hit> more) => guides = [.. guides, .. more.Select(hit => hit with { NormalHint = default })];

    /// <param name="pose">The start.</param>
    /// <param name="width">How far from their faces the points may lie at the start.</param>
    public ScoredPose Refine(Pose pose, double width)
    {
        double[] gaps = new double[guides.Length];
        for (int round = 0; round < MaxRounds; round++)
        {
            Pose moved = Step(pose, width, gaps, out int count);
            bool isSettled = model.Apart(pose, moved) < SettledShare * width;
            pose = moved;
            if (isSettled)
            {
                double scatter = ScatterOf(gaps.AsSpan(0, count));
                if (Shrink * width < scatter)
                {
                    break;
                }

                width = Math.Max(scatter, Math.Min(Shrink * width, gaps[Math.Max(0, count - 1)]));
            }
        }

        return Score(pose, ScoringPoints);
    }

    public ScoredPose Score(Pose pose, int points = ScoringPoints)
    {
        points = Math.Min(points, scan.Even.Length);
        double[] gaps = new double[points];
        double score = 0;
        int on = 0;
        int close = 0;
        int near = 0;
        int buried = 0;
        foreach (Hit hit in scan.Even.AsSpan(0, points))
        {
            double gap = model.StandoffOf(pose, hit, model.Reach).Gap;
            double distance = Math.Abs(gap);
            if (distance <= model.Slack)
            {
                gaps[close++] = distance;
            }

            on += distance <= good ? 1 : 0;
            near += distance <= 2 * model.Slack ? 1 : 0;
            buried += gap < -model.Slack ? 1 : 0;
            double credit = 1 / (1 + gap * gap / (good * good));
            double penalty = gap < 0 ? 1 : distance <= 2 * model.Slack ? BesidePenalty : 0;
            score += credit - penalty * (1 - credit);
        }

        double share = 1.0 / points;
        return new ScoredPose(
            pose, share * score, share * on, share * close, share * near, share * buried, ScatterOf(gaps.AsSpan(0, close)));
    }

    /// <summary>The motions of the model that hardly move any of the guiding points off its face.</summary>
    public Motions Unobserved(ScoredPose fit)
    {
        // Less than one point would notice if it faced the motion squarely.
        const double Unnoticed = 0.3;
        List<(Vec3, Vec3)> observations = [];
        foreach (Hit hit in guides)
        {
            if (model.StandoffOf(fit.Pose, hit, model.Slack) is { Face: not null, IsOffEdge: false } standoff)
            {
                observations.Add((standoff.Foot, standoff.Normal));
            }
        }

        Motions all = Motions.All(model.Ball);
        return observations.Count < all.Count ? all : all.SeenBy(observations, Unnoticed).Unseen;
    }

    private Pose Step(Pose pose, double width, double[] gaps, out int count)
    {
        PoseStep step = new(pose, model.Ball);
        count = 0;
        foreach (Hit hit in guides)
        {
            Standoff standoff = model.StandoffOf(pose, hit, width);
            if (standoff.Face is not { } face || Math.Abs(standoff.Gap) > width)
            {
                continue;
            }

            if (hit.NormalHint != default && Math.Abs(hit.NormalHint.Dot(pose.Rotation * standoff.Normal)) < Surfel.AlikeCosine)
            {
                continue;
            }

            gaps[count++] = Math.Abs(standoff.Gap);
            if (standoff.IsOffEdge || face.Surface.IsFreeForm)
            {
                step.Add(standoff.Foot, standoff.Normal, new Hit(hit.Position, hit.Tip));
            }
            else
            {
                step.Add(face, new Hit(hit.Position, hit.Tip));
            }
        }

        return step.Solve();
    }

    /// <summary>Sorts the distances.</summary>
    private double ScatterOf(Span<double> distances)
    {
        distances.Sort();
        double median = distances.IsEmpty ? model.Slack : distances[distances.Length / 2];
        return Math.Min(model.Slack, model.Resolution + ScatterInMedians * median);
    }
}
