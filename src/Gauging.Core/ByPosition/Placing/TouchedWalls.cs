using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Reads outlines off the walls on which a good placement puts the hits, so that none need be looked for.</summary>
internal static class TouchedWalls
{
    private const int MinHits = 3;

    /// <summary>Each with the number of its hits, and first those that the fewest walls are like.</summary>
    public static IEnumerable<(HitOutline Outline, int Hits)> Of(PlanFaces part, HitSample sample, Placement placement) =>
        Round(part, sample, placement).Concat(Flat(part, sample, placement)).Where(wall => wall.Hits >= MinHits);

    private static IEnumerable<(HitOutline Outline, int Hits)> Round(PlanFaces part, HitSample sample, Placement placement)
    {
        Pose pose = placement.Pose;
        List<LooseHit> left = HitsOn(part, sample, placement, isFlat: false);
        foreach (RoundWall wall in PlanWalls.Of(part).RarestRounds)
        {
            Predicate<LooseHit> isOn = hit => wall.Holds(hit.ToInner(pose), part.Slack / 2);
            if (left.FindIndex(isOn) is >= 0 and int first)
            {
                LooseHit hit = left[first];
                int side = hit.HasDirection ? wall.Side : 0;
                HitCircle circle = new(pose.Rotation * wall.Axis, pose * wall.Middle, wall.RadiusFor(hit.Radius), hit, side);
                yield return (circle, left.RemoveAll(isOn));
            }
        }
    }

    private static IEnumerable<(HitOutline Outline, int Hits)> Flat(PlanFaces part, HitSample sample, Placement placement)
    {
        Pose pose = placement.Pose;
        PlanWalls walls = PlanWalls.Of(part);
        List<LooseHit> left = HitsOn(part, sample, placement, isFlat: true);
        foreach (FlatWall wall in walls.Flats.Where(wall => wall.IsNamed))
        {
            Vec3 axis = Array.Find(walls.Axes, each => PlanWalls.AreSquare(each, wall.Normal));
            Predicate<LooseHit> isOn = hit => wall.Holds(hit.ToInner(pose), part.Slack / 2);
            if (axis != default && left.FindIndex(isOn) is >= 0 and int first)
            {
                LooseHit hit = left[first];
                HitLine line = new(pose.Rotation * axis, hit, pose.Rotation * wall.Normal.Across(axis).Unit(), hit.HasDirection);
                yield return (line, left.RemoveAll(isOn));
            }
        }
    }

    /// <summary>The spots on planes, or those on curved faces.</summary>
    private static List<LooseHit> HitsOn(PlanFaces part, HitSample sample, Placement placement, bool isFlat) =>
    [
        .. sample.Spots.Where((_, i) =>
            placement.Faces[i] >= 0 && (part.Faces[placement.Faces[i]].Surface is Plane or PlanePair) == isFlat),
    ];
}
