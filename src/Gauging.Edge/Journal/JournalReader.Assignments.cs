using Gauging.Core.Results;

namespace Gauging.Edge.Journal;

/// <summary>What was kept of parts whose hits found their features by position.</summary>
internal sealed partial class JournalReader
{
    /// <summary>So many results of a part type are searched for its history. An older one says little of the next part.</summary>
    private const int MaxHistory = 1000;

    /// <summary>From the newest part of this type that was assigned by position, and could be judged.</summary>
    public PartHistory HistoryOf(string part) => connection.Query(
        $"""
        SELECT notes FROM (
            SELECT number, verdict FROM results INDEXED BY results_by_part WHERE part = $1
            ORDER BY number DESC LIMIT {MaxHistory})
        JOIN assignments USING (number) WHERE verdict <> $2 ORDER BY number DESC LIMIT 1
        """,
        row => StoredAssignment.Read(row.GetString(0), []).History,
        part, Verdict.Invalid.Word()).SingleOrDefault() ?? PartHistory.None;

    public StoredAssignment? AssignmentOf(StoredResult result) => connection.Query(
        "SELECT notes, hits FROM results JOIN assignments USING (number) WHERE id = $1",
        row => StoredAssignment.Read(row.GetString(0), row.GetFieldValue<byte[]>(1)),
        result.Stamp.Id).SingleOrDefault();
}
