using System.Runtime.CompilerServices;
using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Placing;

/// <summary>The normals of a scan at some of its points, from the planes through their neighbours.</summary>
/// <param name="Surfels">The points that have a normal, in their given order.</param>
/// <param name="Noise">The standard deviation of the points about their surface, as far as neighbours show it.</param>
internal sealed record ScanNormals(Surfel[] Surfels, double Noise)
{
    /// <summary>The neighbours that are tried in turn. Narrow walls allow only few, and noise and scan lines need more.</summary>
    private const int Few = 8, Some = 24, Many = 56;

    /// <summary>At an edge or on a thin sheet, so many of <see cref="Some"/> must lie in one plane with the point.</summary>
    private const int MinCoplanar = 10;

    /// <summary>They do so within this share of the distance to the farthest.</summary>
    private const double CoplanarShare = 0.04;

    /// <summary>Neighbours whose width is less than this share of their length lie along one scan line.</summary>
    private const double MinWidth = 0.3;

    /// <summary>Neighbours thicker than this share of their width straddle an edge, or drown in noise.</summary>
    private const double MaxThickness = 0.15;

    /// <summary>A plane takes three of eight degrees of freedom, and the flattest neighbourhoods are the ones kept.</summary>
    private const double NoisePerThickness = 1.5;

    /// <summary>Hints serve as normals where at least this share of them agree with the neighbours' planes to 15°.</summary>
    private const double TrueHintShare = 0.7;

    private const double TrueHintCosine = 0.966;

    /// <summary>With fewer points than this, neighbours mostly lie on other faces and cannot check the hints.</summary>
    private const int MinCheckingPoints = 2000;

    private const int SeedsPerJob = 256;

    /// <param name="seeds">The points whose normals are wanted.</param>
    /// <param name="cloud">The points among which their neighbours are looked for.</param>
    public static ScanNormals At(Hit[] seeds, Hit[] cloud)
    {
        NeighbourIndex index = new(cloud.Select(hit => hit.Position));
        LocalPlane?[] planes = new LocalPlane?[seeds.Length];
        ParallelChunks.Run((seeds.Length + SeedsPerJob - 1) / SeedsPerJob, job =>
        {
            for (int i = job * SeedsPerJob; i < Math.Min(seeds.Length, (job + 1) * SeedsPerJob); i++)
            {
                planes[i] = PlaneAt(seeds[i].Position, index);
            }
        });

        bool useHints = cloud.Length < MinCheckingPoints || AreNormals(seeds, planes);
        List<Surfel> surfels = [];
        List<double> thicknesses = [];
        for (int i = 0; i < seeds.Length; i++)
        {
            if (planes[i] is { } flat)
            {
                thicknesses.Add(flat.Thickness);
            }

            if (useHints && seeds[i].NormalHint != default)
            {
                surfels.Add(new Surfel(seeds[i].Position, seeds[i].NormalHint.Unit()));
            }
            else if (planes[i] is { } plane)
            {
                surfels.Add(new Surfel(seeds[i].Position, plane.Normal));
            }
        }

        return new ScanNormals([.. surfels], NoisePerThickness * Numbers.UpperMedian(thicknesses));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LocalPlane? PlaneAt(Vec3 seed, NeighbourIndex index)
    {
        Span<Vec3> near = stackalloc Vec3[Many];
        Span<int> found = stackalloc int[Many];
        foreach (int count in (ReadOnlySpan<int>)[Few, Some, Many])
        {
            if (count > index.Count)
            {
                break;
            }

            Span<int> nearest = index.Nearest(seed, double.PositiveInfinity, found[..count]);
            for (int i = 0; i < nearest.Length; i++)
            {
                near[i] = index[nearest[i]];
            }

            if ((FlatPlane(near[..count]) ?? (count == Some ? CommonPlane(near[..count]) : null)) is { } plane)
            {
                return plane;
            }
        }

        return null;
    }

    private static LocalPlane? FlatPlane(ReadOnlySpan<Vec3> points)
    {
        LocalPlane plane = LocalPlane.Through(points);
        bool isFlat = plane.Width > MinWidth * plane.Length && plane.Thickness < MaxThickness * plane.Width;
        return isFlat && plane.Normal.IsFinite ? plane : null;
    }

    /// <summary>Of the planes through the first point and two others, the one that holds the most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LocalPlane? CommonPlane(ReadOnlySpan<Vec3> points)
    {
        double margin = CoplanarShare * (points[^1] - points[0]).Length;
        Span<Vec3> held = stackalloc Vec3[points.Length];
        Span<Vec3> most = stackalloc Vec3[points.Length];
        int mostCount = 0;
        for (int i = 2; i < points.Length; i++)
        {
            Vec3 normal = (points[i] - points[0]).Cross(points[i - 1] - points[0]).Unit();
            int count = 0;
            foreach (Vec3 point in points)
            {
                held[count] = point;
                count += Math.Abs(normal.Dot(point - points[0])) <= margin ? 1 : 0;
            }

            if (count > mostCount)
            {
                mostCount = count;
                held.CopyTo(most);
            }
        }

        return mostCount >= MinCoplanar ? FlatPlane(most[..mostCount]) : null;
    }

    /// <summary>A scanner may give its line of sight as a hint, which is no normal.</summary>
    private static bool AreNormals(Hit[] seeds, LocalPlane?[] planes)
    {
        int compared = 0;
        int agreeing = 0;
        for (int i = 0; i < seeds.Length; i++)
        {
            if (planes[i] is { } plane && seeds[i].NormalHint != default)
            {
                compared++;
                agreeing += Math.Abs(plane.Normal.Dot(seeds[i].NormalHint.Unit())) > TrueHintCosine ? 1 : 0;
            }
        }

        return agreeing >= TrueHintShare * compared;
    }
}
