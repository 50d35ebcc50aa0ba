using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Finds the directions that a part's faces and holes may have, from its hits alone.</summary>
/// <remarks>
/// The hits of a face lie in a plane, and so does a ring in a hole. Planes through three hits are tried (RANSAC), and each
/// direction counts the further hits that its planes hold. So do the approaches that are square to it or along it.
/// </remarks>
internal static class HitAxes
{
    private const int MaxAxes = 8;

    /// <summary>A hit lies in a plane within this share of the slack: about 0.1 mm.</summary>
    private const double BandShare = 0.2;

    /// <summary>Directions within 2.5° are one.</summary>
    private const double SameCosine = 0.999, SameSine = 0.045;

    /// <summary>Three hits span a plane where their triangle is at least this share as high as it is long.</summary>
    private const double MinHeight = 0.08;

    /// <summary>The planes that are kept, of those with the most hits.</summary>
    private const int MaxPlanes = 120;

    /// <summary>The hits whose approach directions are tried, alone and in pairs.</summary>
    private const int MaxPaired = 20;

    /// <summary>Unit vectors of either sign, the likeliest first.</summary>
    public static Vec3[] Of(HitSample sample, HitTriples triples, double slack)
    {
        LooseHit[] spots = sample.Spots;
        List<(Vec3 Normal, double Weight)> planes = PlanesIn(spots, triples, BandShare * slack);
        Vec3[] approaches = [.. sample.Voters.Where(hit => hit.HasDirection).Select(hit => hit.Direction)];
        Vec3[] paired = [.. approaches.Take(MaxPaired)];
        IEnumerable<Vec3> crossed = paired.SelectMany((a, k) => paired.Take(k).Select(a.Cross))
            .Where(axis => axis.Length > LooseHit.SkidCosine).Select(axis => axis.Unit());
        List<Vec3> axes = Distinct(planes.Select(plane => plane.Normal).Concat(paired).Concat(crossed), int.MaxValue);
        axes = [.. axes.OrderByDescending(Weight)];

        // Two faces that meet give the direction of their edge, along which holes may run.
        IEnumerable<Vec3> edge = axes.Count > 1 ? [axes[0].Cross(axes[1]).Unit()] : [];
        return [.. Distinct(axes.Take(3).Concat(edge).Concat(axes), MaxAxes)];

        double Weight(Vec3 axis)
        {
            double inPlanes = planes.Where(plane => Math.Abs(plane.Normal.Dot(axis)) > SameCosine).Sum(plane => plane.Weight);
            int aligned = approaches.Count(each => Math.Abs(each.Dot(axis)) is > SameCosine or < SameSine);
            return inPlanes / spots.Length + (double)aligned / sample.Voters.Length;
        }
    }

    private static List<Vec3> Distinct(IEnumerable<Vec3> directions, int most)
    {
        List<Vec3> distinct = [];
        foreach (Vec3 direction in directions)
        {
            if (distinct.Count < most && !distinct.Exists(other => Math.Abs(other.Dot(direction)) > SameCosine))
            {
                distinct.Add(direction);
            }
        }

        return distinct;
    }

    /// <summary>Distinct planes, the fullest first, each weighed by its hits beyond the three that any plane holds.</summary>
    private static List<(Vec3 Normal, double Weight)> PlanesIn(LooseHit[] spots, HitTriples triples, double band)
    {
        const double AnyPlane = 2.9;
        PointSet points = PointSet.From(spots.Length, i => spots[i].Centre);
        List<(Vec3 Normal, Vec3 Point, int Count)> tried = [];
        foreach ((int a, int b, int c) in triples.All)
        {
            Vec3 first = spots[b].Centre - spots[a].Centre;
            Vec3 second = spots[c].Centre - spots[a].Centre;
            Vec3 normal = first.Cross(second);
            if (normal.Length > MinHeight * Math.Max(first.Dot(first), second.Dot(second)))
            {
                normal = normal.Unit();
                tried.Add((normal, spots[a].Centre, CountIn(points, normal, normal.Dot(spots[a].Centre), band)));
            }
        }

        List<(Vec3 Normal, Vec3 Point, int Count)> kept = [];
        foreach ((Vec3 Normal, Vec3 Point, int Count) plane in tried.OrderByDescending(plane => plane.Count))
        {
            bool isKnown = kept.Exists(other => Math.Abs(other.Normal.Dot(plane.Normal)) > SameCosine
                && Math.Abs(other.Normal.Dot(plane.Point - other.Point)) <= 2 * band);
            if (!isKnown)
            {
                kept.Add(plane);
            }

            if (kept.Count == MaxPlanes)
            {
                break;
            }
        }

        return [.. kept.Select(plane => (plane.Normal, plane.Count - AnyPlane))];
    }

    /// <summary>How many points lie within a band about the plane n · x = offset.</summary>
    public static int CountIn(PointSet points, Vec3 normal, double offset, double band)
    {
        ReadOnlySpan<double> x = points.X;
        ReadOnlySpan<double> y = points.Y;
        ReadOnlySpan<double> z = points.Z;
        int count = 0;
        for (int i = 0; i < x.Length; i++)
        {
            count += Math.Abs(normal.X * x[i] + normal.Y * y[i] + normal.Z * z[i] - offset) <= band ? 1 : 0;
        }

        return count;
    }
}
