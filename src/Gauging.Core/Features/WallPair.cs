using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>The whole surfaces of the two walls of a slot or tab.</summary>
internal sealed class WallPair
{
    private readonly PatchSurface front, back;

    public WallPair(MeasuredFeature feature)
    {
        (PointSet frontHits, PointSet backHits) = feature.Walls;
        (Vec3 Foot, double Residual)[] onFront = CellMeans.Of(Plane.Instance, frontHits, feature.Frame);
        (Vec3 Foot, double Residual)[] onBack = CellMeans.Of(Plane.Instance, backHits, feature.Frame);
        Vec3[] frontPlaces = SamplePlaces.On(Plane.Instance, frontHits, feature.Frame);
        Vec3[] backPlaces = SamplePlaces.On(Plane.Instance, backHits, feature.Frame);

        // The walls face each other, so each is sampled wherever either was probed. It takes only the form that holds there.
        Vec3[] overFront = [.. onFront.Select(hit => hit.Foot), .. frontPlaces.Select(place => place with { Z = 0 })];
        Vec3[] overBack = [.. onBack.Select(hit => hit.Foot), .. backPlaces.Select(place => place with { Z = 0 })];
        front = new PatchSurface(Plane.Instance, onFront, [.. overFront, .. overBack]);
        back = new PatchSurface(Plane.Instance, onBack, [.. overFront, .. overBack]);
        Places = [.. overFront, .. overBack];
        Front = frontHits.With(Sample(front, [.. frontPlaces, .. overBack]));
        Back = backHits.With(Sample(back, [.. backPlaces, .. overFront]));

        PointSet Sample(PatchSurface wall, Vec3[] places) =>
            PointSet.From(places.Length, i => feature.Frame * wall.PointAt(places[i]));
    }

    /// <summary>Where either wall is known, in the xy plane of the feature's own frame.</summary>
    public Vec3[] Places { get; }

    /// <summary>The hits and samples of the wall that the feature's normal points to, in machine coordinates.</summary>
    public PointSet Front { get; }

    /// <summary>Those of the other wall.</summary>
    public PointSet Back { get; }

    /// <summary>The samples of both.</summary>
    public PointSet Samples => PointSet.Of([.. Front.Samples?.All() ?? [], .. Back.Samples?.All() ?? []]);

    /// <summary>The z of one wall, at a place in the feature's own frame.</summary>
    public double HeightAt(Vec3 place, bool isFront) => (isFront ? front : back).ResidualAt(place with { Z = 0 });
}
