using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans;

/// <summary>
/// The edges at which other faces rise from a face: a boss, a slot's floor and ends, and the fillets that lead to them. Such a
/// face hides the surface beneath it. So a point in the air is a flaw where the surface shows between it and every such face.
/// </summary>
internal sealed class ConcaveEdges
{
    /// <summary>In reaches: the width of the widest fillet or lead-in.</summary>
    public const double BlendReaches = 16;

    /// <summary>Points of the face beside a place that are asked, and how many of them must show between.</summary>
    private const int Asked = 64;
    private const int MinBetween = 3;

    /// <summary>A strip of a wall that should have so many points is hardly ever empty.</summary>
    private const double ExpectedInGap = 6;

    /// <summary>A fillet or chamfer that has risen by h ends at least this share of h nearer to the face's middle.</summary>
    private const double BlendRun = 0.5;

    /// <summary>In a wall's bands: how far before it a point must lie to be clear of it.</summary>
    private const double MinClearBands = 3;

    /// <summary>The corner of two walls that are over 45° apart is within so many reaches of both.</summary>
    private const double CornerReaches = 0.85;
    private const double CornerCosine = 0.7;

    private const int Directions = 8;

    private readonly FaceSurvey survey;
    private readonly Footprint footprint;
    private readonly Relief relief;
    private readonly NeighbourIndex shadows;

    /// <summary>How far a point of a rising face may lie beside all of that face's certain points.</summary>
    private readonly double gap;

    public ConcaveEdges(FaceSurvey survey, Footprint footprint, Relief relief)
    {
        this.survey = survey;
        this.footprint = footprint;
        this.relief = relief;
        shadows = new NeighbourIndex(relief.Certain.Select(at => survey.ShadowOf(at)));
        Walls = new Lazy<RisingWall[]>(() => RisingWall.Among(survey, footprint, relief));
        double spacing = footprint.Spacing;
        double strip = relief.CertainHeight * (survey.Site.Surface is PlanePair ? 2 : 1);
        gap = Math.Max(1.5 * spacing, ExpectedInGap * spacing * spacing / strip);
    }

    /// <summary>The rising faces that could be fitted. Few points need them.</summary>
    public Lazy<RisingWall[]> Walls { get; }

    private double Blend => BlendReaches * survey.Site.Reach + gap;

    /// <summary>Whether a point in the air belongs to a rising face, or to the blend that leads to it.</summary>
    public bool Hides(in HitOffset at) => Hides(at, filletsScreen: true);

    /// <summary>
    /// Whether it would, but for the fillet between a slot's end and floor. That is fitted as a whole circle, and the face also
    /// runs up to the part of the circle where there is no wall.
    /// </summary>
    public bool MayHide(in HitOffset at) =>
        survey.Site is { Surface: PlanePair, HasBore: true } && Hides(at, filletsScreen: false);

    private bool Hides(in HitOffset at, bool filletsScreen)
    {
        Vec3 shadow = survey.ShadowOf(at);
        int nearest = shadows.Nearest(shadow, Blend);
        if (nearest < 0)
        {
            return false;
        }

        if ((shadows[nearest] - shadow).Length < survey.Site.Band)
        {
            return true;
        }

        // A slot's wall is small, and more of its points would reach round a corner.
        int asked = survey.Site.Surface is PlanePair ? Asked / 2 : Asked;
        Span<int> beside = footprint.Feet.Nearest(at.Foot, double.PositiveInfinity, stackalloc int[asked]);
        bool standsOnWall = survey.Site is { Surface: PlanePair, HasBore: true } && at.Height > 2 * survey.Site.Reach
            && footprint.Feet.Nearest(at.Foot, 2 * survey.Site.Reach, stackalloc int[2 * MinBetween]).Length == 2 * MinBetween;
        List<RisingWall>? screens = null;
        foreach (int other in Around(at, nearest))
        {
            // What lies low on the opposite wall of a slot, such as its chamfer, does not rise from this one.
            HitOffset risen = relief.Certain[other];
            bool isOpposite = standsOnWall && risen.Foot.Z * at.Foot.Z < 0 && risen.Height < survey.Air / 2;
            if (!isOpposite && !ShowsBetween(beside, shadow, shadows[other]))
            {
                screens ??= ScreensOf(at, beside[..Math.Min(beside.Length, Asked / 2)]);
                Vec3 place = survey.PlaceOf(risen);
                if (!screens.Exists(wall => IsTrusted(wall) && wall.DistanceOf(place) <= 2 * wall.Band))
                {
                    return true;
                }
            }
        }

        Vec3 own = survey.PlaceOf(at);
        return survey.Site is { Surface: PlanePair, HasBore: true }
            && Array.Exists(Walls.Value, wall => wall.HoldsOnRoundEnd(own));

        bool IsTrusted(RisingWall wall) => filletsScreen || !wall.MayBeFillet(BlendReaches * survey.Site.Reach);
    }

    /// <summary>
    /// Points of the rising faces on all sides of a place, near and far. In a corner there are several such faces.
    /// </summary>
    private IEnumerable<int> Around(HitOffset at, int nearest)
    {
        yield return nearest;
        Vec3 shadow = survey.ShadowOf(at);
        Matrix3 frame = Matrix3.TurningZTo(at.Normal);
        for (double radius = footprint.Spacing; radius < Blend; radius *= 2)
        {
            for (int i = 0; i < Directions; i++)
            {
                (double sin, double cos) = Math.SinCos(Math.Tau * i / Directions);
                if (shadows.Nearest(shadow + radius * (frame * new Vec3(cos, sin, 0)), radius) is >= 0 and int other)
                {
                    yield return other;
                }
            }
        }
    }

    private bool ShowsBetween(ReadOnlySpan<int> beside, Vec3 shadow, Vec3 other)
    {
        double distance = (other - shadow).Length;
        int count = 0;
        foreach (int foot in beside)
        {
            Vec3 onFace = survey.ShadowOf(new HitOffset(0, 0, footprint.Feet[foot], default));
            count += (onFace - other).Length < distance - footprint.Spacing ? 1 : 0;
        }

        return distance > gap && count >= MinBetween;
    }

    /// <summary>
    /// Close to a corner, single points are too coarse. But a wall that has been fitted is known exactly. Where a point is clear
    /// of it and of any blend, it screens that point from all that lies on it or behind it.
    /// </summary>
    private List<RisingWall> ScreensOf(in HitOffset at, ReadOnlySpan<int> beside)
    {
        List<RisingWall> screens = [];

        // A tab's fillet runs on round its corner, and there crosses the plane of its wall.
        double minHeight = survey.Site is { Surface: PlanePair, HasBore: false } ? survey.Site.Reach / 2 : 2 * survey.Site.Band;
        foreach (RisingWall wall in at.Height > minHeight && footprint.IsArea ? Walls.Value : [])
        {
            double off = wall.DistanceOf(survey.PlaceOf(at));
            double margin = MinClearBands * wall.Band;
            if (off > margin && Shows(wall, at.Foot, beside, off + BlendRun * at.Height - margin))
            {
                screens.Add(wall);
            }
        }

        // A point that is close to two walls lies on the chamfer or fillet between those.
        Vec3 place = survey.PlaceOf(at);
        Vec3[] close =
        [
            .. screens.Where(wall => wall.DistanceOf(place) < CornerReaches * survey.Site.Reach).Select(w => w.NormalAt(place)),
        ];
        return Array.Exists(close, normal => Math.Abs(normal.Dot(close[0])) < CornerCosine) ? [] : screens;
    }

    /// <summary>Whether the face ends at a wall, and runs to within a distance of it.</summary>
    private bool Shows(RisingWall wall, Vec3 place, ReadOnlySpan<int> beside, double distance)
    {
        int before = 0;
        int behind = 0;
        foreach (int foot in beside)
        {
            double off = wall.DistanceOf(footprint.Feet[foot]);
            bool isAlongside = survey.Site.HasBore || (footprint.Feet[foot] - place).Length < 2 * footprint.Spacing;
            before += isAlongside && off > wall.Band && off < distance ? 1 : 0;
            behind += off < -2 * wall.Band ? 1 : 0;
        }

        // A face goes on round the corners of a boss. Behind the end of a slot, only stray points lie in its walls' planes.
        return survey.Site.HasBore ? before > 0 && behind <= beside.Length / 6 : before > 1 && behind == 0;
    }
}
