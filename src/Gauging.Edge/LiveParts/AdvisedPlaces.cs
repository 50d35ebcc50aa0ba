using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Edge.LiveParts;

/// <summary>Ticks off the places of a result's advice, as added hits reach them.</summary>
internal static class AdvisedPlaces
{
    /// <summary>In mm: about as near as a joystick brings a tip to a spot that is seen on a screen.</summary>
    private const double Reach = 3;

    /// <summary>Each hit takes the nearest open place within its reach, unless it came from the other side.</summary>
    public static IReadOnlyList<AdvisedPlace> LeftBy(Hit[] hits, IReadOnlyList<AdvisedPlace> open, LengthUnit units)
    {
        List<AdvisedPlace> left = [.. open];
        foreach (Hit hit in hits.TakeWhile(_ => left.Count > 0))
        {
            AdvisedPlace nearest = left.MinBy(place => Distance(hit, place))!;
            if (Distance(hit, nearest) <= units.FromMillimetres(Reach))
            {
                left.Remove(nearest);
            }
        }

        return left;
    }

    private static double Distance(Hit hit, AdvisedPlace place) => hit.NormalHint.Dot(place.MeasuredNormal) < 0
        ? double.PositiveInfinity
        : ((hit.Tip?.Contact(hit.Position, place.MeasuredNormal) ?? hit.Position) - place.MeasuredAt).Length;
}
