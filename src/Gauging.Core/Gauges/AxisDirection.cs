using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using MathNet.Numerics.Distributions;

namespace Gauging.Core.Gauges;

/// <summary>
/// Decides whether a feature's hits fix its direction well enough for a tolerance. Rings that lie close together tilt by their
/// noise, and the far end of a deep hole then swings by many times as much.
/// </summary>
internal static class AxisDirection
{
    /// <summary>
    /// Hits always fix the direction where the farther end lies within this many times their own spread in depth: two rings a
    /// quarter of the length apart, about the middle.
    /// </summary>
    public const double ShortLever = 4.5;

    /// <summary>The least scatter that hits are taken to have, in mm, however well a few of them happen to fit.</summary>
    private const double MinScatter = 0.001;

    /// <summary>
    /// A scatter from a few spare hits may be small by luck. It is taken so large that this is the chance of more.
    /// </summary>
    private const double Unlucky = 0.1;

    /// <summary>More hits than this even out noise, but not the form that also tilts a fit.</summary>
    private const int MaxIndependentHits = 32;

    /// <summary>The share of a zone that the doubt about an end may take: a gauge maker's tenth.</summary>
    public const double ShareOfZone = 0.1;

    /// <summary>A lean of this many times the doubt is real, however small the zone.</summary>
    public const double Evident = 2;

    /// <summary>Whether an axis, slot or tab may have to take its direction from the datums.</summary>
    public static bool IsDoubtful(MeasuredFeature feature) => feature.Nominal.HasAxis
        ? !feature.HasOwnDirection || LeverOf(feature, 0).Ratio > ShortLever
        : !feature.HasOwnDirection && feature.Surface is PlanePair;

    /// <summary>Whether a feature that <see cref="IsDoubtful"/> keeps its own direction in a gauge.</summary>
    /// <param name="feature">The feature.</param>
    /// <param name="gauge">Where the plan lies.</param>
    /// <param name="room">The diameter that its tolerance allows the axis.</param>
    /// <param name="units">The plan's.</param>
    public static bool Suffices(MeasuredFeature feature, Pose gauge, double room, LengthUnit units)
    {
        if (!feature.HasOwnDirection)
        {
            return false;
        }

        (double reach, double ratio) = LeverOf(feature, 0);
        double doubt = DoubtAtEnd(feature, ratio, units);
        Vec3 drawn = gauge.Rotation * feature.Nominal.Placement.Rotation.Column2;
        double lean = reach * drawn.Cross(feature.Frame.Rotation.Column2).Length;
        return doubt <= ShareOfZone * room || lean > Evident * doubt;
    }

    /// <summary>Whether noise alone could carry the end of an axis out of a zone that is meant to judge its direction.</summary>
    public static bool IsTooVague(ElementDesign design, MeasuredFeature feature, LengthUnit units)
    {
        Tolerance tolerance = design.Tolerance!;
        double room = RoomOf(tolerance, feature.Nominal.Feature);
        double ratio = LeverOf(feature, tolerance.Projected).Ratio;
        return IsDoubtful(feature) && room > 0 && DoubtAtEnd(feature, ratio, units) > room / 2;
    }

    /// <summary>The zone of a tolerance, with all the bonus that a feature could add.</summary>
    public static double RoomOf(Tolerance tolerance, Feature feature)
    {
        double zone = tolerance.Callout == Callout.Gauge ? tolerance.Elements.Min(element => element.Size) : tolerance.Zone;
        bool hasBonus = tolerance.Modifier != Modifier.None || tolerance.Elements.Any(element => element.Border != Modifier.None);
        double room = hasBonus && feature.Limits is { } limits ? tolerance.Zone + limits.StatedRange : zone;
        return Math.Min(room, tolerance.MaxZone ?? room);
    }

    /// <summary>The least room of all tolerances that name a feature, or that stand on it as a datum.</summary>
    public static double RoomOf(string name, Plan plan) => plan.Tolerances
        .Where(tolerance => tolerance.Callout != Callout.Vectorial)
        .Where(tolerance => tolerance.Of.Contains(name) || tolerance.Datums.Any(datum => datum.Features.Contains(name)))
        .Select(tolerance => RoomOf(tolerance, DrawnConstructions.WithStandIns(plan).First(f => f.Name == tolerance.Of[0])))
        .DefaultIfEmpty(double.PositiveInfinity)
        .Min();

    /// <summary>Twice the standard error of the axis at its farther end: 2 σ √(2 / n) · lever.</summary>
    public static double DoubtAtEnd(MeasuredFeature feature, double lever, LengthUnit units)
    {
        int hits = Math.Min(feature.Points.Count, MaxIndependentHits);
        int spare = Math.Max(1, hits - feature.Unknowns);
        double scatter = feature.Scatter() * Math.Sqrt(spare / ChiSquared.InvCDF(spare, Unlucky));
        double floor = units.FromMillimetres(MinScatter);
        return 2 * Math.Max(scatter, floor) * Math.Sqrt(2.0 / hits) * lever;
    }

    /// <summary>How far the farther end lies from the hits' mean depth, as a length and in their standard deviations.</summary>
    private static (double Reach, double Ratio) LeverOf(MeasuredFeature feature, double projected)
    {
        double[] depths = [.. feature.Points.Sample(256).Select(hit => feature.Frame.ToInner(hit).Z)];
        double mean = depths.Average();
        double spread = Math.Sqrt(depths.Average(depth => (depth - mean) * (depth - mean)));
        double half = feature.Nominal.Feature.Length / 2;
        double reach = projected == 0 ? half + Math.Abs(mean) : Math.Abs(Math.CopySign(half, projected) + projected - mean);
        return (reach, reach / spread);
    }
}
