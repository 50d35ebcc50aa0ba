using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>Brings a model's faces into another unit. Faces that shared an edge share its image.</summary>
/// <param name="factor">What each length is multiplied by.</param>
internal sealed class FaceScaling(double factor)
{
    private readonly Dictionary<Edge, Edge> edges = new(ReferenceEqualityComparer.Instance);

    public Face Of(Face face) => new(
        face.Id,
        Of(face.Surface),
        face.Placement with { Translation = factor * face.Placement.Translation },
        face.Side,
        [.. face.Loops.Select(loop => loop.Select(coedge => coedge with { Edge = Of(coedge.Edge) }).ToArray())]);

    private Surface Of(Surface surface) => surface is SculpturedSurface sculptured
        ? sculptured.Scaled(factor)
        : surface.With([.. surface.Parameters.Select((value, i) => surface.IsAngle(i) ? value : factor * value)]);

    private Edge Of(Edge edge)
    {
        if (!edges.TryGetValue(edge, out Edge? scaled))
        {
            scaled = edge with { Curve = edge.Curve.Mapped(point => factor * point) };
            edges[edge] = scaled;
        }

        return scaled;
    }
}
