using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>
/// The edges at which the material turns away from a face: a side wall, a hole, and the roundings and chamfers that lead to
/// them. A point in the material is a dent or pit where the face goes on all round it.
/// </summary>
internal sealed class ConvexEdges(FaceSurvey survey, Footprint footprint, Relief relief)
{
    /// <summary>In spacings: a point so near to another face's points may be one of them.</summary>
    private const double LinkSpacings = 2;

    /// <summary>Points of another face that show whether it is parallel.</summary>
    private const int Neighbours = 8;

    /// <summary>A face is parallel whose slope is below this.</summary>
    private const double ParallelSlope = 0.1;

    /// <summary>Points of the face beside a place that are asked, and how many of them must show between.</summary>
    private const int Asked = 24;
    private const int MinBetween = 3;

    private readonly NeighbourIndex places = new(relief.Certain.Select(at => survey.PlaceOf(at)));

    /// <summary>Whether a point in the material belongs to another face, or to the broken edge that leads to it.</summary>
    public bool Hides(in HitOffset at)
    {
        Vec3 place = survey.PlaceOf(at);
        double link = LinkSpacings * footprint.Spacing + survey.Site.Reach;
        if (places.HasAny(place, link) || (footprint.IsArea && !footprint.Surrounds(at)))
        {
            return true;
        }

        Span<int> near = places.Nearest(place, ConcaveEdges.BlendReaches * survey.Site.Reach, stackalloc int[Neighbours]);
        return !near.IsEmpty && !IsParallel(near) && !ShowsBetween(at, relief.Certain[near[0]].Foot);
    }

    /// <summary>The back of a thin wall lies behind the whole face, and so marks no edge.</summary>
    private bool IsParallel(ReadOnlySpan<int> near)
    {
        Interval heights = Interval.Empty;
        foreach (int point in near)
        {
            heights = heights.With(relief.Certain[point].Height);
        }

        return near.Length == Neighbours && heights.Width <= 2 * survey.Site.Band + ParallelSlope * footprint.Spacing;
    }

    private bool ShowsBetween(in HitOffset at, Vec3 other)
    {
        double distance = (other - at.Foot).Length - footprint.Spacing;
        int count = 0;
        foreach (int foot in footprint.Feet.Nearest(at.Foot, double.PositiveInfinity, stackalloc int[Asked]))
        {
            count += (footprint.Feet[foot] - other).Length < distance ? 1 : 0;
        }

        return count >= MinBetween;
    }
}
