using Gauging.Core;
using Gauging.Core.ByPosition;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Assemblies;
using Gauging.Edge.Journal;
using Gauging.Edge.Parts;
using Gauging.Probing;

namespace Gauging.Edge.History;

/// <summary>Turns what the journal holds into the parts and reports that exports, the page and assemblies work on.</summary>
internal static class StoredParts
{
    /// <summary>A stored result with its plan. The hits are read only on demand, while the reader is open.</summary>
    public static PartReport ReportOf(this JournalReader journal, StoredResult result) =>
        PartReport.Read(result.Json, journal.PlanOf(result)) with
        {
            ReadHits = (plan, findings) => journal.PartOf(result).Read(plan, findings),
            ReadStrays = () => journal.AssignmentOf(result)?.Strays,
            ReadUnjudgedHits = plan => journal.AssignmentOf(result) is null ? [] : UnjudgedHits(journal.InputOf(result), plan),
        };

    /// <summary>A stored part, with the tips and the temperature that it was measured with.</summary>
    public static DeferredPart PartOf(this JournalReader journal, StoredResult result)
    {
        PartRecord record = journal.InputOf(result);
        Measurement? Read(Plan plan, Findings findings) =>
            DeferredPart.TryRead(plan, record.Temperature, findings, () => HitsOf(record, plan));

        return new DeferredPart(record.Serial, Read) { Id = result.Stamp.Id, Verdict = result.Verdict };
    }

    /// <summary>
    /// The newest first, and each serial number once. A part that was measured again counts by its newest result, and is left out
    /// if that is invalid: it may have been reworked since the one before.
    /// </summary>
    public static IEnumerable<StoredResult> NewestOfEachPart(this JournalReader journal, ResultFilter filter) => journal
        .Find(filter)
        .WithoutReplaced()
        .DistinctBy(result => result.Stamp.Serial is "" ? result.Stamp.Id : result.Stamp.Serial)
        .Where(result => result.Verdict != Verdict.Invalid);

    /// <summary>The journal does not mark them among the hits as taken, so they are found again where the part lay.</summary>
    private static IEnumerable<PointSample> UnjudgedHits(PartRecord record, Plan plan)
    {
        PartRecord asTaken = record with { Points = record.Assignment!.Hits };
        if (DeferredPart.TryRead(plan, record.Temperature, new Findings(), () => HitsOf(asTaken, plan)) is not { } hits)
        {
            return [];
        }

        PoseClues clues = new() { Stated = record.Assignment.History.Pose };
        HitAssignment found = HitAssigner.Preview(plan, hits.HitsOf(Measurement.Unnamed), clues);
        return UnnamedProbeHits.Ungauged(hits, found).Where(sample => sample.Fate == PointFate.Elsewhere);
    }

    private static Measurement HitsOf(PartRecord record, Plan plan)
    {
        if (record.Refusal is not null)
        {
            throw new InputException(record.Refusal);
        }

        using MemoryStream points = new(record.Points, writable: false);
        return PartFiles.ReadPoints(plan, record.Probe, points, record.PointsName);
    }
}
