using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Tests.Campaign;

/// <summary>A target, point, line or circle: a few hits on a surface that is given by its formula.</summary>
internal sealed class TrueSpots(Feature drawn, IReadOnlyList<Site> sites, Func<Site, Vec3> formula)
    : TrueFeature(drawn, new Skin([]), sites)
{
    public override string Family => "point, line or circle";

    /// <summary>Hits on a flat patch, at some places from its middle.</summary>
    public static TrueSpots Flat(Feature drawn, params Site[] sites) => new(drawn, sites, site => new(site.U, site.V, 0));

    /// <summary>Hits spread evenly round a wall, whose radius is a function of the angle.</summary>
    public static TrueSpots Ring(Feature drawn, Random random, int hits, Func<double, double> radius, Vec3 offset = default)
    {
        double start = random.Between(0, Math.Tau);
        double depth = random.Between(-0.3, 0.3);
        Site[] sites = [.. Circle(depth, hits).Select(site => site with { U = site.U + start })];
        return new(drawn, sites, site => offset + radius(site.U) * Radial(site.U) + site.V * Vec3.UnitZ);
    }

    public override Vec3 Point(Site site) => formula(site);

    public override string ToString() => $"{Drawn.Kind} of {Sites.Count} hits";
}
