using Gauging.Core.Algebra;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>Where a face is: the feet of the surveyed points that lie on its surface.</summary>
internal sealed class Footprint
{
    /// <summary>In spacings: even at a corner, a circle of this radius is empty only once in a thousand times.</summary>
    private const double NearSpacings = 3;

    /// <summary>In spacings: a circle of this radius within the face is empty once in 3,000 times.</summary>
    private const double EmptySpacings = 1.6;

    /// <summary>In spacings: how far from a place those circles lie, in <see cref="Directions"/> directions.</summary>
    private const double AsideSpacings = 2;

    private const int Directions = 8;

    /// <summary>About ten points are near a corner. A face that only crosses the surface leaves fewer than this.</summary>
    private const int MinAtCorner = 5;

    /// <summary>Points by which the face's own spacing is estimated, each from so many neighbours.</summary>
    private const int Probes = 48;
    private const int Neighbours = 8;

    /// <summary>In bands: the direction to a nearer point than this is mostly noise.</summary>
    private const double MinArmBands = 3;

    private readonly HitOffset[] on;
    private readonly Lazy<NeighbourIndex> low;
    private readonly double reach;
    private readonly double band;

    public Footprint(FaceSurvey survey)
    {
        PlacedFeature site = survey.Site;
        reach = site.Reach;
        band = site.Band;
        HitOffset[] within = [.. survey.Points.Select(p => p.At).Where(at => Math.Abs(at.Height) <= reach && at.Beyond <= reach)];
        on = Array.FindAll(within, at => Math.Abs(at.Height) <= site.Core);
        Feet = new NeighbourIndex(on.Select(at => at.Foot));
        Vec3[] lowFeet = Array.ConvertAll(within, at => at.Foot);
        low = new Lazy<NeighbourIndex>(() => new NeighbourIndex(lowFeet));
        Spacing = survey.Spacing;
        if (on.Length >= Probes && survey.ShowsEdges)
        {
            // A scanner sees some faces at a slant, and so more thinly.
            Spacing = Math.Clamp(Numbers.UpperMedian(on.Take(Probes).Select(SpacingAt)), Spacing, 3 * Spacing);
            IsArea = on.Take(Probes).Count(IsAmongOthers) > Probes / 2;
        }
    }

    public NeighbourIndex Feet { get; }

    public double Spacing { get; }

    /// <summary>Whether the points cover the face. Single hits, rings and lines do not, and so show no edges.</summary>
    public bool IsArea { get; }

    public double HeightOf(int foot) => on[foot].Height;

    /// <summary>
    /// Whether the face runs up to a place. A lone point, where another face crosses its surface, does not count.
    /// </summary>
    public bool IsNear(in HitOffset at) =>
        Feet.Nearest(at.Foot, NearSpacings * Spacing + reach, stackalloc int[2]).Length >= (IsArea ? 2 : 1);

    /// <summary>Whether a place has fewer points of the face round it than even a corner has.</summary>
    public bool IsSparseAt(in HitOffset at) =>
        Feet.Nearest(at.Foot, NearSpacings * Spacing + reach, stackalloc int[MinAtCorner]).Length < MinAtCorner;

    /// <summary>Whether the face, with its dents and bumps, goes on all round a place.</summary>
    public bool Surrounds(in HitOffset at)
    {
        Matrix3 frame = Matrix3.TurningZTo(at.Normal);
        for (int i = 0; i < Directions; i++)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * i / Directions);
            Vec3 aside = at.Foot + (AsideSpacings * Spacing + reach / 2) * (frame * new Vec3(cos, sin, 0));
            if (!low.Value.HasAny(aside, EmptySpacings * Spacing))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The widest angle round a place in which the face has no point within a distance, in radians. It is exact from 45° on.
    /// </summary>
    public double WidestGapRound(Vec3 place, Vec3 normal, double within)
    {
        AngularGaps gaps = new(Pose.Frame(place, normal), MinArmBands * band);
        Feet.ForEachWithin(place, within, ref gaps);
        return gaps.Widest();
    }

    /// <summary>Whether a point's height is that of the face beside it, to within a tolerance.</summary>
    public bool Continues(in HitOffset at, double tolerance)
    {
        double sum = 0;
        Span<int> near = Feet.Nearest(at.Foot, double.PositiveInfinity, stackalloc int[Neighbours]);
        foreach (int foot in near)
        {
            sum += HeightOf(foot);
        }

        return Math.Abs(at.Height - sum / near.Length) <= tolerance;
    }

    private double SpacingAt(HitOffset at)
    {
        int farthest = Feet.Nearest(at.Foot, double.PositiveInfinity, stackalloc int[Neighbours + 1])[^1];
        return (Feet[farthest] - at.Foot).Length * Math.Sqrt(Math.PI / Neighbours);
    }

    /// <summary>Whether a point has neighbours off the line to its nearest.</summary>
    private bool IsAmongOthers(HitOffset at)
    {
        int[] near = Feet.Nearest(at.Foot, 2 * NearSpacings * Spacing, stackalloc int[2 * Neighbours]).ToArray();
        Vec3 along = (Feet[near[^1]] - at.Foot).Across(at.Normal).Unit();
        return near.Length > Neighbours
            && near.Count(k => Math.Abs((Feet[k] - at.Foot).Dot(along.Cross(at.Normal))) > Spacing / 2) >= Neighbours / 2;
    }
}
