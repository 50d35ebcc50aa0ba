using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Tests.Campaign;

/// <summary>A feature whose surface is known by its formula. Its truth is worked out as if its direction were z.</summary>
internal abstract class TrueFeature(Feature drawn, Skin skin, IReadOnlyList<Site> sites)
{
    /// <summary>Of the differences that give a normal.</summary>
    private const double Step = 1e-5;

    /// <summary>The drawing's feature. A kind of part may give it limits once it knows the truth.</summary>
    public Feature Drawn { get; set; } = drawn;

    public Skin Skin => skin;

    public IReadOnlyList<Site> Sites => sites;

    public abstract string Family { get; }

    /// <summary>The turn from z to the drawn direction.</summary>
    public Matrix3 Attitude => Vec3.UnitZ.Cross(Drawn.Direction) is { Length: > 0 } axis
        ? Matrix3.Rotation(Math.Acos(Drawn.Direction.Z) * axis.Unit())
        : Matrix3.Identity;

    /// <summary>Each hit in the plan's coordinates, with the true normal out of the material.</summary>
    public IEnumerable<(Vec3 Point, Vec3 Normal)> Hits() => sites.Select(HitAt);

    public (Vec3 Point, Vec3 Normal) HitAt(Site site)
    {
        (Vec3 point, Vec3 alongU, Vec3 alongV) = TangentsAt(site);
        Vec3 normal = (Drawn.IsInternal ? -site.Wall : site.Wall) * alongU.Cross(alongV).Unit();
        Matrix3 attitude = Attitude;
        return (Drawn.At + attitude * point, attitude * normal);
    }

    /// <summary>The site under a point in the plan's coordinates, by Newton's steps from the nearest hit.</summary>
    public Site SiteNear(Vec3 aim)
    {
        const int Steps = 12;
        Vec3 local = Attitude.TransposeTimes(aim - Drawn.At);
        Site site = sites.MinBy(each => (Point(each) - local).Length);
        for (int step = 0; step < Steps; step++)
        {
            (Vec3 point, Vec3 alongU, Vec3 alongV) = TangentsAt(site);
            site = site with { U = site.U + Along(alongU, local - point), V = site.V + Along(alongV, local - point) };
        }

        return site;

        static double Along(Vec3 tangent, Vec3 way) => Step * tangent.Dot(way) / tangent.Dot(tangent);
    }

    /// <summary>The true point, from the feature's drawn middle.</summary>
    public abstract Vec3 Point(Site site);

    protected static Vec3 Radial(double angle) => new(Math.Cos(angle), Math.Sin(angle), 0);

    /// <summary>A cosine and a sine term: together a harmonic of any phase.</summary>
    protected static Term[] Harmonic(Forms form, bool shown, int order, Func<double, double> byHeight) =>
    [
        new(form, shown, site => Math.Cos(order * site.U) * byHeight(site.V)) { Lobes = order > 1 ? order : 0 },
        new(form, shown, site => Math.Sin(order * site.U) * byHeight(site.V)) { Lobes = order > 1 ? order : 0 },
    ];

    protected static IEnumerable<Term> LobeTerms(RoundProbing probing) =>
        Enumerable.Range(2, 4).SelectMany(lobes => Harmonic(Forms.Lobes, probing.ShowsLobes(lobes), lobes, _ => 1));

    protected static IEnumerable<Site> Circle(double height, int count) =>
        Enumerable.Range(0, count).Select(i => new Site(Math.Tau * i / count, height));

    private (Vec3 Point, Vec3 AlongU, Vec3 AlongV) TangentsAt(Site site)
    {
        Vec3 point = Point(site);
        return (point, Point(site with { U = site.U + Step }) - point, Point(site with { V = site.V + Step }) - point);
    }
}
