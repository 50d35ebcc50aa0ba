namespace Gauging.Core.Diagnostics;

/// <summary>An error, and what of the plan it spoils. With neither a feature nor a characteristic, that is all of it.</summary>
/// <param name="Message">A sentence that names the cause.</param>
internal sealed record Fault(string Message)
{
    /// <summary>The feature whose points are the cause.</summary>
    public string? Feature { get; init; }

    /// <summary>The tolerances or the dimension that were being judged; empty where the feature serves for none.</summary>
    public IReadOnlyList<string> Characteristics { get; init; } = [];

    public bool SpoilsAll => Feature is null && Characteristics.Count == 0;
}
