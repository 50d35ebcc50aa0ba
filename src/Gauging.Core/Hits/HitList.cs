using System.Collections;
using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Hits;

/// <summary>The hits of one feature. A scan with one tip and no hints costs 24 bytes a point, and no more.</summary>
internal sealed class HitList : IReadOnlyList<Hit>
{
    /// <summary>A short list doubles, to copy little; a long one grows by half, to waste little.</summary>
    private const int DoublesBelow = 1 << 18;

    private double[] x = [];
    private double[] y = [];
    private double[] z = [];
    private Tip? commonTip;
    private Tip?[]? tips;
    private Vec3[]? hints;

    public int Count { get; private set; }

    public PointSet Positions => new(x, y, z, Count);

    public bool HasTips => commonTip is not null || tips is not null;

    /// <summary>Whether all hits have the same tip, or all have none.</summary>
    public bool HasOneTip => tips is null;

    public bool HasHints => hints is not null;

    private int NextCapacity => Count < DoublesBelow ? Math.Max(4, 2 * Count) : Count + Count / 2;

    public Hit this[int i] => (uint)i < (uint)Count
        ? new(new Vec3(x[i], y[i], z[i]), TipOf(i), HintOf(i))
        : throw new ArgumentOutOfRangeException(nameof(i));

    public static HitList Of(IEnumerable<Hit> hits)
    {
        HitList list = [];
        list.Reserve(hits.TryGetNonEnumeratedCount(out int count) ? count : 0);
        foreach (Hit hit in hits)
        {
            list.Add(hit);
        }

        return list;
    }

    /// <summary>The same positions, which are shared and not copied, as centres of one tip.</summary>
    public HitList With(Tip tip) => new() { x = x, y = y, z = z, hints = hints, commonTip = tip, Count = Count };

    /// <summary>The same hits about another origin. Their tips and hints are shared, so neither list may grow after it.</summary>
    public HitList About(Vec3 origin)
    {
        HitList list = new() { hints = hints, commonTip = commonTip, tips = tips, Count = Count };
        list.x = Minus(x, origin.X);
        list.y = Minus(y, origin.Y);
        list.z = Minus(z, origin.Z);
        return list;

        double[] Minus(double[] values, double amount)
        {
            double[] shifted = GC.AllocateUninitializedArray<double>(Count);
            for (int i = 0; i < shifted.Length; i++)
            {
                shifted[i] = values[i] - amount;
            }

            return shifted;
        }
    }

    /// <summary>Applies a change to each hit. The new list has no spare room.</summary>
    public static HitList Of(IReadOnlyList<Hit> hits, Func<Hit, Hit> change)
    {
        HitList list = [];
        list.Resize(hits.Count);
        for (int i = 0; i < hits.Count; i++)
        {
            list.Add(change(hits[i]));
        }

        return list;
    }

    public Tip? TipOf(int i) => tips is null ? commonTip : tips[i];

    /// <summary>Makes room at once for as many hits as are known to come.</summary>
    public void Reserve(int more)
    {
        if (Count + more > x.Length)
        {
            Resize(Math.Max(Count + more, Count + Count / 2));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Hit hit)
    {
        if (Count == x.Length)
        {
            Resize(NextCapacity);
        }

        if (Count == 0)
        {
            commonTip = hit.Tip;
        }
        else if (tips is null && hit.Tip != commonTip)
        {
            tips = new Tip?[x.Length];
            Array.Fill(tips, commonTip);
        }

        if (hit.NormalHint != default)
        {
            hints ??= new Vec3[x.Length];
            hints[Count] = hit.NormalHint;
        }

        tips?[Count] = hit.Tip;
        (x[Count], y[Count], z[Count]) = hit.Position;
        Count++;
    }

    /// <summary>Adds hits of one tip, with a hint for each or for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRange(ReadOnlySpan<Vec3> positions, Tip? tip, ReadOnlySpan<Vec3> normalHints)
    {
        if (positions.IsEmpty)
        {
            return;
        }

        if (Count + positions.Length > x.Length)
        {
            Resize(Math.Max(Count + positions.Length, NextCapacity));
        }

        // The first hit settles whether the list needs a tip for each.
        int first = Count;
        Add(new Hit(positions[0], tip));
        tips?.AsSpan(first, positions.Length).Fill(tip);
        if (normalHints.ContainsAnyExcept(Vec3.Zero))
        {
            hints ??= new Vec3[x.Length];
            normalHints.CopyTo(hints.AsSpan(first));
        }

        Span<double> xs = x.AsSpan(first, positions.Length);
        Span<double> ys = y.AsSpan(first, positions.Length);
        Span<double> zs = z.AsSpan(first, positions.Length);
        for (int i = 1; i < positions.Length; i++)
        {
            xs[i] = positions[i].X;
            ys[i] = positions[i].Y;
            zs[i] = positions[i].Z;
        }

        Count = first + positions.Length;
    }

    /// <summary>Adds some hits of another list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFrom(HitList other, ReadOnlySpan<int> indices)
    {
        Reserve(indices.Length);

        // Once a hit has settled the tip, bare positions can be copied with no branch.
        bool areBare = other is { HasOneTip: true, HasHints: false };
        for (; !indices.IsEmpty && !(areBare && Count > 0 && HasOneTip && commonTip == other.commonTip); indices = indices[1..])
        {
            Add(other[indices[0]]);
        }

        for (int k = 0; k < indices.Length; k++)
        {
            x[Count + k] = other.x[indices[k]];
            y[Count + k] = other.y[indices[k]];
            z[Count + k] = other.z[indices[k]];
        }

        Count += indices.Length;
    }

    public HitList Sample(int maxCount) => Count <= maxCount ? this : Of(Positions.SampleIndices(maxCount).Select(i => this[i]));

    public IEnumerator<Hit> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 HintOf(int i) => hints is null ? default : hints[i];

    private void Resize(int capacity)
    {
        x = Grown(x);
        y = Grown(y);
        z = Grown(z);
        if (tips is not null)
        {
            Array.Resize(ref tips, capacity);
        }

        if (hints is not null)
        {
            Array.Resize(ref hints, capacity);
        }

        // Memory that is never written is never paged in, so the spare room is not cleared.
        double[] Grown(double[] old)
        {
            double[] grown = GC.AllocateUninitializedArray<double>(capacity);
            old.AsSpan(0, Count).CopyTo(grown);
            return grown;
        }
    }
}
