using Gauging.Core.Geometry;

namespace Gauging.Core.Hits;

/// <summary>What became of a measured point. The 3D view knows these by their numbers.</summary>
internal enum PointFate : byte
{
    Gauged,

    /// <summary>It lies on the part, but is not gauged: on an edge, or on a face that is no feature.</summary>
    Elsewhere,

    /// <summary>It lies on no face of the part.</summary>
    Stray,

    /// <summary>It stands off its face, or may do so, and that face does not pass.</summary>
    Flaw,

    /// <summary>The outlier filter removed it.</summary>
    Outlier,
}

/// <summary>Some of the points that had one fate.</summary>
/// <param name="Fate">What became of them.</param>
/// <param name="Count">How many there are in all.</param>
/// <param name="Sample">An even sample of them, with the normal out of the material where that is known.</param>
internal sealed record PointSample(PointFate Fate, int Count, Hit[] Sample)
{
    /// <summary>For points that may be a flaw: the features that it would be a flaw of.</summary>
    public IReadOnlyList<string> Features { get; init; } = [];
}

/// <summary>For a picture: what the assignment of a scan knows, and the named hits no longer show.</summary>
internal sealed class ScanRemainder
{
    /// <summary>The points that no feature got.</summary>
    public List<PointSample> Ungauged { get; } = [];

    /// <summary>The positions of the features' hits that stand off their faces.</summary>
    public HashSet<Vec3> Flaws { get; } = [];
}
