namespace Gauging.Core.ByPosition.Placing;

/// <summary>Threes of spots that may lie on one feature: all of a few spots, or else neighbours and some drawn by lot.</summary>
internal sealed class HitTriples
{
    /// <summary>Up to this many spots, which have 2,024 triples, all are tried.</summary>
    private const int MaxExhaustive = 24;

    /// <summary>The neighbours of each voter that are combined with it.</summary>
    private const int Neighbours = 6;

    private const int Drawn = 900;

    public HitTriples(HitSample sample)
    {
        LooseHit[] spots = sample.Spots;
        if (spots.Length <= MaxExhaustive)
        {
            All = [.. from a in Enumerable.Range(0, spots.Length)
                      from b in Enumerable.Range(0, a)
                      from c in Enumerable.Range(0, b)
                      select (a, b, c)];
            return;
        }

        foreach (LooseHit voter in sample.Voters)
        {
            int[] near = [.. Enumerable.Range(0, spots.Length).OrderBy(i => (spots[i].Centre - voter.Centre).Length)
                .Take(Neighbours + 1)];
            for (int b = 2; b < near.Length; b++)
            {
                for (int c = 1; c < b; c++)
                {
                    All.Add((near[0], near[b], near[c]));
                }
            }
        }

        Random random = new(1);
        for (int k = 0; k < Drawn; k++)
        {
            All.Add((random.Next(spots.Length), random.Next(spots.Length), random.Next(spots.Length)));
        }
    }

    /// <summary>Places among the spots. A triple may hold one twice.</summary>
    public List<(int A, int B, int C)> All { get; } = [];
}
