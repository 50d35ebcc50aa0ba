using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition;

/// <summary>What is known of where a part lies. Each pose is measured = pose · plan, and none is trusted unchecked.</summary>
internal sealed record PoseClues
{
    public static PoseClues None { get; } = new();

    /// <summary>A fixture's alignment, right to a few millimetres and degrees. Unset, it is the plan's scan alignment.</summary>
    public Pose? Stated { get; init; }

    /// <summary>The part program's own coordinate system, which may or may not be the plan's.</summary>
    public Pose? Program { get; init; }

    /// <summary>Where the last part of this plan lay.</summary>
    public Pose? LastPart { get; init; }

    /// <summary>Where it lay in its program's coordinate system, which turns with a part that the program aligns.</summary>
    public Pose? LastInProgram { get; init; }

    /// <summary>Where fewer hits of this same part put it. It only saves time in mid-part.</summary>
    public Pose? SoFar { get; init; }
}

/// <summary>Where a part's pose came from, before its hits refined it.</summary>
internal enum PoseSource
{
    /// <summary>The part is not placed.</summary>
    None,

    Stated,

    Program,

    LastInProgram,

    LastPart,

    /// <summary>The hits alone.</summary>
    Hits,
}
