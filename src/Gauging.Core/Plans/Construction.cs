namespace Gauging.Core.Plans;

/// <summary>A point, line, plane or circle that has no hits, and follows from other features.</summary>
/// <param name="Name">The name by which tolerances, datums, dimensions and other constructions refer to it.</param>
/// <param name="Kind">How it follows from its parents.</param>
/// <param name="Of">Its parents: features or other constructions, each member of a pattern by its own name.</param>
public sealed record Construction(string Name, ConstructionKind Kind, IReadOnlyList<string> Of)
{
    /// <summary>
    /// For a line: the least length over which it is judged, centred on its drawn middle. Left 0, it reaches as far as its
    /// parents do.
    /// </summary>
    public double Length { get; init; }
}

/// <summary>How a construction follows from its parents.</summary>
public enum ConstructionKind
{
    /// <summary>The point midway between two centres.</summary>
    Midpoint,

    /// <summary>The plane midway between two faces, two parallel axes or two centres.</summary>
    MedianPlane,

    /// <summary>The line, point or circle in which faces, axes or coaxial walls meet.</summary>
    Intersection,

    /// <summary>The least-squares line through two centres or more.</summary>
    Line,

    /// <summary>The least-squares circle through three centres or more.</summary>
    Circle,
}
