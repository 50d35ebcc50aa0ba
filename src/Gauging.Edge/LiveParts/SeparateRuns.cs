using Gauging.Core;
using Gauging.Core.ByPosition;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Probing.Files;

namespace Gauging.Edge.LiveParts;

/// <summary>
/// Gauges each run over a part by itself. The runs may be of several parts in one fixture, and a least-squares feature of all
/// their hits is a mean, in which a good part hides a bad one.
/// </summary>
internal static class SeparateRuns
{
    /// <summary>An undecided part gets the doubt too, since added hits could make it pass.</summary>
    /// <param name="record">With all the hits as they were assigned.</param>
    /// <param name="assigned">That assignment.</param>
    public static Doubt[] Doubts(PartRecord record, AssignedPart assigned)
    {
        if (assigned.Found is not { Pose: not null, Notes.Errors: [] })
        {
            return [];
        }

        ProbingRun[] runs =
        [
            .. RunsByOrder.Find(assigned.Found, HitNeeds.Of(assigned.Plan)),
            .. RunsBySpot.Find(assigned.Plan, assigned.Hits, assigned.Found),
        ];
        IEnumerable<ProbingRun> distinct =
            runs.OrderByDescending(run => run.IsOneOfSeveral).DistinctBy(run => string.Join(',', run.Hits));
        foreach (ProbingRun run in distinct)
        {
            if (Objection(run, Gauge(run, record, assigned)) is { } objection)
            {
                return record.Evaluate().Verdict < Verdict.Fail ? [DoubtOf(run, objection)] : [];
            }
        }

        return [];
    }

    /// <summary>The result on its hits, without the doubts that the whole result has anyway.</summary>
    private static PartResult Gauge(ProbingRun run, PartRecord record, AssignedPart assigned)
    {
        Hit[] hits = Array.ConvertAll(run.Hits, i => assigned.Hits[i]);
        HitAssignment alone = HitAssigner.Assign(assigned.Plan, hits, new PoseClues { Stated = assigned.Found.Pose });
        StoredAssignment stored = new(AssignmentNotes.None with { Errors = alone.Notes.Errors }, []);
        PartResult result = (record with { Points = PointsWriter.ToBytes(alone.Named), Assignment = stored }).Evaluate();
        return result with { Doubts = [.. result.Doubts.Except(assigned.Plan.Unjudged)] };
    }

    /// <summary>Hits too few to be judged are only a stage of a run, such as the first ring in each hole.</summary>
    private static string? Objection(ProbingRun run, PartResult result) => result.Verdict switch
    {
        Verdict.Fail => "fails",
        Verdict.Undecided when run.IsOneOfSeveral && !result.Doubts.Any(doubt => doubt.WantsHits) => "is undecided",
        _ => null,
    };

    private static Doubt DoubtOf(ProbingRun run, string objection) => new(
        $"The part was probed more than once, and the run from hit {run.Hits[0] + 1} to hit {run.Hits[^1] + 1} {objection} by "
        + $"itself. The runs may be of several parts, so measure each again. {MergedParts.Remedy}");
}
