using System.Text;
using System.Threading.Channels;
using Gauging.Core.Results;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Gauging.Probing;
using Gauging.Probing.Sensors;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.Cycle;

/// <summary>
/// The station's state machine. It takes events from one channel, one at a time, and shows no verdict before the journal has it
/// on the disk. Every part that had a hit ends in the journal, if only as invalid.
/// </summary>
internal sealed class InspectionCycle : IDisposable
{
    /// <summary>How often the cycle looks at its clocks and its sensor while nothing happens.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    /// <summary>How often an idle station reads the probe file and the next part's plan, only to show them.</summary>
    private static readonly TimeSpan Refresh = TimeSpan.FromSeconds(10);

    /// <summary>How long a refused order shows as a fault: long enough to look up and read it.</summary>
    private static readonly TimeSpan RefusalTime = TimeSpan.FromSeconds(10);

    private readonly CycleSettings settings;
    private readonly PlanFolder plans;
    private readonly JournalWriter journal;
    private readonly Thermometer? thermometer;
    private readonly IReadOnlyList<ICycleWatcher> watchers;
    private readonly ILogger log;
    private readonly PartDraft draft;
    private readonly LivePartSequencer parts;
    private readonly QualificationWatch qualification;
    private readonly FileEvaluator files;
    private readonly ResultStore store;
    private readonly TimeProvider clock;
    private EventQueue events = null!;
    private string? sourceFault, sensorFault, journalFault;
    private (string Cause, long Since)? refusedOrder;
    private PartProgress? preview;
    private long lastTurn;
    private long? lastRefresh;

    public InspectionCycle(
        CycleSettings settings, PlanFolder plans, JournalWriter journal, Thermometer? thermometer,
        IReadOnlyList<ICycleWatcher> watchers, TimeProvider clock, ILogger log)
    {
        this.settings = settings;
        this.journal = journal;
        this.thermometer = thermometer;
        this.watchers = watchers;
        this.log = log;
        this.plans = plans;
        this.clock = clock;
        draft = new PartDraft(settings.Data, log);
        SerialNumbers serials = new(settings.Data, journal, clock, log);
        PartMemory memory = new(settings.Data, plans, log);
        parts = new LivePartSequencer(settings.Station, settings.Live, plans, serials, draft, memory, clock, log);
        qualification = new QualificationWatch(settings.QualificationDays, clock, log);
        files = new FileEvaluator(plans, thermometer, qualification);
        store = new ResultStore(settings.Station, journal, clock);
        lastTurn = clock.GetTimestamp();
    }

    public CycleState State { get; private set; } = CycleState.Ready;

    /// <summary>Under a second, unless the cycle is evaluating or hangs.</summary>
    public TimeSpan Silence => clock.GetElapsedTime(Volatile.Read(ref lastTurn));

    /// <summary>
    /// Runs until the channel is complete and empty. After <paramref name="stopping"/> it no longer waits for the disk.
    /// </summary>
    public async Task RunAsync(ChannelReader<ProbingEvent> channel, CancellationToken stopping)
    {
        events = new EventQueue(channel);
        await RecoverAsync(stopping);
        Task<bool> more = Task.FromResult(true);
        while (!more.IsCompleted || await more)
        {
            while (events.Take() is { } next)
            {
                await HandleAsync(next, stopping);
                ShowLife();
            }

            Task? previewed = parts.Open?.Position?.NextPreview;
            await TurnAsync(stopping);
            more = more.IsCompleted ? events.WaitAsync() : more;
            await Task.WhenAny(more, previewed ?? more, Task.Delay(Tick, clock, CancellationToken.None));
        }

        await CloseOpenPartAsync(PartEnd.CutOff("the station stopped"), stopping);
    }

    public void Dispose() => draft.Dispose();

    private async Task RecoverAsync(CancellationToken stopping)
    {
        if (draft.Recover() is not var (record, replaces))
        {
            return;
        }

        Origin origin = new(draft.Identity) { Replaces = replaces };
        if (store.Holds(draft.Identity!))
        {
            draft.Discard();
        }
        else if (await StoreLiveAsync(record, record.Evaluate(), origin, stopping) is not null
            && settings.Live is { IsTap: false })
        {
            // Software behind the tap has lost its connection and begins again. An operator may just go on.
            await HandleAsync(new HitLost("The station was restarted in mid-part."), stopping);
        }
    }

    private async Task TurnAsync(CancellationToken stopping)
    {
        ShowLife();
        if (parts.Overdue is { } cause)
        {
            await CloseOpenPartAsync(PartEnd.CutOff(cause), stopping);
            EnterIdleUnlessShowingResult();
        }

        if (refusedOrder is { } refused && clock.GetElapsedTime(refused.Since) > RefusalTime)
        {
            refusedOrder = null;
            Enter(State.Phase);
        }

        if (parts.Open is { Position: not null })
        {
            Enter(Phase.Probing);
        }

        string? fault = thermometer?.Latest.Fault;
        if (fault != sensorFault)
        {
            sensorFault = fault;
            Enter(State.Phase);
        }

        string? harm = journal.Harm;
        if (harm != journalFault)
        {
            journalFault = harm;
            Enter(State.Phase);
        }

        if (State.Phase == Phase.Idle && (lastRefresh is not long refreshed || clock.GetElapsedTime(refreshed) > Refresh))
        {
            lastRefresh = clock.GetTimestamp();

            // A plan may take long to settle, and meanwhile no touch could put a verdict out.
            if (State.Result is null)
            {
                preview = parts.Preview();
            }

            qualification.Look(plans.ProbeOrNull());
            EnterIdleUnlessShowingResult();
        }
    }

    private async Task HandleAsync(ProbingEvent next, CancellationToken stopping)
    {
        switch (next)
        {
            case FileWaiting:
                Enter(Phase.Probing);
                break;
            case InboxEmpty when State.Phase == Phase.Probing && parts.Open is null:
                Enter(Phase.Idle);
                break;
            case FileRead file:
                file.Outcome.SetResult(await GaugeFileUnlessStoppedAsync(file, stopping));
                break;
            case SourceFault fault when fault.Cause != sourceFault:
                sourceFault = fault.Cause;
                Enter(State.Phase);
                break;
            case not (InboxEmpty or SourceFault):
                await HandleLiveAsync(next, stopping);
                break;
        }
    }

    private async Task HandleLiveAsync(ProbingEvent next, CancellationToken stopping)
    {
        bool wasOpen = parts.Open is not null;
        bool showedRefusal = refusedOrder is not null;
        refusedOrder = null;
        if (parts.DropsQualification(next))
        {
            draft.Discard();
        }

        if (parts.Overrun(next) is { } overrun)
        {
            await TakeBackAsync(overrun, stopping);
            if (!parts.CollectsStrayHits)
            {
                return;
            }
        }

        if (parts.EndBy(next) is { } end)
        {
            await CloseOpenPartAsync(end, stopping);
        }

        if (parts.Open is null && parts.Begins(next))
        {
            // The last verdict goes out before the plan is read, which may take a while.
            Enter(Phase.Probing);
        }

        parts.Apply(next, thermometer?.Latest);
        if (parts.RefusedOrder is { } cause)
        {
            refusedOrder = (cause, clock.GetTimestamp());
            Enter(parts.Open is null ? Phase.Idle : Phase.Probing);
        }
        else if (parts.Open is { IsComplete: true, HasHits: false })
        {
            await CloseOpenPartAsync(null, stopping);
            Enter(Phase.Idle);
        }
        else if (parts.Open is { IsComplete: true })
        {
            await CloseOpenPartAsync(null, stopping);
        }
        else if (parts.Open is not null)
        {
            Enter(Phase.Probing);
        }
        else if (next is TouchNoticed or HitDoubled && State.Result is { Verdict: Verdict.Pass })
        {
            Enter(Phase.Idle);
        }
        else if (wasOpen || showedRefusal)
        {
            EnterIdleUnlessShowingResult();
        }
    }

    private async Task CloseOpenPartAsync(PartEnd? end, CancellationToken stopping)
    {
        if (parts.Open is not { HasHits: true } part)
        {
            if (parts.Close() is not null)
            {
                draft.Discard();
            }

            return;
        }

        Show(Now(Phase.Evaluating) with { Fault = journal.Harm ?? sourceFault ?? sensorFault });
        parts.Close();
        if (end is not null && parts.OverrunBy(part) is { } overrun)
        {
            await TakeBackAsync(overrun, stopping);
        }

        (PartRecord record, PartResult result) = part.Judge(end, qualification.Look(part.Record.Probe));
        preview = preview is null || part.Replaces is not null ? preview : part.Restarted;
        Origin origin = new(draft.Identity, () => end != PartEnd.NextPart) { Replaces = part.Replaces };
        if (await StoreLiveAsync(record, result, origin, stopping) is { } stored)
        {
            parts.NoteResult(part, record, stored);
        }

        if (end is null && part.Order is { IsOutOfStep: true })
        {
            await HandleLiveAsync(new HitLost("The hits have been out of step since the last part."), stopping);
        }
    }

    private async Task TakeBackAsync(FinishedPart part, CancellationToken stopping)
    {
        Enter(Phase.Evaluating);
        PartRecord record = part.TakenBack();
        if (await StoreAsync(record, record.Evaluate(), new Origin { Replaces = part.ResultId }, stopping) is { } stored)
        {
            part.ResultId = stored.Stamp.Id;
        }
        else
        {
            log.LogCritical("This could not be stored for {Part} {Serial}: {Cause}", record.Part, record.Serial, record.Refusal);
        }
    }

    private async Task<StoredResult?> StoreLiveAsync(
        PartRecord record, PartResult result, Origin origin, CancellationToken stopping)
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
    private async Task<StoredResult?> GaugeFileUnlessStoppedAsync(FileRead file, CancellationToken stopping)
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
        Enter(Phase.Evaluating);
        if (await files.EvaluateAsync(file, stopping) is not var (record, result))
        {
            Enter(Phase.Probing);
            return null;
        }

        return await StoreAsync(record, result, new Origin(file.Identity, file.IsNewest), stopping);
    }

    /// <summary>Shows a fault and tries again for as long as the journal refuses; later events wait in the channel.</summary>
    private async Task<StoredResult?> StoreAsync(
        PartRecord record, PartResult result, Origin origin, CancellationToken stopping)
    {
        StoredResult stored = store.Stamp(record, result, origin.Replaces);
        if (!await store.AppendAsync(stored, record, origin.File, ShowRefusal, stopping))
        {
            return null;
        }

        ShowLife();
        bool isOutdated = result.Verdict == Verdict.Pass && (origin.IsNewest?.Invoke() == false || events.HoldsSignOfPart());
        Show(Now(isOutdated ? Phase.Probing : Phase.Idle) with { Result = stored });
        log.LogInformation(
            "{Part} {Serial}: {Verdict} ({Id}) {Errors}",
            record.Part, record.Serial, result.Verdict.Word(), stored.Stamp.Id, string.Join(' ', result.Errors));
        return stored;
    }

    /// <summary>Waiting for the journal is no hang: a restart would lose what waits in the channel.</summary>
    private void ShowRefusal(string fault)
    {
        Show(Now(Phase.Evaluating) with { Fault = fault });
        ShowLife();
    }

    private void ShowLife() => Volatile.Write(ref lastTurn, clock.GetTimestamp());

    private void Enter(Phase phase) => Show(Now(phase));

    /// <summary>Watchers take each state with a result for a new result, so that state is never shown twice.</summary>
    private void EnterIdleUnlessShowingResult()
    {
        if (State.Result is null)
        {
            Enter(Phase.Idle);
        }
    }

    /// <summary>
    /// A part that can no longer be judged shows as a fault at once, so that nobody probes it to the end in vain.
    /// </summary>
    private CycleState Now(Phase phase)
    {
        string? refusal =
            parts.Open is { IsOutOfStep: true } spoilt ? $"{spoilt.Refusal} Begin the part again." : parts.Open?.Refusal;
        return new CycleState(phase, Fault: journal.Harm ?? sourceFault ?? sensorFault ?? refusal ?? refusedOrder?.Cause)
        {
            Progress = parts.Open?.Progress ?? (phase == Phase.Idle ? preview : null),
            Probe = qualification.State with { Fault = sourceFault },
        };
    }

    private void Show(CycleState state)
    {
        if (state == State)
        {
            return;
        }

        string? earlierFault = State.Fault;
        State = state;
        foreach (ICycleWatcher watcher in watchers)
        {
            try
            {
                watcher.Observe(state);
            }
            catch (Exception failure)
            {
                log.LogError(failure, "{Watcher} failed. Gauging goes on.", watcher.GetType().Name);
            }
        }

        if (state.Fault != earlierFault)
        {
            log.Log(state.Fault is null ? LogLevel.Information : LogLevel.Error, "{Fault}", state.Fault ?? "The fault is over.");
        }
    }

    /// <summary>Where a result comes from.</summary>
    /// <param name="File">The file of the inbox, or the draft of a live part.</param>
    /// <param name="IsNewest">Asks the source whether it has seen no later part.</param>
    private sealed record Origin(FileIdentity? File = null, Func<bool>? IsNewest = null)
    {
        /// <summary>The id of the part's earlier result, which this one replaces.</summary>
        public string? Replaces { get; init; }
    }
}
