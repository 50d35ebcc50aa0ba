using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>The circles and lines that hits form as seen along an axis: the outlines of walls that run along it.</summary>
/// <remarks>It does not matter at which depths a wall was probed, so rings, a helix and scattered hits are found alike.</remarks>
internal sealed class HitOutlines(HitSample sample, HitTriples triples, PlanFaces part, Vec3 axis)
{
    /// <summary>A hit lies on an outline within this share of the slack.</summary>
    private const double BandShare = 0.25;

    /// <summary>Of each kind, so many are kept.</summary>
    public const int MaxKept = 4;

    /// <summary>Hits above each other show no more of an outline than one does, and count this much.</summary>
    private const double StackedWeight = 0.3;

    /// <summary>The fullest outlines, whose hits are then looked at more closely.</summary>
    private const int MaxWeighed = 40;

    private readonly double band = BandShare * part.Slack;

    /// <summary>The spots, laid into one plane across the axis.</summary>
    private readonly LooseHit[] flat = Array.ConvertAll(sample.Spots, spot => spot with { Centre = spot.Centre.Across(axis) });

    public Vec3 Axis => axis;

    /// <summary>Those that have the radius of a feature, the likeliest first.</summary>
    public HitCircle[] Circles => field ??= FindCircles();

    /// <summary>The likeliest first.</summary>
    public HitLine[] Lines => field ??= FindLines();

    private HitCircle[] FindCircles()
    {
        RoundWall[] sizes =
            [.. PlanWalls.Of(part).Rounds.Where(wall => wall.IsNamed).DistinctBy(wall => (wall.Radius, wall.Side))];
        List<(HitCircle Outline, List<int> Hits)> found = [];
        int[] fullest = new int[flat.Length];
        foreach ((int a, int b, int c) in triples.All)
        {
            bool isKnown = fullest[a] > 0 && fullest[a] == fullest[b] && fullest[a] == fullest[c];
            if (!isKnown && CircleThrough(a, b, c) is { } circle && Array.Exists(sizes, wall => circle.Matches(wall, part.Slack)))
            {
                Keep(found, circle, HitsOn(circle), fullest);
            }
        }

        return Best(found);
    }

    private HitLine[] FindLines()
    {
        List<(HitLine Outline, List<int> Hits)> found = [];
        int[] fullest = new int[flat.Length];
        foreach ((int a, int b) in triples.All.SelectMany(each => new[] { (each.A, each.B), (each.B, each.C) }).Distinct())
        {
            bool isKnown = fullest[a] > 0 && fullest[a] == fullest[b];
            if (!isKnown && LineThrough(a, b) is { } line)
            {
                Keep(found, line, HitsOn(line, flat[a].Centre), fullest);
            }
        }

        return Best(found);
    }

    /// <summary>Also notes for each hit the number, from 1, of the fullest outline that holds it.</summary>
    private static void Keep<T>(List<(T Outline, List<int> Hits)> found, T outline, List<int> hits, int[] fullest)
    {
        found.Add((outline, hits));
        foreach (int hit in hits)
        {
            fullest[hit] = fullest[hit] == 0 || found[fullest[hit] - 1].Hits.Count < hits.Count ? found.Count : fullest[hit];
        }
    }

    /// <summary>The fullest outlines, each of which has most of its hits to itself.</summary>
    private T[] Best<T>(List<(T Outline, List<int> Hits)> found)
    {
        List<T> kept = [];
        HashSet<int> taken = [];
        foreach ((T outline, List<int> hits) in found.OrderByDescending(each => each.Hits.Count).Take(MaxWeighed)
            .OrderByDescending(each => Weight(each.Hits)))
        {
            if (kept.Count < MaxKept && 3 * hits.Count(taken.Contains) <= 2 * hits.Count)
            {
                kept.Add(outline);
                taken.UnionWith(hits);
            }
        }

        return [.. kept];
    }

    private double Weight(List<int> hits)
    {
        const int Plenty = 32;
        int apart = hits.Take(Plenty).Where((hit, k) => hits.Take(k).All(other => Apart(hit, other) > part.Slack)).Count();
        return apart + StackedWeight * (hits.Count - apart);
    }

    private double Apart(int a, int b) => (flat[a].Centre - flat[b].Centre).Length;

    private HitCircle? CircleThrough(int a, int b, int c)
    {
        Vec3 u = flat[b].Centre - flat[a].Centre;
        Vec3 v = flat[c].Centre - flat[a].Centre;
        if (Math.Min(Math.Min(u.Length, v.Length), Apart(b, c)) < band)
        {
            return null;
        }

        Vec3 normal = u.Cross(v);
        Vec3 arm = (u.Dot(u) * v - v.Dot(v) * u).Cross(normal) / (2 * normal.Dot(normal));
        Vec3 centre = flat[a].Centre + arm;
        int Side(int hit) => SideOf(flat[hit], (flat[hit].Centre - centre).Unit());

        int sides = Side(a) + Side(b) + Side(c);
        bool isContradicted = flat[a].HasDirection && flat[b].HasDirection && flat[c].HasDirection && Math.Abs(sides) < 3;
        return isContradicted || !arm.IsFinite
            ? null
            : new HitCircle(axis, sample.Spots[a].Centre + arm, arm.Length, sample.Spots[a], Math.Sign(sides));
    }

    private HitLine? LineThrough(int a, int b)
    {
        if (Apart(a, b) < 2 * part.Slack)
        {
            return null;
        }

        Vec3 normal = axis.Cross(flat[b].Centre - flat[a].Centre).Unit();
        int sides = SideOf(flat[a], normal) + SideOf(flat[b], normal);
        bool isContradicted = flat[a].HasDirection && flat[b].HasDirection && Math.Abs(sides) < 2;
        return isContradicted ? null : new HitLine(axis, sample.Spots[a], sides < 0 ? -normal : normal, sides != 0);
    }

    private static int SideOf(in LooseHit hit, Vec3 normal) =>
        hit.Direction.Dot(normal) is var cosine && Math.Abs(cosine) > LooseHit.SkidCosine ? Math.Sign(cosine) : 0;

    private List<int> HitsOn(HitCircle circle)
    {
        Vec3 centre = circle.Centre.Across(axis);
        double inner = Math.Pow(Math.Max(0, circle.Radius - band), 2);
        double outer = Math.Pow(circle.Radius + band, 2);
        List<int> hits = [];
        for (int i = 0; i < flat.Length; i++)
        {
            Vec3 arm = flat[i].Centre - centre;
            double square = arm.Dot(arm);
            if (square >= inner && square <= outer && (circle.Side == 0 || flat[i].CanTouch(circle.Side * arm.Unit())))
            {
                hits.Add(i);
            }
        }

        return hits;
    }

    private List<int> HitsOn(HitLine line, Vec3 through)
    {
        List<int> hits = [];
        for (int i = 0; i < flat.Length; i++)
        {
            if (Math.Abs(line.Normal.Dot(flat[i].Centre - through)) <= band
                && (!line.IsOriented || flat[i].CanTouch(line.Normal)))
            {
                hits.Add(i);
            }
        }

        return hits;
    }
}
