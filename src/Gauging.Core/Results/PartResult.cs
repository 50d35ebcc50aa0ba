using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;

namespace Gauging.Core.Results;

/// <summary>The judgement of one part. Lengths are in the plan's unit.</summary>
public sealed record PartResult(string Part, LengthUnit Units)
{
    /// <summary>What was gauged, as the plan asked.</summary>
    public GaugedSurface Surface { get; init; }

    /// <summary>Whether all hits lay in one plane, so that the part was taken as flat, with walls square to that plane.</summary>
    public bool IsFlat { get; init; }

    /// <summary>The result of each tolerance that could be judged, in the plan's order.</summary>
    public IReadOnlyList<ToleranceResult> Tolerances { get; init; } = [];

    /// <summary>The result of each feature that has size limits.</summary>
    public IReadOnlyList<SizeResult> Sizes { get; init; } = [];

    /// <summary>The result of each dimension that could be judged, in the plan's order.</summary>
    public IReadOnlyList<DimensionResult> Dimensions { get; init; } = [];

    /// <summary>The plan's least-squares fits. They do not count toward the verdict.</summary>
    public IReadOnlyList<FitResult> Fits { get; init; } = [];

    /// <summary>Null where every point named its feature.</summary>
    public PartitionResult? Partition { get; init; }

    /// <summary>Null where the outlier filter is off.</summary>
    public OutlierResult? Outliers { get; init; }

    /// <summary>What the user should know, although it does not prevent a verdict.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What was not judged and may be out of tolerance. With any, the best verdict is undecided.</summary>
    public IReadOnlyList<Doubt> Doubts { get; init; } = [];

    /// <summary>Why no judgement is possible, each cause with its feature.</summary>
    public IReadOnlyList<string> Errors { get; init; } = [];

    /// <summary>The part's temperature in °C, from which its hits were brought to 20 °C; null where it is unknown.</summary>
    public double? Temperature { get; init; }

    /// <summary>The coefficient of expansion that goes with <see cref="Temperature"/>, per kelvin.</summary>
    public double? Expansion { get; init; }

    /// <summary>Where to probe next; null unless the part is undecided.</summary>
    internal ProbingAdvice? Advice { get; init; }

    /// <summary>Gives the advice, from the plan and the final result. It holds the hits, so no caller gets it.</summary>
    internal Func<Plan, PartResult, ProbingAdvice>? Adviser { get; init; }

    /// <summary>The errors of gauging, each with what it spoils.</summary>
    internal IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>Whether it would be invalid with any further hits too, so that a station need not wait for them.</summary>
    internal bool IsBeyondMending { get; init; }

    /// <summary>The gravest verdict of all; invalid with any error.</summary>
    public Verdict Verdict => Errors.Count > 0
        ? Verdict.Invalid
        : Tolerances.Select(tolerance => tolerance.Verdict)
            .Concat(Sizes.Select(size => size.Verdict))
            .Concat(Dimensions.Select(dimension => dimension.Verdict))
            .Append(Doubts.Count > 0 ? Verdict.Undecided : Verdict.Pass)
            .Max();
}

/// <summary>In order of rank: a later one outranks an earlier one.</summary>
public enum Verdict
{
    /// <summary>It conforms to the drawing.</summary>
    Pass,

    /// <summary>It lies within the measuring uncertainty of a limit, or something was not judged.</summary>
    Undecided,

    /// <summary>It does not conform to the drawing.</summary>
    Fail,

    /// <summary>The input allows no judgement. The errors say why.</summary>
    Invalid,
}

internal static class Verdicts
{
    /// <summary>With any doubt, a pass becomes undecided.</summary>
    public static Verdict With(this Verdict verdict, IReadOnlyList<Doubt> doubts) =>
        verdict == Verdict.Pass && doubts.Count > 0 ? Verdict.Undecided : verdict;

    /// <summary>Of an overlap that is known to within <paramref name="u"/>. Anything that is not a number fails.</summary>
    public static Verdict Of(double overlap, double u = 0)
    {
        if (overlap + u <= 0)
        {
            return Verdict.Pass;
        }

        return overlap - u <= 0 ? Verdict.Undecided : Verdict.Fail;
    }
}

/// <summary>The minimum and maximum size of a feature, against its limits.</summary>
public sealed record SizeResult(string Feature, Verdict Verdict, double Min, double Max, SizeLimits Limits)
{
    /// <summary>Which size <see cref="Min"/> and <see cref="Max"/> are. For GG, GX and GN they are the same.</summary>
    public SizeModifier Modifier { get; init; }

    /// <summary>The size of the mating envelope, where the envelope requirement applies.</summary>
    public double? Envelope { get; init; }

    /// <summary>The expanded uncertainty (95 %) of each of these sizes, where the plan states an uncertainty.</summary>
    public double? U { get; init; }
}
