using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Simulation;

/// <summary>A point of a part, and the normal out of the material there.</summary>
internal readonly record struct Touch(Vec3 Point, Vec3 Normal);

/// <summary>The surface of one of a model's faces as it was made, without its form deviation.</summary>
/// <param name="Face">The face as modelled.</param>
/// <param name="Motion">Where it went as a rigid body.</param>
internal sealed record MadeFace(Face Face, Pose Motion)
{
    /// <summary>The feature that it was made as; null for a face of none.</summary>
    public MadeFeature? Owner { get; init; }

    /// <summary>The owner, where that has a standard shape. The face then lies on it, and so takes its size.</summary>
    private NominalFeature? Shape => Owner?.Shape;

    /// <summary>A point's height over it, and its outward normal.</summary>
    public Projection Project(Vec3 point)
    {
        if (Shape is { } shape)
        {
            Projection own = shape.Surface.Project(shape.Placement.ToInner(point));
            return new Projection(shape.Side * own.Distance, shape.Side * (shape.Placement.Rotation * own.Normal));
        }

        Projection modelled = Face.Project(Motion.ToInner(point));
        return new Projection(modelled.Distance - (Owner?.Surface.Stock ?? 0), Motion.Rotation * modelled.Normal);
    }

    public Touch FootOf(Vec3 point)
    {
        (double height, Vec3 normal) = Project(point);
        return new Touch(point - height * normal, normal);
    }

    /// <summary>Where a point of the modelled face went.</summary>
    public Touch ImageOf(Vec3 point) => FootOf(Motion * point);
}
