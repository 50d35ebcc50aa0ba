using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Gauging.Edge.Journal;

/// <summary>Copies a damaged journal row by row into an empty database, stepping over what cannot be read.</summary>
internal static class JournalSalvage
{
    private const string LostInputs = "The hits, plan or probe file of this result were lost when the journal was damaged.";

    /// <exception cref="SqliteException">Not even the list of tables can be read, or the copy cannot be written.</exception>
    public static void Copy(SqliteConnection source, SqliteConnection target)
    {
        target.Execute($"PRAGMA foreign_keys = OFF; PRAGMA user_version = {source.Scalar("PRAGMA user_version")}");
        using SqliteTransaction transaction = target.BeginTransaction();
        foreach (string definition in source.Query(
            "SELECT sql FROM sqlite_schema WHERE sql NOT NULL AND name NOT LIKE 'sqlite%' ORDER BY rowid",
            row => row.GetString(0)))
        {
            target.Execute(definition);
        }

        long newest = NewestNumber(source);
        (string Name, bool HasRowid)[] tables =
        [
            .. target.Query(
                "SELECT name, NOT wr FROM pragma_table_list WHERE schema = 'main' AND name NOT LIKE 'sqlite%'",
                row => (row.GetString(0), row.GetBoolean(1))),
        ];
        HashSet<string> damaged = [];
        foreach ((string table, bool hasRowid) in tables)
        {
            // A result brings at most two rows to a table: a plan and a probe file.
            if (!CopyRows(source, target, table, hasRowid, lastRowid: 2 * newest))
            {
                damaged.Add(table);
            }
        }

        Mend(target, damaged.Contains("outbox"));

        // Numbers are not given again.
        target.Execute(
            "DELETE FROM sqlite_sequence WHERE name = 'results'; INSERT INTO sqlite_sequence VALUES ('results', $1)", newest);
        transaction.Commit();
    }

    public static bool IsUnreadable(SqliteException failure) =>
        failure.IsDamage() || failure.SqliteExtendedErrorCode == raw.SQLITE_IOERR_SHORT_READ;

    /// <summary>Three tables know it, and any of them may be the damaged one.</summary>
    private static long NewestNumber(SqliteConnection source)
    {
        long Ask(string sql)
        {
            try
            {
                return source.Scalar(sql) as long? ?? 0;
            }
            catch (SqliteException failure) when (IsUnreadable(failure))
            {
                return 0;
            }
        }

        string[] questions =
        [
            "SELECT seq FROM sqlite_sequence WHERE name = 'results'", "SELECT max(number) FROM results",
            "SELECT max(number) FROM inputs",
        ];
        return questions.Max(Ask);
    }

    /// <returns>Whether all rows could be read.</returns>
    private static bool CopyRows(SqliteConnection source, SqliteConnection target, string table, bool hasRowid, long lastRowid)
    {
        string select = hasRowid ? $"SELECT rowid, * FROM {table} WHERE rowid >= $1 ORDER BY rowid" : $"SELECT 0, * FROM {table}";
        bool isWhole = true;
        long next = 0;
        do
        {
            long first = next;
            try
            {
                foreach (object[] row in source.Query(select, ValuesOf, first))
                {
                    string places = string.Join(", ", Enumerable.Range(1, row.Length - 1).Select(i => $"${i}"));
                    target.Execute($"INSERT OR IGNORE INTO {table} VALUES ({places})", row[1..]);
                    next = (long)row[0] + 1;
                }

                break;
            }
            catch (SqliteException failure) when (IsUnreadable(failure) || failure.SqliteErrorCode == raw.SQLITE_CONSTRAINT)
            {
                isWhole = false;
                next = Math.Max(next, first + 1);
            }
        }
        while (hasRowid && next <= lastRowid);
        return isWhole;
    }

    private static object[] ValuesOf(SqliteDataReader row)
    {
        object[] values = new object[row.FieldCount];
        row.GetValues(values);
        return values;
    }

    /// <summary>Leaves no row that refers to a lost one. A result whose inputs are lost stays, and a replay says so.</summary>
    private static void Mend(SqliteConnection target, bool isOutboxDamaged)
    {
        target.Execute("DELETE FROM results WHERE NOT json_valid(json)");
        target.Execute($"DELETE FROM texts WHERE id IN ({string.Join(',', IntegrityCheck.DamagedTexts(target))})");
        StoredModels.DropDamaged(target);
        if (target.Scalar("SELECT 1 FROM pragma_table_list WHERE name = 'assignments'") is not null)
        {
            target.Execute("DELETE FROM assignments WHERE NOT json_valid(notes)");
        }

        target.Execute(
            """
            UPDATE inputs SET plan_name = NULL, plan = NULL, probe_name = NULL, probe = NULL, refusal = $1
            WHERE (plan NOT NULL AND plan NOT IN (SELECT id FROM texts))
                OR (probe NOT NULL AND probe NOT IN (SELECT id FROM texts));
            INSERT INTO inputs (number, refusal, points_name, points)
            SELECT number, $1, 'hits.csv', x'' FROM results WHERE number NOT IN (SELECT number FROM inputs)
            """,
            LostInputs);
        foreach ((string table, long rowid) in
            target.Query("PRAGMA foreign_key_check", row => (row.GetString(0), row.GetInt64(1))).ToList())
        {
            target.Execute($"DELETE FROM {table} WHERE rowid = $1", rowid);
        }

        if (isOutboxDamaged)
        {
            // Nothing says which were sent. Better twice than never.
            target.Execute("INSERT OR IGNORE INTO outbox (number) SELECT number FROM results");
        }
    }
}
