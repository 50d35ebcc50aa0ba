using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>
/// Finds the pits that lie so near to an edge, or to the back of a thin wall, that their points hang together with that other
/// face's. From a side wall or a broken edge the way out is open, even in a pocket's corner. A pit has the face on all sides.
/// </summary>
internal sealed class Pits
{
    /// <summary>An open way is a wedge without points of the face. It is 72° wide, so it fits into a square corner.</summary>
    private const double MinWedge = 0.4 * Math.PI;

    /// <summary>The wedge is longer than the widest pit, and so long that on the face it would hold ten points.</summary>
    private const double WedgeReaches = 6.5;
    private const double WedgeSpacings = 4;

    /// <summary>In spacings: a circle of this radius within a scanned surface is empty once in 500 times.</summary>
    private const double EmptySpacings = 1.4;

    private const int Directions = 12;

    /// <summary>Points whose depths differ by less than this share may lie on one surface behind the face.</summary>
    private const double LayerShare = 0.2;

    /// <summary>The most points that are asked round a place.</summary>
    private const int Asked = 256;

    private readonly Footprint footprint;
    private readonly double reach;
    private readonly double length;
    private readonly double sink;
    private readonly HitOffset[] sunk;
    private readonly Lazy<NeighbourIndex> sunkFeet;

    /// <param name="survey">The survey.</param>
    /// <param name="footprint">Where the face is.</param>
    /// <param name="sink">The depth down to which no point is taken for the back of the wall.</param>
    public Pits(FaceSurvey survey, Footprint footprint, double sink)
    {
        this.footprint = footprint;
        this.sink = sink;
        reach = survey.Site.Reach;
        length = Math.Max(WedgeReaches * reach, WedgeSpacings * footprint.Spacing);
        sunk = [.. survey.Points.Select(point => point.At).Where(at => -at.Height > survey.Site.Core)];
        sunkFeet = new Lazy<NeighbourIndex>(() => new NeighbourIndex(sunk.Select(at => at.Foot)));
    }

    /// <summary>Whether a point in the material may lie in a pit.</summary>
    public bool MayHold(in HitOffset at) =>
        (-at.Height <= sink || !IsInLayer(at)) && IsEnclosed(at.Foot, at.Normal) && !IsNearDeepHole(at) && !IsNearOpening(at);

    private bool IsInLayer(in HitOffset at)
    {
        const int Neighbours = 12;
        int alike = 0;
        foreach (int k in sunkFeet.Value.Nearest(at.Foot, length, stackalloc int[Neighbours]))
        {
            alike += Math.Abs(sunk[k].Height - at.Height) <= LayerShare * -at.Height ? 1 : 0;
        }

        return alike >= Relief.MinOfSurface;
    }

    private bool IsEnclosed(Vec3 place, Vec3 normal) => footprint.WidestGapRound(place, normal, length) < MinWedge;

    /// <summary>A narrow hole is enclosed too, but its wall runs on down. The back of the part lies at one depth.</summary>
    private bool IsNearDeepHole(in HitOffset at)
    {
        Interval depths = Interval.Empty;
        foreach (int k in sunkFeet.Value.Nearest(at.Foot, length / 2, stackalloc int[Asked]))
        {
            double depth = -sunk[k].Height;
            bool isNew = depth < depths.Min - reach / 8 || depth > depths.Max + reach / 8;
            bool isDeep = depth > Relief.SmallReaches * reach;
            depths = isNew && isDeep && IsEnclosed(sunk[k].Foot, sunk[k].Normal) ? depths.With(depth) : depths;
            if (depths.Width > reach)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A narrow hole in a sheet has no deep wall, but the scan shows nothing within it.</summary>
    private bool IsNearOpening(in HitOffset at)
    {
        Matrix3 frame = Matrix3.TurningZTo(at.Normal);
        double radius = Math.Max(EmptySpacings * footprint.Spacing, reach / 2);
        for (double distance = radius; distance < radius + length / 2; distance += radius / 2)
        {
            for (int i = 0; i < Directions; i++)
            {
                (double sin, double cos) = Math.SinCos(Math.Tau * i / Directions);
                Vec3 middle = at.Foot + distance * (frame * new Vec3(cos, sin, 0));
                bool isEmpty = !footprint.Feet.HasAny(middle, radius) && !sunkFeet.Value.HasAny(middle, radius);
                if (isEmpty && IsEnclosed(middle, at.Normal))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
