using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>The hits that place a part. They depend neither on the order of all hits nor on how densely a scan lies.</summary>
internal sealed class HitSample
{
    /// <summary>The most that placements are compared on.</summary>
    private const int MaxSpots = 1500;

    /// <summary>The most that vote: one for each bit of a <see cref="Ballot"/>'s words.</summary>
    private const int MaxVoters = 64;

    /// <summary>By so much the cells grow while too many are filled. A scan's lines then lose a third of their points.</summary>
    private const double CellGrowth = 1.5;

    /// <param name="hits">At least one.</param>
    /// <param name="cell">Hits in one cell of this size count once.</param>
    public HitSample(IReadOnlyList<LooseHit> hits, double cell)
    {
        int[] kept = OnePerCell(hits, [.. Enumerable.Range(0, hits.Count)], cell);
        while (kept.Length > MaxSpots)
        {
            cell *= Math.Max(CellGrowth, Math.Sqrt((double)kept.Length / MaxSpots));
            kept = OnePerCell(hits, kept, cell);
        }

        Array.Sort(Array.ConvertAll(kept, i => hits[i].Centre.Dot(Vec3.Oblique)), kept);
        Indices = kept;
        Spots = Array.ConvertAll(kept, i => hits[i]);
        Voters = Spread(Spots, MaxVoters);
        Centroid = Vec3.Mean(Spots.Select(spot => spot.Centre));
    }

    public LooseHit[] Spots { get; }

    /// <summary>For each spot, its place among all hits.</summary>
    public int[] Indices { get; }

    /// <summary>A few spots that lie far apart.</summary>
    public LooseHit[] Voters { get; }

    public Vec3 Centroid { get; }

    /// <summary>How far apart two poses of the plan put the voters, as a root mean square.</summary>
    public double Apart(Pose a, Pose b)
    {
        double sum = 0;
        foreach (LooseHit voter in Voters)
        {
            Vec3 way = a.ToInner(voter.Centre) - b.ToInner(voter.Centre);
            sum += way.Dot(way);
        }

        return Math.Sqrt(sum / Voters.Length);
    }

    /// <summary>Farthest-point sampling: each next hit is the one farthest from all before it.</summary>
    public static LooseHit[] Spread(LooseHit[] hits, int count)
    {
        if (hits.Length <= count)
        {
            return hits;
        }

        double[] squares = new double[hits.Length];
        Array.Fill(squares, double.PositiveInfinity);
        LooseHit[] taken = new LooseHit[count];
        int next = 0;
        for (int k = 0; k < count; k++)
        {
            taken[k] = hits[next];
            next = 0;
            for (int i = 0; i < hits.Length; i++)
            {
                Vec3 way = hits[i].Centre - taken[k].Centre;
                squares[i] = Math.Min(squares[i], way.Dot(way));
                next = squares[i] > squares[next] ? i : next;
            }
        }

        return taken;
    }

    private static int[] OnePerCell(IReadOnlyList<LooseHit> hits, int[] among, double cell)
    {
        Dictionary<Vec3, int> first = [];
        foreach (int i in among)
        {
            Vec3 at = hits[i].Centre;

            // Rounding, and not the floor, so that hits at round coordinates lie in the middle of a cell more often.
            Vec3 key = new(Math.Round(at.X / cell), Math.Round(at.Y / cell), Math.Round(at.Z / cell));
            if (!first.TryGetValue(key, out int other) || at.Dot(Vec3.Oblique) < hits[other].Centre.Dot(Vec3.Oblique))
            {
                first[key] = i;
            }
        }

        return [.. first.Values];
    }
}
