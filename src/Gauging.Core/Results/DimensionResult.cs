using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Results;

/// <summary>A dimension against its limits, in the plan's unit or in degrees.</summary>
/// <param name="Id">The dimension's name.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="Verdict">Pass where <paramref name="Min"/> and <paramref name="Max"/> keep the limits.</param>
/// <param name="Value">That of the least-squares features, at the middle of the second.</param>
/// <param name="Min">The smallest local value over the second feature's extent.</param>
/// <param name="Max">The largest local value.</param>
/// <param name="Limits">As the plan has them. An open limit is infinite.</param>
public sealed record DimensionResult(
    string Id, DimensionKind Kind, Verdict Verdict, double Value, double Min, double Max, SizeLimits Limits)
{
    /// <summary>The expanded uncertainty (95 %) of each of these values, where the plan states an uncertainty.</summary>
    public double? U { get; init; }

    /// <summary>For a radius or cone angle of several features: the local values of each. Null for any other dimension.</summary>
    internal IReadOnlyDictionary<string, Interval>? Members { get; init; }
}
