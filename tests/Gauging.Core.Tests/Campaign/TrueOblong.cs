using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Tests.Campaign;

/// <summary>
/// A round-ended slot or key along x: offset, leaning, turned and tapering, with its walls in a wedge and a bow. A site's U runs
/// from 0 to 4: round the end at +x, along a wall, round the other end, and back along the other wall.
/// </summary>
internal sealed class TrueOblong(Feature drawn, string family, IReadOnlyList<Site> hits)
    : TrueFeature(drawn, Formula(hits), hits)
{
    /// <summary>Steps of the truth's grid on each end and each wall, and of the allowance's.</summary>
    private const int Steps = 120, CoarseSteps = 12;

    /// <summary>The turn about its axis.</summary>
    private const Forms Turn = Forms.Twist;

    public override string Family => family;

    private double HalfStraight => (Drawn.Span - Drawn.Size) / 2;

    public static TrueOblong Draw(Random random, Feature drawn)
    {
        (string family, double[] ring) = random.OneOf<(string, double[])>(
            ("oblong, 5 hits", [0.5, 1.1, 1.9, 2.5, 3.5]),
            ("oblong, 6 hits", [0.5, 1.1, 1.9, 2.5, 3.1, 3.9]),
            ("oblong, 6 hits", [0.1, 0.5, 0.9, 2.1, 2.5, 2.9]),
            ("oblong, 10 hits", [0.2, 0.5, 0.8, 1.1, 1.9, 2.2, 2.5, 2.8, 3.1, 3.9]),
            ("oblong, scan", [.. Enumerable.Range(0, 148).Select(i => (i + 0.5) / 37)]));
        double[] heights = random.OneOf<double[]>([0], [-0.7, 0.7], [-0.9, 0, 0.9]);
        return new(drawn, family, [.. heights.SelectMany(height => ring.Select(u => new Site(u, height)))]);
    }

    public override Vec3 Point(Site site)
    {
        double form = Skin.Height(site, Forms.Shape & ~Turn);
        Vec3 point = new Vec3(HalfStraight * Station(site), 0, 0) + (Drawn.Size / 2 + form) * Normal(site);
        double turn = Skin.Height(new(1, 0), Turn) / HalfStraight;
        return Centre(site.V) + Matrix3.Rotation(turn * Vec3.UnitZ) * point;
    }

    public Vec3 Centre(double height) =>
        new(Skin.Height(new(0.5, height), Forms.Place), Skin.Height(new(1.5, height), Forms.Place), height * Drawn.Length / 2);

    public Allowance Allow(Extent extent) => Allowance.Of(Skin, Sites, Grid(extent, CoarseSteps));

    /// <summary>How far each point of the whole length lies outside the drawn outline.</summary>
    public IEnumerable<double> Deviations() => Grid(Extent.Length, Steps).Select(Point)
        .Select(point => double.Hypot(Math.Max(0, Math.Abs(point.X) - HalfStraight), point.Y) - Drawn.Size / 2);

    public IEnumerable<double> Widths() => Heights(Extent.Probed).SelectMany(height =>
        Draws.Steps(0, 1, Steps).Select(share => (Point(new(1 + share, height)) - Point(new(4 - share, height))).Length));

    public IEnumerable<double> Spans() =>
        Heights(Extent.Probed).Select(height => (Point(new(0.5, height)) - Point(new(2.5, height))).Length);

    public override string ToString() =>
        $"Oblong {Drawn.Span:F1} × {Drawn.Size:F1} × {Drawn.Length:F1}, {Family} ({Sites.Count} hits): {Skin}";

    private static double Station(Site site) => Math.Clamp(2 * Math.Abs(Math.IEEERemainder(site.U - 2.5, 4)) - 2, -1, 1);

    private static Vec3 Normal(Site site) =>
        Radial(Math.PI * (Math.Clamp(site.U, 0, 1) + Math.Clamp(site.U - 2, 0, 1) + Math.Max(0, site.U - 4) - 0.5));

    private static Skin Formula(IReadOnlyList<Site> hits)
    {
        bool showsLean = hits.Any(hit => hit.V != 0);
        int onWall = hits.Where(hit => hit.U > 3).DistinctBy(hit => hit.U).Count();
        return new(
        [
            new(Forms.Size, true, _ => 1),
            new(Forms.Size, true, site => Math.Abs(Normal(site).X)),
            new(Forms.Offset, true, site => Normal(site).X),
            new(Forms.Offset, true, site => Normal(site).Y),
            new(Turn, true, site => Station(site) * Normal(site).Y),
            new(Forms.Lean, showsLean, site => site.V * Normal(site).X),
            new(Forms.Lean, showsLean, site => site.V * Normal(site).Y),
            new(Forms.Taper, showsLean, site => site.V),
            new(Forms.Wedge, onWall >= 2, site => Station(site) * (1 - Math.Abs(Normal(site).X))),
            new(Forms.Bow, onWall >= 3, site => Station(site) * Station(site) * Normal(site).Y),
        ]);
    }

    private double[] Heights(Extent extent) =>
        extent == Extent.Length ? [-1, 1] : [Sites.Min(hit => hit.V), Sites.Max(hit => hit.V)];

    private IEnumerable<Site> Grid(Extent extent, int steps) =>
        Heights(extent).SelectMany(height => Draws.Steps(0, 4, 4 * steps + 1).Select(u => new Site(u, height)));
}
