using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Plans;

namespace Gauging.Core.Features;

/// <summary>
/// The walls of a slot or tab, carried on to the rim of the rectangle that its plan gives. They follow the least-squares planes,
/// and keep the residuals of the nearest place that was probed. Points are in machine coordinates.
/// </summary>
internal sealed class WallExtent
{
    /// <summary>Into how many parts each side of the rectangle is cut.</summary>
    private const int RimSteps = 8;

    /// <summary>Hits always fix a lean where the rim lies within this many standard deviations of their mean.</summary>
    private const double ShortLever = 10;

    /// <summary>On a longer lever, a lean counts where it is this many times its standard error.</summary>
    private const double Evident = 4;

    /// <summary>The least scatter that hits are taken to have, in mm, however well a few of them happen to fit.</summary>
    private const double MinScatter = 0.001;

    /// <summary>A motion that no hit sees is a slide along a wall if it lies within this angle of one, in radians.</summary>
    private const double Sliding = 0.01;

    private readonly MeasuredFeature feature;
    private readonly MeasuredPart part;

    /// <summary>Where the gauge has the feature.</summary>
    private readonly Pose drawn;

    /// <summary>The places where the walls are known, in that frame.</summary>
    private readonly Vec3[] known;

    /// <param name="feature">A slot or tab that has an extent.</param>
    /// <param name="walls">Its whole surface.</param>
    /// <param name="part">The part that it belongs to.</param>
    /// <param name="gauge">Where the plan lies.</param>
    public WallExtent(MeasuredFeature feature, WallPair walls, MeasuredPart part, Pose gauge)
    {
        this.feature = feature;
        this.part = part;
        Gauge = gauge;
        drawn = gauge * feature.Nominal.Placement;
        known = Array.ConvertAll(walls.Places, place => drawn.ToInner(feature.Frame * place));
        WallRun along = RunAlong(Vec3.UnitX, feature.Nominal.Feature.Span);
        WallRun deep = RunAlong(Vec3.UnitY, feature.Nominal.Feature.Length);
        ShowsLean = along.IsShown && deep.IsShown;

        Vec3[] rim = [.. RimOf(along.Extent, deep.Extent)];
        Front = Array.ConvertAll(rim, place => Carried(place, isFront: true));
        Back = Array.ConvertAll(rim, place => Carried(place, isFront: false));

        Vec3 Carried(Vec3 place, bool isFront)
        {
            int nearest = Enumerable.Range(0, known.Length).MinBy(k => (place - known[k]).Across(Vec3.UnitZ).Length);
            Vec3 start = walls.Places[nearest];
            Vec3 way = place - known[nearest];
            return feature.Frame * (start with { Z = walls.HeightAt(start, isFront) }) + way.X * along.Way + way.Y * deep.Way;
        }
    }

    public Pose Gauge { get; }

    /// <summary>Whether the hits fix the walls' direction out to the rim. Where not, they go on as drawn.</summary>
    public bool ShowsLean { get; }

    /// <summary>The rim of the wall that the feature's normal points to.</summary>
    public Vec3[] Front { get; }

    /// <summary>That of the other wall, point by point opposite.</summary>
    public Vec3[] Back { get; }

    public IEnumerable<Vec3> Median => Front.Zip(Back, (front, back) => (front + back) / 2);

    private static IEnumerable<Vec3> RimOf(Interval along, Interval deep) =>
        from i in Enumerable.Range(0, RimSteps + 1)
        from j in Enumerable.Range(0, RimSteps + 1)
        where i % RimSteps == 0 || j % RimSteps == 0
        select new Vec3(along.Min + along.Width * i / RimSteps, deep.Min + deep.Width * j / RimSteps, 0);

    /// <param name="axis">In the feature's drawn frame.</param>
    /// <param name="length">Its drawn extent that way; 0 where the plan gives none.</param>
    private WallRun RunAlong(Vec3 axis, double length)
    {
        Interval stretch = Interval.Of(known.Select(axis.Dot));
        Vec3 asDrawn = drawn.Rotation * axis;
        Vec3 normal = feature.Frame.Rotation.Column2;
        if (stretch.Width >= length)
        {
            return new WallRun(stretch, asDrawn.Across(normal), IsShown: true);
        }

        // Where no feature shows how far along the plan lies, the hits are taken to be in the middle.
        bool slides = part.Alignment.Unseen.Within([Twist.Along(feature.Nominal.Placement.Rotation * axis)], Sliding).Count > 0;
        Interval extent = stretch.WidenedTo(length, slides ? stretch.Middle : 0);
        double[] stations = [.. feature.Points.Sample(CellMeans.MaxHits).Select(hit => drawn.ToInner(hit).Dot(axis))];
        double mean = stations.Average();
        double spread = Math.Sqrt(stations.Average(station => (station - mean) * (station - mean)));
        double floor = part.Plan.Units.FromMillimetres(MinScatter);
        double error = Math.Max(feature.Scatter(), floor) / Math.Sqrt(stations.Length);
        bool isShown = Math.Max(extent.Max - mean, mean - extent.Min) <= ShortLever * spread
            || Math.Abs(asDrawn.Dot(normal)) * spread > Evident * error;
        return new WallRun(extent, isShown ? asDrawn.Across(normal) : asDrawn, isShown);
    }

    /// <summary>How far the walls run in one direction, and which way they go on beyond the hits.</summary>
    private sealed record WallRun(Interval Extent, Vec3 Way, bool IsShown);
}
