using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// Finds the surfel of a model that matches one of a scan in place and in direction. The nearest face would not do while the pose
/// is rough: the rim of a thin plate is then nearer to the plate's top than to its own wall.
/// </summary>
/// <remarks>
/// A thousand or two surfels are sorted along the model's longest side. The slice that is near enough is swept in single
/// precision, which is faster than a tree in six dimensions.
/// </remarks>
internal sealed class SurfelIndex
{
    private const int Slabs = 128;

    private readonly Surfel[] surfels;
    private readonly Vec3 centre;
    private readonly double cell;
    private readonly Lanes[] lanes;
    private readonly int longestAxis;

    private readonly Interval length;

    /// <summary>For each slab across that axis, where its surfels begin; and at last their count.</summary>
    private readonly int[] slabStarts = new int[Slabs + 1];

    /// <param name="surfels">The model's.</param>
    /// <param name="cell">Their spacing.</param>
    public SurfelIndex(Surfel[] surfels, double cell)
    {
        longestAxis = Enumerable.Range(0, 3).MaxBy(axis => Interval.Of(surfels.Select(each => each.Point[axis])).Width);
        this.surfels = [.. surfels.OrderBy(each => each.Point[longestAxis])];
        length = Interval.Of(surfels.Select(each => each.Point[longestAxis]));
        Array.ForEach(surfels, each => slabStarts[SlabOf(each.Point[longestAxis]) + 1]++);
        for (int slab = 0; slab < Slabs; slab++)
        {
            slabStarts[slab + 1] += slabStarts[slab];
        }

        this.cell = cell;
        centre = surfels[0].Point;
        lanes = new Lanes[(surfels.Length + Vector<float>.Count - 1) / Vector<float>.Count];
        for (int k = 0; k < lanes.Length; k++)
        {
            lanes[k] = new Lanes(
                Gather(k, each => each.Point.X - centre.X),
                Gather(k, each => each.Point.Y - centre.Y),
                Gather(k, each => each.Point.Z - centre.Z),
                Gather(k, each => each.Normal.X),
                Gather(k, each => each.Normal.Y),
                Gather(k, each => each.Normal.Z));
        }
    }

    /// <param name="to">In the model's frame. Its normal is zero where it is unknown.</param>
    /// <param name="width">How far off the surface it may lie.</param>
    /// <param name="isOriented">Whether its normal is known to point out of the material.</param>
    /// <returns>
    /// The best match, and its misfit: from 0 for a perfect one to 1 for one that is barely acceptable. Above 1, none matches.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Surfel Match, double Misfit) Nearest(Surfel to, double width, bool isOriented = false)
    {
        Vec3 point = to.Point - centre;
        double aside = 2 * cell + width;
        Vector<float> x = new((float)point.X);
        Vector<float> y = new((float)point.Y);
        Vector<float> z = new((float)point.Z);
        Vector<float> i = new((float)to.Normal.X);
        Vector<float> j = new((float)to.Normal.Y);
        Vector<float> k = new((float)to.Normal.Z);
        Vector<float> perHeight = new((float)(1 / (width * width)));
        Vector<float> perDistance = new((float)(1 / (aside * aside)));
        Vector<float> perTilt = new(to.Normal == default ? 0 : (float)(1 / (1 - Surfel.AlikeCosine)));
        Vector<float> otherWay = new(isOriented ? 1 : -1);
        Vector<float> least = new(float.MaxValue);
        Vector<int> best = Vector<int>.Zero;
        int first = slabStarts[SlabOf(to.Point[longestAxis] - aside)] / Vector<float>.Count;
        int end = (slabStarts[SlabOf(to.Point[longestAxis] + aside) + 1] + Vector<float>.Count - 1) / Vector<float>.Count;
        Vector<int> indices = Vector<int>.Indices + new Vector<int>(first * Vector<int>.Count);
        foreach (ref readonly Lanes each in lanes.AsSpan(first..end))
        {
            Vector<float> dx = x - each.X;
            Vector<float> dy = y - each.Y;
            Vector<float> dz = z - each.Z;
            Vector<float> height = dx * each.I + dy * each.J + dz * each.K;
            Vector<float> cosine = i * each.I + j * each.J + k * each.K;
            Vector<float> tilt = Vector<float>.One - Vector.MaxNative(cosine, otherWay * cosine);
            Vector<float> misfit = height * height * perHeight + (dx * dx + dy * dy + dz * dz) * perDistance + tilt * perTilt;
            best = Vector.ConditionalSelect(Vector.LessThan(misfit, least), indices, best);
            least = Vector.MinNative(misfit, least);
            indices += new Vector<int>(Vector<int>.Count);
        }

        int lane = 0;
        for (int other = 1; other < Vector<float>.Count; other++)
        {
            lane = least[other] < least[lane] ? other : lane;
        }

        return (surfels[Math.Min(best[lane], surfels.Length - 1)], least[lane]);
    }

    private int SlabOf(double coordinate) => Math.Clamp((int)(Slabs * (coordinate - length.Min) / length.Width), 0, Slabs - 1);

    /// <summary>One coordinate of a group of surfels. The last surfel fills up the last group.</summary>
    private Vector<float> Gather(int group, Func<Surfel, double> coordinate)
    {
        Span<float> values = stackalloc float[Vector<float>.Count];
        for (int lane = 0; lane < values.Length; lane++)
        {
            values[lane] = (float)coordinate(surfels[Math.Min(group * values.Length + lane, surfels.Length - 1)]);
        }

        return new Vector<float>(values);
    }

    private readonly record struct Lanes(
        Vector<float> X, Vector<float> Y, Vector<float> Z, Vector<float> I, Vector<float> J, Vector<float> K);
}
