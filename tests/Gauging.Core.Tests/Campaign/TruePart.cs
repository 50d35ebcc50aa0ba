using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.Tests.Campaign;

/// <summary>A part as it lies on the machine, to be probed anywhere.</summary>
/// <param name="Features">Its true surfaces.</param>
/// <param name="Lying">Machine = Lying · plan.</param>
/// <param name="Tip">Null where the hits are surface points.</param>
/// <param name="Noise">The standard deviation of a hit.</param>
internal sealed record TruePart(IReadOnlyList<TrueFeature> Features, Pose Lying, Tip? Tip, double Noise)
{
    public Hit Probe(TrueFeature feature, Site site, Random random)
    {
        (Vec3 point, Vec3 normal) = feature.HitAt(site);
        double lift = Noise * random.Gaussian() + (Tip?.Shape.Row0.X ?? 0);
        return new Hit(Lying * (point + lift * normal), Tip);
    }

    /// <summary>The hit that an operator gets who aims at a point in machine coordinates.</summary>
    public Hit Probe(string name, Vec3 aim, Random random)
    {
        TrueFeature feature = Features.Single(each => each.Drawn.Name == name);
        return Probe(feature, feature.SiteNear(Lying.ToInner(aim)), random);
    }
}
