using Gauging.Core.Geometry;
using Gauging.Core.Results;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Finds, among the placements that fit as well as the chosen one, one that would give another verdict.</summary>
internal static class RivalPlacements
{
    /// <summary>More placements than this that differ are not gauged one by one.</summary>
    private const int MaxRivals = 48;

    /// <summary>Of some placements, one for each verdict that could differ from the chosen one's.</summary>
    public static Placement[] Among(IEnumerable<PlacedSpots> others, HitAssignment chosen, PlanFaces part)
    {
        // Without a model, a feature with too few hits makes the part invalid wherever it lies.
        if (chosen.Shortfalls.Count > 0 && !part.HasModel)
        {
            return [];
        }

        List<HitAssignment> known = [chosen];
        List<Placement> rivals = [];
        foreach ((Placement placement, HitAssignment ofSpots) in others.TakeWhile(_ => rivals.Count <= MaxRivals))
        {
            if (!known.Exists(each => SameVerdicts.Hold(part.Plan, each, ofSpots)))
            {
                known.Add(ofSpots);
                rivals.Add(placement);
            }
        }

        return [.. rivals];
    }

    public static Placement? FirstDiffering(
        HitAssignment chosen, Placement[] rivals, Func<Placement, HitAssignment> named, Func<HitAssignment, Verdict> verdictOf)
    {
        if (rivals.Length is 0 or > MaxRivals)
        {
            return rivals.FirstOrDefault();
        }

        Verdict verdict = verdictOf(chosen);
        return Array.Find(rivals, rival => Differs(verdictOf(named(rival))));

        // A placement that cannot be judged at all speaks only against a pass.
        bool Differs(Verdict other) => other != verdict && (verdict == Verdict.Pass || other != Verdict.Invalid);
    }

    public static string Refusal(Pose chosen, Pose rival, HitSample sample) =>
        $"The hits fit the plan in more than one place, such as {Describe(chosen, rival, sample)}, and the verdict "
        + "depends on which is right. State the fixture's alignment, or probe a face or feature that tells them apart.";

    private static string Describe(Pose one, Pose other, HitSample sample)
    {
        double degrees = (one.Rotation * other.Rotation.Transpose()).Degrees;
        return degrees >= 1 ? $"turned by {degrees:0}°" : $"shifted by {sample.Apart(one, other):G3}";
    }
}
