using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Serialization;

namespace Gauging.Core.Deviations;

/// <summary>The values of a published size or dimension as deviations.</summary>
internal sealed class LimitScale(ILimitedEntry entry)
{
    /// <summary>Values that differ by less than this share of the room get the same colour.</summary>
    private const double SameShare = 1e-3;

    /// <summary>In the plan's unit: the rounding of a fit, which counts where there is no room at all.</summary>
    private const double Rounding = 1e-9;

    private readonly SizeLimits limits =
        new(entry.Limits[0].Finite ?? double.NegativeInfinity, entry.Limits[1].Finite ?? double.PositiveInfinity);

    public DeviationScale Kind => limits.IsOpen ? DeviationScale.FromLimit : DeviationScale.BetweenLimits;

    /// <summary>Of the local values and the mating envelope.</summary>
    public PointDeviation Worst => WorstOf(Published.With(entry.Envelope?.Finite ?? entry.Min));

    private Interval Published => new(entry.Min, entry.Max);

    /// <summary>With one limit open, the way from the other to zero stands in.</summary>
    private double Room => limits.IsOpen ? Math.Abs(limits.Middle) : limits.StatedRange / 2;

    /// <summary>Whether a value that was found again is the published one, as far as a picture can show.</summary>
    public static bool Agree(double found, double published, double room) =>
        Math.Abs(found - published) <= SameShare * room + Rounding;

    public bool AgreesWith(double min, double max) => Agree(min, entry.Min, Room) && Agree(max, entry.Max, Room);

    /// <summary>Of a local value, which is kept within the published ones.</summary>
    public PointDeviation Of(double value) => Unbounded(Math.Min(Math.Max(value, Published.Min), Published.Max));

    public PointDeviation WorstOf(Interval values) =>
        Unbounded(limits.Lower - values.Min > values.Max - limits.Upper ? values.Min : values.Max);

    private PointDeviation Unbounded(double value)
    {
        double excess = Math.Max(limits.Lower - value, value - limits.Upper);
        return PointDeviation.Of(value - limits.Middle, excess, Room, limits.IsOpen ? 1 : value - limits.Middle);
    }
}
