using System.Runtime.CompilerServices;
using Gauging.Core.Algebra;
using Gauging.Core.Threading;

namespace Gauging.Core.Geometry;

/// <summary>Points as one array per coordinate, which is the layout that SIMD sweeps need. It is immutable.</summary>
/// <remarks>Hits may be followed by samples of the surface between them. Those are kept apart, so no scan is copied.</remarks>
internal sealed class PointSet(double[] x, double[] y, double[] z, int hits, PointSet? samples = null)
{
    /// <summary>Points whose mean is the centre of the bounding ball. Any point near the middle will do.</summary>
    private const int CentreSample = 64;

    /// <summary>Boxed, so that no thread can read half of it.</summary>
    private StrongBox<BoundingBall>? bounds;

    /// <summary>Of the hits and the samples together.</summary>
    public int Count { get; } = hits + (samples?.Count ?? 0);

    /// <summary>How many of the points, from the first, are hits.</summary>
    public int HitCount => hits;

    /// <summary>The points that follow the hits; null if there are none.</summary>
    public PointSet? Samples => samples;

    /// <summary>Where its hits were carried along the surface into one section: the same hits, as they were probed.</summary>
    public PointSet? AsProbed { get; private set; }

    /// <summary>A ball that holds every point.</summary>
    public BoundingBall Bounds => (bounds ??= new(Enclose())).Value;

    /// <summary>Of the hits, as are <see cref="Y"/> and <see cref="Z"/>.</summary>
    public ReadOnlySpan<double> X => x.AsSpan(0, hits);

    public ReadOnlySpan<double> Y => y.AsSpan(0, hits);

    public ReadOnlySpan<double> Z => z.AsSpan(0, hits);

    public Vec3 this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => i < hits ? HitAt(i) : samples!.Samples is null ? samples.HitAt(i - hits) : SampleAt(i - hits);
    }

    public static PointSet Of(IReadOnlyList<Vec3> points) => From(points.Count, i => points[i]);

    /// <summary>Samples of a surface, with no hit among them.</summary>
    public static PointSet OfSamples(PointSet samples) => new([], [], [], 0, samples);

    /// <summary>Its hits, followed by samples of the surface that they lie on.</summary>
    public PointSet With(PointSet more) => more.Count == 0 ? this : new PointSet(x, y, z, hits, more) { AsProbed = AsProbed };

    /// <summary>Its hits, each carried to another place.</summary>
    public PointSet Carried(Func<Vec3, Vec3> carry)
    {
        PointSet moved = From(hits, i => carry(this[i]));
        moved.AsProbed = this;
        return moved;
    }

    /// <summary>Its hits and its samples, followed by further samples.</summary>
    public PointSet WithFurther(IEnumerable<Vec3> more) => With(Of([.. samples?.All() ?? [], .. more]));

    /// <summary>Makes each point by a function, which large sets call from several threads.</summary>
    public static PointSet From(int count, Func<int, Vec3> point)
    {
        double[] x = new double[count];
        double[] y = new double[count];
        double[] z = new double[count];
        ParallelChunks.ForEach(count, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                (x[i], y[i], z[i]) = point(i);
            }
        });
        return new PointSet(x, y, z, count);
    }

    /// <summary>
    /// The indices of at most <paramref name="maxCount"/> points, one from each equal stretch of the set. Its place in the
    /// stretch follows the golden ratio: a fixed stride can fall in step with a scan and see one side of a hole only.
    /// </summary>
    public int[] SampleIndices(int maxCount) => SampleIndices(Count, maxCount);

    /// <summary>The same for any list of <paramref name="count"/> things.</summary>
    public static int[] SampleIndices(int count, int maxCount)
    {
        const double GoldenRatio = 0.6180339887498949;
        int[] indices = new int[Math.Min(count, maxCount)];
        if (count <= maxCount)
        {
            for (int i = 0; i < count; i++)
            {
                indices[i] = i;
            }

            return indices;
        }

        long start = 0;
        for (int i = 0; i < indices.Length; i++)
        {
            long end = (i + 1L) * count / indices.Length;
            double turns = i * GoldenRatio;
            indices[i] = (int)(start + (long)((turns - Math.Floor(turns)) * (end - start)));
            start = end;
        }

        return indices;
    }

    public Vec3[] Sample(int maxCount)
    {
        int[] indices = SampleIndices(maxCount);
        Vec3[] sample = new Vec3[indices.Length];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = this[indices[i]];
        }

        return sample;
    }

    public Vec3 Mean() => Sum() / Count;

    public IEnumerable<Vec3> All() => Enumerable.Range(0, Count).Select(i => this[i]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 HitAt(int i) => new(x[i], y[i], z[i]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Vec3 SampleAt(int i) => samples![i];

    private Vec3 Sum() => new Vec3(DenseVector.Sum(X), DenseVector.Sum(Y), DenseVector.Sum(Z)) + (samples?.Sum() ?? Vec3.Zero);

    private BoundingBall Enclose()
    {
        int[] sample = SampleIndices(CentreSample);
        Vec3 sum = Vec3.Zero;
        foreach (int i in sample)
        {
            sum += this[i];
        }

        Vec3 centre = sum / sample.Length;
        double[] squares = ParallelChunks.Map(Count, (start, end) =>
            SimdSweep.Range(this, start, end, centre, new SimdSweep.SquareFromOrigin()).Max);
        return new BoundingBall(centre, Math.Sqrt(squares.Max()));
    }
}
