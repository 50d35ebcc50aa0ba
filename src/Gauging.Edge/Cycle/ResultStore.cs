using Gauging.Core;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Edge.Product;
using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Cycle;

/// <summary>Stamps results and puts them into the journal.</summary>
internal sealed class ResultStore(string station, JournalWriter journal, TimeProvider clock)
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    /// <summary>Gives a result its id, station and time, and the id of an earlier one that it replaces.</summary>
    public StoredResult Stamp(PartRecord record, PartResult result, string? replaces)
    {
        DateTimeOffset now = DateTimeOffset.FromUnixTimeMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds());
        ResultStamp stamp = new(Guid.CreateVersion7(now).ToString(), station, record.Serial, now) { Replaces = replaces };
        return new StoredResult(stamp, record.Part, result.Verdict, SoftwareVersion.Version, ResultJson.Write(result, stamp));
    }

    /// <summary>Tries for as long as the journal refuses, and tells <paramref name="refused"/> each time why it does.</summary>
    /// <returns>False if the station stops first.</returns>
    public async Task<bool> AppendAsync(
        StoredResult stored, PartRecord record, FileIdentity? file, Action<string> refused, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                journal.Append(stored, record, file);
                return true;
            }
            catch (SqliteException failure)
            {
                refused(journal.Harm ?? JournalSchema.Explain(failure));
                if (stopping.IsCancellationRequested)
                {
                    return false;
                }

                await Task.Delay(Retry, clock, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    public bool Holds(FileIdentity part)
    {
        try
        {
            return journal.IdOfUnmoved(part) is not null;
        }
        catch (SqliteException)
        {
            // Better twice than never.
            return false;
        }
    }
}
