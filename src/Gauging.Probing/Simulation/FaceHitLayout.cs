using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Files;

namespace Gauging.Probing.Simulation;

/// <summary>A point of a model's face.</summary>
internal readonly record struct FaceSpot(Face Face, Vec3 Point);

/// <summary>Lays a feature's hits on its faces: within their edges, far apart, and where a ball fits.</summary>
/// <param name="solid">What the ball must keep clear of.</param>
/// <param name="drawn">The feature as drawn.</param>
/// <param name="made">The feature with its faces.</param>
/// <param name="radius">The ball's.</param>
/// <param name="random">Draws the places to choose from.</param>
internal sealed class FaceHitLayout(Solid solid, NominalFeature drawn, MadeFeature made, double radius, Random random)
{
    /// <summary>A ball may seem to cut in by this share of its radius, since the faces of a model do not meet exactly.</summary>
    private const double Leeway = 0.005;

    /// <summary>Places tried on each face, and for each hit. Among so many, the farthest apart are nearly the best.</summary>
    private const int MinTried = 200, TriedPerHit = 8;

    /// <summary>More hits than this are dense anyway, and choosing them would take the square of their number.</summary>
    private const int MaxSpread = 1000;

    /// <summary>Hits keep this share of the widest room from the edges, as a programmer would.</summary>
    private const double MarginShare = 0.15;

    /// <summary>Places tried round a ring or along a line.</summary>
    private const int TriedInRow = 120;

    private readonly FaceIndex index = new(made.Faces);
    private readonly SimulatedSurface asDrawn = made.Surface with { Made = drawn, Aim = drawn };

    /// <summary>Whether a ball that touches a point of the solid cuts into it nowhere else.</summary>
    public static bool Fits(Solid solid, FaceFoot foot, double radius) =>
        radius == 0 || solid.Nearest(foot.Point + radius * foot.Normal, (1 - Leeway) * radius).Face is null;

    /// <exception cref="InputException">The ball reaches none of the faces.</exception>
    public List<FaceSpot> Choose(int count)
    {
        SurfacePlace[] usual = [.. Enumerable.Range(0, count).Select(i => asDrawn.Plan(i, count).Spot)];
        if (TargetOutline.Exists(drawn.Feature) || drawn.Surface is Circle || drawn.Feature.Pitch != 0)
        {
            // The plan says where these hits lie.
            return [.. usual.Select(place => index.Nearest(asDrawn.At(place).Point))
                .Select(on => new FaceSpot(on.Face!, on.Point))];
        }

        double sum = made.Faces.Sum(WeightOf);
        List<FaceSpot>[] pools =
        [
            .. made.Faces.OrderByDescending(WeightOf).Select(face => PoolOn(face, count * WeightOf(face) / sum))
                .Where(pool => pool.Count > 0),
        ];
        if (pools.Length == 0)
        {
            throw new InputException($"A tip of radius {radius:G4} reaches no face of {drawn.Name}. Give a smaller --radius.");
        }

        List<FaceSpot> all = [.. pools.SelectMany(pool => pool)];
        List<FaceSpot>? inRows = drawn.HasAxis ? InRings(usual, all) : InLines(count, all);
        return inRows ?? [.. pools.Zip(Shares(pools, count)).SelectMany(each => FarApart(each.First, each.Second))];
    }

    /// <summary>A face's share of the hits grows with its width, not its area, so that small faces get some.</summary>
    private static double WeightOf(Face face) => Math.Sqrt(face.Area);

    /// <summary>One hit for each face, and the rest by weight (the method of highest averages).</summary>
    private static int[] Shares(List<FaceSpot>[] pools, int count)
    {
        int[] shares = new int[pools.Length];
        PriorityQueue<int, double> next = new(pools.Select((_, i) => (i, (double)(i - pools.Length))));
        for (int hit = 0; hit < count; hit++)
        {
            int i = next.Dequeue();
            next.Enqueue(i, ++shares[i] / WeightOf(pools[i][0].Face));
        }

        return shares;
    }

    /// <summary>Each next one is the farthest from those before (Gonzalez).</summary>
    private static IEnumerable<FaceSpot> FarApart(List<FaceSpot> pool, int count)
    {
        double[] apart = [.. pool.Select(spot => (spot.Point - pool[0].Point).Length)];
        for (int hit = 0; hit < count; hit++)
        {
            FaceSpot chosen = pool[count > MaxSpread ? hit % pool.Count : Array.IndexOf(apart, apart.Max())];
            yield return chosen;
            for (int i = 0; i < pool.Count && count <= MaxSpread; i++)
            {
                apart[i] = Math.Min(hit == 0 ? double.PositiveInfinity : apart[i], (pool[i].Point - chosen.Point).Length);
            }
        }
    }

    private List<FaceSpot> PoolOn(Face face, double hits)
    {
        int tried = MinTried + (int)(hits * (hits > MaxSpread ? 2 : TriedPerHit));
        FaceFoot[] fitting =
            [.. Enumerable.Range(0, tried).Select(_ => face.RandomPoint(random)).Where(foot => Fits(solid, foot, radius))];
        double[] room = Array.ConvertAll(fitting, foot => face.NearestEdge(foot.Point).Distance);
        double margin = drawn.HasAxis ? 0 : MarginShare * room.DefaultIfEmpty().Max();
        return [.. fitting.Where((_, i) => room[i] >= margin).Select(foot => new FaceSpot(face, foot.Point))];
    }

    private FaceSpot? Reached(Vec3 aim) => index.Nearest(aim) is { Foot.IsWithin: true } on && Fits(solid, on.Foot, radius)
        ? new FaceSpot(on.Face!, on.Point)
        : null;

    /// <summary>
    /// The usual rings, within the depths that the ball reaches. A broken ring's hits spread over what is left of it.
    /// </summary>
    private List<FaceSpot>? InRings(SurfacePlace[] usual, List<FaceSpot> pool)
    {
        Interval depths = Interval.Of(pool.Select(spot => drawn.Placement.ToInner(spot.Point).Z));
        double middle = depths.Middle / Math.Cos(double.DegreesToRadians(drawn.Feature.Angle / 2));
        double scale = drawn.Feature.Length > 0 ? Math.Min(1, depths.Width / drawn.Feature.Length) : 0;
        IGrouping<double, double>[] rings = [.. usual.GroupBy(place => middle + scale * place.V, place => place.U)];
        List<FaceSpot> hits = [];
        foreach (IGrouping<double, double> ring in rings)
        {
            // Where lines are toleranced, all rings must keep to the same ones.
            double[] levels = asDrawn.Layout.Along is null ? [ring.Key] : [.. rings.Select(each => each.Key)];
            double[] turns = [.. ring];
            if (!turns.All(IsFree))
            {
                int tried = TriedInRow + TriedPerHit * rings[0].Count();
                double[] free = [.. Enumerable.Range(0, tried).Select(i => Math.Tau * (i + 0.5) / tried).Where(IsFree)];
                if (free.Length < turns.Length)
                {
                    return null;
                }

                turns = [.. Enumerable.Range(0, turns.Length).Select(i => free[(int)((i + 0.5) * free.Length / turns.Length)])];
            }

            hits.AddRange(turns.Select(turn => ReachedAt(turn, ring.Key)!.Value));

            bool IsFree(double turn) => levels.All(v => ReachedAt(turn, v) is not null);
        }

        return hits;

        FaceSpot? ReachedAt(double turn, double v) => Reached(asDrawn.At(new SurfacePlace(turn, v)).Point);
    }

    /// <summary>
    /// Where lines of a face are toleranced, or portions of it: hits in lines, over a patch if they must be close.
    /// </summary>
    private List<FaceSpot>? InLines(int count, List<FaceSpot> pool)
    {
        if (drawn.Surface is not Plane || asDrawn.Layout.Along is not { } own)
        {
            return null;
        }

        int lines = HitLayout.Lines(count);
        double reach = asDrawn.Layout.Reach(double.PositiveInfinity, lines);
        Vec3 centre = pool.MaxBy(spot => spot.Face.NearestEdge(spot.Point).Distance).Point;
        Vec3 along = drawn.Placement.Rotation * own;
        Vec3 across = drawn.Placement.Rotation.Column2.Cross(along);
        Interval length = RangeAlong(along);
        Interval width = RangeAlong(across);
        List<FaceSpot>[] rows = [.. Enumerable.Range(0, lines).Select(Row).Where(row => row.Count * lines >= count)];
        return rows.Length == 0 ? null : [.. rows.SelectMany((row, i) => FarApart(row, (count + i) / rows.Length))];

        Interval RangeAlong(Vec3 direction) =>
            Interval.Of(pool.Select(spot => Math.Clamp((spot.Point - centre).Dot(direction), -reach, reach)));

        List<FaceSpot> Row(int line)
        {
            Vec3 start = centre + (width.Middle + HitLayout.Spaced(line, lines) * width.Width / 2) * across;
            int tried = TriedInRow + TriedPerHit * count / lines;
            IEnumerable<double> stations = Enumerable.Range(0, tried).Select(i => length.Min + length.Width * i / (tried - 1));
            return [.. stations.Select(station => Reached(start + station * along)).OfType<FaceSpot>()];
        }
    }
}
