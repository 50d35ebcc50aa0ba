using Gauging.Core.Geometry;

namespace Gauging.Core.Dimensions;

/// <summary>What a dimension measures on one feature, or between two.</summary>
/// <param name="Value">That of the least-squares features.</param>
/// <param name="Range">Of the local values. It always holds <paramref name="Value"/>.</param>
internal readonly record struct LocalValues(double Value, Interval Range)
{
    /// <summary>The feature whose points have local values, and the value at such a point; null if there is none.</summary>
    public (string Feature, Func<Vec3, double> At)? ByPoint { get; init; }

    public static LocalValues Of(double value, params IEnumerable<double> local) => new(value, Interval.Of(local).With(value));

    public LocalValues With(IEnumerable<double> local) => this with { Range = Range.With(Interval.Of(local)) };
}
