using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Results;

/// <summary>Whether a measured part goes onto a measured counterpart. Lengths are in the plans' unit.</summary>
public sealed record MateResult(string Part, string Counterpart, LengthUnit Units)
{
    /// <summary>Each position that was tried, the best first.</summary>
    public IReadOnlyList<MatePosition> Positions { get; init; } = [];

    /// <summary>What the user should know, although it does not prevent a verdict.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What was not judged on either part. With any, the best verdict is undecided.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>Why no judgement is possible.</summary>
    public IReadOnlyList<string> Errors { get; init; } = [];

    /// <summary>That of the best position; invalid with any error.</summary>
    public Verdict Verdict => Errors.Count == 0 && Positions is [var best, ..] ? best.Fit.Verdict.With(Doubts) : Verdict.Invalid;
}

/// <summary>The counterpart on the part, in one of the positions that their pattern allows.</summary>
/// <param name="Turn">How far the counterpart is turned from the position that the plans show, in degrees.</param>
/// <param name="Assignment">For each feature of the part, the counterpart's that it meets.</param>
/// <param name="Fit">The counterpart as a gauge, with s and each s_k. Points are in the coordinates of the part's plan.</param>
/// <param name="Pose">Takes the counterpart's measured points to where they then lie among the part's.</param>
public sealed record MatePosition(double Turn, IReadOnlyDictionary<string, string> Assignment, ToleranceResult Fit, Pose Pose);
