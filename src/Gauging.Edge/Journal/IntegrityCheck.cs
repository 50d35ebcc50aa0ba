using System.Security.Cryptography;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Gauging.Edge.Journal;

/// <summary>
/// Reads a whole journal for damage. SQLite checks how its pages hang together, but not what they hold: a blank page at the end
/// of a long value passes. So results must also be JSON, and plans and models have their hash.
/// </summary>
internal static class IntegrityCheck
{
    /// <summary>SQLite's steps between two looks at the stop: about a millisecond.</summary>
    private const int StepsBetweenLooks = 10_000;

    public static bool IsDamage(this SqliteException failure) =>
        failure.SqliteErrorCode is raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB;

    /// <returns>The first damage, in words; null for none.</returns>
    /// <exception cref="SqliteException">It was stopped, or cannot read for another reason.</exception>
    public static string? FindDamage(SqliteConnection journal, CancellationToken stop)
    {
        raw.sqlite3_progress_handler(journal.Handle, StepsBetweenLooks, _ => stop.IsCancellationRequested ? 1 : 0, null);
        try
        {
            if (journal.Scalar("PRAGMA quick_check(1)") is string finding and not "ok")
            {
                return $"SQLite finds \"{finding.Split('\n')[^1]}\"";
            }

            if (journal.Scalar("SELECT number FROM results WHERE NOT json_valid(json) LIMIT 1") is long number)
            {
                return $"result number {number} cannot be read";
            }

            if (StoredModels.Damaged(journal).Count > 0)
            {
                return "a stored model has changed";
            }

            return DamagedTexts(journal).Count > 0 ? "the text of a plan or probe file has changed" : null;
        }
        catch (SqliteException failure) when (failure.IsDamage())
        {
            return failure.Message;
        }
    }

    public static List<long> DamagedTexts(SqliteConnection journal) =>
    [
        .. journal.Query(
            "SELECT id, sha256, CAST(text AS BLOB) FROM texts",
            row => (Id: row.GetInt64(0), Hash: row.GetFieldValue<byte[]>(1), Text: row.GetFieldValue<byte[]>(2)))
            .Where(text => !SHA256.HashData(text.Text).SequenceEqual(text.Hash))
            .Select(text => text.Id),
    ];
}
