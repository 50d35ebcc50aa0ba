using Gauging.Core.Faces;

namespace Gauging.Core.Plans;

/// <summary>The CAD model that a plan names, in the plan's unit and coordinates.</summary>
/// <param name="File">Its name, as the plan writes it.</param>
/// <param name="Solid">The faces that bound the part.</param>
internal sealed record PlanModel(string File, Solid Solid)
{
    /// <summary>The faces of the solid that a feature names.</summary>
    public IEnumerable<Face> FacesOf(Feature feature) => feature.Faces.Select(Solid.Find).OfType<Face>();
}
