using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Gauging.Probing.Sensors;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.Cycle;

/// <summary>Makes the cycle's state from its phase, its part and its faults, and tells the watchers each change.</summary>
internal sealed class CycleDisplay(
    LivePartSequencer parts, PlanFolder plans, JournalWriter journal, Thermometer? thermometer, QualificationWatch qualification,
    IReadOnlyList<ICycleWatcher> watchers, TimeProvider clock, ILogger log)
{
    /// <summary>How often an idle station reads the probe file and the next part's plan, only to show them.</summary>
    private static readonly TimeSpan RefreshTime = TimeSpan.FromSeconds(10);

    /// <summary>How long a refused order shows as a fault: long enough to look up and read it.</summary>
    private static readonly TimeSpan RefusalTime = TimeSpan.FromSeconds(10);

    private string? sourceFault, sensorFault, journalFault;
    private (string Cause, long Since)? refusedOrder;
    private PartProgress? preview;
    private long lastTurn = clock.GetTimestamp();
    private long? lastRefresh;

    public CycleState State { get; private set; } = CycleState.Ready;

    /// <summary>The time since the last <see cref="ShowLife"/>.</summary>
    public TimeSpan Silence => clock.GetElapsedTime(Volatile.Read(ref lastTurn));

    /// <summary>Shows what changes without an event: a preview, the sensor, the journal, the plan and the probe file.</summary>
    public void Refresh()
    {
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

        bool isDue = lastRefresh is not long refreshed || clock.GetElapsedTime(refreshed) > RefreshTime;
        if (State.Phase == Phase.Idle && isDue)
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

    /// <param name="cause">Null where the fault is over.</param>
    public void ShowSourceFault(string? cause)
    {
        if (cause != sourceFault)
        {
            sourceFault = cause;
            Enter(State.Phase);
        }
    }

    public void ShowRefusedOrder(string cause)
    {
        refusedOrder = (cause, clock.GetTimestamp());
        Enter(parts.Open is null ? Phase.Idle : Phase.Probing);
    }

    /// <returns>Whether there was one.</returns>
    public bool ForgetRefusedOrder()
    {
        bool wasShown = refusedOrder is not null;
        refusedOrder = null;
        return wasShown;
    }

    /// <summary>The open part is about to be judged. What spoils it will be in its result, and is a fault no longer.</summary>
    public void ShowPartClosing() => Show(Now(Phase.Evaluating) with { Fault = journal.Harm ?? sourceFault ?? sensorFault });

    /// <summary>An idle station that shows the next part now shows one like this.</summary>
    public void ExpectAnother(LivePart part) => preview = preview is null || part.Replaces is not null ? preview : part.Restarted;

    public void ShowResult(StoredResult stored, Phase phase) => Show(Now(phase) with { Result = stored });

    /// <summary>Waiting for the journal is no hang: a restart would lose what waits in the channel.</summary>
    public void ShowJournalRefusal(string fault)
    {
        Show(Now(Phase.Evaluating) with { Fault = fault });
        ShowLife();
    }

    public void ShowLife() => Volatile.Write(ref lastTurn, clock.GetTimestamp());

    public void Enter(Phase phase) => Show(Now(phase));

    /// <summary>Watchers take each state with a result for a new result, so that state is never shown twice.</summary>
    public void EnterIdleUnlessShowingResult()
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
}
