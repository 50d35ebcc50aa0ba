using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Dimensions;

/// <summary>How far noise could move a least-squares line or plane, at places away from its hits.</summary>
internal sealed class TiltDoubt
{
    /// <summary>Hits that show how the feature was probed.</summary>
    private const int Sample = 256;

    private readonly (Pose Frame, Vec3 Spread) axes;
    private readonly bool isPlane;
    private readonly Lazy<double> perLever;

    public TiltDoubt(MeasuredFeature hits, ReducedFeature feature, LengthUnit units)
    {
        axes = RigidRegistration.PrincipalAxes(Array.ConvertAll(hits.Points.Sample(Sample), feature.FootOf));
        isPlane = feature.Shape == ReducedShape.Plane;
        perLever = new Lazy<double>(() => AxisDirection.DoubtAtEnd(hits, lever: 1, units));
    }

    /// <summary>Whether a place lies so near, or the tolerance is so wide, that the doubt does not matter.</summary>
    public bool IsSlightAt(Vec3 place, double room) =>
        LeverAt(place) <= AxisDirection.ShortLever || DoubtAt(place) <= AxisDirection.ShareOfZone * room;

    /// <summary>Whether noise cannot explain that the feature lies so far from where it is drawn, at a place.</summary>
    public bool IsEvidentAt(Vec3 place, double offset) => offset > AxisDirection.Evident * DoubtAt(place);

    private double DoubtAt(Vec3 place) => perLever.Value * Math.Max(1, LeverAt(place));

    /// <summary>How far a place lies from the middle of the hits, in their standard deviations.</summary>
    private double LeverAt(Vec3 place)
    {
        Vec3 local = axes.Frame.ToInner(place);
        return double.Hypot(local.X / axes.Spread.X, isPlane ? local.Y / axes.Spread.Y : 0);
    }
}
