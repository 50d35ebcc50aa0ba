using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>The whole surface of a feature that was not probed round an axis. Points are in machine coordinates.</summary>
internal sealed class ProbedPatch(MeasuredFeature feature)
{
    /// <summary>As a share of a feature's size: the rounding of a foot point that lies within the edges.</summary>
    private const double OnEdge = 1e-6;

    private (Vec3 Foot, double Residual)[]? known;
    private SphericalCap? cap;
    private Vec3[]? betweenHits;

    /// <summary>How many numbers its form took from the hits.</summary>
    public int Unknowns => Whole.Unknowns;

    private (Vec3 Foot, double Residual)[] Known => known ??= CellMeans.Of(feature.Surface, feature.Points, feature.Frame);

    private SphericalCap Cap => cap ??= SphericalCap.Around(Array.ConvertAll(Known, hit => hit.Foot));

    private PatchSurface Whole => field ??= new PatchSurface(feature.Surface, Known, Places(Resolution.Coarse).Select(FootOf));

    public PointSet Samples(Resolution resolution)
    {
        Vec3[] places = Places(resolution);
        return PointSet.From(places.Length, i => feature.Frame * Whole.PointAt(places[i]));
    }

    /// <summary>The samples of a sphere's cap, and of the rest of that sphere.</summary>
    public PointSet SamplesAllRound(Resolution resolution)
    {
        double radius = feature.Surface.Parameters[0] / 2;
        IEnumerable<Vec3> rest = new SphericalCap(Cap.Pole, -1).Directions(resolution.SpherePoints).Where(way => !Cap.Holds(way));
        return PointSet.Of([.. Samples(resolution).All(), .. rest.Select(way => feature.Frame * (radius * way))]);
    }

    /// <summary>The point of the whole surface over a place.</summary>
    public Vec3 PointAt(Vec3 place) => feature.Frame * Whole.PointAt(feature.Frame.ToInner(place));

    /// <summary>How far the smooth form lies from least squares at a place.</summary>
    public double FormAt(Vec3 place) => Whole.PolynomialAt(FootOf(feature.Frame.ToInner(place)));

    /// <summary>Moves a hit of a face along that face's form. It keeps its own deviation from that form.</summary>
    /// <param name="hit">The hit.</param>
    /// <param name="way">How far and which way.</param>
    public Vec3 Carry(Vec3 hit, Vec3 way)
    {
        double height = feature.Frame.ToInner(hit).Z + FormAt(hit + way) - FormAt(hit);
        return feature.Frame * (feature.Frame.ToInner(hit + way) with { Z = height });
    }

    /// <summary>A sphere's radius in a direction of its own frame; the fitted one where it was not probed.</summary>
    public double RadiusToward(Vec3 direction)
    {
        double radius = feature.Surface.Parameters[0] / 2;
        return Cap.Holds(direction) ? radius + Whole.ResidualAt(radius * direction.Unit()) : radius;
    }

    /// <summary>
    /// Whether the feature lies under a place in its own frame. Between two faces of a set there may be none. A sample would
    /// then lie where one of them runs on past its edge, and be held against the zone of the other.
    /// </summary>
    public bool Holds(Vec3 local) =>
        feature.Surface is not FaceSet set || set.FootOf(local).Overhang(local) <= OnEdge * Math.Sqrt(set.Area);

    private Vec3 FootOf(Vec3 local) => CellMeans.FootOf(feature.Surface, local).Foot;

    /// <summary>In the feature's own frame.</summary>
    private Vec3[] Places(Resolution resolution)
    {
        if (feature.Surface is Sphere)
        {
            double radius = feature.Surface.Parameters[0] / 2;
            return [.. Cap.Directions(resolution.SpherePoints).Select(direction => radius * direction)];
        }

        return betweenHits ??= Array.FindAll(SamplePlaces.On(feature.Surface, feature.Points, feature.Frame), Holds);
    }
}
