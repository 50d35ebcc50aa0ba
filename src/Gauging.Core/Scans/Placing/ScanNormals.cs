using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Placing;

/// <summary>The normals of a scan at some of its points, from the planes through their neighbours.</summary>
/// <param name="Surfels">The points that have a normal, in their given order.</param>
/// <param name="Noise">The standard deviation of the points about their surface, as far as neighbours show it.</param>
internal sealed record ScanNormals(Surfel[] Surfels, double Noise)
{
    /// <summary>The neighbours that are tried in turn. Noise and scan lines need more, and narrow walls allow only few.</summary>
    private static readonly int[] Neighbours = [8, 20, 56];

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
        PointTree tree = new(Array.ConvertAll(cloud, hit => hit.Position));
        LocalPlane?[] planes = new LocalPlane?[seeds.Length];
        ParallelChunks.Run((seeds.Length + SeedsPerJob - 1) / SeedsPerJob, job =>
        {
            for (int i = job * SeedsPerJob; i < Math.Min(seeds.Length, (job + 1) * SeedsPerJob); i++)
            {
                planes[i] = PlaneAt(seeds[i].Position, tree, cloud.Length);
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

        thicknesses.Sort();
        return new ScanNormals([.. surfels], thicknesses.Count > 0 ? NoisePerThickness * thicknesses[thicknesses.Count / 2] : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LocalPlane? PlaneAt(Vec3 seed, PointTree tree, int available)
    {
        Span<Vec3> near = stackalloc Vec3[Neighbours[^1]];
        foreach (int count in Neighbours)
        {
            if (count > available)
            {
                break;
            }

            tree.Nearest(seed, near[..count]);
            LocalPlane plane = LocalPlane.Through(near[..count]);
            if (plane.Width > MinWidth * plane.Length && plane.Thickness < MaxThickness * plane.Width && plane.Normal.IsFinite)
            {
                return plane;
            }
        }

        return null;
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
