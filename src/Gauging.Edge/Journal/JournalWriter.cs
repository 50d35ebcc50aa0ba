using System.Security.Cryptography;
using System.Text;
using Gauging.Probing;
using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Journal;

/// <summary>A file of the inbox, and what tells it from a later one of the same name.</summary>
internal sealed record FileIdentity(string Path, string Fingerprint);

/// <summary>
/// The service's hold on its journal. Its threads take turns on one connection: a second one would meet SQLite's lock and
/// sleep, on the way from the last hit to the lamp.
/// </summary>
internal sealed partial class JournalWriter : IDisposable
{
    public const string LockName = "journal.lock";

    private readonly Lock turn = new();
    private readonly FileStream claim;
    private readonly string folder;
    private readonly TimeProvider clock;
    private SqliteConnection? connection;

    /// <exception cref="InputException">The folder is in use, or its journal cannot be opened.</exception>
    public JournalWriter(string folder, TimeProvider? clock = null)
    {
        this.folder = folder;
        this.clock = clock ?? TimeProvider.System;
        claim = Claim(folder);
        try
        {
            TakeUpRescue();
            connection = Open();
        }
        catch (SqliteException)
        {
            // The station starts on a full disk all the same, so that its lamps and status can show the fault.
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            claim.Dispose();
            throw;
        }
    }

    public string Folder => folder;

    /// <summary>How long the disk took over the last result.</summary>
    public TimeSpan LastFlush { get; private set; }

    private SqliteConnection Connection => connection ??= Open();

    /// <summary>
    /// Stores a part, its result and its place in the outbox, all or nothing, and returns once they are on the disk.
    /// </summary>
    /// <exception cref="SqliteException">The disk is full or has failed, or the journal is lost.</exception>
    public void Append(StoredResult result, PartRecord record, FileIdentity? file)
    {
        lock (turn)
        {
            RefuseIfLost();
            Connection.Execute("PRAGMA synchronous = FULL");
            using SqliteTransaction transaction = Connection.BeginTransaction();
            object? number = Connection.Scalar(
                $"INSERT INTO results ({StoredResult.Columns}) VALUES ($1, $2, $3, $4, $5, $6, $7, $8);"
                + "SELECT last_insert_rowid()",
                result.Values());
            Connection.Execute(
                "INSERT INTO inputs VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10); INSERT INTO outbox VALUES ($1)",
                number, record.Plan?.Name, Intern(record.Plan?.Text), record.Probe?.Name, Intern(record.Probe?.Text),
                record.Refusal, record.Temperature, record.Remarks, record.PointsName, record.Points);
            if (record.Plan?.Model is { } model)
            {
                StoredModels.Add(Connection, (long)number!, model);
            }

            if (record.Assignment is { } assignment)
            {
                Connection.Execute("INSERT INTO assignments VALUES ($1, $2, $3)", number, assignment.ToJson(), assignment.Hits);
            }

            if (file is not null)
            {
                Connection.Execute("REPLACE INTO unmoved VALUES ($1, $2, $3)", file.Path, file.Fingerprint, result.Stamp.Id);
            }

            long start = clock.GetTimestamp();
            transaction.Commit();
            LastFlush = clock.GetElapsedTime(start);
            Volatile.Write(ref newest, (long)number!);
            Hold(Newest);
            RefuseIfLost();
        }
    }

    /// <summary>The id of this very file's result, if that was stored but the file not yet moved aside.</summary>
    public string? IdOfUnmoved(FileIdentity file)
    {
        lock (turn)
        {
            return (string?)Connection.Scalar(
                "SELECT id FROM unmoved WHERE path = $1 AND fingerprint = $2", file.Path, file.Fingerprint);
        }
    }

    public List<string> UnmovedPaths()
    {
        lock (turn)
        {
            return [.. Connection.Query("SELECT path FROM unmoved", row => row.GetString(0))];
        }
    }

    /// <summary>From now on a file at this path is a new part, even if it is the same file.</summary>
    public void MarkMoved(string path)
    {
        lock (turn)
        {
            Connection.Execute("PRAGMA synchronous = FULL; DELETE FROM unmoved WHERE path = $1", path);
        }
    }

    /// <summary>Caps the journal's size. Beyond it SQLite reports a full disk, just as it does when the disk is full.</summary>
    public void LimitSize(long bytes)
    {
        lock (turn)
        {
            long pages = Math.Max(1, bytes / (long)Connection.Scalar("PRAGMA page_size")!);
            Connection.Execute($"PRAGMA max_page_count = {pages}");
        }
    }

    public void Dispose()
    {
        connection?.Dispose();
        claim.Dispose();
    }

    /// <summary>The operating system drops this lock with the process, so a crash leaves nothing to clear up.</summary>
    private static FileStream Claim(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(Path.Combine(folder, LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                folder, $"the data folder must be writable, and used by no other `gauging run`. {failure.Message}");
        }
    }

    /// <summary>A plan or probe text is stored once, however many parts use it.</summary>
    private object? Intern(string? text)
    {
        if (text is null)
        {
            return null;
        }

        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(text));
        return Connection.Scalar("SELECT id FROM texts WHERE sha256 = $1", hash)
            ?? Connection.Scalar("INSERT INTO texts (sha256, text) VALUES ($1, $2); SELECT last_insert_rowid()", hash, text);
    }
}
