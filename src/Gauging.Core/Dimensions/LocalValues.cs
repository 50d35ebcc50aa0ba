using Gauging.Core.Geometry;

namespace Gauging.Core.Dimensions;

/// <summary>What a dimension measures on one feature, or between two.</summary>
/// <param name="Value">That of the least-squares features.</param>
/// <param name="Range">Of the local values. It always holds <paramref name="Value"/>.</param>
internal readonly record struct LocalValues(double Value, Interval Range)
{
    public static LocalValues Of(double value, params IEnumerable<double> local) => new(value, Interval.Of(local).With(value));

    public LocalValues With(IEnumerable<double> local) => this with { Range = Range.With(Interval.Of(local)) };
}
