using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans;

/// <summary>
/// Finds the burrs that stand so near to a rising wall that the face does not show between. A fillet or chamfer only rises
/// toward its wall, and keeps its profile along it. So a point is no part of one if, to both sides of it along the wall, there
/// are points that are lower and yet nearer to the wall. In a slot's corner, where a second wall leaves no room on
/// one side, the other side suffices.
/// </summary>
internal sealed class CornerProfile
{
    /// <summary>In spacings: how far along the wall the profile is followed.</summary>
    private const double AlongSpacings = 4;

    /// <summary>In a wall's bands: by how much one point must be nearer to it than another.</summary>
    private const double ClearBands = 3;

    /// <summary>The face lies on the side of a wall that has so many times more of its points.</summary>
    private const int FaceExcess = 3;

    /// <summary>A chamfer rises by at least 25°, and a wall stands within 6° of square.</summary>
    private const double RisingCosine = 0.9;
    private const double SquareCosine = 0.1;

    /// <summary>In reaches: a lower point is within the scatter of a fillet's foot.</summary>
    private const double MinHeight = 0.5;

    /// <summary>Two walls make a corner where they are over 45° apart.</summary>
    private const double CornerCosine = 0.7;

    /// <summary>So many points of the face show how near it comes to a wall, since one may be a stray.</summary>
    private const int MinAtFoot = 3;

    private const int Asked = 96;

    private readonly FaceSurvey survey;
    private readonly Footprint footprint;
    private readonly Lazy<RisingWall[]> walls;
    private readonly HitOffset[] low;
    private readonly Lazy<NeighbourIndex> feet;

    /// <summary>For each wall, how near the face comes to it: the width of its fillet or chamfer, or a little more.</summary>
    private readonly Lazy<double[]> blends;

    public CornerProfile(FaceSurvey survey, Footprint footprint, Lazy<RisingWall[]> walls)
    {
        this.survey = survey;
        this.footprint = footprint;
        this.walls = walls;
        low = [.. survey.Points.Select(point => point.At).Where(at => at.Height >= -survey.Site.Core && at.Height <= MaxHeight)];
        feet = new Lazy<NeighbourIndex>(() => new NeighbourIndex(low.Select(at => at.Foot)));
        blends = new Lazy<double[]>(() => Array.ConvertAll(walls.Value, BlendOf));
    }

    /// <summary>In a slot, higher points may lie on the lead-in of a round end, which cannot be fitted.</summary>
    private double MaxHeight => (survey.Site.HasBore ? 2 : Relief.SmallReaches) * survey.Site.Reach;

    private double CloseDistance => Math.Min(MaxHeight, AlongSpacings * footprint.Spacing / 2);

    /// <summary>Whether a point in the air stands out of the corner between the face and a wall.</summary>
    public bool IsBrokenBy(HitOffset at)
    {
        Vec3 place = survey.PlaceOf(at);
        bool isInRange = at.Height > MinHeight * survey.Site.Reach && at.Height <= MaxHeight;
        if (!isInRange || Array.Exists(walls.Value, wall => Math.Abs(wall.DistanceOf(place)) <= ClearBands * wall.Band))
        {
            return false;
        }

        RisingWall[] before = Array.FindAll(walls.Value, wall => wall.DistanceOf(place) > 0);
        if (!Array.Exists(before, IsClose) || !footprint.IsNear(at))
        {
            return false;
        }

        double radius = AlongSpacings * footprint.Spacing;
        HitOffset[] near = Array.ConvertAll(feet.Value.Nearest(at.Foot, radius, stackalloc int[Asked]).ToArray(), k => low[k]);
        Vec3[] onFace = [.. near.Where(other => other.Height <= survey.Site.Core).Select(other => other.Foot)];
        RisingWall[] facing = Array.FindAll(walls.Value, wall => Rises(wall, at) && Faces(wall, onFace));

        // What lies behind any wall, such as the back of the part, is no part of this corner.
        Vec3[] lowerFeet =
        [
            .. near.Where(other => other.Height < at.Height - survey.Site.Band)
                .Where(other => Array.TrueForAll(before, wall => wall.DistanceOf(survey.PlaceOf(other)) >= -wall.Band))
                .Select(other => other.Foot),
        ];

        // A point behind a wall lies on a convex edge of that wall.
        return Array.TrueForAll(facing, wall => wall.DistanceOf(place) > 0)
            && Array.Exists(facing, wall => IsClose(wall) && IsFlanked(at, wall, lowerFeet, IsCornered(at.Foot, wall, facing)));

        bool IsClose(RisingWall wall) => wall.DistanceOf(place) <= CloseDistance || IsBesideTabFillet(place, wall);
    }

    /// <summary>Whether a point on a tab stands just clear of the blend at its root, however wide that is.</summary>
    private bool IsBesideTabFillet(Vec3 place, RisingWall wall)
    {
        if (survey.Site is not { Surface: PlanePair, HasBore: false })
        {
            return false;
        }

        double clearance = wall.DistanceOf(place) - blends.Value[Array.IndexOf(walls.Value, wall)];
        return clearance > 0 && clearance <= CloseDistance;
    }

    /// <summary>A sloping plane may be a poor fit to a conical chamfer, and so is trusted only near its foot.</summary>
    private bool Rises(RisingWall wall, in HitOffset at) =>
        Math.Abs(wall.NormalAt(at.Foot).Dot(at.Normal)) < (at.Height <= survey.Site.Reach ? RisingCosine : SquareCosine);

    private static bool Faces(RisingWall wall, Vec3[] onFace) =>
        onFace.Count(foot => wall.DistanceOf(foot) > 0) > FaceExcess * onFace.Count(foot => wall.DistanceOf(foot) < -wall.Band);

    private double BlendOf(RisingWall wall) => low.Where(at => at.Height <= survey.Site.Core)
        .Select(at => wall.DistanceOf(at.Foot)).Where(distance => distance > 0)
        .Order().Skip(MinAtFoot - 1).FirstOrDefault(double.PositiveInfinity);

    /// <summary>Whether a point in a slot has a second wall near it, and is yet clear of every wall's blend.</summary>
    private bool IsCornered(Vec3 foot, RisingWall wall, RisingWall[] facing)
    {
        return survey.Site.HasBore && Array.Exists(facing, IsSecond) && Array.TrueForAll(facing, IsClear);

        bool IsSecond(RisingWall other) => other.DistanceOf(foot) <= AlongSpacings * footprint.Spacing
            && Math.Abs(other.NormalAt(foot).Dot(wall.NormalAt(foot))) < CornerCosine;

        bool IsClear(RisingWall other) => other.DistanceOf(foot) > blends.Value[Array.IndexOf(walls.Value, other)];
    }

    private static bool IsFlanked(HitOffset at, RisingWall wall, Vec3[] lowerFeet, bool isCornered)
    {
        Vec3 along = wall.NormalAt(at.Foot).Cross(at.Normal);
        double nearer = wall.DistanceOf(at.Foot) - ClearBands * wall.Band;
        Interval flanks =
            Interval.Of(lowerFeet.Where(foot => wall.DistanceOf(foot) < nearer).Select(foot => (foot - at.Foot).Dot(along)));
        bool isBefore = flanks.Min < -wall.Band;
        bool isAfter = flanks.Max > wall.Band;
        return isCornered ? isBefore || isAfter : isBefore && isAfter;
    }
}
