using Gauging.Core.Features;
using Gauging.Core.Geometry;

namespace Gauging.Core.Gauges;

/// <summary>
/// Tells an envelope that has rocked from one that has seated. A ring gauge on a tapered pin touches only the thick end, and
/// tilts until it meets the thin one if that gains a nanometre. Its axis then says nothing of the pin.
/// </summary>
internal static class EnvelopeRocking
{
    /// <summary>
    /// An envelope that lies within this share of the form error of least squares has not gone far enough to matter.
    /// </summary>
    private const double Negligible = 0.1;

    /// <summary>On a perfect feature, two fits still differ by up to this many times the rounding of one distance.</summary>
    private const double Roundings = 1e4;

    /// <summary>
    /// A gain in radius below this share of the way that the envelope went for it is next to none. Three contacts that hold it
    /// evenly gain a half or more; noise on an oval, which it can slide along, about a tenth.
    /// </summary>
    private const double MinGain = 0.2;

    /// <summary>Whether an envelope lies far enough from the least-squares pose to be worth a second fit.</summary>
    /// <param name="feature">What it touches.</param>
    /// <param name="extreme">The pose of the plan that it takes by the letter.</param>
    public static bool IsPossible(MeasuredFeature feature, Pose extreme) =>
        Travel([feature], extreme, feature.BodyPose)
            > Negligible * feature.Residuals.Width + Roundings * feature.Points.Bounds.Rounding;

    /// <summary>Whether a gain in radius is no more than rounding.</summary>
    public static bool IsTie(MeasuredFeature feature, double gain) =>
        Math.Abs(gain) <= Roundings * feature.Points.Bounds.Rounding;

    /// <summary>Whether the pose by the letter is not worth its distance from that of constrained least squares.</summary>
    /// <param name="features">What it touches.</param>
    /// <param name="extreme">The pose of the plan that it takes by the letter.</param>
    /// <param name="stable">That of constrained least squares.</param>
    /// <param name="gain">How much closer it fits in the first, in radius.</param>
    public static bool GainsNothing(MeasuredFeature[] features, Pose extreme, Pose stable, double gain) =>
        gain < MinGain * Travel(features, extreme, stable);

    /// <summary>The farthest that the probed surfaces move along their normals from one pose to the other.</summary>
    private static double Travel(MeasuredFeature[] features, Pose from, Pose to) => features
        .SelectMany(feature => feature.Observations)
        .Max(observation => Math.Abs(observation.Normal.Unit().Dot(from.ToInner(to * observation.Point) - observation.Point)));
}
