using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// Finds the surfel of a model that matches one of a scan in place and in direction. The nearest face would not do while the pose
/// is rough: the rim of a thin plate is then nearer to the plate's top than to its own wall.
/// </summary>
/// <remarks>A thousand or two surfels are swept in single precision, which is as fast as a tree in six dimensions.</remarks>
internal sealed class SurfelIndex
{
    private readonly Surfel[] surfels;
    private readonly Vec3 centre;
    private readonly double cell;
    private readonly Lanes[] lanes;

    /// <param name="surfels">The model's.</param>
    /// <param name="cell">Their spacing.</param>
    public SurfelIndex(Surfel[] surfels, double cell)
    {
        this.surfels = surfels;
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
    /// <returns>The best match, and its misfit: from 0 for a perfect one to 1 for one that is barely acceptable.</returns>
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
        Vector<int> indices = Vector<int>.Indices;
        foreach (ref readonly Lanes each in lanes.AsSpan())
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
