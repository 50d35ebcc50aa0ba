using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Models;

/// <summary>The geometry of a model that a characteristic or a datum is tied to.</summary>
internal sealed record Attachment
{
    /// <summary>The ids of faces, of the solid or loose.</summary>
    public IReadOnlyList<int> Faces { get; init; } = [];

    /// <summary>Edges of faces.</summary>
    public IReadOnlyList<Edge> Edges { get; init; } = [];

    /// <summary>Curves that bound no face, such as those that stand for a thread or an axis.</summary>
    public IReadOnlyList<Curve> Curves { get; init; } = [];

    public IReadOnlyList<Vec3> Points { get; init; } = [];

    /// <summary>Whether it means every face of the part, as a general profile does.</summary>
    public bool IsWholePart { get; init; }
}
