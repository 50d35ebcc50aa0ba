using Gauging.Core.Faces;

namespace Gauging.Core.Plans;

/// <summary>The CAD model that a plan names, in the plan's unit and coordinates.</summary>
/// <param name="File">Its name, as the plan writes it.</param>
/// <param name="Solid">The faces that bound the part.</param>
internal sealed record PlanModel(string File, Solid Solid)
{
    /// <summary>Faces that bound no solid. A feature may name them, but no point of a scan lies on them alone.</summary>
    public IReadOnlyList<Face> LooseFaces { get; init; } = [];

    /// <summary>Tells its file from another revision.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>A face of the solid, or a loose one.</summary>
    public Face? Find(int id) => Solid.Find(id) ?? LooseFaces.FirstOrDefault(face => face.Id == id);

    /// <summary>The faces that a feature names, loose ones included.</summary>
    public IEnumerable<Face> FacesOf(Feature feature) => feature.Faces.Select(Find).OfType<Face>();
}
