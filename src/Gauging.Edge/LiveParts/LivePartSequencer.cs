using System.Globalization;
using Gauging.Core.Geometry;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Gauging.Probing.Sensors;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.LiveParts;

/// <summary>Decides where one live part ends and the next begins, and what that part is called.</summary>
internal sealed class LivePartSequencer(
    LiveSettings? live, LivePartFactory factory, PartMemory memory, TimeProvider clock, ILogger log)
{
    private readonly OverrunWatch overruns = new(live);
    private string? partType = live?.Part;
    private string? tip = live?.Tip;
    private string? serial;
    private TipFinder? tips;
    private Pose? simulatedSystem;
    private int? lastEpoch;
    private long lastSign;

    public LivePart? Open { get; private set; }

    /// <summary>Whether hits that come while no part is open are stored as a part of their own.</summary>
    public bool CollectsStrayHits => live is { BeginsWithHit: false };

    /// <summary>Why the last event, an order, was not obeyed; null if it was.</summary>
    public string? RefusedOrder { get; private set; }

    /// <summary>Why the open part has waited for too long; null if it has not. A new one without hits may wait on.</summary>
    public string? Overdue => live is { Timeout.Ticks: > 0 }
        && Open is { HasHits: true } or { IsOutOfStep: true } or { Replaces: not null }
        && clock.GetElapsedTime(lastSign) > live.Timeout
            ? string.Create(CultureInfo.InvariantCulture, $"no hit came for {live.Timeout.TotalSeconds} s")
            : null;

    /// <summary>What the next hit would begin. It reads the plan.</summary>
    public PartProgress? Preview()
    {
        if (live is not { BeginsWithHit: true } || partType is null)
        {
            return null;
        }

        using LivePart next = factory.Make(partType, "", live.IsByPosition);
        return next.Progress;
    }

    /// <summary>Why this event ends the open part, if it does.</summary>
    public PartEnd? EndBy(ProbingEvent next) => next switch
    {
        PartBegan => PartEnd.NextPart,
        RunEnded ended when Open is { HasHits: true } or { IsOutOfStep: true } =>
            new PartEnd(ended.IsOrderly ? PartEndKind.ProgramEnd : PartEndKind.CutOff, ended.Cause),
        _ when live is null => null,
        OperatorCommand { Kind: OperatorCommandKind.Start } => PartEnd.NextPart,
        OperatorCommand { Kind: OperatorCommandKind.Abort } => new PartEnd(PartEndKind.Abort, "it was aborted"),
        _ => null,
    };

    /// <summary>Whether this event opens a part where none is open.</summary>
    public bool Begins(ProbingEvent next) => next switch
    {
        PartBegan or HitTaken => true,
        OperatorCommand { Kind: OperatorCommandKind.Start } or HitsProbed or HitLost or PointSkipped => live is not null,
        _ => false,
    };

    /// <summary>Notes the result of the part that was closed last.</summary>
    public void NoteResult(LivePart part, PartRecord record, StoredResult result)
    {
        overruns.Watch(part, tips!, record, result);
        lastEpoch = tips!.Frame?.Epoch;
        memory.Note(record, result.Verdict);
    }

    /// <summary>Drops the open part, if this event ends a session that only qualified tips.</summary>
    public bool DropsQualification(ProbingEvent next)
    {
        if (next is not RunEnded || live is null || Open is not { Replaces: null, Position: { } hits } || !hits.IsQualification())
        {
            return false;
        }

        log.LogInformation("The session's {Count} hits lie on a reference sphere, and make no part.", hits.Progress.OnPart.Taken);
        Open.Dispose();
        Open = null;
        return true;
    }

    /// <inheritdoc cref="OverrunWatch.Overrun"/>
    public FinishedPart? Overrun(ProbingEvent next) => Open is { HasHits: true } ? null : overruns.Overrun(next, tip);

    /// <inheritdoc cref="OverrunWatch.OverrunBy"/>
    public FinishedPart? OverrunBy(LivePart unfinished) => overruns.OverrunBy(unfinished);

    public void Apply(ProbingEvent next, TemperatureReading? temperature)
    {
        RefusedOrder = null;
        if (Open is null && Begins(next))
        {
            Begin(next);
        }

        switch (next)
        {
            case HitTaken taken:
                Open!.Add([taken.Hit], system: simulatedSystem);
                break;
            case HitsProbed probed when Open is not null:
                Take(Open, probed);
                break;
            case TouchNoticed { Failure: { } failure }:
                Open?.Position?.OpenFailure = failure;
                break;
            case HitLost lost:
                Open?.LoseHit(lost.Cause);
                break;
            case HitDoubled doubled when Open is { HasHits: true, Order: not null }:
                Open.LoseHit(doubled.Cause);
                break;
            case HitDoubled doubled:
                log.LogWarning("A doubled hit was dropped. {Cause}", doubled.Cause);
                break;
            case MachineHalted halted when Open is { HasHits: true }:
                Open.Refuse(halted.Cause);
                break;
            case PointSkipped skipped:
                Open?.SkipHit(skipped.Cause);
                break;
            case OperatorCommand order when live is not null:
                Obey(order);
                break;
            case StartRefused refused when refused.Part != partType:
                ExpectType(refused.Part);
                break;
        }

        if (temperature is not null && next is HitTaken or HitsProbed)
        {
            Open?.Note(temperature);
        }

        lastSign = clock.GetTimestamp();
    }

    /// <summary>Gives up the open part. A serial number serves one part only.</summary>
    public LivePart? Close()
    {
        LivePart? closed = Open;
        closed?.Dispose();
        Open = null;
        if (closed is { HasHits: true })
        {
            serial = null;
        }

        return closed;
    }

    private void Take(LivePart part, HitsProbed probed)
    {
        if (part.Replaces is not null && lastEpoch is int epoch && probed.Frame.Epoch != epoch)
        {
            part.Refuse("The machine was homed, or its table has turned, since the earlier hits. Measure the whole part again.");
        }

        part.Add(tips!.HitsOf(probed, tip), probed.Rejected, tips.InPlanUnits(probed.System), tips.AimOf(probed));
        part.Position?.OpenFailure = probed.OpenFailure;
    }

    /// <summary>Opens the last part again, so that the hits which follow join its own.</summary>
    private void Reopen(string? wanted)
    {
        try
        {
            EarlierResult earlier = Open is { HasHits: true } or { IsOutOfStep: true }
                ? throw new InputException("a part is being probed")
                : memory.LastResult(wanted ?? serial);
            Open?.Dispose();
            Open = factory.Reopened(earlier);
            tips = new TipFinder(Open);
            overruns.Forget();
            log.LogInformation("Hits are added to {Part} {Serial}.", Open.Record.Part, Open.Record.Serial);
        }
        catch (InputException refused)
        {
            RefusedOrder = $"No hits can be added: {refused.Message.TrimEnd('.')}.";
        }
    }

    /// <summary>The plan of the last type could pass a part of a similar one.</summary>
    private void ExpectType(string next)
    {
        partType = next;
        RefusedOrder = $"The order to begin a part of the type {InputException.Quote(next)} was refused.";
        if (Open is { HasHits: false, Replaces: null })
        {
            Open.Refuse(RefusedOrder);
        }
    }

    private void Obey(OperatorCommand order)
    {
        switch (order.Kind)
        {
            case OperatorCommandKind.Undo:
                Open?.Undo();
                break;
            case OperatorCommandKind.Finish:
                Open?.Finish();
                break;
            case OperatorCommandKind.Add:
                Reopen(order.Serial);
                break;
            case OperatorCommandKind.Abort:
                serial = null;
                break;
            case OperatorCommandKind.Tip:
                tip = order.Tip;
                log.LogInformation("The tip is now {Tip}.", tip);
                break;
        }
    }

    private void Begin(ProbingEvent cause)
    {
        switch (cause)
        {
            case PartBegan began:
                partType = began.Part;
                simulatedSystem = began.System;
                serial = null;
                overruns.Forget();
                break;
            case OperatorCommand start:
                partType = start.Part ?? partType;
                serial = start.Serial ?? serial;
                overruns.Forget();
                break;
        }

        bool isByPosition = cause is PartBegan { IsByPosition: true } || live is { IsByPosition: true };
        Open = factory.Make(partType, (cause as PartBegan)?.Serial ?? serial, isByPosition);
        tips = new TipFinder(Open);
        if (cause is HitTaken || (cause is HitsProbed && !live!.BeginsWithHit))
        {
            Open.LoseHit("These hits came while no part was open.");
        }
    }
}
