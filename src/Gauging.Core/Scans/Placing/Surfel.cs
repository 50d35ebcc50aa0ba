using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans.Placing;

/// <summary>A point of a surface, with the unit normal there.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="Normal">On a model it points out of the material. In a scan it may point either way.</param>
/// <param name="Face">On a model, the face that it lies on.</param>
internal readonly record struct Surfel(Vec3 Point, Vec3 Normal, Face? Face = null)
{
    /// <summary>Normals within about 35° of each other stand for the same surface.</summary>
    public const double AlikeCosine = 0.82;

    public Surfel ToInner(Pose pose) => new(pose.ToInner(Point), pose.Rotation.TransposeTimes(Normal), Face);

    /// <summary>
    /// Keeps the first surfel of each direction in each cell of a grid, so that a narrow wall counts beside a wide face. The
    /// cells grow from <paramref name="cell"/> until at most <paramref name="maxCount"/> surfels are left.
    /// </summary>
    public static (Surfel[] Kept, double Cell) Thin(Surfel[] surfels, double cell, int maxCount)
    {
        const double MinGrowth = 1.1;
        while (true)
        {
            Surfel[] kept = ThinOnce(surfels, cell);
            if (kept.Length <= maxCount)
            {
                return (kept, cell);
            }

            cell *= Math.Max(MinGrowth, Math.Sqrt((double)kept.Length / maxCount));
        }
    }

    private static Surfel[] ThinOnce(Surfel[] surfels, double cell)
    {
        List<Surfel> kept = [];
        List<int> earlierInCell = [];
        Dictionary<long, int> lastInCell = [];
        foreach (Surfel surfel in surfels)
        {
            long key = ScanSample.CellOf(surfel.Point, cell);
            int last = lastInCell.GetValueOrDefault(key, -1);
            int alike = last;
            while (alike >= 0 && !IsAlike(kept[alike], surfel))
            {
                alike = earlierInCell[alike];
            }

            if (alike < 0)
            {
                lastInCell[key] = kept.Count;
                earlierInCell.Add(last);
                kept.Add(surfel);
            }
        }

        return [.. kept];
    }

    private static bool IsAlike(Surfel a, Surfel b) =>
        (a.Face is null ? Math.Abs(a.Normal.Dot(b.Normal)) : a.Normal.Dot(b.Normal)) > AlikeCosine;
}
