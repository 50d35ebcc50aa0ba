using Gauging.Probing.PlanFiles;
using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Journal;

/// <summary>
/// What the page, the exports and the upkeep read. No query here takes longer in a larger journal, but the backup.
/// </summary>
internal sealed partial class JournalReader
{
    /// <summary>
    /// The bytes that hold something. SQLite fills the pages of dropped results again, and the file does not shrink.
    /// </summary>
    public long BytesInUse =>
        (long)connection.Scalar(
            "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size")!;

    /// <summary>The plan that a result was gauged by; null if it had none.</summary>
    public TextFile? PlanOf(StoredResult result) => connection.Query(
        "SELECT plan_name, text FROM results JOIN inputs USING (number) JOIN texts ON texts.id = plan WHERE results.id = $1",
        row => StoredPlan(result, row.GetString(0), row.GetString(1)),
        result.Stamp.Id).SingleOrDefault();

    /// <summary>Whether a later result stands in its place. Only the very next one can.</summary>
    public bool IsReplaced(StoredResult result) => connection.Scalar(
        """
        SELECT json ->> 'replaces' FROM results WHERE serial = $2 AND number = (SELECT number + 1 FROM results WHERE id = $1)
        """,
        result.Stamp.Id, result.Stamp.Serial) as string == result.Stamp.Id;

    /// <summary>The results whose serial begins with a text and goes on, the last in the alphabet first.</summary>
    public IEnumerable<StoredResult> FindLongerSerials(string start) => connection.Query(
        $"""
        SELECT {StoredResult.Columns} FROM results INDEXED BY results_by_serial
        WHERE serial > $1 AND serial < $2 ORDER BY serial DESC, number DESC
        """,
        StoredResult.Read, start, start + char.ConvertFromUtf32(0x10FFFF));

    /// <summary>The part types that have results. It leaps through the index from each name to the next.</summary>
    public IEnumerable<string> Parts() => connection.Query(
        """
        WITH RECURSIVE parts (name) AS (
            SELECT min(part) FROM results
            UNION ALL SELECT (SELECT min(part) FROM results WHERE part > name) FROM parts WHERE name IS NOT NULL)
        SELECT name FROM parts WHERE name IS NOT NULL
        """,
        row => row.GetString(0));

    public (long Number, StoredResult Result)? After(long number) => connection.Query<(long, StoredResult)?>(
        $"SELECT {StoredResult.Columns}, number FROM results WHERE number > $1 ORDER BY number LIMIT 1",
        row => (row.GetInt64(row.FieldCount - 1), StoredResult.Read(row)),
        number).SingleOrDefault();

    /// <summary>The oldest results that a broker has acknowledged.</summary>
    /// <param name="count">At most this many.</param>
    /// <param name="upTo">None with a higher number.</param>
    /// <param name="before">None from this time on; null for any time.</param>
    public (long Number, string Id)[] OldestSent(int count, long upTo, DateTimeOffset? before) =>
    [
        .. connection.Query(
            $"""
            SELECT number, id FROM results {(before is null ? "" : "INDEXED BY results_by_time")}
            WHERE number <= min($1, coalesce((SELECT min(number) - 1 FROM outbox), $1))
            AND number NOT IN (SELECT number FROM set_aside)
            {(before is null ? "ORDER BY number" : "AND time_ms < $2 ORDER BY time_ms")} LIMIT {count}
            """,
            row => (row.GetInt64(0), row.GetString(1)),
            upTo, before?.ToUnixTimeMilliseconds()),
    ];

    /// <summary>About the most that dropping a result frees: its JSON, its hits, and a model that no later one has.</summary>
    public long MaxBytesOf(long number) => (long?)connection.Scalar(
        """
        SELECT octet_length(json) + length(points) + 2 * page_size + coalesce((
            SELECT length(content) FROM result_models AS own JOIN models ON models.id = own.model
            WHERE own.number = $1 AND $1 = (SELECT max(number) FROM result_models WHERE model = own.model)), 0)
            + coalesce((SELECT octet_length(notes) + length(hits) FROM assignments WHERE number = $1), 0)
        FROM results JOIN inputs USING (number), pragma_page_size WHERE number = $1
        """,
        number) ?? 0;

    /// <summary>See <see cref="JournalCopy.Write"/>.</summary>
    public long Backup(string path, bool salvage = false, Action<SqliteConnection>? approve = null) =>
        JournalCopy.Write(connection, path, salvage, approve ?? (_ => { }));
}
