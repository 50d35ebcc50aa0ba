namespace Gauging.Core.Faces;

/// <summary>The faces that bound a part.</summary>
internal sealed class Solid(IReadOnlyList<Face> faces)
{
    private readonly Dictionary<int, Face> byId = faces.ToDictionary(face => face.Id);

    public IReadOnlyList<Face> Faces => faces;

    public Face? Find(int id) => byId.GetValueOrDefault(id);
}
