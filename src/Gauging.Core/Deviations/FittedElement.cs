using Gauging.Core.Gauges;
using Gauging.Core.Results;
using Gauging.Core.Solvers.Minimax;

namespace Gauging.Core.Deviations;

/// <summary>A border or zone, with the result that says where it lies.</summary>
internal sealed record FittedElement(GaugeElement Gauge, ElementResult Result)
{
    /// <summary>False for a pin outside its hole, which is far from every point and yet overlaps.</summary>
    public bool IsHeld => Gauge.Pin is not { } pin || (pin with { Adjustments = [] }).IsHeldAt(new GaugeState(Result.Pose, []));

    /// <summary>One of its bands, in machine coordinates.</summary>
    public PlacedBand Place(Band band) =>
        new(band.Surface, Result.Pose * band.Placement, band.Lower + Result.Growth, band.Upper + Result.Growth);
}
