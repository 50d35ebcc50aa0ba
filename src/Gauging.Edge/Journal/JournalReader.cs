using Gauging.Core.Results;
using Gauging.Probing.PlanFiles;
using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Journal;

/// <summary>Which results to find. What is null does not narrow the search.</summary>
internal sealed record ResultFilter
{
    public string? Id { get; init; }

    public string? Serial { get; init; }

    public string? Part { get; init; }

    public Verdict? Verdict { get; init; }

    public DateTimeOffset? Since { get; init; }

    public DateTimeOffset? Until { get; init; }

    /// <summary>The id of a result: only those that were stored before it.</summary>
    public string? Before { get; init; }

    public bool UnsentOnly { get; init; }

    public long? Limit { get; init; }
}

/// <summary>Reads a journal, whether or not its service is running, and never holds that up.</summary>
internal sealed partial class JournalReader(string folder) : IDisposable
{
    private const string Unacknowledged = "SELECT number FROM outbox UNION ALL SELECT number FROM set_aside";

    private readonly SqliteConnection connection = JournalSchema.Open(folder, write: false);

    /// <summary>The newest first, read as they are asked for.</summary>
    public IEnumerable<StoredResult> Find(ResultFilter filter)
    {
        (string sql, object?[] values) = Search(filter);
        return connection.Query(sql, StoredResult.Read, values);
    }

    /// <summary>All that went into a stored result.</summary>
    public PartRecord InputOf(StoredResult result) => connection.Query(
        """
        SELECT points_name, points, refusal, plan_name, plan_text.text, probe_name, probe_text.text, temperature, remarks
        FROM results JOIN inputs USING (number)
        LEFT JOIN texts AS plan_text ON plan_text.id = plan LEFT JOIN texts AS probe_text ON probe_text.id = probe
        WHERE results.id = $1
        """,
        row => new PartRecord(result.Part, result.Stamp.Serial, row.GetString(0), row.GetFieldValue<byte[]>(1))
        {
            Refusal = row.IsDBNull(2) ? null : row.GetString(2),
            Plan = row.IsDBNull(3) ? null : StoredPlan(result, row.GetString(3), row.GetString(4)),
            Probe = row.IsDBNull(5) ? null : new TextFile(row.GetString(5), row.GetString(6)),
            Temperature = row.IsDBNull(7) ? null : row.GetDouble(7),
            Remarks = row.IsDBNull(8) ? null : row.GetString(8),
            HitsOnly = result.PredatesWholeSurface,
            Assignment = AssignmentOf(result),
        },
        result.Stamp.Id).Single();

    public void Dispose() => connection.Dispose();

    private TextFile StoredPlan(StoredResult result, string name, string text) =>
        new(name, text) { IsDetached = true, Model = StoredModels.Of(connection, result.Stamp.Id) };

    /// <summary>
    /// Names the index, since SQLite keeps no statistics here and might look for one serial among a million passes. Each index
    /// gives its rows in the order asked for, so a search stops at its limit and sorts nothing.
    /// </summary>
    internal static (string Sql, object?[] Values) Search(ResultFilter filter)
    {
        (string Test, object? Value)[] tests =
        [
            ("id = ?", filter.Id), ("serial = ?", filter.Serial), ("part = ?", filter.Part),
            ("verdict = ?", filter.Verdict?.Word()),
            ("time_ms >= ?", filter.Since?.ToUnixTimeMilliseconds()), ("time_ms < ?", filter.Until?.ToUnixTimeMilliseconds()),
            ("number < (SELECT number FROM results WHERE id = ?)", filter.Before),
        ];
        tests = [.. tests.Where(t => t.Value is not null)];
        (string source, string order) = filter switch
        {
            { Id: not null } => ("results", "number DESC"),
            { UnsentOnly: true } => ("results NOT INDEXED", "number DESC"),
            { Serial: not null } => ("results INDEXED BY results_by_serial", "number DESC"),
            { Since: not null } or { Until: not null } => ("results INDEXED BY results_by_time", "time_ms DESC, number DESC"),
            { Verdict: not (null or Verdict.Pass) } => ("results INDEXED BY results_by_verdict", "number DESC"),
            { Part: not null } => ("results INDEXED BY results_by_part", "number DESC"),
            _ => ("results", "number DESC"),
        };
        string where = string.Join(" AND ", tests.Select((t, i) => t.Test.Replace("?", $"${i + 1}")).DefaultIfEmpty("1"));
        where += filter.UnsentOnly ? $" AND number IN ({Unacknowledged})" : "";
        return (
            $"SELECT {StoredResult.Columns} FROM {source} WHERE {where} ORDER BY {order} LIMIT {filter.Limit ?? long.MaxValue}",
            [.. tests.Select(t => t.Value)]);
    }
}
