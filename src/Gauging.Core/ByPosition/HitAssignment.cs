using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.ByPosition;

/// <summary>What became of one hit.</summary>
internal enum HitUse
{
    /// <summary>The part is not placed, so nothing is known of the hit.</summary>
    Unplaced,

    /// <summary>It lies on a feature.</summary>
    OnFeature,

    /// <summary>It lies on a feature, at a spot that another hit has. It does not count toward the fewest hits.</summary>
    Repeat,

    /// <summary>It lies on a face of the model that is no feature.</summary>
    OnOtherFace,

    /// <summary>It lies on nothing that the plan knows. Where it may be a flaw, there is a doubt of it too.</summary>
    Stray,
}

/// <param name="Use">What became of it.</param>
/// <param name="Features">The features that it lies on: several where they share a face, and none for a stray.</param>
internal readonly record struct AssignedHit(HitUse Use, IReadOnlyList<string> Features);

/// <summary>A feature with hits at fewer spots than it needs.</summary>
internal sealed record HitShortfall(string Feature, int Has, int Needs)
{
    /// <summary>For a feature that has its count, but whose hits do not lie well enough: why.</summary>
    public string? Reason { get; init; }

    public Fault Fault => new(Has == 0
        ? $"{Feature} was not measured: no hit lies on it, and it needs {Needs}."
        : $"{Feature} has too few hits: {Has}, where it needs {Needs}. A spot that was touched twice counts once.")
    {
        Feature = Feature,
    };
}

/// <summary>What an assignment has to say. It is stored with the named hits, since they alone do not tell it.</summary>
internal sealed record AssignmentNotes(IReadOnlyList<string> Warnings, IReadOnlyList<Doubt> Doubts, IReadOnlyList<string> Errors)
{
    public static AssignmentNotes None { get; } = new([], [], []);
}

/// <summary>Loose probe hits, each given to the feature that it lies on.</summary>
/// <param name="Hits">One for each hit, in their order.</param>
/// <param name="Named">The hits to store and gauge, under their features' names and in the coordinates that they came in.</param>
/// <param name="Shortfalls">The features that still need hits, in the plan's order.</param>
/// <param name="Notes">Its messages count the hits from 1.</param>
internal sealed record HitAssignment(
    IReadOnlyList<AssignedHit> Hits, Measurement Named, IReadOnlyList<HitShortfall> Shortfalls, AssignmentNotes Notes)
{
    /// <summary>Measured = Pose · plan; null where the hits do not place the part.</summary>
    public Pose? Pose { get; init; }

    public PoseSource Source { get; init; }

    /// <summary>Those of its doubts that are of a face without edges, which was found away from its drawn place.</summary>
    public IReadOnlyList<Doubt> Displaced { get; init; } = [];

    /// <summary>For hits that do not place the part.</summary>
    public static HitAssignment Refused(PlanFaces? part, int hits, params string[] errors) => new(
        [.. Enumerable.Repeat(new AssignedHit(HitUse.Unplaced, []), hits)],
        new Measurement(),
        part?.Needs.Shortfalls(new Measurement()) ?? [],
        new AssignmentNotes([], [], errors));

    public HitAssignment With(IReadOnlyList<Doubt> doubts) =>
        this with { Notes = Notes with { Doubts = [.. Notes.Doubts, .. doubts] } };

    public HitAssignment Warned(string warning) => this with { Notes = Notes with { Warnings = [warning, .. Notes.Warnings] } };
}
