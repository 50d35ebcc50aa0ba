using Gauging.Core.Geometry;

namespace Gauging.Core.Plans;

/// <summary>What a feature of the kind <see cref="FeatureKind.Target"/> has beyond its place and its normal.</summary>
/// <param name="Shape">Its outline.</param>
public sealed record DatumTarget(TargetShape Shape)
{
    /// <summary>A rectangle's side across <see cref="Feature.Reference"/>, or the width of a band about a circle.</summary>
    public double Width { get; init; }

    /// <summary>
    /// The feature that it lies on. The target has that feature's shape, and takes its points unless it has hits of its own.
    /// </summary>
    public string? On { get; init; }

    /// <summary>For a movable target: the direction in which it moves, either way. Zero for a fixed one.</summary>
    public Vec3 Moves { get; init; }
}

/// <summary>The outline of a datum target, as seen along its <see cref="Feature.Direction"/>.</summary>
public enum TargetShape
{
    /// <summary>A round area, whose diameter is <see cref="Feature.Size"/>.</summary>
    Round,

    /// <summary>A point.</summary>
    Point,

    /// <summary>A line of <see cref="Feature.Length"/>, along <see cref="Feature.Reference"/>.</summary>
    Line,

    /// <summary>An area of <see cref="Feature.Length"/> along <see cref="Feature.Reference"/>, and of its own width.</summary>
    Rectangle,

    /// <summary>A circular line, whose diameter is <see cref="Feature.Size"/> and whose axis is the direction.</summary>
    Circle,
}
