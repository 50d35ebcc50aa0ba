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
internal sealed record ScoredPose(Pose Pose, double Score, double On, double Close, double Near, double Buried, double Scatter)
{
    /// <summary>
    /// How many of the points that guided its fit lie on the model. Narrow faces count more here than in the score.
    /// </summary>
    public double Support { get; init; }
}

/// <summary>Refines and scores poses against the exact faces, by iterative closest points with a shrinking distance.</summary>
internal sealed class PoseFitter(SampledModel model, SampledScan scan)
{
    /// <summary>Points with normals that guide a fit. They hold the narrow faces.</summary>
    private const int GuidingSurfels = 400;

    /// <summary>Even points that guide it. They hold what has no normal.</summary>
    private const int GuidingPoints = 400;

    /// <summary>Even points that score a pose.</summary>
    private const int ScoringPoints = 1000;

    /// <summary>Points of the model, even ones and as many of all directions, by which two poses are registered.</summary>
    private const int RegisteringPoints = 150;

    /// <summary>The score that a rival may lose by that.</summary>
    private const double RegisteringLoss = 0.03;

    /// <summary>So many points may change sides beside an edge or in a small hole.</summary>
    private const double MaxChangingShare = 0.01;

    private const int MaxRounds = 16;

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

    /// <summary>How far from their faces the points of a good part may lie.</summary>
    public double GoodGap => good;

    /// <summary>Adds points that fix a motion which few others observe.</summary>
    public void AddGuides(IEnumerable<Hit> more) =>
        guides = [.. guides, .. more.Select(hit => hit with { NormalHint = default })];

    /// <param name="pose">The start.</param>
    /// <param name="width">How far from their faces the points may lie at the start.</param>
    public ScoredPose Refine(Pose pose, double width)
    {
        (Pose fitted, double support) = Descend(pose, guides, width);
        return Score(fitted) with { Support = support };
    }

    /// <summary>
    /// Moves a rival so that the faces which it shares with another pose coincide exactly. The two fits differ by noise, and on a
    /// badly made part by more, which would pass for a difference of the poses.
    /// </summary>
    /// <returns>The rival as it was, if it would lose by the move.</returns>
    public ScoredPose Registered(ScoredPose rival, ScoredPose with)
    {
        Hit[] onModel =
        [
            .. model.Even.Take(RegisteringPoints).Concat(model.Paired.Take(RegisteringPoints))
                .Select(surfel => new Hit(with.Pose * surfel.Point, null, with.Pose.Rotation * surfel.Normal)),
        ];
        ScoredPose moved = Score(Descend(rival.Pose, onModel, 2 * model.Slack).Pose);
        bool isSame = model.Apart(moved.Pose, with.Pose) > model.Apart(moved.Pose, rival.Pose)
            || KeepSides(moved.Pose, rival.Pose);
        return isSame && moved.Score > Math.Min(rival.Score, with.Score) - RegisteringLoss ? moved : rival;
    }

    /// <summary>The shifts that would each bring several of the points beside the model onto it, the most wanted first.</summary>
    public IEnumerable<Pose> WantedShifts(ScoredPose fit)
    {
        const int MinPoints = 3;
        List<Vec3> shifts =
        [
            .. guides.Select(hit => model.StandoffOf(fit.Pose, hit, 2 * model.Slack))
                .Where(standoff => double.IsFinite(standoff.Gap) && Math.Abs(standoff.Gap) > 2 * fit.Scatter)
                .Select(standoff => standoff.Gap * standoff.Normal),
        ];
        while (shifts.Count > 0)
        {
            Vec3 wanted = shifts.MaxBy(shift => shifts.Count(other => (other - shift).Length <= fit.Scatter));
            if (shifts.RemoveAll(other => (other - wanted).Length <= fit.Scatter) < MinPoints)
            {
                break;
            }

            yield return Pose.Shift(wanted);
        }
    }

    /// <summary>Whether hardly any of the guiding points changes to the other side of a wall between two poses.</summary>
    public bool KeepSides(Pose first, Pose second) => MaxChangingShare >= guides.Average(hit =>
    {
        Standoff one = model.StandoffOf(first, hit, model.Slack);
        Standoff other = model.StandoffOf(second, hit, model.Slack);
        return !one.IsOffEdge && !other.IsOffEdge && one.Normal.Dot(other.Normal) < -Surfel.AlikeCosine ? 1 : 0;
    });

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
            double credit = CreditOf(gap);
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

    private (Pose Pose, double Support) Descend(Pose pose, Hit[] hits, double width)
    {
        double[] gaps = new double[hits.Length];
        int count = 0;
        for (int round = 0; round < MaxRounds; round++)
        {
            Pose moved = Step(pose, hits, width, gaps, out count);
            double move = model.Apart(pose, moved);
            pose = moved;
            if (move < SettledShare * width)
            {
                // Half the scatter, so that the fit leaves a compromise between good and bad faces, and settles on the good.
                double least = (ScatterOf(gaps.AsSpan(0, count)) + model.Resolution) / 2;
                if (Math.Sqrt(Shrink) * width < least)
                {
                    break;
                }

                width = Math.Max(least, Math.Min(Shrink * width, gaps[Math.Max(0, count - 1)]));
            }
        }

        return (pose, gaps.Take(count).Sum(CreditOf));
    }

    private double CreditOf(double gap) => 1 / (1 + gap * gap / (good * good));

    private Pose Step(Pose pose, Hit[] hits, double width, double[] gaps, out int count)
    {
        PoseStep step = new(pose, model.Ball);
        count = 0;
        foreach (Hit hit in hits)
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
