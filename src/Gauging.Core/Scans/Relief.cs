using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>What a group of points is that stand farther than the reach off a face.</summary>
internal enum ReliefKind
{
    /// <summary>A burr or pit.</summary>
    Small,

    /// <summary>Too large for a burr, and too small for a face: a ridge, a thin rib, a needle.</summary>
    Unclear,

    /// <summary>Another face, or several: it runs on away from this one.</summary>
    Face,
}

/// <summary>
/// The surveyed points that stand farther than the reach off a face on one side, grouped as they hang together.
/// </summary>
internal sealed class Relief
{
    /// <summary>In reaches: how high a burr or how deep a pit may be and still be gauged for certain.</summary>
    public const double SmallReaches = 3;

    /// <summary>Fewer points than this show no surface.</summary>
    public const int MinOfSurface = 3;

    /// <summary>In spacings: the distance within which points hang together, each with its nearest few.</summary>
    private const double LinkSpacings = 3;
    private const int Links = 10;

    /// <summary>In reaches: the width of the widest burr.</summary>
    private const double BurrReaches = 6;

    /// <summary>In reaches: the width of the widest mound. Anything wider is a boss.</summary>
    private const double MoundReaches = 10;

    /// <summary>A group that gets to this share of the survey's extent runs on.</summary>
    private const double RunsOnShare = 0.8;

    /// <summary>A group's points above this share of its height are certainly no lip or burr beside it.</summary>
    private const double TallShare = 0.75;

    /// <summary>Points of a group by which it is judged.</summary>
    private const int Probes = 64;

    private readonly FaceSurvey survey;
    private readonly Footprint footprint;
    private readonly NeighbourIndex places;
    private readonly ReliefKind[] kinds;
    private readonly bool isAir;
    private readonly List<Vec3> mounds = [];

    /// <param name="survey">The survey.</param>
    /// <param name="footprint">Where the face is.</param>
    /// <param name="points">Those that stand off it.</param>
    /// <param name="isAir">Whether they lie in the air, or in the material.</param>
    public Relief(FaceSurvey survey, Footprint footprint, HitOffset[] points, bool isAir)
    {
        this.survey = survey;
        this.footprint = footprint;
        this.isAir = isAir;
        places = new NeighbourIndex(points.Select(at => survey.PlaceOf(at)));
        kinds = new ReliefKind[points.Length];
        foreach (int[] group in Groups())
        {
            HitOffset[] members = Array.ConvertAll(group, i => points[i]);
            bool isMound = IsMound(members);
            ReliefKind kind = isMound ? KindOfMound(members) : KindOf(members);
            mounds.AddRange(isMound ? members.Select(at => survey.PlaceOf(at)) : []);
            Array.ForEach(group, i => kinds[i] = kind);
            if (kind == ReliefKind.Face)
            {
                double tall = TallShare * members.Max(at => Math.Abs(at.Height));
                OnFaces.AddRange(members);
                Certain.AddRange(members.Where(at => !isAir || at.Height > tall || !footprint.IsNear(at)));
            }
        }
    }

    /// <summary>The points of the groups that are faces. Burrs that touch those are among them.</summary>
    public List<HitOffset> OnFaces { get; } = [];

    /// <summary>Those of them that are too high, or too far from this face, to be its flaws.</summary>
    public List<HitOffset> Certain { get; } = [];

    /// <summary>The height of the strip of a wall that is certain.</summary>
    public double CertainHeight => (1 - TallShare) * survey.Air;

    private double Link => LinkSpacings * footprint.Spacing;

    /// <summary>What the group beside a point is. A point without one is a small group of its own.</summary>
    public ReliefKind KindAt(in HitOffset at)
    {
        int nearest = places.Nearest(survey.PlaceOf(at), Link + Math.Max(0, survey.Site.Reach - Math.Abs(at.Height)));
        if (nearest >= 0)
        {
            return kinds[nearest];
        }

        return Math.Abs(at.Height) <= SmallReaches * survey.Site.Reach || HasGauge ? ReliefKind.Small : ReliefKind.Unclear;
    }

    /// <summary>Whether a point lies on a mound, whose foot may be so wide that no point of the face is near.</summary>
    public bool IsOnMound(in HitOffset at)
    {
        Vec3 place = survey.PlaceOf(at);
        return mounds.Count > 0 && mounds.Exists(point => (point - place).Length <= Link);
    }

    private bool HasGauge => isAir && survey.Site.HasGauge;

    /// <summary>A mound hides the surface as a boss does, but it is narrow, ends, and has the face on most sides.</summary>
    private bool IsMound(HitOffset[] group)
    {
        Vec3 middle = Vec3.Mean(group.Select(at => at.Foot));
        double radius = MoundReaches * survey.Site.Reach / 2;
        return isAir && survey.IsDense && footprint.IsArea
            && Array.TrueForAll(group, at => (at.Foot - middle).Length <= radius && at.Height < RunsOnShare * survey.Air)
            && group.Min(at => at.Height) <= survey.Site.Reach + Link
            && Array.Exists(group, at => !footprint.IsNear(at))
            && footprint.WidestGapRound(middle, group[0].Normal, 2 * radius) < Math.PI;
    }

    private ReliefKind KindOfMound(HitOffset[] group)
    {
        double reach = survey.Site.Reach;
        bool isSmall = Array.TrueForAll(
            group, at => at.Height <= SmallReaches * reach && (at.Foot - group[0].Foot).Length <= BurrReaches * reach);
        return isSmall || HasGauge ? ReliefKind.Small : ReliefKind.Unclear;
    }

    private ReliefKind KindOf(HitOffset[] group)
    {
        double reach = survey.Site.Reach;
        Interval heights = Interval.Of(group.Select(at => Math.Abs(at.Height)));
        HitOffset[] probes = [.. PointSet.SampleIndices(group.Length, Probes).Select(i => group[i])];
        bool isNarrow = Array.TrueForAll(group, at => (at.Foot - group[0].Foot).Length <= BurrReaches * reach);
        bool isLow = heights.Max <= SmallReaches * reach;
        if (!isAir)
        {
            bool isPit = isNarrow && isLow && survey.IsDense && Array.TrueForAll(probes, at => footprint.Surrounds(at));
            return !isPit ? ReliefKind.Face : group.Length < MinOfSurface ? ReliefKind.Small : ReliefKind.Unclear;
        }

        if (Array.Exists(probes, at => !footprint.IsNear(at)))
        {
            return ReliefKind.Face;
        }

        if (isNarrow && (survey.IsDense || Array.TrueForAll(probes, at => footprint.Surrounds(at))))
        {
            return (isLow && survey.IsDense) || HasGauge ? ReliefKind.Small : ReliefKind.Unclear;
        }

        // A web in a slot, or a collar on a shaft, has the wall on both sides. A rib on a face may have that too.
        bool runsOn = heights.Max >= RunsOnShare * survey.Air || heights.Min > SmallReaches * reach + Link;
        bool isWeb = HasGauge && probes.Count(at => footprint.Surrounds(at)) > probes.Length / 2;
        return (runsOn && !isWeb) || !survey.IsDense ? ReliefKind.Face : ReliefKind.Unclear;
    }

    /// <summary>The connected components, by union and find.</summary>
    private IEnumerable<int[]> Groups()
    {
        int[] parents = [.. Enumerable.Range(0, places.Count)];
        Span<int> room = stackalloc int[Links + 1];
        for (int i = 0; i < parents.Length; i++)
        {
            foreach (int neighbour in places.Nearest(places[i], Link, room))
            {
                parents[RootOf(neighbour)] = RootOf(i);
            }
        }

        return Enumerable.Range(0, parents.Length).GroupBy(RootOf).Select(group => group.ToArray());

        int RootOf(int i)
        {
            while (parents[i] != i)
            {
                parents[i] = parents[parents[i]];
                i = parents[i];
            }

            return i;
        }
    }
}
