using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>A uniform grid that finds the features near a point, in a time that does not grow with their number.</summary>
internal sealed class FeatureGrid
{
    /// <summary>Cells for each bounded feature.</summary>
    private const int CellsPerSite = 256;

    private const int MaxCells = 1 << 18;

    /// <summary>The share of a hole's or shaft's length that counts as each of its ends.</summary>
    private const double EndShare = 0.1;

    /// <summary>The hits at the ends are left out only if the rest span this share of the length.</summary>
    private const double MinSpanShare = 0.2;

    /// <summary>The rest must also be this share of all the feature's hits, or else so many.</summary>
    private const double MinRestShare = 0.3;
    private const int AmpleRest = 48;

    /// <summary>In reaches: a plane that cuts through a hole's ring of hits must be this much nearer to get them.</summary>
    private const double EndlessHandicap = 0.1;

    private readonly PlacedFeature[] sites;
    private readonly int[] everywhere;
    private readonly int[][] coplanar;
    private readonly int[]?[] cells = [];
    private readonly Vec3 corner;
    private readonly double cellsPerLength;
    private readonly int nx, ny, nz;

    /// <param name="sites">The features.</param>
    /// <param name="margin">How far round each it must be found.</param>
    public FeatureGrid(PlacedFeature[] sites, Func<PlacedFeature, double> margin)
    {
        this.sites = sites;
        (int K, Vec3 Low, Vec3 High)[] boxes =
        [
            .. sites.Index().Where(each => HalfBox(each.Item) is not null).Select(each =>
            {
                Vec3 half = HalfBox(each.Item)!.Value + margin(each.Item) * Math.Sqrt(2) * new Vec3(1, 1, 1);
                return (each.Index, each.Item.Frame.Translation - half, each.Item.Frame.Translation + half);
            }),
        ];
        everywhere = [.. Enumerable.Range(0, sites.Length).Except(boxes.Select(box => box.K))];
        int[] endless = Array.FindAll(everywhere, k => sites[k].IsUnbounded);
        coplanar = [.. sites.Select(a => a.IsUnbounded ? Array.FindAll(endless, k => AreCoplanar(a, sites[k])) : [])];
        if (boxes.Length == 0)
        {
            return;
        }

        corner = new Vec3(boxes.Min(box => box.Low.X), boxes.Min(box => box.Low.Y), boxes.Min(box => box.Low.Z));
        Vec3 span = new Vec3(boxes.Max(box => box.High.X), boxes.Max(box => box.High.Y), boxes.Max(box => box.High.Z)) - corner;
        int wanted = (int)Math.Min(MaxCells, (long)CellsPerSite * boxes.Length);
        cellsPerLength = Math.Min(Math.Cbrt(wanted / (span.X * span.Y * span.Z)), Math.Sqrt(wanted) / span.Length);
        (int lastX, int lastY, int lastZ) = CellOf(corner + span);
        nx = lastX + 1;
        ny = lastY + 1;
        nz = lastZ + 1;
        cells = new int[]?[nx * ny * nz];
        foreach ((int k, Vec3 low, Vec3 high) in boxes)
        {
            (int X, int Y, int Z) first = CellOf(low);
            (int X, int Y, int Z) last = CellOf(high);
            for (int i = first.X; i <= Math.Min(last.X, nx - 1); i++)
            {
                for (int j = first.Y; j <= Math.Min(last.Y, ny - 1); j++)
                {
                    foreach (ref int[]? cell in cells.AsSpan((i * ny + j) * nz, nz)[first.Z..Math.Min(last.Z + 1, nz)])
                    {
                        cell = [.. cell ?? everywhere, k];
                    }
                }
            }
        }
    }

    /// <summary>The indices of all features that may lie within their margin of a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] Near(Vec3 point)
    {
        (int i, int j, int k) = CellOf(point);
        bool isInGrid = (uint)i < nx && (uint)j < ny && (uint)k < nz;
        return isInGrid ? cells[(i * ny + j) * nz + k] ?? everywhere : everywhere;
    }

    /// <summary>
    /// Faces or slots that are drawn in one plane differ only in their <c>at</c>, so the nearest of these decides.
    /// </summary>
    public int NearestCoplanar(int site, Vec3 point)
    {
        foreach (int other in coplanar[site])
        {
            if ((point - sites[other].Frame.Translation).Length < (point - sites[site].Frame.Translation).Length)
            {
                site = other;
            }
        }

        return site;
    }

    /// <summary>
    /// For each feature, the hits that lie nearest to it and within <paramref name="capture"/>. A hole or shaft goes without
    /// those at its ends, where faces and chamfers lie, if enough others remain.
    /// </summary>
    /// <param name="hits">The hits.</param>
    /// <param name="pose">From the features' coordinates to those of the hits.</param>
    /// <param name="capture">No more than the margin.</param>
    public HitList[] Gather(HitList hits, Pose pose, Func<PlacedFeature, double> capture)
    {
        double[] captures = Array.ConvertAll(sites, site => capture(site));
        List<(int Site, int Hit)>[] found =
            ParallelChunks.Map(hits.Count, (start, end) => Nearest(hits, start, end, pose, captures));
        List<int>[] lists = Array.ConvertAll(sites, _ => new List<int>());
        foreach ((int site, int hit) in found.SelectMany(chunk => chunk))
        {
            lists[site].Add(hit);
        }

        return [.. sites.Zip(lists, (site, all) =>
        {
            double length = site.Nominal.Feature.Length;
            double DepthOf(int hit) => site.Frame.ToInner(pose.ToInner(hits[hit].Position)).Z;
            List<int> inner = site.Nominal.HasAxis ? all.FindAll(hit => Math.Abs(DepthOf(hit)) < (0.5 - EndShare) * length) : [];
            bool isEnough = inner.Count > Math.Min(MinRestShare * all.Count, AmpleRest)
                && Interval.Of(inner.Select(DepthOf)).Width > MinSpanShare * length;
            return HitList.Of((isEnough ? inner : all).Select(hit => hits[hit]));
        })];
    }

    private static bool AreCoplanar(PlacedFeature a, PlacedFeature b)
    {
        Feature first = a.Nominal.Feature;
        Feature second = b.Nominal.Feature;
        double cosine = first.Direction.Unit().Dot(second.Direction.Unit());
        return first.Kind == second.Kind && first.Size == second.Size
            && (first.Kind == FeatureKind.Plane ? cosine : Math.Abs(cosine)) > Math.Cos(Motions.AsDrawn)
            && Math.Abs(a.Nominal.Placement.ToInner(second.At).Z) <= Motions.AsDrawn * (second.At - first.At).Length;
    }

    /// <summary>Half the diagonal of a box round a feature; null for one that is looked for everywhere.</summary>
    private static Vec3? HalfBox(PlacedFeature site)
    {
        if (!site.Nominal.HasAxis)
        {
            return site.Surface is Sphere ? Math.Abs(site.Surface.Parameters[0]) / 2 * new Vec3(1, 1, 1) : null;
        }

        double half = site.Nominal.Feature.Length / 2;
        double radius = Math.Abs(site.Surface is Oblong oblong ? oblong.Span : site.Surface.Parameters[0]) / 2
            + (site.Surface is Cone ? half * Math.Abs(Math.Tan(site.Surface.Parameters[1] / 2)) : 0);
        double Along(double cosine) => half * Math.Abs(cosine) + radius * Math.Sqrt(Math.Max(0, 1 - cosine * cosine));
        Vec3 axis = site.Frame.Rotation.Column2;
        return new Vec3(Along(axis.X), Along(axis.Y), Along(axis.Z));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int Site, int Hit)> Nearest(HitList hits, int start, int end, Pose pose, double[] captures)
    {
        List<(int, int)> found = [];
        PointSet centres = hits.Positions;
        for (int i = start; i < end; i++)
        {
            Vec3 point = pose.ToInner(centres[i]);
            double tip = hits.TipOf(i)?.MeanRadius ?? 0;
            (int Site, double Distance) best = (-1, double.PositiveInfinity);
            foreach (int k in Near(point))
            {
                HitOffset offset = sites[k].Of(point, tip);
                double distance = offset.Distance + (sites[k].IsUnbounded ? EndlessHandicap * sites[k].Reach : 0);
                if (offset.Distance <= captures[k] && sites[k].IsPatch && offset.Beyond <= 0)
                {
                    found.Add((k, i));
                }
                else if (offset.Distance <= captures[k] && !sites[k].IsPatch && distance < best.Distance)
                {
                    best = (k, distance);
                }
            }

            if (best.Site >= 0)
            {
                found.Add((NearestCoplanar(best.Site, point), i));
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int, int, int) CellOf(Vec3 point) => (
        (int)Math.Floor((point.X - corner.X) * cellsPerLength),
        (int)Math.Floor((point.Y - corner.Y) * cellsPerLength),
        (int)Math.Floor((point.Z - corner.Z) * cellsPerLength));
}
