using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Journal;

/// <summary>
/// What the journal's followers and its retention write. Each call is short, since a part may be waiting for its turn.
/// </summary>
internal sealed partial class JournalWriter
{
    private long newest, sent;

    /// <summary>The number of the last result stored. Reading it takes no turn.</summary>
    public long Newest => Volatile.Read(ref newest);

    /// <summary>How many results no broker has acknowledged. Numbers have no gaps, and the outbox is their tail.</summary>
    public long Unsent => Math.Max(0, Newest - Volatile.Read(ref sent));

    /// <summary>The last result that a follower has dealt with. One that is new begins with the next result.</summary>
    public long MarkOf(string follower)
    {
        lock (turn)
        {
            Connection.Execute("INSERT OR IGNORE INTO marks VALUES ($1, $2)", follower, Newest);
            return (long)Connection.Scalar("SELECT number FROM marks WHERE follower = $1", follower)!;
        }
    }

    /// <summary>Not flushed: should a power cut undo it, the follower only does its work again.</summary>
    public void Mark(string follower, long number)
    {
        lock (turn)
        {
            Connection.Execute("PRAGMA synchronous = NORMAL; REPLACE INTO marks VALUES ($1, $2)", follower, number);
        }
    }

    /// <summary>Removes results with their hits, and the models that only they had.</summary>
    /// <exception cref="SqliteException">One of them is still in the outbox, whose foreign key then refuses all.</exception>
    public void Drop(IEnumerable<long> numbers)
    {
        string list = string.Join(',', numbers);
        lock (turn)
        {
            Connection.Execute("PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON");
            using SqliteTransaction transaction = Connection.BeginTransaction();
            StoredModels.Drop(Connection, list);
            Connection.Execute($"DELETE FROM assignments WHERE number IN ({list})");
            Connection.Execute($"DELETE FROM inputs WHERE number IN ({list}); DELETE FROM results WHERE number IN ({list})");
            Hold(HighestNumber(Connection));
            transaction.Commit();
        }
    }

    private SqliteConnection Open()
    {
        SqliteConnection opened = JournalSchema.Open(folder, write: true);
        files = new JournalFiles(opened);
        try
        {
            newest = (long?)opened.Scalar("SELECT seq FROM sqlite_sequence WHERE name = 'results'") ?? 0;
            sent = (long?)opened.Scalar("SELECT number - 1 FROM outbox ORDER BY number LIMIT 1") ?? newest;
            NoticeEmptied(opened);
        }
        catch (SqliteException failure) when (failure.IsDamage())
        {
            ReportDamage(failure.Message);
        }

        return opened;
    }
}
