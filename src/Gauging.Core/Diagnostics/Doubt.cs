using Gauging.Core.Geometry;

namespace Gauging.Core.Diagnostics;

/// <summary>Something that was not judged and may be out of tolerance. It keeps the part's verdict from pass.</summary>
/// <param name="Reason">A sentence that says what was not judged, and why.</param>
public sealed record Doubt(string Reason)
{
    /// <summary>The feature, tolerance or dimension that it concerns; null if there is none.</summary>
    public string? Subject { get; init; }

    /// <summary>Where it lies, in the plan's coordinates; null if it has no place.</summary>
    public Vec3? At { get; init; }
}
