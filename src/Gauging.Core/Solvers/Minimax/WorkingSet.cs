using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>
/// The few points of one band that the optimiser sees, and the sweep that finds the next ones among all the others.
/// </summary>
/// <remarks>
/// A sweep keeps an upper bound of the overlap in each block of points. Moving the gauge raises a bound by no more than the
/// gauge moved, so once the fit has nearly settled, a sweep reads only the few blocks that could still matter.
/// </remarks>
internal sealed class WorkingSet
{
    /// <summary>Points per block, for a large set: long enough to stream from memory, short enough to skip most.</summary>
    private const int MaxBlockLength = 512;

    /// <summary>A block's length is a multiple of this, so that it fills whole SIMD registers.</summary>
    private const int MinBlockLength = 8;

    /// <summary>Blocks grow by <see cref="MinBlockLength"/> for each so many points of the band.</summary>
    private const int PointsPerLengthStep = 256;

    /// <summary>The grid that picks the first members has this many cells along x and along y of the band's frame.</summary>
    private const int SeedCellsAcross = 3;

    /// <summary>The same along z.</summary>
    private const int SeedCellsAlong = 2;

    private const int SeedCellCount = SeedCellsAcross * SeedCellsAcross * SeedCellsAlong;

    /// <summary>How many points are looked at for the first members.</summary>
    private const int SeedSample = 128;

    /// <summary>The most points that one sweep adds: more than bind at once, and few enough to keep the steps cheap.</summary>
    private const int MaxAdded = 8;

    /// <summary>So many points of a plane or cylinder count as one, in judging whether a sweep is worth a thread.</summary>
    private const int SimdSpeedup = 4;

    private readonly Pose home;
    private readonly int blockLength;
    private readonly double[] bounds;
    private readonly List<int> indices = new(SeedCellCount + MaxAdded);
    private readonly List<int> due = [];
    private readonly List<Vec3> members = new(SeedCellCount + MaxAdded);
    private PlacedBand? lastSwept;

    /// <param name="band">The band.</param>
    /// <param name="home">A pose of the gauge near the answer. Members, and the states passed in, are relative to it.</param>
    /// <param name="start">The first state.</param>
    public WorkingSet(Band band, Pose home, GaugeState start)
    {
        Band = band;
        this.home = home;
        blockLength = Math.Clamp(band.Points.Count / PointsPerLengthStep * MinBlockLength, MinBlockLength, MaxBlockLength);
        bounds = new double[(band.Points.Count + blockLength - 1) / blockLength];
        Array.Fill(bounds, double.PositiveInfinity);
        Seed(InMachine(start));
    }

    public Band Band { get; }

    /// <summary>The members, in the home frame. Only the set itself adds to them.</summary>
    public List<Vec3> Members => members;

    /// <summary>Adds the worst of the points whose overlap exceeds each set's threshold.</summary>
    /// <returns>Whether there were any.</returns>
    public static bool Sweep(IReadOnlyList<WorkingSet> sets, GaugeState state, Func<WorkingSet, double> thresholdOf)
    {
        double[] thresholds = [.. sets.Select(thresholdOf)];
        List<(WorkingSet Set, int First, int End)> jobs = [];
        long points = 0;
        for (int k = 0; k < sets.Count; k++)
        {
            WorkingSet set = sets[k];
            set.ListDueBlocks(set.InMachine(state), thresholds[k]);
            points += (long)set.due.Count * set.blockLength / (set.Band.Surface is Plane or Cylinder ? SimdSpeedup : 1);
            int blocksPerJob = ParallelChunks.Size / set.blockLength;
            for (int first = 0; first < set.due.Count; first += blocksPerJob)
            {
                jobs.Add((set, first, Math.Min(set.due.Count, first + blocksPerJob)));
            }
        }

        ParallelChunks.Run(jobs.Count, points, job => jobs[job].Set.SweepDueBlocks(jobs[job].First, jobs[job].End));
        bool added = false;
        for (int k = 0; k < sets.Count; k++)
        {
            added |= sets[k].AddWorst(thresholds[k]);
        }

        return added;
    }

    /// <summary>A ball round the members of some sets.</summary>
    public static BoundingBall BoundsOf(IEnumerable<WorkingSet> sets)
    {
        List<Vec3> all = [];
        foreach (WorkingSet set in sets)
        {
            all.AddRange(set.members);
        }

        return BoundingBall.Around(all);
    }

    /// <summary>The member with the greatest overlap.</summary>
    public (double Overlap, Vec3 Point) Worst(GaugeState state)
    {
        PlacedBand placed = Band.At(state);
        (double Overlap, Vec3 Point) worst = (double.NegativeInfinity, default);
        foreach (ref readonly Vec3 member in CollectionsMarshal.AsSpan(members))
        {
            double overlap = placed.Overlap(member);
            if (overlap > worst.Overlap || double.IsNaN(overlap))
            {
                worst = (overlap, member);
            }
        }

        return worst;
    }

    public bool IsHeldAt(GaugeState state) => Band.IsHeldAt(state with { Pose = home * state.Pose });

    private PlacedBand InMachine(GaugeState state) => Band.At(state with { Pose = home * state.Pose });

    /// <summary>
    /// Starts with the worst point in each cell of a coarse grid, so that the members hold the band on all sides.
    /// </summary>
    private void Seed(PlacedBand placed)
    {
        int[] sample = Band.Points.SampleIndices(SeedSample);
        Span<Vec3> local = stackalloc Vec3[sample.Length];
        Interval x = Interval.Empty;
        Interval y = Interval.Empty;
        Interval z = Interval.Empty;
        for (int i = 0; i < sample.Length; i++)
        {
            local[i] = placed.Frame.ToInner(Band.Points[sample[i]]);
            x = x.WithFinite(local[i].X);
            y = y.WithFinite(local[i].Y);
            z = z.WithFinite(local[i].Z);
        }

        SeedCells alongX = new(x, SeedCellsAcross);
        SeedCells alongY = new(y, SeedCellsAcross);
        SeedCells alongZ = new(z, SeedCellsAlong);
        Span<double> greatest = stackalloc double[SeedCellCount];
        Span<int> worst = stackalloc int[SeedCellCount];
        worst.Fill(-1);
        for (int i = 0; i < sample.Length; i++)
        {
            int column = SeedCellsAcross * alongX.Of(local[i].X) + alongY.Of(local[i].Y);
            int cell = SeedCellsAlong * column + alongZ.Of(local[i].Z);
            double overlap = placed.Overlap(placed.DistanceOf(local[i]));
            if (worst[cell] < 0 || overlap > greatest[cell])
            {
                greatest[cell] = overlap;
                worst[cell] = sample[i];
            }
        }

        foreach (int index in worst)
        {
            if (index >= 0)
            {
                Add(index);
            }
        }
    }

    /// <summary>Raises each block's bound by the drift since the last sweep, and lists those above the threshold.</summary>
    private void ListDueBlocks(PlacedBand placed, double threshold)
    {
        double drift = lastSwept is { } last ? Drift(last, placed) : 0;
        lastSwept = placed;
        due.Clear();
        due.EnsureCapacity(bounds.Length);
        for (int block = 0; block < bounds.Length; block++)
        {
            bounds[block] += drift;
            if (bounds[block] > threshold)
            {
                due.Add(block);
            }
        }
    }

    /// <summary>The most that any point's overlap can differ between two placings, since a distance has gradient 1.</summary>
    private double Drift(PlacedBand from, PlacedBand to)
    {
        if (from.Surface != to.Surface)
        {
            // Nothing bounds what a change of shape does to a distance.
            return double.PositiveInfinity;
        }

        BoundingBall ball = Band.Points.Bounds;
        Matrix3 turn = to.Frame.Rotation + -1 * from.Frame.Rotation;
        double chord = Math.Sqrt((turn.Row0.Dot(turn.Row0) + turn.Row1.Dot(turn.Row1) + turn.Row2.Dot(turn.Row2)) / 2);
        double growth = double.IsFinite(to.Upper) ? to.Upper - from.Upper : to.Lower - from.Lower;
        double shift = (to.Frame.ToInner(ball.Centre) - from.Frame.ToInner(ball.Centre)).Length;
        return shift + chord * ball.Radius + Math.Abs(growth);
    }

    private void SweepDueBlocks(int first, int end)
    {
        PlacedBand placed = lastSwept!.Value;
        for (int i = first; i < end; i++)
        {
            int start = due[i] * blockLength;
            bounds[due[i]] = placed.Overlap(Band.Points, start, Math.Min(Band.Points.Count, start + blockLength));
        }
    }

    private bool AddWorst(double threshold)
    {
        // Thousands of blocks may be over the threshold and only the worst few are wanted, so they are not sorted.
        List<(int, double)>? over = null;
        foreach (int block in due)
        {
            if (bounds[block] > threshold)
            {
                (over ??= []).Add((block, -bounds[block]));
            }
        }

        if (over is null)
        {
            return false;
        }

        int before = members.Count;
        PriorityQueue<int, double> worst = new(over);
        while (members.Count < before + MaxAdded && worst.TryDequeue(out int block, out _))
        {
            Add(WorstIn(block));
        }

        return members.Count > before;
    }

    /// <summary>The index of a block's worst point, found by bisection, which keeps the search in SIMD.</summary>
    private int WorstIn(int block)
    {
        PlacedBand placed = lastSwept!.Value;
        int start = block * blockLength;
        int end = Math.Min(Band.Points.Count, (block + 1) * blockLength);
        while (end - start > 1)
        {
            int middle = (start + end) / 2;
            if (placed.Overlap(Band.Points, start, middle) >= bounds[block])
            {
                end = middle;
            }
            else
            {
                start = middle;
            }
        }

        return start;
    }

    private void Add(int index)
    {
        if (!indices.Contains(index))
        {
            indices.Add(index);
            members.Add(home.ToInner(Band.Points[index]));
        }
    }

    /// <summary>Equal cells over the range of one coordinate.</summary>
    private readonly struct SeedCells(Interval range, int count)
    {
        private readonly double perLength = range.Width > 0 ? count / range.Width : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Of(double value) => Numbers.IndexAt(perLength * (value - range.Min), count);
    }
}
