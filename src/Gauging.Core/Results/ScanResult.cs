namespace Gauging.Core.Results;

/// <summary>What became of the points that named no feature.</summary>
/// <param name="Points">How many there were.</param>
/// <param name="Unassigned">How many lie on no feature, and were not gauged.</param>
/// <param name="Assigned">How many each feature got, in the plan's order.</param>
public sealed record PartitionResult(int Points, int Unassigned, IReadOnlyList<PointCount> Assigned)
{
    /// <summary>How many of the <see cref="Unassigned"/> lie on faces of the model that no feature names.</summary>
    public int OnOtherFaces { get; init; }

    /// <summary>How many of them lie on a table or fixture, or on anything else that is no part of the part.</summary>
    public int OnFixtures { get; init; }
}

/// <summary>What the outlier filter did.</summary>
/// <param name="Removed">For each feature that lost points, how many.</param>
/// <param name="UnfilteredVerdict">The part's verdict on all of its points.</param>
public sealed record OutlierResult(IReadOnlyList<PointCount> Removed, Verdict UnfilteredVerdict);

/// <summary>A number of points on one feature.</summary>
public readonly record struct PointCount(string Feature, int Count);
