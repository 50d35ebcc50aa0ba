using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.Scans.Placing;

/// <summary>A scan as the search sees it: a few thousand points of even density, off any table, and their normals.</summary>
internal sealed class SampledScan
{
    /// <summary>Points among which neighbours are looked for. They set the narrowest wall that gets a normal.</summary>
    private const int CloudPoints = 40_000;

    /// <summary>Points that get a normal, and that score a pose.</summary>
    private const int EvenPoints = 3000;

    /// <summary>Surfels that vote for poses.</summary>
    private const int MaxSurfels = 700;

    /// <summary>
    /// The cloud keeps one point in a cell of this share of the model's size, so that scan lines have neighbours.
    /// </summary>
    private const double CloudCell = 1.0 / 400;

    /// <summary>The same for the even points.</summary>
    private const double EvenCell = 1.0 / 70;

    private readonly HitList hits;
    private readonly WidePlane[] tables;

    /// <summary>The share of all points from which <see cref="Cloud"/> was drawn.</summary>
    private readonly double cloudShare;

    public SampledScan(HitList hits, SampledModel model)
    {
        this.hits = hits;
        cloudShare = Math.Min(1, (double)CloudPoints / hits.Count);
        Cloud = ScanSample.Take(hits, cloudShare);
        (Even, ScanNormals normals) = Survey(Cloud, model);
        tables = WidePlane.Find(normals, model);
        if (tables.Length > 0)
        {
            cloudShare = ShareFor(CloudPoints, IsOffTables);
            Cloud = ScanSample.Take(hits, cloudShare, IsOffTables);
            (Even, normals) = Survey(Cloud, model);
        }

        Noise = normals.Noise;
        TipRadius = Numbers.UpperMedian(Even.Select(hit => hit.Tip?.MeanRadius ?? 0));
        Tip = TipRadius > 0 ? Tip.Ball("scan", TipRadius) : null;
        Surfels = Surfel.Thin(normals.Surfels, model.PairCell, MaxSurfels).Kept;
        Array.Sort(Array.ConvertAll(Surfels, surfel => ScanSample.RankOf(Vec3.Oblique + surfel.Point)), Surfels);
    }

    /// <summary>A fair sample of the points, as dense as the scan is in each place.</summary>
    public Hit[] Cloud { get; }

    /// <summary>Points spread evenly over the scanned area, in no order.</summary>
    public Hit[] Even { get; private set; }

    /// <summary>Points with normals, in no order. Narrow faces have more than their share.</summary>
    public Surfel[] Surfels { get; }

    /// <summary>The standard deviation of the points about their surface.</summary>
    public double Noise { get; }

    /// <summary>The median radius of the tips; 0 for surface points.</summary>
    public double TipRadius { get; }

    /// <summary>A ball of that radius, which stands for all tips while the pose is rough.</summary>
    public Tip? Tip { get; private set; }

    /// <summary>The same scan for a <see cref="PoseFitter"/>, with its points taken as the centres of another ball.</summary>
    public SampledScan WithTip(double radius)
    {
        SampledScan copy = (SampledScan)MemberwiseClone();
        copy.Tip = Tip.Ball("scan", radius);
        copy.Even = Array.ConvertAll(Even, hit => hit with { Tip = copy.Tip });
        return copy;
    }

    /// <summary>All the scan's points in a region, or a fair sample of about <paramref name="maxCount"/> of them.</summary>
    public Hit[] Within(Func<Vec3, bool> region, int maxCount)
    {
        double share = ShareFor(maxCount, region);
        if (share > cloudShare)
        {
            return ScanSample.Take(hits, share, point => region(point) && IsOffTables(point));
        }

        return [.. Cloud.Where(hit => region(hit.Position)).Take(maxCount)];
    }

    private static (Hit[] Even, ScanNormals Normals) Survey(Hit[] cloud, SampledModel model)
    {
        Hit[] thinned = ScanSample.Thin(cloud, CloudCell * model.Size, cloud.Length);
        Hit[] even = ScanSample.Thin(thinned, EvenCell * model.Size, thinned.Length);

        // The first point of a cell ranks early where the scan is dense, so the cells are shuffled before some are dropped.
        Array.Sort(Array.ConvertAll(even, hit => ScanSample.RankOf(hit.Position - Vec3.Oblique)), even);
        even = even[..Math.Min(even.Length, EvenPoints)];
        return (even, ScanNormals.At(even, thinned));
    }

    /// <summary>The share of all points that holds about so many of a region's.</summary>
    private double ShareFor(int count, Func<Vec3, bool> region)
    {
        int seen = 1;
        int read = 0;
        for (; read < Cloud.Length && seen <= count; read++)
        {
            seen += region(Cloud[read].Position) ? 1 : 0;
        }

        return Math.Min(1, cloudShare * read / Math.Max(1, Cloud.Length) * count / seen);
    }

    private bool IsOffTables(Vec3 point)
    {
        foreach (WidePlane table in tables)
        {
            if (table.Holds(point))
            {
                return false;
            }
        }

        return true;
    }
}
