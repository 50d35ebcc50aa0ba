using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;
using Gauging.Core.Scans;
using Gauging.Core.Tolerances;

namespace Gauging.Core.Deviations;

/// <summary>
/// What an inspection worked with on the way to its result, for a caller that wants a map of the deviations. It holds all
/// points, and so should be let go at once. Where a part is gauged more than once, it has the last gauging, as the result does.
/// </summary>
internal sealed class InspectionTrace
{
    public ScanRemainder Remainder { get; } = new();

    /// <summary>Strays that a station set aside before the inspection, in the plan's coordinates.</summary>
    public IReadOnlyList<Vec3>? PlacedStrays { get; init; }

    /// <summary>Null where the points could not be assigned.</summary>
    public PreparedHits? Hits { get; set; }

    /// <summary>Null where the features could not be measured.</summary>
    public GaugedPart? Gauged { get; set; }
}

/// <summary>A part with its gauges on it.</summary>
internal sealed record GaugedPart(
    Workpiece Workpiece, IReadOnlyList<(Requirement Requirement, FittedGauge[] Fits)> Gauges, PartResult Result);
