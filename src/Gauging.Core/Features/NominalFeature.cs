using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>A plan's feature as a surface in its place.</summary>
internal sealed class NominalFeature(Feature feature, bool asWall = false)
{
    /// <summary>Points of a free form that stand for all of it.</summary>
    private const int OutlinePoints = 89;

    /// <summary>Boxed, so that threads that share a plan never see half of a vector.</summary>
    private StrongBox<Vec3>? middle;

    public Feature Feature => feature;

    public string Name => feature.Name;

    /// <summary>The feature as sizes, datums and zones take it: a circle is then one ring of a hole or shaft.</summary>
    public NominalFeature Gauged => Surface is Circle ? new NominalFeature(feature, asWall: true) : this;

    public Surface Surface { get; } = feature.Kind switch
    {
        FeatureKind.Hole or FeatureKind.Shaft => new Cylinder(feature.Size),
        FeatureKind.Slot or FeatureKind.Tab => new PlanePair(feature.Size),
        FeatureKind.Oblong => new Oblong(feature.Size, feature.Span),
        FeatureKind.Cone => new Cone(feature.Size, double.DegreesToRadians(feature.Angle)),
        FeatureKind.Sphere => new Sphere(feature.Size),
        FeatureKind.Torus => new Torus(feature.Size, feature.TubeDiameter),
        FeatureKind.Line => Line.Instance,
        FeatureKind.Circle => asWall ? new Cylinder(feature.Size) : new Circle(feature.Size),
        FeatureKind.Surface => feature.Surface ?? Plane.Instance,
        _ => Plane.Instance,
    };

    /// <summary>From the surface's frame to the plan's.</summary>
    public Pose Placement { get; } = PlacementOf(feature.At, feature.Direction.Unit(), feature.Reference);

    /// <summary>Its <c>at</c> or, since a free form may lie far from its origin, the middle of that.</summary>
    public Vec3 Middle => IsFreeForm ? (middle ??= new(Vec3.Mean(Outline()))).Value : feature.At;

    /// <summary>Whether it is none of the standard surfaces.</summary>
    public bool IsFreeForm => Surface.IsFreeForm;

    /// <summary>+1 where the surface's normal points out of the material, −1 where it points into it.</summary>
    public int Side => feature.IsInternal ? -1 : 1;

    public bool HasAxis => Surface is Cylinder or Cone or Oblong;

    /// <summary>Whether it is a feature of size, which alone can take a modifier.</summary>
    public bool HasSize => Surface is Cylinder or PlanePair or Sphere or Oblong;

    /// <summary>In the plan's frame. A line may not spin: its zone would turn edge-on to its deviations.</summary>
    public IEnumerable<Twist> Symmetries =>
        (Surface is Line ? [Twist.Along(Vec3.UnitZ)] : Surface.Symmetries).Select(symmetry => Placement * symmetry);

    /// <summary>Points spread over the surface's domain, in the plan's frame.</summary>
    public Vec3[] Outline() => [.. Enumerable.Range(0, OutlinePoints)
        .Select(i => Surface.Domain.Spread(i, OutlinePoints)).Select(at => Placement * Surface.At(at.U, at.V))];

    public BodySurface With(HitList hits) => new(Surface, Placement, hits, Side);

    /// <summary>The motions that map each of the features onto itself.</summary>
    public static Motions Keep(Motions motions, IEnumerable<NominalFeature> features) =>
        features.Aggregate(motions, (kept, feature) => kept.Within(feature.Symmetries));

    private static Pose PlacementOf(Vec3 at, Vec3 z, Vec3 reference)
    {
        Vec3 x = reference.Across(z).Unit();
        return reference == default ? Pose.Frame(at, z) : new Pose(Matrix3.FromColumns(x, z.Cross(x), z), at);
    }
}
