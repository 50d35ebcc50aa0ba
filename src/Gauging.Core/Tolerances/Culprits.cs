using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tolerances;

/// <summary>
/// Gives failed tolerances their culprits, and leaves rework to those alone. One hole far out turns the gauge until all holes
/// overlap, so s_k cannot tell which to rework.
/// </summary>
internal static class Culprits
{
    /// <param name="result">With its final verdicts.</param>
    /// <param name="requirement">One of the plan's requirements.</param>
    /// <param name="fits">Its gauges on the part.</param>
    /// <param name="plan">Gives the order of the features.</param>
    public static PartResult Add(PartResult result, Requirement requirement, FittedGauge[] fits, Plan plan)
    {
        Dictionary<string, Tolerance> drawn = requirement.Tolerances.ToDictionary(tolerance => tolerance.Id);
        bool hasSeveral = drawn.Values.SelectMany(tolerance => tolerance.Of).Distinct().Skip(1).Any();
        if (!hasSeveral || !result.Tolerances.Any(each => each.Verdict == Verdict.Fail && drawn.ContainsKey(each.Id)))
        {
            return result;
        }

        // A vectorial tolerance has no gauge, and judges each feature alone.
        CulpritSeating[] seatings = Array.ConvertAll(fits, CulpritSearch.Run);
        FittedGauge[] seated = Array.ConvertAll(seatings, seating => seating.Fit);
        bool hasMoved = seated.Zip(fits).Any(pair => !ReferenceEquals(pair.First, pair.Second));
        string[] ofGauge = InOrder(seated.SelectMany(fit => fit.Elements), plan);
        ToleranceResult[] blamed = [.. result.Tolerances.Select(each => drawn.ContainsKey(each.Id) ? Blame(each) : each)];
        return result with { Tolerances = blamed };

        ToleranceResult Blame(ToleranceResult tolerance)
        {
            if (hasMoved)
            {
                tolerance = WithSeated(tolerance, Requirement.Collect(drawn[tolerance.Id], seated));
            }

            // In a simultaneous requirement, a tolerance may fail only because of the features of another.
            string[] own = InOrder(tolerance.Elements.Select(element => element.Seated ?? element), plan);
            return tolerance.Verdict != Verdict.Fail ? tolerance : tolerance with
            {
                Culprits = own.Length > 0 ? own : ofGauge,
                CulpritsAreGreedy = seatings.Any(seating => seating.IsGreedy),
            };
        }
    }

    private static ToleranceResult WithSeated(ToleranceResult tolerance, ToleranceResult seated)
    {
        Dictionary<string, ElementResult> byName = seated.Elements.ToDictionary(element => element.Feature);
        ElementResult Seat(ElementResult element) =>
            element with { Seated = byName[element.Feature], Rework = byName[element.Feature].Rework };

        return tolerance with { Elements = [.. tolerance.Elements.Select(Seat)] };
    }

    /// <summary>The names of those that overlap, in the plan's order.</summary>
    private static string[] InOrder(IEnumerable<ElementResult> elements, Plan plan)
    {
        HashSet<string> overlapping = [.. elements.Where(element => element.S > 0).Select(element => element.Feature)];
        return [.. DrawnConstructions.WithStandIns(plan).Select(feature => feature.Name).Where(overlapping.Contains)];
    }
}
