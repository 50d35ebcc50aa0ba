using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Edge.LiveParts;

/// <summary>Tells a tip qualification: each tip's centres lie over a cap of a sphere, and one is on its pole.</summary>
internal static class ReferenceSphere
{
    /// <summary>One more than a sphere has unknowns.</summary>
    private const int MinHits = 5;

    /// <summary>In mm, with the tip's radius. Reference spheres are 8 to 50 mm across.</summary>
    private const double MaxRadius = 35;

    /// <summary>As a share of the radius. Until a tip is qualified, its centres differ between positions of the head.</summary>
    private const double Roundness = 0.02;

    /// <summary>The mean of the directions from the centre: 0.2 for the pole and four on the equator, and 0 for a bore.</summary>
    private const double MinLopsidedness = 0.05;

    /// <summary>The cosine of 25°. Two rings in a bore lie on a sphere too, but no hit of theirs lies near a pole.</summary>
    private const double NearlyAlong = 0.9;

    public static bool Explains(IReadOnlyList<Hit> hits, LengthUnit units)
    {
        // A radius that the machine reports may differ a little from hit to hit.
        double hundredth = units.FromMillimetres(0.01);
        return hits.Count > 0
            && (IsCap([.. hits], units)
                || hits.GroupBy(hit => Math.Round((hit.Tip?.MeanRadius ?? 0) / hundredth)).All(tip => IsCap([.. tip], units)));
    }

    private static bool IsCap(Hit[] hits, LengthUnit units)
    {
        Vec3[] centres = Array.ConvertAll(hits, hit => hit.Position);
        if (hits.Length < MinHits || StartingValues.Sphere(centres) is not { } ball
            || ball.Radius > units.FromMillimetres(MaxRadius))
        {
            return false;
        }

        Vec3[] outward = Array.ConvertAll(centres, centre => (centre - ball.Centre).Unit());
        Vec3 pole = Vec3.Mean(outward);
        return centres.All(centre => Math.Abs((centre - ball.Centre).Length - ball.Radius) <= Roundness * ball.Radius)
            && hits.Zip(outward).All(each => each.First.NormalHint.Dot(each.Second) >= NearlyAlong * each.First.NormalHint.Length)
            && pole.Length >= MinLopsidedness
            && outward.Any(direction => direction.Dot(pole) >= NearlyAlong * pole.Length);
    }
}
