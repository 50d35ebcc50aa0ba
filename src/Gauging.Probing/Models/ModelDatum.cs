using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Models;

/// <summary>A datum of a model: its feature, its targets, or both.</summary>
/// <param name="Source">Its instance number or id in the file.</param>
/// <param name="Label">Its letter.</param>
/// <param name="Feature">The datum feature. With targets it may be empty.</param>
internal sealed record ModelDatum(int Source, string Label, Attachment Feature)
{
    public IReadOnlyList<ModelTarget> Targets { get; init; } = [];
}

/// <summary>A datum target. Its lengths are in millimetres.</summary>
/// <param name="Label">Such as A1.</param>
/// <param name="Shape">Its outline.</param>
/// <param name="Placement">Its middle, with x along its length; null where only <paramref name="On"/> says where it lies.</param>
/// <param name="On">The face that it lies on, or the geometry of a target of any shape. It may be empty.</param>
internal sealed record ModelTarget(string Label, ModelTargetShape Shape, Pose? Placement, Attachment On)
{
    /// <summary>Of a line or rectangle; the diameter of a round target.</summary>
    public double Length { get; init; }

    /// <summary>Of a rectangle.</summary>
    public double Width { get; init; }

    /// <summary>The direction in which a movable target moves.</summary>
    public Vec3? Moves { get; init; }
}

internal enum ModelTargetShape
{
    Point,
    Line,
    CircularLine,
    RoundArea,
    Rectangle,

    /// <summary>An area or curve that the attachment gives.</summary>
    Other,
}

/// <summary>One compartment of a frame: a datum, or the members of a common datum.</summary>
internal sealed record DatumCompartment(IReadOnlyList<DatumReference> Members)
{
    public bool Equals(DatumCompartment? other) => other is not null && Members.SequenceEqual(other.Members);

    public override int GetHashCode() => Members.Count == 0 ? 0 : Members[0].GetHashCode();

    /// <summary>As a drawing writes it: <c>A</c>, <c>B(M)</c> or <c>C-D</c>.</summary>
    public override string ToString() => string.Join('-', Members.Select(member => new Datum([member.Label], member.Modifier)));
}

/// <param name="Label">The datum's letter.</param>
/// <param name="Modifier">Its material boundary.</param>
internal readonly record struct DatumReference(string Label, Modifier Modifier = Modifier.None);
