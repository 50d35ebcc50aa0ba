using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Results;

/// <summary>How the gauge of one tolerance sits on the part.</summary>
/// <param name="Id">The tolerance's name.</param>
/// <param name="Verdict">Pass where <paramref name="S"/> ≤ 0; with an uncertainty, where S + U ≤ 0.</param>
/// <param name="S">The largest s_k: overlap where positive, room where negative.</param>
/// <param name="Pose">The gauge's pose: measured = Pose · plan.</param>
/// <param name="Elements">The datums that have a modifier, then the toleranced features.</param>
public sealed record ToleranceResult(string Id, Verdict Verdict, double S, Pose Pose, IReadOnlyList<ElementResult> Elements)
{
    /// <summary>The tolerance's symbol.</summary>
    public Callout Callout { get; init; }

    /// <summary>The tolerance value, as the feature control frame states it.</summary>
    public double Zone { get; init; }

    /// <summary>The largest overlap of a real hit, never above <see cref="S"/>; null without a border or surface zone.</summary>
    public double? SHits => Elements.Max(element => element.SHits);

    /// <summary>
    /// Where it fails and has several features: the fewest without which the gauge goes on, in the plan's order. Else empty.
    /// </summary>
    public IReadOnlyList<string> Culprits { get; init; } = [];

    /// <summary>Whether the culprits, being many, were chosen greedily. Fewer might then do.</summary>
    public bool CulpritsAreGreedy { get; init; }

    /// <summary>The expanded uncertainty of <see cref="S"/> (95 %), where the plan states an uncertainty.</summary>
    public double? U { get; init; }

    /// <summary>
    /// The reading of the feature that uses most of its tolerance; null where only a datum or a bare border fails.
    /// </summary>
    public Reading? Reading =>
        Elements.Where(element => element.S > 0 == S > 0).Select(element => element.Reading).MaxBy(r => r?.Used);

    /// <summary>The farthest that the gauge moved at a datum with a modifier.</summary>
    public double? DatumShift => Elements.Max(element => element.Shift?.Length);
}

/// <summary>One feature against its border or zone.</summary>
/// <param name="Feature">The feature's name.</param>
/// <param name="S">s_k: how far its worst point intrudes.</param>
/// <param name="Pose">
/// The pose of this border or zone. It is the tolerance's, unless the element moves by itself, as in an orientation or
/// form tolerance.
/// </param>
public sealed record ElementResult(string Feature, double S, Pose Pose)
{
    /// <summary>Whether it is a datum feature, and not a toleranced one.</summary>
    public bool IsDatum { get; init; }

    /// <summary>The largest overlap of its real hits at <see cref="Pose"/>; null in a zone for an axis or median plane.</summary>
    public double? SHits { get; init; }

    /// <summary>The diameter or width of the border (its virtual condition) or of the zone.</summary>
    public double GaugeSize { get; init; }

    /// <summary>How far a zone whose size is free has moved along its surface's normal.</summary>
    internal double Growth { get; init; }

    /// <summary>The points that hold the gauge, or else the worst one, in the plan's coordinates.</summary>
    public IReadOnlyList<Vec3> Contacts { get; init; } = [];

    /// <summary>
    /// The same element with the gauge seated on all features but the culprits; null where that is no other fit.
    /// </summary>
    public ElementResult? Seated { get; init; }

    /// <summary>What would end the overlap; null where there is room, or where other features are the culprits.</summary>
    public Rework? Rework { get; init; }

    /// <summary>The same result in the drawing's terms; null for a datum.</summary>
    public Reading? Reading { get; init; }

    /// <summary>What the reading would be if no datum had a modifier; null where none has.</summary>
    public Reading? BeforeShift { get; init; }

    /// <summary>For a datum: how far its modifier let the gauge move there, in the plan's coordinates.</summary>
    public Vec3? Shift { get; init; }

    /// <summary>For a vectorial tolerance: each signed deviation that its datums define, limited or not.</summary>
    public IReadOnlyList<ComponentDeviation> Deviations { get; init; } = [];
}

/// <summary>A result as an inspector states it. The feature holds where Measured ≤ Allowed.</summary>
/// <param name="Measured">The diameter or width of the zone that would just hold it.</param>
/// <param name="Allowed">The stated zone and the bonus. Datum shift is no part of it.</param>
/// <param name="Bonus">The bonus tolerance: how far its size is from MMC or LMC.</param>
/// <param name="Offset">Where it lies from its true position, in the plan's coordinates; null for form and orientation.</param>
public sealed record Reading(double Measured, double Allowed, double Bonus, Vec3? Offset)
{
    /// <summary>The share of the tolerance that is used: above 1 where it fails.</summary>
    public double Used => Measured == 0 ? 0 : Measured / Allowed;
}

/// <summary>
/// The surface at <paramref name="At"/> must move by <paramref name="Depth"/> along <paramref name="Direction"/>.
/// </summary>
/// <param name="Depth">How far.</param>
/// <param name="Direction">A unit vector in the plan's coordinates.</param>
/// <param name="At">The worst point, in the plan's coordinates.</param>
/// <param name="RemovesMaterial">False where material is missing, so that no cut can mend it.</param>
public sealed record Rework(double Depth, Vec3 Direction, Vec3 At, bool RemovesMaterial)
{
    /// <summary>Whether it is the axis, median plane or centre that must move, so that the feature must be made anew.</summary>
    public bool MovesMiddle { get; init; }
}
