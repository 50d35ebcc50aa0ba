using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans.Locating;

/// <summary>Finds where one group of faces lies among the points near it, of which many may be another surface's.</summary>
/// <remarks>
/// It tries the drawn place, a shift, and a full fit, each by least trimmed squares (Rousseeuw), as far as the points are enough
/// for them. The place with the most evidence wins: k points within a band b, where chance would spread them over the capture c,
/// count (k − u) log(c / b), with u for the unknowns. So a face with a handful of points moves only if they all say so.
/// </remarks>
/// <param name="cloud">The scan.</param>
/// <param name="group">The faces.</param>
/// <param name="drawn">Their place as drawn, with the band of the scan's noise.</param>
/// <param name="hits">The points near them.</param>
/// <param name="expected">How many of those they would have in an even scan.</param>
internal sealed class FaceFit(Cloud cloud, FaceGroup group, FacePlace drawn, int[] hits, double expected)
{
    /// <summary>A face is smooth if its band is within this many of the scan's.</summary>
    public const double SmoothBands = 3;

    /// <summary>With fewer points to spare than this, a face's own noise is not known, and the scan's is taken.</summary>
    private const int MinForNoise = 6;

    /// <summary>With fewer points, its core is not.</summary>
    private const int MinForCore = 24;

    /// <summary>The band in medians of the heights' magnitudes: 5.4 σ of Gaussian noise.</summary>
    private const double BandInMedians = 8;

    /// <summary>A place whose band is within this many of the scan's, and holds all points, cannot be bettered.</summary>
    private const double PlainBands = 1.3;

    /// <summary>The share of the points that a trimmed fit keeps, so that the rest may lie anywhere.</summary>
    public const double TrimmedShare = 0.6;

    /// <summary>How often the points are trimmed and fitted.</summary>
    private const int TrimmedFits = 3;

    /// <summary>A motion is not fitted if it moves the surface by less than this share of itself.</summary>
    private const double Faint = 0.03;

    /// <summary>A size is fitted where the mean of the normals is shorter than this: from about half a turn.</summary>
    private const double MaxMeanNormal = 0.7;

    /// <summary>With so many points it is fitted from about 70° on, so that a fillet of another radius stays smooth.</summary>
    private const int MinForFilletSize = 48;
    private const double MaxMeanNormalOfFillet = 0.94;

    /// <summary>The share of its expected points that a face must find in a place that is farther off than the reach.</summary>
    private const double MinFarShare = 0.2;

    /// <summary>The points that a face must find there if no feature names it, since they would hide a flaw.</summary>
    private const int MinFarUnnamed = 8;

    /// <summary>A face may have turned by 15°. A narrow one could otherwise lie down on its neighbour.</summary>
    private const double MinTurnCosine = 0.966;

    /// <summary>A band of over so many reaches shows no rough face, but another surface that crosses it.</summary>
    private const double MaxSpreadReaches = 2;

    /// <summary>A fit stops when it would change the heights by less than this share of them.</summary>
    private const double Precision = 0.05;

    private Face Face => group.First;

    /// <summary>The index of the surface's parameter that is a diameter across it; −1 if there is none.</summary>
    private int SizeParameter => Face.Surface switch
    {
        Cylinder or Sphere => 0,
        Torus => 1,
        _ => -1,
    };

    /// <param name="earlier">The best place so far.</param>
    /// <param name="borrowed">The frames of its neighbours, with which it may have moved.</param>
    public FacePlace Best(FacePlace earlier, IEnumerable<Pose> borrowed)
    {
        FacePlace best = Weighed(drawn);

        // Among a handful of points, a few of a neighbour's would outvote those that lie where the face is drawn.
        bool isAsDrawn = best.Band <= PlainBands * drawn.Band && 2 * best.Inliers.Length > hits.Length;
        if (expected < MinForCore && isAsDrawn)
        {
            return best;
        }

        foreach (Func<FacePlace?> trial in Trials())
        {
            if (hits.Length == 0 || (best.Band <= PlainBands * drawn.Band && best.Inliers.Length == hits.Length))
            {
                break;
            }

            if (trial() is { } place && Weighed(place) is var weighed && weighed.Evidence > best.Evidence && IsCredible(weighed))
            {
                best = weighed;
            }
        }

        // A chamfer with a point or none goes with its hole, unless its own points speak against that.
        foreach (Pose frame in expected < MinForCore ? borrowed : [])
        {
            FacePlace along = Weighed(drawn with { Frame = frame });
            if (along.Evidence > best.Evidence || (best.Inliers.Length == 0 && along.Shift > best.Shift))
            {
                best = along;
            }
        }

        return best;

        IEnumerable<Func<FacePlace?>> Trials()
        {
            yield return () => earlier.Shift > 0 ? earlier : null;
            yield return () => Fitted(drawn, hits, mayTurn: true);
            yield return () => Trimmed(best, mayTurn: true);
            bool hasMost = best.Inliers.Length >= TrimmedShare * Math.Min(hits.Length, expected);
            if (best.Band <= SmoothBands * drawn.Band && best.Inliers.Length >= MinForCore && hasMost)
            {
                yield break;
            }

            yield return () => Trimmed(drawn, mayTurn: true);
            yield return () => Trimmed(drawn, mayTurn: false);
            yield return () => Fitted(drawn, hits, mayTurn: false) is { } start ? Trimmed(start, mayTurn: false) : null;
            foreach (Pose frame in Face.Surface is Plane ? [] : borrowed)
            {
                yield return () => Trimmed(drawn with { Frame = frame }, mayTurn: true);
            }
        }
    }

    private double HeightOf(FacePlace place, int hit) =>
        Face.Project(place.Frame.ToInner(cloud.Points[hit])).Distance - place.Offset - cloud.TipOf(hit);

    /// <summary>The points' indices and the magnitudes of their heights, the nearest first.</summary>
    private (int[] Hits, double[] Heights) ByHeight(FacePlace place)
    {
        int[] sorted = [.. hits];
        double[] heights = Array.ConvertAll(sorted, hit => Math.Abs(HeightOf(place, hit)));
        Array.Sort(heights, sorted);
        return (sorted, heights);
    }

    /// <summary>A place with its noise, its points and its evidence.</summary>
    private FacePlace Weighed(FacePlace place)
    {
        (int[] sorted, double[] heights) = ByHeight(place);
        int count = (int)Math.Min(hits.Length, Math.Max(expected, MinForCore));
        double band = drawn.Band;
        double spread = 0;
        for (int round = 0; round < TrimmedFits && count - place.Unknowns >= MinForNoise; round++)
        {
            // A fit draws its surface toward the points, and more so the fewer they are.
            spread = BandInMedians * heights[count / 2] * count / (count - place.Unknowns);
            band = Math.Max(drawn.Band, Math.Min(spread, group.Reach));
            count = heights.Count(height => height <= band);
        }

        band = spread > MaxSpreadReaches * group.Reach ? drawn.Band : band;
        count = heights.Count(height => height <= band);
        double shift = sorted.Take(count).Select(hit => cloud.Points[hit]).Append(drawn.Frame * Face.Centroid)
            .Max(point => (place.Frame.ToInner(point) - drawn.Frame.ToInner(point)).Length);
        return place with
        {
            Band = band,
            Core = count < MinForCore ? band / 2 : Math.Max(heights[count - 1 - count / 100], band / 4),
            Shift = shift + Math.Abs(place.Offset),
            Inliers = sorted[..count],
            Evidence = (count - place.Unknowns) * Math.Log(Math.Max(group.Capture / band, 2)),
        };
    }

    /// <summary>A face that was not scanned must not settle on a table, a clamp or a burr.</summary>
    private bool IsCredible(FacePlace place)
    {
        int within = place.Inliers.Count(hit => group.Holds(place.Frame.ToInner(cloud.Points[hit])));
        double turnCosine = ((drawn.Frame.Rotation.Transpose() * place.Frame.Rotation).Trace - 1) / 2;
        if (place.Shift > 2 * group.Capture || turnCosine < MinTurnCosine || 2 * within < place.Inliers.Length)
        {
            return false;
        }

        bool isSharp = place.Band < group.Reach || place.Band <= SmoothBands * drawn.Band;
        return place.Shift <= group.Reach
            || (isSharp && within >= MinFarShare * expected && (group.IsNamed || within >= MinFarUnnamed));
    }

    private FacePlace? Trimmed(FacePlace start, bool mayTurn)
    {
        int kept = (int)Math.Ceiling(TrimmedShare * Math.Min(hits.Length, Math.Max(expected, MinForCore)));
        kept = Math.Min(hits.Length, Math.Max(kept, mayTurn ? 2 * MinForNoise : MinForNoise - 2));
        FacePlace? place = start;
        for (int fit = 0; fit < TrimmedFits && place is not null; fit++)
        {
            place = Fitted(place, ByHeight(place).Hits[..kept], mayTurn);
        }

        return place is null ? null : Fitted(place, Weighed(place).Inliers, mayTurn) ?? place;
    }

    /// <summary>The least-squares place, by the motions that the points see; null if they are too few.</summary>
    private FacePlace? Fitted(FacePlace start, int[] on, bool mayTurn)
    {
        if (on.Length < 2)
        {
            return null;
        }

        Vec3[] points = Array.ConvertAll(on, hit => start.Frame.ToInner(cloud.Points[hit]));
        Vec3[] normals = Array.ConvertAll(points, point => Face.Project(point).Normal);
        BoundingBall ball = BoundingBall.Around(points);
        Motions allowed = mayTurn ? Motions.All(ball) : Motions.None(ball).Plus(Motions.Translations);
        Motions free = allowed.SeenBy(points.Zip(normals, (at, normal) => (at, normal / Math.Sqrt(on.Length))), Faint).Seen;
        double maxMeanNormal = on.Length >= MinForFilletSize ? MaxMeanNormalOfFillet : MaxMeanNormal;
        bool hasSize = SizeParameter >= 0 && on.Length >= free.Count + 3 && Vec3.Mean(normals).Length < maxMeanNormal;
        int unknowns = free.Count + (hasSize ? 1 : 0);
        if (on.Length <= (mayTurn ? 2 * unknowns : unknowns))
        {
            return null;
        }

        double[] parameters = [.. Face.Surface.Parameters];
        if (hasSize)
        {
            parameters[SizeParameter] += 2 * Face.Side * start.Offset;
        }

        Surface surface = hasSize ? Face.Surface.With(parameters) : Face.Surface;
        BodySurface member = new(surface, Face.Placement, HitList.Of(on.Select(hit => cloud.Hits[hit])), Face.Side)
        {
            FreeParameters = hasSize ? [SizeParameter] : [],
        };
        BodyFit fit = LeastSquaresSolver.Fit([member], start.Frame, free, Precision * drawn.Core / 10, Precision);
        double grown = hasSize ? fit.Members[0].Surface.Parameters[SizeParameter] - Face.Surface.Parameters[SizeParameter] : 0;
        return fit.Pose.Translation.IsFinite && double.IsFinite(grown)
            ? drawn with { Frame = fit.Pose, Offset = Face.Side * grown / 2, Unknowns = unknowns }
            : null;
    }
}
