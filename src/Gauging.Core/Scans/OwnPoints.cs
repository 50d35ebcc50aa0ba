using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans;

/// <summary>Picks, from the points near a feature that is only roughly placed, those that may be its own.</summary>
internal static class OwnPoints
{
    /// <summary>With fewer points, other faces cannot be told from form error.</summary>
    private const int MinPoints = 48;

    /// <summary>A point's normal agrees where so many of its nearest neighbours lie level with it.</summary>
    private const int Neighbours = 8;
    private const int MinLevel = 3;

    /// <summary>Level is within this slope, and this share of the reach for noise.</summary>
    private const double MaxSlope = 0.06;
    private const double NoiseReaches = 0.04;

    /// <summary>Where a smaller share agrees, the surface is too rough or too tilted to tell.</summary>
    private const double MinAgreeing = 0.12;

    /// <summary>Leaves out the faces that cross its surface, and the other side of a thin wall.</summary>
    public static HitList Among(PlacedFeature site, HitList near, int maxCount) => InOneLayer(site, Facing(site, near, maxCount));

    /// <summary>
    /// For a face, slot or tab: the points whose normals agree with its own. Its planes run on through the whole part, so the
    /// faces that cross them may have the more points.
    /// </summary>
    public static HitList Facing(PlacedFeature site, HitList near, int maxCount)
    {
        if (!site.IsUnbounded || near.Count < MinPoints)
        {
            return near;
        }

        HitList few = near.Sample(maxCount);
        NeighbourIndex index = new(few.Positions.All());
        double[] heights = [.. few.Select(hit => site.Of(hit).Height)];
        HitList facing = HitList.Of(few.Where((_, i) => Agrees(i)));
        return facing.Count >= Math.Max(MinAgreeing * few.Count, Neighbours) ? facing : near;

        bool Agrees(int i)
        {
            int level = 0;
            foreach (int k in index.Nearest(index[i], double.PositiveInfinity, stackalloc int[Neighbours + 1])[1..])
            {
                double limit = MaxSlope * (index[k] - index[i]).Length + NoiseReaches * site.Reach;
                level += Math.Abs(heights[k] - heights[i]) <= limit ? 1 : 0;
            }

            return level >= MinLevel;
        }
    }

    /// <summary>
    /// Where the points near a face or round wall lie in two layers, those of one. A fit to both would end within the wall.
    /// The layer behind is the wall's other side, unless it is much the nearer.
    /// </summary>
    private static HitList InOneLayer(PlacedFeature site, HitList near)
    {
        const double MinLayerShare = 0.2;
        const double MaxBetweenShare = 0.15;
        const double MinGapShare = 0.5;
        const double FrontPreference = 3;
        if (near.Count < MinPoints / 2 || site.Surface is not (Plane or Cylinder))
        {
            return near;
        }

        double[] heights = [.. near.Sample(4 * MinPoints).Select(hit => site.Of(hit).Height).Order()];
        int between = (int)(MaxBetweenShare * heights.Length);
        int least = (int)(MinLayerShare * heights.Length);
        int last = Enumerable.Range(least, heights.Length - 2 * least - between).MaxBy(i => heights[i + between] - heights[i]);
        double back = heights[last];
        double front = heights[last + between];
        if (front - back < Math.Max(site.Reach / 2, MinGapShare * (heights[^(1 + least / 2)] - heights[least / 2])))
        {
            return near;
        }

        // A displaced hole has its points in two heaps too, but on opposite sides.
        bool isFront = Math.Abs(front) < FrontPreference * Math.Abs(back) + site.Reach;
        HitList layer = HitList.Of(near.Where(hit => site.Of(hit).Height > (front + back) / 2 == isFront));
        bool isAllRound = site.Surface is Plane || Vec3.Mean(layer.Select(hit => site.Of(hit).Normal)).Length < MinGapShare;
        return isAllRound ? layer : near;
    }
}
