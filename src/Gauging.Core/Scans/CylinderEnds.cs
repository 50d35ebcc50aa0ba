using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Scans;

/// <summary>
/// What lies at the two ends of a hole, shaft or cone. At a mouth the material turns away, and whatever stands in the air
/// there is a burr. At a floor it turns into the air: the bottom of a blind hole, a shoulder, or the face that a pin stands on.
/// </summary>
internal sealed class CylinderEnds
{
    /// <summary>A face at an end lies within 25° of square to the axis.</summary>
    private const double SquareCosine = 0.9;

    /// <summary>Points that show how far the wall runs.</summary>
    private const int WallSample = 4096;

    /// <summary>The slack at an end, in reaches, where another feature locates the plan along the axis.</summary>
    private const double LocatedSlack = 0.5;

    /// <summary>The slack at an end, in reaches, where none does.</summary>
    private const double UnlocatedSlack = 2;

    /// <summary>The slack is at most this share of the feature's length.</summary>
    private const double MaxSlackShare = 0.25;

    /// <summary>
    /// A floor starts this many times the distance from the median to the tenth percentile below that percentile, which is 5 σ
    /// of a flat floor.
    /// </summary>
    private const double FloorSpreads = 3;

    /// <summary>In reaches: how far before the drawn end a floor may start, which limits what a drill's cone gets.</summary>
    private const double MaxFloorLead = 0.25;

    private readonly Partition scan;
    private readonly PlacedFeature site;

    /// <summary>For each end, how far beyond it the floor begins; +∞ where it has none.</summary>
    private readonly double[] floors = [double.PositiveInfinity, double.PositiveInfinity];

    private readonly bool[] isMouth = new bool[2];

    /// <summary>The faces and walls that really run through the air round a shaft.</summary>
    private readonly HashSet<int> present = [];

    private readonly double slack;

    public CylinderEnds(Partition scan, int own, double slack, List<NearbyHit> fringe)
    {
        this.scan = scan;
        this.slack = slack;
        site = scan.Features[own];

        // For each end: the feet of the points that show a face in the material, and of those that show one in the air.
        List<Vec3>[] behind = [[], []];
        List<Vec3>[] inFront = [[], []];
        List<double>[] levels = [[], []];
        Dictionary<int, int> owned = [];
        foreach (int hit in fringe.Select(point => point.Hit))
        {
            HitOffset at = site.Of(scan.Hits[hit]);
            int owner = scan.Owners[hit];
            bool isFar = Math.Abs(at.Height) > site.Reach;
            bool isNextWall = owner != Partition.Unassigned && owner != own && !scan.Features[owner].IsUnbounded;
            double level = Level(hit, at);
            if (at.Height < 0 && isFar && Math.Abs(level) <= slack && !isNextWall && !IsFaceAlongAxis(owner))
            {
                behind[EndOf(at)].Add(at.Foot);
            }
            else if (at.Height > site.Band && (isFar || isNextWall) && level >= -slack && !IsFaceAlongAxis(owner))
            {
                inFront[EndOf(at)].Add(at.Foot);
                levels[EndOf(at)].Add(isNextWall ? 0 : level);
            }

            if (at.Height > 0 && isFar && owner != Partition.Unassigned)
            {
                owned[owner] = owned.GetValueOrDefault(owner) + 1;
                if (owned[owner] >= FringePoints.MinOfSurface)
                {
                    present.Add(owner);
                }
            }
        }

        HitOffset[] wall =
            [.. scan.Samples[own].Sample(WallSample).Select(site.Of).Where(at => Math.Abs(at.Height) <= site.Core)];
        for (int end = 0; end < 2; end++)
        {
            isMouth[end] = IsAllRound(behind[end]);
            if (!isMouth[end] && IsAllRound(inFront[end]))
            {
                floors[end] = FloorAt(levels[end], wall.Where(at => EndOf(at) == end));
            }
        }
    }

    /// <summary>How far an end may lie from its place: little where another feature holds the plan along the axis.</summary>
    public static double SlackOf(PlacedFeature site, PlacedFeature[] all)
    {
        // Checking all features would take quadratic time in a large pattern. Missing one only leaves the slack wider.
        const int MaxChecked = 64;
        Vec3 axis = site.Nominal.Placement.Rotation.Column2;
        bool isLocated = all.Take(MaxChecked).Concat(all.TakeLast(MaxChecked)).Any(LocatesAlongAxis);
        double reaches = isLocated ? LocatedSlack : UnlocatedSlack;
        return Math.Min(reaches * site.Reach, MaxSlackShare * site.Nominal.Feature.Length);

        bool LocatesAlongAxis(PlacedFeature other)
        {
            double cosine = Math.Abs(other.Nominal.Placement.Rotation.Column2.Dot(axis));
            return other.Nominal.Feature.Kind switch
            {
                FeatureKind.Plane or FeatureKind.Slot or FeatureKind.Tab => cosine > 1 - SquareCosine,
                FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Oblong => cosine < SquareCosine,
                _ => !other.IsPatch,
            };
        }
    }

    public bool IsFloor(int hit, HitOffset at) => Level(hit, at) >= floors[EndOf(at)];

    /// <summary>
    /// Whether a point in the air that lies in a face's plane is a burr all the same. A face has no edges in the plan, so its
    /// plane runs through holes and past pins where the face itself does not.
    /// </summary>
    public bool MayTakeFrom(int face, HitOffset at)
    {
        Pose plane = scan.Features[face].Frame;
        Vec3 normal = site.Frame.Rotation.TransposeTimes(plane.Rotation.Column2);
        double outward = Math.Sign(at.Foot.Z);
        double level = outward * site.Frame.ToInner(plane.Translation).Dot(normal) / normal.Z - site.Nominal.Feature.Length / 2;
        bool isFloor = scan.Features[face].Nominal.Feature.Kind == FeatureKind.Plane
            && -outward * normal.Z > SquareCosine && level >= -2 * site.Reach - slack && !isMouth[EndOf(at)];
        bool isTop = outward * normal.Z > SquareCosine && Math.Abs(level) <= slack;
        return !isFloor && (site.Nominal.Side < 0 || isTop || !present.Contains(face));
    }

    private static int EndOf(HitOffset at) => at.Foot.Z > 0 ? 1 : 0;

    private static bool IsAllRound(List<Vec3> feet) =>
        feet.Count >= FringePoints.MinOfSurface && Circumference.WidestGap(feet, Pose.Identity) < Math.PI;

    /// <summary>Whether a point's owner is a face along the axis, which says nothing of an end.</summary>
    private bool IsFaceAlongAxis(int owner) => owner != Partition.Unassigned && scan.Features[owner].IsUnbounded
        && Math.Abs(scan.Features[owner].Frame.Rotation.Column2.Dot(site.Frame.Rotation.Column2)) < SquareCosine;

    /// <summary>How far beyond the end a face would lie that this hit touched. A tip's centre stands off it.</summary>
    private double Level(int hit, HitOffset at) => at.Beyond + Math.Sign(at.Height) * (scan.Hits.TipOf(hit)?.MeanRadius ?? 0);

    /// <summary>
    /// The level that all of a floor's points lie beyond; +∞ if the wall goes on past it, as it does past a web.
    /// </summary>
    private double FloorAt(List<double> levels, IEnumerable<HitOffset> wall)
    {
        levels.Sort();
        double tenthPercentile = levels[levels.Count / 10];
        double median = levels[levels.Count / 2];
        bool wallContinues = wall.Count(at => at.Beyond > median + site.Reach / 2) >= FringePoints.MinOfSurface;
        if (wallContinues)
        {
            return double.PositiveInfinity;
        }

        double bySpread = tenthPercentile - FloorSpreads * (median - tenthPercentile);
        double earliest = Math.Min(tenthPercentile, 0) - MaxFloorLead * site.Reach;
        return Math.Max(bySpread, earliest) - site.Band;
    }
}
