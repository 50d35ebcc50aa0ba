using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Interpolation;
using Gauging.Core.Plans;

namespace Gauging.Core.ByPosition;

/// <summary>Finds the hits of one feature that touch the same spot.</summary>
/// <remarks>
/// Two hits on one spot show no more form than one, but every count of hits would take them for two. So each spot keeps its
/// highest hit and its lowest, which are all that a gauge or a size can rest on. A scan keeps all of its points.
/// </remarks>
internal static class RepeatedHits
{
    /// <summary>A spot's radius in mm, and at most as a share of a small feature's size.</summary>
    private const double UsualRadius = 0.25, MaxShare = 0.03;

    /// <summary>A spot with another within this many radii is part of a scanned line.</summary>
    private const double ScanSpacing = 2.5;

    public static double SpotRadius(Feature feature, Plan plan)
    {
        double usual = plan.Units.FromMillimetres(UsualRadius);
        return feature.Size > 0 ? Math.Min(usual, MaxShare * feature.Size) : usual;
    }

    /// <summary>How many spots some hits touch, counted no further than is enough.</summary>
    public static int CountSpots(HitList hits, double radius, int enough)
    {
        List<Vec3> spots = [];
        for (int i = 0; i < hits.Count && spots.Count < enough; i++)
        {
            Vec3 at = hits[i].Position;
            if (!spots.Exists(spot => (spot - at).Length <= radius))
            {
                spots.Add(at);
            }
        }

        return spots.Count;
    }

    /// <summary>The spots that were touched more than once, each as its hits from the highest down.</summary>
    /// <param name="hits">Those of one feature.</param>
    /// <param name="contactOf">Where a hit touched.</param>
    /// <param name="heightOf">How far it stands in the air.</param>
    /// <param name="radius">A spot's.</param>
    public static List<int>[] Find(IReadOnlyList<int> hits, Func<int, Vec3> contactOf, Func<int, double> heightOf, double radius)
    {
        if (hits.Count > CellMeans.MaxHits)
        {
            return [];
        }

        List<Vec3> places = [];
        List<List<int>> spots = [];
        foreach (int hit in hits.OrderByDescending(heightOf))
        {
            Vec3 contact = contactOf(hit);
            int spot = places.FindIndex(place => (place - contact).Length <= radius);
            if (spot < 0)
            {
                places.Add(contact);
                spots.Add([hit]);
            }
            else
            {
                spots[spot].Add(hit);
            }
        }

        return [.. spots.Where((spot, k) =>
            spot.Count > 1 && places.Count(place => (place - places[k]).Length <= ScanSpacing * radius) == 1)];
    }
}
