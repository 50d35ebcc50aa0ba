using Gauging.Core.ByPosition;
using Gauging.Core.Deviations;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Scans;
using Gauging.Core.Threading;
using Gauging.Core.Tolerances;
using Gauging.Core.Uncertainty.Advice;
using Gauging.Core.Validation;

namespace Gauging.Core;

/// <summary>Judges a measured part by its plan.</summary>
public static class Inspection
{
    private static readonly PlanCache<IReadOnlyList<PlanProblem>> KnownProblems = new(plan => [.. PlanRules.Problems(plan)]);

    /// <summary>Why no part could be gauged by this plan; empty for a sound one.</summary>
    public static IReadOnlyList<PlanProblem> Problems(Plan plan)
    {
        using InvariantCultureScope culture = new();
        return KnownProblems.Of(plan);
    }

    /// <summary>
    /// Hits → surface points → datums → gauges → verdict. Bad input does not throw: it gives an invalid result.
    /// </summary>
    public static PartResult Evaluate(Plan plan, Measurement measurement) => Traced(plan, measurement, trace: null);

    /// <summary>The same, which leaves in <paramref name="trace"/> what it worked with.</summary>
    internal static PartResult Traced(Plan plan, Measurement measurement, InspectionTrace? trace) =>
        UnnamedProbeHits.AreAllOf(measurement, plan)
            ? EvaluateUnnamed(plan, measurement, trace)
            : Advised(plan, Unadvised(plan, measurement, trace, isByPosition: false));

    /// <summary>The same, with a limit on threads and a token to cancel it. The limit does not change the result.</summary>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    public static PartResult Evaluate(Plan plan, Measurement measurement, ParallelOptions options) =>
        ParallelChunks.With(options, () => Evaluate(plan, measurement));

    /// <summary>Judges hits that got their names by position, together with what that assignment had to say.</summary>
    internal static PartResult EvaluateAssigned(
        Plan plan, Measurement named, AssignmentNotes notes, InspectionTrace? trace = null) =>
        Advised(plan, WithNotes(plan, named, notes, trace));

    /// <summary>Its verdict alone, which needs no advice.</summary>
    internal static Verdict VerdictOf(Plan plan, Measurement named, AssignmentNotes notes) =>
        WithNotes(plan, named, notes, trace: null).Verdict;

    /// <summary>What such hits alone give, without the advice, for a part that is still being probed.</summary>
    internal static PartResult Rehearse(Plan plan, Measurement named) => Unadvised(plan, named, trace: null, isByPosition: true);

    private static PartResult WithNotes(Plan plan, Measurement named, AssignmentNotes notes, InspectionTrace? trace)
    {
        PartResult result = notes.Errors.Count > 0
            ? new PartResult(plan.Part, plan.Units) { Surface = plan.Surface }
            : Unadvised(plan, named, trace, isByPosition: true);
        return result with
        {
            Warnings = [.. notes.Warnings, .. result.Warnings],
            Doubts = [.. notes.Doubts, .. result.Doubts],
            Errors = [.. notes.Errors, .. result.Errors],
        };
    }

    private static PartResult EvaluateUnnamed(Plan plan, Measurement measurement, InspectionTrace? trace)
    {
        PoseClues clues = new() { Program = Pose.Identity };
        HitAssignment assignment = HitAssigner.Assign(plan, measurement.HitsOf(Measurement.Unnamed), clues);
        assignment.Named.Notes.AddRange(measurement.Notes);
        trace?.Remainder.Ungauged.AddRange(UnnamedProbeHits.Ungauged(measurement, assignment));
        PartResult result = EvaluateAssigned(plan, assignment.Named, assignment.Notes, trace);
        return result with { Partition = UnnamedProbeHits.Count(assignment) };
    }

    /// <summary>Only the finished result shows whether the part is undecided, and why.</summary>
    private static PartResult Advised(Plan plan, PartResult result)
    {
        using InvariantCultureScope culture = new();
        Func<Plan, PartResult, ProbingAdvice> advise = result.Adviser ?? ProbingAdvisor.OnDoubtsAlone;
        return result with { Advice = result.Verdict == Verdict.Undecided ? advise(plan, result) : null, Adviser = null };
    }

    private static PartResult Unadvised(Plan plan, Measurement measurement, InspectionTrace? trace, bool isByPosition)
    {
        using InvariantCultureScope culture = new();
        if (Problems(plan) is { Count: > 0 } problems)
        {
            return new PartResult(plan.Part, plan.Units) { Errors = [.. problems.Select(problem => problem.Message)] };
        }

        bool hasOnlyDoubts = plan is { Tolerances: [], Dimensions: [], Fits: [] } && !plan.LimitedSizes().Any();
        PartResult result = hasOnlyDoubts
            ? new PartResult(plan.Part, plan.Units) { Warnings = [.. DrawingNotes.Of(plan)] }
            : PrepareAndGauge(plan, measurement, trace, isByPosition);
        return result with { Surface = plan.Surface, Doubts = [.. result.Doubts, .. plan.Unjudged] };
    }

    private static PartResult PrepareAndGauge(Plan plan, Measurement measurement, InspectionTrace? trace, bool isByPosition)
    {
        Findings findings = new();
        PartResult result = new(plan.Part, plan.Units);
        if (ScanPreparation.Prepare(plan, measurement, findings, trace?.Remainder) is { } hits)
        {
            trace?.Hits = hits;
            bool isScanOfModel = plan.Model is not null && hits.Partition is not null;
            Func<Measurement, PartResult> evaluate = named => (isByPosition, isScanOfModel) switch
            {
                (true, _) => EvaluateByPosition(plan, named, trace),
                (_, true) => EvaluateRest(plan, named, NamedInspection.Evaluate(plan, named, trace), trace),
                _ => NamedInspection.Evaluate(plan, named, trace),
            };
            result = evaluate(hits.Named);
            if (hits.Removed is { } removed && findings.Errors.Count == 0)
            {
                result = EvaluateFiltered(evaluate, hits.Kept, removed, result, findings);
            }

            result = result with { Partition = hits.Partition };
        }

        Doubt[] standing = [.. findings.Doubts.Where(doubt => Leeway.IsTooSmallFor(doubt, result, plan))];
        return result with
        {
            Warnings = [.. findings.Warnings, .. result.Warnings],
            Doubts = [.. standing.Select(doubt => doubt with { Height = null }), .. result.Doubts],
            Errors = [.. findings.Errors, .. result.Errors],
        };
    }

    /// <summary>Gauges again without the outliers, and warns if that changes the verdict.</summary>
    private static PartResult EvaluateFiltered(
        Func<Measurement, PartResult> evaluate, Measurement kept, PointCount[] removed, PartResult unfiltered, Findings findings)
    {
        PartResult filtered = removed.Length == 0 ? unfiltered : evaluate(kept);
        if (filtered.Verdict != unfiltered.Verdict)
        {
            string verdict = unfiltered.Verdict.ToString().ToLowerInvariant();
            findings.Warn(
                "The outlier filter changed the verdict. With the points that it took from "
                + $"{NameList.Of(removed.Select(each => each.Feature))}, it is {verdict}.");
        }

        return filtered with { Outliers = new OutlierResult(removed, unfiltered.Verdict) };
    }

    /// <summary>A feature with hits at too few spots is an error or, with a model, is left out as in a scan.</summary>
    private static PartResult EvaluateByPosition(Plan plan, Measurement named, InspectionTrace? trace)
    {
        Fault[] faults = Array.ConvertAll(HitNeeds.Of(plan).Shortfalls(named), shortfall => shortfall.Fault);
        PartResult first = faults.Length == 0
            ? NamedInspection.Evaluate(plan, named, trace)
            : new PartResult(plan.Part, plan.Units) { Errors = Array.ConvertAll(faults, each => each.Message), Faults = faults };
        return plan.Model is null ? first : EvaluateRest(plan, named, first, trace);
    }

    /// <summary>Judges all that the points on a model show well enough. The rest keeps the part from passing.</summary>
    private static PartResult EvaluateRest(Plan plan, Measurement measurement, PartResult first, InspectionTrace? trace)
    {
        if (first.Errors.Count == 0)
        {
            return first;
        }

        JudgeablePlan judgeable = new(plan);
        PartResult result = first;
        while (result.Errors.Count > 0)
        {
            if (!judgeable.LeaveOut(result.Faults))
            {
                return result with { Errors = [.. first.Errors.Union(result.Errors)] };
            }

            result = NamedInspection.Evaluate(judgeable.Plan, measurement, trace);
        }

        return result with
        {
            Tolerances = [.. result.Tolerances.Select(each => each with { Verdict = Doubted(each.Id, each.Verdict) })],
            Dimensions = [.. result.Dimensions.Select(each => each with { Verdict = Doubted(each.Id, each.Verdict) })],
            Doubts = [.. judgeable.Doubts, .. result.Doubts],
        };

        Verdict Doubted(string id, Verdict verdict) =>
            verdict == Verdict.Pass && judgeable.IsPartial(id) ? Verdict.Undecided : verdict;
    }
}
