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

    private readonly CycleSettings settings;
    private readonly Thermometer? thermometer;
    private readonly PartDraft draft;
    private readonly LivePartSequencer parts;
    private readonly QualificationWatch qualification;
    private readonly CycleDisplay display;
    private readonly ResultRecorder recorder;
    private readonly ResultStore store;
    private readonly TimeProvider clock;
    private EventQueue events = null!;

    public InspectionCycle(
        CycleSettings settings, PlanFolder plans, JournalWriter journal, Thermometer? thermometer,
        IReadOnlyList<ICycleWatcher> watchers, TimeProvider clock, ILogger log)
    {
        this.settings = settings;
        this.thermometer = thermometer;
        this.clock = clock;
        draft = new PartDraft(settings.Data, log);
        SerialNumbers serials = new(settings.Data, journal, clock, log);
        PartMemory memory = new(settings.Data, plans, log);
        LivePartFactory factory = new(settings.Station, settings.Live, plans, serials, draft, memory, clock);
        parts = new LivePartSequencer(settings.Live, factory, memory, clock, log);
        qualification = new QualificationWatch(settings.QualificationDays, clock, log);
        store = new ResultStore(settings.Station, journal, clock);
        display = new CycleDisplay(parts, plans, journal, thermometer, qualification, watchers, clock, log);
        FileEvaluator files = new(plans, thermometer, qualification);
        recorder = new ResultRecorder(store, files, draft, display, () => events.HoldsSignOfPart(), log);
    }

    public CycleState State => display.State;

    /// <summary>Under a second, unless the cycle is evaluating or hangs.</summary>
    public TimeSpan Silence => display.Silence;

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
                display.ShowLife();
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

        ResultOrigin origin = new(draft.Identity) { Replaces = replaces };
        if (store.Holds(draft.Identity!))
        {
            draft.Discard();
        }
        else if (await recorder.StoreLiveAsync(record, record.Evaluate(), origin, stopping) is not null
            && settings.Live is { IsTap: false })
        {
            // Software behind the tap has lost its connection and begins again. An operator may just go on.
            await HandleAsync(new HitLost("The station was restarted in mid-part."), stopping);
        }
    }

    private async Task TurnAsync(CancellationToken stopping)
    {
        display.ShowLife();
        if (parts.Overdue is { } cause)
        {
            await CloseOpenPartAsync(PartEnd.CutOff(cause), stopping);
            display.EnterIdleUnlessShowingResult();
        }

        display.Refresh();
    }

    private async Task HandleAsync(ProbingEvent next, CancellationToken stopping)
    {
        switch (next)
        {
            case FileWaiting:
                display.Enter(Phase.Probing);
                break;
            case InboxEmpty when State.Phase == Phase.Probing && parts.Open is null:
                display.Enter(Phase.Idle);
                break;
            case FileRead file:
                file.Outcome.SetResult(await recorder.GaugeFileUnlessStoppedAsync(file, stopping));
                break;
            case SourceFault fault:
                display.ShowSourceFault(fault.Cause);
                break;
            case not InboxEmpty:
                await HandleLiveAsync(next, stopping);
                break;
        }
    }

    private async Task HandleLiveAsync(ProbingEvent next, CancellationToken stopping)
    {
        bool wasOpen = parts.Open is not null;
        bool showedRefusal = display.ForgetRefusedOrder();
        if (parts.DropsQualification(next))
        {
            draft.Discard();
        }

        if (parts.Overrun(next) is { } overrun)
        {
            await recorder.TakeBackAsync(overrun, stopping);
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
            display.Enter(Phase.Probing);
        }

        parts.Apply(next, thermometer?.Latest);
        if (parts.RefusedOrder is { } cause)
        {
            display.ShowRefusedOrder(cause);
        }
        else if (parts.Open is { IsComplete: true, HasHits: false })
        {
            await CloseOpenPartAsync(null, stopping);
            display.Enter(Phase.Idle);
        }
        else if (parts.Open is { IsComplete: true })
        {
            await CloseOpenPartAsync(null, stopping);
        }
        else if (parts.Open is not null)
        {
            display.Enter(Phase.Probing);
        }
        else if (next is TouchNoticed or HitDoubled && State.Result is { Verdict: Verdict.Pass })
        {
            display.Enter(Phase.Idle);
        }
        else if (wasOpen || showedRefusal)
        {
            display.EnterIdleUnlessShowingResult();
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

        display.ShowPartClosing();
        parts.Close();
        if (end is not null && parts.OverrunBy(part) is { } overrun)
        {
            await recorder.TakeBackAsync(overrun, stopping);
        }

        (PartRecord record, PartResult result) = part.Judge(end, qualification.Look(part.Record.Probe));
        display.ExpectAnother(part);
        ResultOrigin origin = new(draft.Identity, () => end != PartEnd.NextPart) { Replaces = part.Replaces };
        if (await recorder.StoreLiveAsync(record, result, origin, stopping) is { } stored)
        {
            parts.NoteResult(part, record, stored);
        }

        if (end is null && part.Order is { IsOutOfStep: true })
        {
            await HandleLiveAsync(new HitLost("The hits have been out of step since the last part."), stopping);
        }
    }
}
