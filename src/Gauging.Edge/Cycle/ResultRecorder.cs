using System.Text;
using Gauging.Core.Results;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.Cycle;

/// <summary>Takes the result of a file or a live part into the journal, and only then shows it.</summary>
internal sealed class ResultRecorder(
    ResultStore store, FileEvaluator files, PartDraft draft, CycleDisplay display, Func<bool> isNextPartWaiting, ILogger log)
{
    public async Task TakeBackAsync(FinishedPart part, CancellationToken stopping)
    {
        display.Enter(Phase.Evaluating);
        PartRecord record = part.TakenBack();
        ResultOrigin origin = new() { Replaces = part.ResultId };
        if (await StoreAsync(record, record.Evaluate(), origin, stopping) is { } stored)
        {
            part.ResultId = stored.Stamp.Id;
        }
        else
        {
            log.LogCritical("This could not be stored for {Part} {Serial}: {Cause}", record.Part, record.Serial, record.Refusal);
        }
    }

    public async Task<StoredResult?> StoreLiveAsync(
        PartRecord record, PartResult result, ResultOrigin origin, CancellationToken stopping)
    {
        if (await StoreAsync(record, result, origin, stopping) is { } stored)
        {
            draft.Discard();
            return stored;
        }

        // The disk that refused them may not have taken the draft either.
        draft.Leave();
        log.LogCritical(
            "The hits of {Part} {Serial} could not be stored. Here they are, for `gauging check`:\n{Points}",
            record.Part, record.Serial, Encoding.UTF8.GetString(record.Points));
        return null;
    }

    /// <summary>A file stays in the inbox, so a stop need not wait for its result.</summary>
    public async Task<StoredResult?> GaugeFileUnlessStoppedAsync(FileRead file, CancellationToken stopping)
    {
        try
        {
            return await GaugeFileAsync(file, stopping);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            log.LogInformation("{File} is left for the next start.", file.Identity.Path);
            return null;
        }
    }

    /// <summary>The file's result, or null where it is left for later.</summary>
    private async Task<StoredResult?> GaugeFileAsync(FileRead file, CancellationToken stopping)
    {
        display.Enter(Phase.Evaluating);
        if (await files.EvaluateAsync(file, stopping) is not var (record, result))
        {
            display.Enter(Phase.Probing);
            return null;
        }

        return await StoreAsync(record, result, new ResultOrigin(file.Identity, file.IsNewest), stopping);
    }

    /// <summary>Shows a fault and tries again for as long as the journal refuses; later events wait in the channel.</summary>
    private async Task<StoredResult?> StoreAsync(
        PartRecord record, PartResult result, ResultOrigin origin, CancellationToken stopping)
    {
        StoredResult stored = store.Stamp(record, result, origin.Replaces);
        if (!await store.AppendAsync(stored, record, origin.File, display.ShowJournalRefusal, stopping))
        {
            return null;
        }

        display.ShowLife();
        bool isOutdated = result.Verdict == Verdict.Pass && (origin.IsNewest?.Invoke() == false || isNextPartWaiting());
        display.ShowResult(stored, isOutdated ? Phase.Probing : Phase.Idle);
        log.LogInformation(
            "{Part} {Serial}: {Verdict} ({Id}) {Errors}",
            record.Part, record.Serial, result.Verdict.Word(), stored.Stamp.Id, string.Join(' ', result.Errors));
        return stored;
    }
}

/// <summary>Where a result comes from.</summary>
/// <param name="File">The file of the inbox, or the draft of a live part.</param>
/// <param name="IsNewest">Asks the source whether it has seen no later part.</param>
internal sealed record ResultOrigin(FileIdentity? File = null, Func<bool>? IsNewest = null)
{
    /// <summary>The id of the part's earlier result, which this one replaces.</summary>
    public string? Replaces { get; init; }
}
