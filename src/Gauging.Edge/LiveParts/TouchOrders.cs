using Gauging.Core.ByPosition;
using Gauging.Core.Plans;

namespace Gauging.Edge.LiveParts;

/// <summary>The order in which a part's features were touched, and the signs in it that the program was broken off.</summary>
internal static class TouchOrders
{
    /// <summary>It takes two like features with as many touches to show that a program probes them alike.</summary>
    private const int MinAlike = 2;

    public static int Sum(IEnumerable<ProbingStep> order) => order.Sum(step => step.Hits);

    /// <summary>A scan counts as one touch, since the number of its points varies. Strays do not count.</summary>
    public static ProbingStep[] OrderOf(AssignedPart assigned)
    {
        List<ProbingStep> order = [];
        int first = 0;
        foreach (LiveTouch touch in assigned.Touches)
        {
            string? feature = Enumerable.Range(first, touch.Hits.Length).Select(i => assigned.Found.Hits[i])
                .Where(hit => hit.Features.Count > 0).Select(hit => hit.Features[0]).FirstOrDefault();
            first += touch.Hits.Length;
            if (order is [.., var last] && last.Feature == feature)
            {
                order[^1] = last with { Hits = last.Hits + 1 };
            }
            else if (feature is not null)
            {
                order.Add(new ProbingStep(feature, 1));
            }
        }

        return [.. order];
    }

    /// <summary>Whether an order is the usual one, broken off.</summary>
    public static bool IsStartOf(IReadOnlyList<ProbingStep> usual, ProbingStep[] order) =>
        order.Length > 0 && order.Length <= usual.Count && Sum(order) < Sum(usual)
        && order[..^1].SequenceEqual(usual.Take(order.Length - 1))
        && order[^1].Feature == usual[order.Length - 1].Feature && order[^1].Hits <= usual[order.Length - 1].Hits;

    /// <summary>Says so where the last feature has fewer touches than its like, which all have the same number.</summary>
    /// <returns>A clause; null where it has not.</returns>
    public static string? ShortOfItsLike(AssignedPart assigned)
    {
        ProbingStep[] order = OrderOf(assigned);
        if (order is not [.., var last] || order.Count(step => step.Feature == last.Feature) > 1)
        {
            return null;
        }

        IReadOnlyList<Feature> features = assigned.Plan.Features;
        Feature drawn = features.First(feature => feature.Name == last.Feature);
        HashSet<string> alike = [.. features.Where(feature => AreAlike(feature, drawn)).Select(feature => feature.Name)];

        // The longest step of each leaves out its alignment hits.
        int[] touches = [.. order[..^1].Where(step => alike.Contains(step.Feature)).GroupBy(step => step.Feature)
            .Select(steps => steps.Max(step => step.Hits))];
        return touches.Length >= MinAlike && touches.Min() == touches.Max() && last.Hits < touches[0]
            ? $"after {last.Hits} touches on {last.Feature}, where like features have {touches[0]}"
            : null;
    }

    /// <summary>Faces have no size that would tell which of them are alike.</summary>
    private static bool AreAlike(Feature one, Feature other) =>
        one.Size > 0 && one.Kind == other.Kind && one.Size == other.Size && one.Length == other.Length;
}
