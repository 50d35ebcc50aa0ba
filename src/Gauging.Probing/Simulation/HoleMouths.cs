using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Simulation;

/// <summary>Keeps the hits of a face out of the holes that open in it, where a probe would find nothing to touch.</summary>
internal static class HoleMouths
{
    /// <summary>A hit stays this share of a hole's radius clear of its rim.</summary>
    private const double Clearance = 0.3;

    /// <summary>A hole opens in a face that lies within this share of its length from its middle.</summary>
    private const double EndShare = 0.55;

    /// <summary>The place itself, or one just outside the hole that it lies in.</summary>
    public static SurfacePlace Avoid(Plan plan, NominalFeature face, SurfacePlace place)
    {
        if (face.Feature.Kind != FeatureKind.Plane)
        {
            return place;
        }

        Vec3 point = new(place.U, place.V, 0);
        foreach (Feature hole in plan.Features.Where(each => each.Kind == FeatureKind.Hole && each.Arc is not < 360))
        {
            Vec3 middle = face.Placement.ToInner(hole.At);
            Vec3 centre = middle with { Z = 0 };
            bool opens = hole.Direction.Unit().IsParallelTo(face.Feature.Direction.Unit())
                && middle.Z <= 0 && -middle.Z <= EndShare * hole.Length;
            if (opens && (point - centre).Length is var distance && distance < hole.Size / 2)
            {
                point = centre + (1 + Clearance) * hole.Size / 2 * (distance > 0 ? (point - centre) / distance : Vec3.UnitX);
            }
        }

        return place with { U = point.X, V = point.Y };
    }
}
