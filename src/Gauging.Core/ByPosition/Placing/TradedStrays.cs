namespace Gauging.Core.ByPosition.Placing;

/// <summary>
/// A part whose datum face is faulty may fit better when turned, with a face that the plan leaves out in its place. The faulty
/// face's hits are then strays. So a placement that only trades those strays for others is a rival, however much worse it fits.
/// </summary>
internal static class TradedStrays
{
    /// <summary>The placements that are looked at.</summary>
    private const int MaxTried = 8;

    /// <summary>The best placements that lie elsewhere, and may cost more only by as many hits as are strays.</summary>
    public static IEnumerable<Placement> Candidates(
        IEnumerable<Placement> found, Placement chosen, HitAssignment ofChosen, HitSample sample, PlanFaces part)
    {
        int strays = StraysOf(ofChosen);
        return found.Where(other => strays > 0 && other.Cost <= chosen.TieCost + strays)
            .Where(other => sample.Apart(other.Pose, chosen.Pose) > part.Capture)
            .OrderBy(other => other.Cost).DistinctBy(other => string.Join(',', other.Faces)).Take(MaxTried);
    }

    /// <summary>Whether another assignment is as complete, and gauges a hit that is a stray in the chosen one.</summary>
    public static bool AreTraded(HitAssignment chosen, HitAssignment other) =>
        other.Shortfalls.Count <= chosen.Shortfalls.Count && StraysOf(other) <= StraysOf(chosen)
        && chosen.Hits.Zip(other.Hits).Any(pair => pair.First.Use == HitUse.Stray && pair.Second.Features.Count > 0);

    private static int StraysOf(HitAssignment assignment) => assignment.Hits.Count(hit => hit.Use == HitUse.Stray);
}
