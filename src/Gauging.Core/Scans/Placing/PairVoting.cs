using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Placing;

/// <summary>Suggests poses by point-pair features (Drost, Ulrich, Navab and Ilic, 2010).</summary>
/// <remarks>
/// Laying one surfel of the scan on one of the model leaves only a turn about their normal. Every other surfel of the scan has a
/// height, a radius and a tilt about that normal, which the turn does not change. A table lists the model's pairs by these, and
/// each pair found there votes for its first surfel and its turn. Surfels of a fixture scatter their votes.
/// </remarks>
internal sealed class PairVoting
{
    /// <summary>Steps of a full turn: a power of two, so that differences wrap by a mask.</summary>
    private const int Turns = 32;

    /// <summary>The table keeps a turn in this many bits, finer than the votes, so that only a difference is rounded.</summary>
    private const int TurnBits = 8;

    private const int FineTurns = 1 << TurnBits;

    /// <summary>
    /// Cells along a side of a cube on which tilts are sorted. It is odd, so that square faces lie in a cell's middle.
    /// </summary>
    private const int TiltCells = 5;

    private const int Tilts = 3 * TiltCells * TiltCells;

    /// <summary>
    /// The most votes that one pair casts. A pair that fits all over the model, as two on one plane do, says little.
    /// </summary>
    private const int MaxVotes = 128;

    /// <summary>Surfels of the scan that are laid on the model, each either way up.</summary>
    private const int References = 64;

    private readonly Surfel[] model;
    private readonly double cell;
    private readonly int steps;

    /// <summary>For each key, where its entries begin; and at last their count.</summary>
    private readonly int[] starts;

    /// <summary>For each pair, its first surfel's index and, in the low bits, its turn.</summary>
    private readonly int[] entries;

    /// <param name="model">The model's surfels, with normals out of the material.</param>
    /// <param name="cell">Their spacing.</param>
    /// <param name="size">The greatest distance between two of them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PairVoting(Surfel[] model, double cell, double size)
    {
        this.model = model;
        this.cell = cell;
        steps = (int)(size / cell) + 2;
        int[] pairs = new int[model.Length * model.Length];
        ParallelChunks.Run(model.Length, first => Describe(FrameOf(model[first]), model, pairs.AsSpan(first * model.Length)));

        // A counting sort. Each key's entry holds its end at first, and comes down to its start.
        starts = new int[2 * steps * steps * Tilts + 1];
        foreach (int pair in pairs)
        {
            starts[pair >> TurnBits]++;
        }

        for (int key = 1; key < starts.Length; key++)
        {
            starts[key] += starts[key - 1];
        }

        entries = new int[pairs.Length];
        for (int i = 0; i < pairs.Length; i++)
        {
            entries[--starts[pairs[i] >> TurnBits]] = (i / model.Length << TurnBits) | (pairs[i] & (FineTurns - 1));
        }
    }

    /// <summary>The pose with the most votes for each reference: scan = pose · model.</summary>
    public Pose[] Suggest(Surfel[] scan)
    {
        Pose[] poses = new Pose[2 * Math.Min(References, scan.Length)];
        ParallelChunks.Run(poses.Length, k =>
        {
            Surfel reference = scan[k / 2];
            poses[k] = Vote(FrameOf(k % 2 == 0 ? reference : reference with { Normal = -reference.Normal }), scan);
        });
        return poses;
    }

    private static Pose FrameOf(Surfel surfel) => Pose.Frame(surfel.Point, surfel.Normal);

    /// <summary>The cell of a cube that a direction meets, whichever way it points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TiltOf(double x, double y, double z)
    {
        if (Math.Abs(z) >= Math.Max(Math.Abs(x), Math.Abs(y)))
        {
            return CellOf(0, x / z, y / z);
        }

        return Math.Abs(x) >= Math.Abs(y) ? CellOf(1, y / x, z / x) : CellOf(2, x / y, z / y);

        static int CellOf(int side, double u, double v) => (side * TiltCells + StepOf(u)) * TiltCells + StepOf(v);

        static int StepOf(double slope) => Math.Min(TiltCells - 1, (int)((slope + 1) * (TiltCells / 2.0)));
    }

    /// <summary>
    /// Gives each surfel its key and, in the low bits, its turn. Key 0 is for those too near or far to tell a turn.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Describe(Pose frame, Surfel[] surfels, Span<int> pairs)
    {
        for (int i = 0; i < surfels.Length; i++)
        {
            Vec3 point = frame.ToInner(surfels[i].Point);
            Vec3 normal = frame.Rotation.TransposeTimes(surfels[i].Normal);
            double radius = Math.Sqrt(point.X * point.X + point.Y * point.Y);
            if (radius < cell || radius >= steps * cell || Math.Abs(point.Z) >= (steps - 1) * cell)
            {
                pairs[i] = 0;
                continue;
            }

            double outward = (normal.X * point.X + normal.Y * point.Y) / radius;
            double onward = (normal.Y * point.X - normal.X * point.Y) / radius;
            int place = (int)(radius / cell) * 2 * steps + (int)(point.Z / cell + steps + 0.5);
            int turn = (int)((MathF.Atan2((float)point.Y, (float)point.X) / MathF.Tau + 1) * FineTurns) & (FineTurns - 1);
            pairs[i] = (place * Tilts + TiltOf(outward, onward, normal.Z) << TurnBits) | turn;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pose Vote(Pose frame, Surfel[] scan)
    {
        const int FinePerTurn = FineTurns / Turns;
        Span<int> pairs = stackalloc int[scan.Length];
        Span<ushort> votes = stackalloc ushort[model.Length * Turns];
        Describe(frame, scan, pairs);
        for (int i = 0; i < pairs.Length; i++)
        {
            int key = pairs[i] >> TurnBits;
            if (key == 0 || key + 1 >= starts.Length)
            {
                continue;
            }

            int stride = (starts[key + 1] - starts[key]) / MaxVotes + 1;
            for (int k = starts[key] + i % stride; k < starts[key + 1]; k += stride)
            {
                int turn = (pairs[i] - entries[k]) & (FineTurns - 1);
                votes[(entries[k] >> TurnBits) * Turns + turn / FinePerTurn]++;
            }
        }

        // Two neighbouring steps count together, since the true turn may lie between them.
        int best = 0;
        int mostVotes = -1;
        for (int first = 0; first < votes.Length; first += Turns)
        {
            // One of the two must have over half of the most votes so far, and in most rows none has.
            if (first > 0 && !votes.Slice(first, Turns).ContainsAnyExceptInRange((ushort)0, (ushort)(mostVotes / 2)))
            {
                continue;
            }

            for (int i = first; i < first + Turns; i++)
            {
                int both = votes[i] + votes[Next(i)];
                if (both > mostVotes)
                {
                    mostVotes = both;
                    best = i;
                }
            }
        }

        double step = best % Turns + 0.5 + (double)votes[Next(best)] / Math.Max(1, mostVotes);
        Pose turning = new(Matrix3.Rotation(step * Math.Tau / Turns * Vec3.UnitZ), Vec3.Zero);
        return frame * turning * FrameOf(model[best / Turns]).Inverse();

        static int Next(int i) => (i & -Turns) | ((i + 1) & (Turns - 1));
    }
}
