using System.Text.Json;
using Gauging.Core.Results;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.LiveParts;

/// <summary>What a live part needs of earlier results. It comes from the journal, and so outlasts a restart.</summary>
internal sealed class PartMemory(string data, PlanFolder plans, ILogger log)
{
    private readonly Dictionary<string, PartHistory> histories = [];

    public PartHistory HistoryOf(string part)
    {
        try
        {
            if (histories.TryGetValue(part, out PartHistory? known))
            {
                return known;
            }

            using JournalReader journal = new(data);
            return histories[part] = journal.HistoryOf(part);
        }
        catch (Exception failure) when (failure is InputException or SqliteException or JsonException)
        {
            log.LogWarning("It is unknown where the last {Part} lay: {Cause}", part, failure.Message);
            return histories[part] = PartHistory.None;
        }
    }

    public void Note(PartRecord record, Verdict verdict)
    {
        if (record.Assignment is { } assignment && verdict != Verdict.Invalid)
        {
            histories[record.Part] = assignment.History;
        }
    }

    /// <exception cref="InputException">No hits can be added to it. The message says why, as a clause.</exception>
    public EarlierResult LastResult(string? serial)
    {
        try
        {
            using JournalReader journal = new(data);
            return EarlierResult.Last(journal, serial, part => plans.Complete(part));
        }
        catch (Exception failure) when (failure is SqliteException or JsonException or InvalidOperationException)
        {
            throw new InputException($"the last result cannot be read: {failure.Message}");
        }
    }
}
