using Gauging.Core.Geometry;

namespace Gauging.Core.Deviations;

/// <summary>How one point stands in one characteristic.</summary>
/// <param name="Value">In the plan's unit, or in degrees. Its <see cref="DeviationScale"/> says from what.</param>
/// <param name="Share">Of the tolerance: out beyond 1 and, where a scale has two sides, below −1.</param>
internal readonly record struct PointDeviation(double Value, double Share)
{
    /// <summary>A tolerance of zero leaves no scale, and no colour tells a hundred times from more.</summary>
    private const double MaxShare = 100;

    /// <summary>The least share of a point that is out. In single precision it is still above 1.</summary>
    private const double JustOut = 1 + 1e-6;

    /// <summary>Of a point that the characteristic does not judge.</summary>
    public static PointDeviation None => new(double.NaN, double.NaN);

    public bool IsJudged => !double.IsNaN(Share);

    public double Used => Math.Abs(Share);

    public bool IsOut => Used > 1;

    /// <summary>The share is 1 + overlap / room, as a result's <c>used</c> is. Any overlap puts it above 1.</summary>
    /// <param name="value">The deviation.</param>
    /// <param name="overlap">How far the point lies beyond its limit: negative within.</param>
    /// <param name="room">How far a perfect point lies from that limit.</param>
    /// <param name="side">Negative toward a lower limit.</param>
    public static PointDeviation Of(double value, double overlap, double room, double side = 1)
    {
        double used = overlap == 0 ? 1 : Math.Clamp(1 + overlap / Math.Max(room, double.Epsilon), 0, MaxShare);
        return new PointDeviation(value, Math.CopySign(overlap > 0 ? Math.Max(used, JustOut) : used, side));
    }

    /// <summary>The same, with no larger share than this.</summary>
    public PointDeviation AtMost(double used) => Used > used ? this with { Share = Math.CopySign(used, Share) } : this;
}

/// <summary>What a characteristic's deviations are.</summary>
internal enum DeviationScale
{
    /// <summary>Of the surface from its zone's nominal surface, out of the material. It has two sides.</summary>
    Surface,

    /// <summary>The overlap with a border at the virtual condition.</summary>
    Border,

    /// <summary>The distance of the axis, median plane or centre from the middle of its zone.</summary>
    Median,

    /// <summary>Of a size or dimension from the middle of its limits. It has two sides.</summary>
    BetweenLimits,

    /// <summary>Of a size or dimension from its only limit.</summary>
    FromLimit,

    /// <summary>How far a vectorial tolerance's worst component lies beyond its limit.</summary>
    Components,
}

/// <summary>The points of one feature in one characteristic.</summary>
/// <param name="Feature">Its name.</param>
/// <param name="Worst">As it was published. No point is shown worse.</param>
/// <param name="OfHit">Gives the deviation of a hit, by its index.</param>
internal sealed record FeatureDeviations(string Feature, PointDeviation Worst, Func<int, PointDeviation> OfHit)
{
    /// <summary>Where the worst lies, in the plan's coordinates; null where the result does not say.</summary>
    public Vec3? WorstAt { get; init; }

    /// <summary>For a feature that has one value as a whole.</summary>
    public static FeatureDeviations Even(string feature, PointDeviation value) => new(feature, value, _ => value);

    public PointDeviation At(int hit) => OfHit(hit).AtMost(Worst.Used);
}

/// <summary>A tolerance, size or dimension of a result, with the deviations of its features.</summary>
/// <param name="Kind">Which of the three it is.</param>
/// <param name="Id">Its name in the result.</param>
/// <param name="Scale">What its deviations are.</param>
/// <param name="Features">Each of them once. A constructed feature is given as its parents.</param>
internal sealed record JudgedCharacteristic(
    CharacteristicKind Kind, string Id, DeviationScale Scale, IReadOnlyList<FeatureDeviations> Features);

internal enum CharacteristicKind
{
    Tolerance,
    Size,
    Dimension,
}
