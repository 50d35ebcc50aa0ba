using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>What a point that lies on no face belongs to.</summary>
internal enum StrayKind
{
    /// <summary>It stands off a face and is small: a burr, lip or pit.</summary>
    Flaw,

    /// <summary>It stands on the part and is large, but stays within it: a boss that should not be there, or a clamp.</summary>
    Unclear,

    /// <summary>It does not touch the part, or reaches far beyond it.</summary>
    Fixture,

    /// <summary>See <see cref="ScannedTable"/>.</summary>
    Table,
}

/// <summary>Tells the part's flaws from what else a scan shows: tables, clamps and stray reflections.</summary>
/// <remarks>
/// Tables go first. The other points that stand high off every face are grouped, and each cluster is judged by its size and
/// place. A low point is a flaw unless such a cluster rises right above it, so a lip that runs up to a clamp is still gauged.
/// One that lies close before a clamp's wall is unclear.
/// </remarks>
internal sealed class Surroundings
{
    /// <summary>In reaches: a point that is farther from the part stands high.</summary>
    private const double HighReaches = 3;

    /// <summary>In reaches: what is taller and wider than this is no burr, and what reaches farther is beyond the part.</summary>
    private const double FarReaches = 8;

    /// <summary>In spacings: a circle of this radius on a scanned surface is empty once in 10¹² times.</summary>
    private const double LinkSpacings = 3;

    /// <summary>The most planes that are tried as tables.</summary>
    private const int MaxPlanes = 6;

    /// <summary>Points among which a table is looked for.</summary>
    private const int TableSample = 1024;

    /// <summary>In reaches: how far a table may be from flat.</summary>
    private const double TableReaches = 0.25;

    private readonly ScannedFaces part;
    private readonly FaceSetting setting;
    private readonly FaceOctree index;
    private readonly List<ScannedTable> tables = [];
    private readonly PointClusters clusters;
    private readonly StrayKind[] kinds;
    private readonly StrayKind?[] known;
    private readonly Interval[] box;
    private readonly double high;
    private readonly double link;
    private readonly double far;
    private readonly double noise;

    /// <param name="part">The faces.</param>
    /// <param name="setting">The part's pose and scale.</param>
    /// <param name="owners">For each point, its face.</param>
    /// <param name="strays">The points that have none.</param>
    public Surroundings(ScannedFaces part, FaceSetting setting, int[] owners, int[] strays)
    {
        this.part = part;
        this.setting = setting;
        high = HighReaches * setting.Reach;
        link = LinkSpacings * Cloud.Spacing;
        far = FarReaches * setting.Reach;
        noise = Numbers.UpperMedian(part.Faces.Select(face => face.Band));
        index = new FaceOctree(part.Faces, face => face.IsPatch ? -1 : Math.Max(far, high + link) + Cloud.LargestTip);
        known = new StrayKind?[Cloud.Count];
        Vec3[] onPart = Cloud.PositionsOf(Cloud.Sample.Where(hit => owners[hit] >= 0));
        box = [.. Enumerable.Range(0, 3).Select(axis => Interval.Of(onPart.Select(at => setting.Pose.ToInner(at)[axis])))];
        FindTables(strays, onPart);
        int[] raised = [.. ParallelChunks.Map(strays.Length, (start, end) => Raised(strays[start..end])).SelectMany(c => c)];
        clusters = new PointClusters(Cloud.Points, raised, high + link);
        kinds = [.. clusters.Clusters.Select(KindOf)];
        foreach ((List<int> cluster, StrayKind kind) in clusters.Clusters.Zip(kinds))
        {
            cluster.ForEach(hit => known[hit] = kind);
        }
    }

    public IReadOnlyList<ScannedTable> Tables => tables;

    private Cloud Cloud => part.Cloud;

    /// <summary>The faces near a point, as far out as a flaw may reach.</summary>
    public int[] Near(int hit) => index.Near(Cloud.Points[hit]);

    /// <summary>What one of the strays belongs to.</summary>
    public StrayKind KindOf(int hit)
    {
        if (known[hit] is { } kind)
        {
            return kind;
        }

        Vec3 point = Cloud.Points[hit];
        Vec3 normal = NearestTo(hit).At.Normal;
        StrayKind beside = clusters.Beside(point, other => (other - point).Across(normal).Length <= link)
            .Select(cluster => kinds[cluster]).Where(above => above != StrayKind.Flaw).DefaultIfEmpty(StrayKind.Flaw).Min();
        bool mayBeBurr = beside == StrayKind.Fixture
            && ClampFoot.LiesClear(point, normal, clusters.PointsBeside(point), noise, Cloud.Spacing);
        return mayBeBurr ? StrayKind.Unclear : beside;
    }

    /// <summary>Whether a point is so near a face that what it belongs to may stand on that face.</summary>
    public bool Touches(in FaceOffset at) => at.Distance <= high + link;

    /// <summary>The nearest face within the reach of a flaw; with an infinite height where there is none.</summary>
    public (int Face, FaceOffset At) NearestTo(int hit)
    {
        (int Face, FaceOffset At) nearest = (ScannedFaces.None, new FaceOffset(double.PositiveInfinity, 0, default));
        foreach (int k in Near(hit))
        {
            FaceOffset at = part.Faces[k].Of(Cloud.Points[hit], Cloud.TipOf(hit));
            if (at.Distance < nearest.At.Distance)
            {
                nearest = (k, at);
            }
        }

        return nearest;
    }

    private void FindTables(int[] strays, Vec3[] onPart)
    {
        double share = (double)TableSample / strays.Length;
        Vec3[] left = Cloud.PositionsOf(Cloud.InOrderOfLots(strays.Where(hit => Cloud.LotOf(hit) < share)));
        double within = Math.Max(noise, TableReaches * setting.Reach);
        for (int n = 0; n < MaxPlanes && ScannedTable.Through(left, within, noise) is { } plane; n++)
        {
            if (plane.Carries(Array.FindAll(left, plane.Holds), onPart, high + 2 * Cloud.LargestTip, far))
            {
                tables.Add(plane);
            }

            left = Array.FindAll(left, point => !plane.Holds(point));
        }
    }

    private bool IsOnTable(Vec3 point)
    {
        foreach (ScannedTable table in tables)
        {
            if (table.Holds(point))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Marks the points on tables, and returns those of the others that stand high.</summary>
    private List<int> Raised(int[] strays)
    {
        List<int> raised = [];
        foreach (int hit in strays)
        {
            if (IsOnTable(Cloud.Points[hit]))
            {
                known[hit] = StrayKind.Table;
            }
            else if (NearestTo(hit).At.Distance > high)
            {
                raised.Add(hit);
            }
        }

        return raised;
    }

    private StrayKind KindOf(List<int> cluster)
    {
        (int Face, FaceOffset At) lowest = NearestTo(cluster[0]);
        double height = 0;
        foreach (int hit in cluster)
        {
            (int Face, FaceOffset At) nearest = NearestTo(hit);
            height = Math.Max(height, nearest.At.Distance);
            if ((nearest.At.Distance, nearest.Face).CompareTo((lowest.At.Distance, lowest.Face)) < 0)
            {
                lowest = nearest;
            }
        }

        bool leavesPart = cluster.Exists(hit => IsFarOutside(Cloud.Points[hit]));
        if (!Touches(lowest.At))
        {
            return leavesPart ? StrayKind.Fixture : StrayKind.Unclear;
        }

        if (height <= far)
        {
            return StrayKind.Flaw;
        }

        // A support reaches down to the table.
        Vec3[] outside = Array.FindAll(Cloud.PositionsOf(cluster), IsFarOutside);
        if (Array.Exists(outside, StandsOnTable))
        {
            return StrayKind.Fixture;
        }

        // A clamp overhangs the face that it presses on. A chip may too, but is thin.
        if (!IsWide(cluster))
        {
            return StrayKind.Flaw;
        }

        BoundedFace pressed = part.Faces[lowest.Face];
        return Array.Exists(outside, point => pressed.Beyond(point) > far) ? StrayKind.Fixture : StrayKind.Unclear;
    }

    private bool StandsOnTable(Vec3 point) => tables.Exists(table => Math.Abs(table.Frame.ToInner(point).Z) <= link);

    private bool IsFarOutside(Vec3 point)
    {
        Vec3 local = setting.Pose.ToInner(point);
        return Outside(0) || Outside(1) || Outside(2);

        bool Outside(int axis) => Math.Abs(local[axis] - box[axis].Middle) > box[axis].Width / 2 + far;
    }

    /// <summary>Whether a cluster has a point far from the line through its ends.</summary>
    private bool IsWide(List<int> cluster)
    {
        Vec3[] points = Cloud.PositionsOf(cluster);
        Vec3 any = points.MinBy(point => point.Dot(Vec3.Oblique));
        Vec3 start = points.MaxBy(point => (point - any).Length);
        Vec3 along = (points.MaxBy(point => (point - start).Length) - start).Unit();
        return Array.Exists(points, point => (point - start).Across(along).Length > far + 2 * Cloud.LargestTip);
    }
}
