using Gauging.Probing;
using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Journal;

/// <summary>The journal's tables. Its version is SQLite's <c>user_version</c>: the number of steps applied so far.</summary>
internal static class JournalSchema
{
    public const string FileName = "journal.db";

    /// <summary>SQLITE_IOERR and SQLITE_FULL. A full disk gives the first on opening, and the second on writing.</summary>
    private const int DiskError = 10;
    private const int DiskFull = 13;

    /// <summary>
    /// A reader lives for one request and seldom needs a page twice. SQLite's own 2 MB would stay with each thread that has read.
    /// </summary>
    private const int ReaderCacheKibibytes = 256;

    /// <summary>It has no foreign key, since it must also hold a result whose own page is damaged.</summary>
    private const string SetAsideTable =
        "set_aside (number INTEGER PRIMARY KEY, id TEXT, serial TEXT, reason TEXT NOT NULL, resend INTEGER NOT NULL) STRICT";

    /// <summary>Step n takes a journal from version n to n + 1. A released step never changes; add another.</summary>
    private static readonly string[] Steps =
    [
        """
        CREATE TABLE texts (id INTEGER PRIMARY KEY, sha256 BLOB NOT NULL UNIQUE, text TEXT NOT NULL) STRICT;
        CREATE TABLE results (
            number INTEGER PRIMARY KEY AUTOINCREMENT,
            id TEXT NOT NULL UNIQUE,
            station TEXT NOT NULL,
            time_ms INTEGER NOT NULL,
            part TEXT NOT NULL,
            serial TEXT NOT NULL,
            verdict TEXT NOT NULL,
            software TEXT NOT NULL,
            json TEXT NOT NULL) STRICT;
        CREATE INDEX results_by_serial ON results (serial);
        CREATE INDEX results_by_part ON results (part);
        CREATE INDEX results_by_verdict ON results (verdict);
        CREATE INDEX results_by_time ON results (time_ms);
        CREATE TABLE inputs (
            number INTEGER PRIMARY KEY REFERENCES results,
            plan_name TEXT, plan INTEGER REFERENCES texts,
            probe_name TEXT, probe INTEGER REFERENCES texts,
            refusal TEXT, temperature REAL, remarks TEXT,
            points_name TEXT NOT NULL, points BLOB NOT NULL) STRICT;
        CREATE TABLE outbox (number INTEGER PRIMARY KEY REFERENCES results) STRICT;
        CREATE TABLE marks (follower TEXT PRIMARY KEY, number INTEGER NOT NULL) STRICT, WITHOUT ROWID;
        CREATE TABLE unmoved (path TEXT PRIMARY KEY, fingerprint TEXT NOT NULL, id TEXT NOT NULL) STRICT, WITHOUT ROWID;
        """,
        $"CREATE TABLE {SetAsideTable};",
        """
        CREATE TABLE models (id INTEGER PRIMARY KEY, sha256 BLOB NOT NULL UNIQUE, content BLOB NOT NULL) STRICT;
        CREATE TABLE result_models (
            number INTEGER PRIMARY KEY REFERENCES results, model INTEGER NOT NULL REFERENCES models) STRICT;
        CREATE INDEX results_by_model ON result_models (model);
        """,
        "CREATE TABLE assignments (number INTEGER PRIMARY KEY REFERENCES results, notes TEXT NOT NULL, hits BLOB NOT NULL) "
            + "STRICT;",
    ];

    /// <summary>Opens the journal of a data folder. A writer makes it or brings it up to date.</summary>
    /// <exception cref="InputException">It is absent, damaged, or written by a later release.</exception>
    /// <exception cref="SqliteException">A writer found the disk full or failing, which may pass.</exception>
    public static SqliteConnection Open(string folder, bool write)
    {
        string path = Path.Combine(folder, FileName);
        if (!write && !File.Exists(path))
        {
            throw new InputException(path, "there is no journal yet. `gauging run` makes it.");
        }

        SqliteConnection connection = Connect(path, write);
        try
        {
            connection.Open();
            Migrate(connection, path, write);
            return connection;
        }
        catch (Exception failure) when (failure is SqliteException or InputException)
        {
            connection.Dispose();
            if (failure is InputException || (write && failure is SqliteException { SqliteErrorCode: DiskError or DiskFull }))
            {
                throw;
            }

            throw new InputException(path, Explain((SqliteException)failure));
        }
    }

    /// <summary>A connection that is yet to be opened, and that leaves the file as it finds it.</summary>
    public static SqliteConnection Connect(string path, bool write) => new(new SqliteConnectionStringBuilder
    {
        DataSource = path,
        Mode = write ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadOnly,
        Pooling = false,
    }.ToString());

    public static string Explain(SqliteException failure) =>
        $"The journal cannot be used. {failure.Message}{(failure.SqliteErrorCode == DiskError ? " Is the disk full?" : "")}";

    private static void Migrate(SqliteConnection connection, string path, bool write)
    {
        long version = (long)connection.Scalar("PRAGMA user_version")!;
        if (version > Steps.Length)
        {
            throw new InputException(
                path, $"the journal has version {version}, and this release knows up to {Steps.Length}. Use a later release.");
        }

        if (!write && version == 0)
        {
            throw new InputException(path, "the journal is empty. If it held results, restore a backup.");
        }

        if (!write)
        {
            connection.Execute($"PRAGMA cache_size = -{ReaderCacheKibibytes}");

            // An older journal is read as it is. Later steps only add tables, for which empty ones stand in.
            foreach (string step in Steps.Skip((int)version))
            {
                connection.Execute($"PRAGMA temp_store = MEMORY; {step.Replace("CREATE TABLE", "CREATE TEMP TABLE")}");
            }

            return;
        }

        connection.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
        for (; version < Steps.Length; version++)
        {
            using SqliteTransaction transaction = connection.BeginTransaction();
            connection.Execute($"{Steps[version]} PRAGMA user_version = {version + 1}");
            transaction.Commit();
        }
    }
}
