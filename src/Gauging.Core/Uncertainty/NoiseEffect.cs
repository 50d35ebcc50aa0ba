using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Uncertainty;

/// <summary>What the noise of the points can do to one measured value.</summary>
/// <param name="Error">The standard error that comes of fitting few points. It goes either way.</param>
/// <param name="Peak">What the furthest single points add. It only makes a value look worse.</param>
internal readonly record struct NoiseEffect(double Error, double Peak)
{
    /// <summary>In standard errors: a value that is nearer to its limit may lie on either side.</summary>
    private const double Coverage = 2;

    /// <summary>In standard errors: passed once in 150,000 times, since a part has hundreds of values.</summary>
    private const double Rare = 4.5;

    /// <summary>The share of the peak by which the middle of a feature's local values may stray.</summary>
    private const double MiddleShare = 1.0 / 3;

    /// <summary>The most by which a value of a part that is true to its model departs from the drawn one.</summary>
    public double Reach => Rare * Error + Peak;

    public static NoiseEffect operator +(NoiseEffect a, NoiseEffect b) => new(double.Hypot(a.Error, b.Error), a.Peak + b.Peak);

    public static NoiseEffect operator *(double factor, NoiseEffect effect) => new(factor * effect.Error, factor * effect.Peak);

    /// <summary>The larger error and the larger peak of several.</summary>
    public static NoiseEffect Worst(IEnumerable<NoiseEffect> effects) => effects.Aggregate(
        default(NoiseEffect), (worst, each) => new(Math.Max(worst.Error, each.Error), Math.Max(worst.Peak, each.Peak)));

    /// <summary>The verdict on a gauge.</summary>
    /// <param name="overlap">Its s.</param>
    /// <param name="room">What the model itself would leave of the zone.</param>
    public Verdict Judge(double overlap, double room) =>
        overlap > 0 && overlap + room <= Reach ? Verdict.Undecided : Verdicts.Of(overlap, Coverage * Error);

    /// <summary>The verdict on local sizes or lengths.</summary>
    /// <param name="values">Their range.</param>
    /// <param name="middle">Their middle. Where that is out too, the feature as a whole is.</param>
    /// <param name="drawn">The model's own value. Where that is out, the middle gets less benefit of the doubt.</param>
    /// <param name="limits">The limits.</param>
    /// <param name="rounding">How far beyond them a model's value may lie and still be drawn on one.</param>
    public Verdict Judge(Interval values, double middle, double drawn, SizeLimits limits, double rounding)
    {
        double Excess(double value) => Math.Max(limits.Lower - value, value - limits.Upper);
        double beyond = Math.Max(Excess(values.Min), Excess(values.Max));
        double stray = Rare * Error + (Excess(drawn) <= rounding ? MiddleShare * Peak : 0);
        bool mayBeNoise = Excess(middle) <= stray && Math.Max(middle - values.Min, values.Max - middle) <= Reach;
        return beyond > 0 && mayBeNoise ? Verdict.Undecided : Verdicts.Of(beyond, Coverage * Error);
    }
}
