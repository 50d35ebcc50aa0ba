namespace Gauging.Probing.Ipp;

/// <summary>
/// Follows both sides of one I++ DME connection, and picks out the hits. Data is a hit only under the tag of a measuring
/// command, or as a manual point: position reports look just the same. A command takes effect once it is done without error.
/// </summary>
internal sealed class IppDecoder(IppSettings settings, IppMachine machine, TimeProvider clock, Action<ProbingEvent> post)
{
    /// <summary>How many replies may wait for their commands. It bounds the memory if a peer speaks another protocol.</summary>
    private const int MaxEarly = 100_000;

    private static readonly string[] UsualScanColumns = ["X", "Y", "Z", "Q"];

    private readonly Dictionary<string, IppTransaction> open = [];
    private readonly Queue<(string Text, IppLine Line)> early = [];
    private readonly HashSet<string> earlyTags = [];
    private readonly IppRetries retries = new();
    private string[]? scanColumns = UsualScanColumns;
    private long sent;
    private long? lastWork;
    private bool lastWasManual;

    /// <summary>The newest command at an abort or a failed move. Only the hit of a later one shows that work went on.</summary>
    private long? brokenOffAt;

    /// <summary>Whether the machine has a command to finish, and so may be moving.</summary>
    public bool IsBusy => open.Values.Any(waiting => waiting.Command.Tag[0] != 'E' && !waiting.Command.IsQuery);

    /// <summary>The time since the session last did more than ask. Null outside a session.</summary>
    public TimeSpan? Quiet => lastWork is long stamp ? clock.GetElapsedTime(stamp) : null;

    /// <summary>A line from the client.</summary>
    public void Command(string text)
    {
        if (IppLine.Parse(text) is { } line)
        {
            if (sent == 0)
            {
                machine.Tools.ForgetRadii();
            }

            sent++;
            brokenOffAt = line.Calls("AbortE") ? sent : brokenOffAt;
            open[line.Tag] = new IppTransaction(line, sent);
        }

        while (early.TryPeek(out (string Text, IppLine Line) reply) && open.ContainsKey(reply.Line.Tag))
        {
            early.Dequeue();
            Read(reply.Text, reply.Line);
        }
    }

    /// <summary>
    /// A line from the server. Only its command says what it means, so one that is ahead of its command, as from a recording,
    /// waits for that.
    /// </summary>
    public void Reply(string text)
    {
        IppLine? line = IppLine.Parse(text);
        if (line is { Tag: [not 'E', ..] } answer)
        {
            if (!open.ContainsKey(answer.Tag) && early.Count < MaxEarly)
            {
                // A recording may also close transactions that nobody opened, and nothing is to wait behind that.
                if (answer.Kind != '%' || earlyTags.Contains(answer.Tag))
                {
                    earlyTags.Add(answer.Tag);
                    early.Enqueue((text, answer));
                }

                return;
            }

            DropEarly();
        }

        Read(text, line);
    }

    /// <summary>The connection has closed.</summary>
    public void Close()
    {
        DropEarly();
        Abandon(before: long.MaxValue);
        End("the machine's connection closed");
    }

    private void DropEarly()
    {
        if (early.FirstOrDefault(reply => reply.Line.Kind == '#').Text is { } data)
        {
            Report(new HitLost($"The machine's reply {InputException.Quote(data)} belongs to no command."));
        }

        early.Clear();
        earlyTags.Clear();
    }

    /// <summary>A reply that cannot be read, and may have held a hit, is reported as a lost hit.</summary>
    private void Read(string text, IppLine? line)
    {
        IppTransaction? transaction = line is null ? null : open.GetValueOrDefault(line.Value.Tag);
        ReportHalt(line, transaction);
        try
        {
            if (line is { Tag: IppLine.Unasked, Kind: '#' } news)
            {
                ReadUnasked(news);
            }
            else if (line is null or { Kind: ' ' } && open.Values.Any(waiting => waiting.Measures))
            {
                throw new FormatException("it is no reply");
            }
            else if (transaction is not null)
            {
                Answer(transaction, line!.Value);
            }
            else if (line is { Kind: '#' } positionReport)
            {
                machine.Observe(positionReport);
            }
        }
        catch (FormatException unreadable)
        {
            transaction?.IsLost = true;
            Report(new HitLost($"The machine's reply {InputException.Quote(text)} cannot be used: {unreadable.Message}."));
        }
    }

    /// <summary>A halt may come under any tag, or only in the answer to a status query.</summary>
    private void ReportHalt(IppLine? line, IppTransaction? transaction)
    {
        bool isStatus = line?.Kind == '#' && transaction?.Command.Calls("GetXtdErrStatus") == true;
        IppError? error = isStatus ? IppError.InStatus(line!.Value.Body) : line?.Error;
        if (error is { NeedsPerson: true } && machine.MeasuringConnection is not null)
        {
            post(new MachineHalted(
                $"The machine halted in mid-part with {error}, so the part or the stylus may have moved. "
                + "Check both, and measure the part again."));
        }
    }

    /// <summary>The session or the connection has ended, and with it any part that it was measuring.</summary>
    private void End(string cause, bool isOrderly = false)
    {
        if (machine.MeasuringConnection == this)
        {
            machine.MeasuringConnection = null;
            post(brokenOffAt is null
                ? new RunEnded(cause) { IsOrderly = isOrderly }
                : new RunEnded("the program was broken off"));
        }

        scanColumns = UsualScanColumns;
        lastWasManual = false;
        retries.Clear();
    }

    /// <summary>Gives up commands whose replies will never come, so that it is unknown how far they got.</summary>
    private void Abandon(long before)
    {
        foreach (IppTransaction unfinished in open.Values.Where(waiting => waiting.Sequence < before).ToList())
        {
            open.Remove(unfinished.Command.Tag);
            machine.BreakOff(unfinished.Command);
            if (unfinished.Command.Method is "SetCoordSystem" or "SetCsyTransformation" or "LoadCoordSystem")
            {
                machine.Systems.ForgetAll();
            }
        }
    }

    private void ReadUnasked(IppLine news)
    {
        lastWork = clock.GetTimestamp();
        if (news.Calls("PtMeas") && settings.TakesManualHits)
        {
            machine.Table.NoteManualHit();
            IppPoints point = new();
            point.AddNamed(news.Call.Arguments);
            Deliver(point.InMachineCoordinates(machine, settings.TakesRadius), isSingle: true);
            lastWasManual = true;
            brokenOffAt = null;
        }
        else if (news.Calls("PtMeas") || news.Calls("GoTo"))
        {
            machine.Observe(news);
        }
        else if (!news.Calls("KeyPress"))
        {
            machine.Apply(news);
        }
        else if (lastWasManual || settings.Listen is null)
        {
            // Behind the tap, Done belongs to the measuring software.
            IppTerm key = news.Call[0];
            if (key.Is("Del"))
            {
                post(new OperatorCommand(OperatorCommandKind.Undo));
            }
            else if (key.Is("Done") && settings.Listen is null)
            {
                post(new OperatorCommand(OperatorCommandKind.Finish));
            }
        }
    }

    private void Answer(IppTransaction transaction, IppLine reply)
    {
        switch (reply.Kind)
        {
            case '#' when !transaction.IsLost:
                TakeData(transaction, reply);
                break;
            case '!' when reply.Error is { } error:
                TakeError(transaction, error);
                break;
            case '%':
                open.Remove(reply.Tag);
                Finish(transaction);
                break;
        }
    }

    private void TakeData(IppTransaction transaction, IppLine reply)
    {
        if (transaction.IsScan)
        {
            string[] columns = settings.ScanColumns ?? scanColumns ?? throw new FormatException("the scan's columns are unknown");
            transaction.Points.AddBare(IppTerm.ParseList(reply.Body), columns);
        }
        else if (transaction.Measures)
        {
            transaction.Points.AddNamed(reply.Calls("PtMeas") ? reply.Call.Arguments : IppTerm.ParseList(reply.Body));
        }
        else
        {
            machine.Learn(transaction.Command, reply);
        }
    }

    private void TakeError(IppTransaction transaction, IppError error)
    {
        transaction.Error ??= error;
        brokenOffAt = transaction.Command.Calls("GoTo") ? Math.Max(brokenOffAt ?? 0, transaction.Sequence) : brokenOffAt;
        transaction.NeverBegan |= transaction.Error.IsRefusal;
        if (transaction.Measures)
        {
            foreach (IppTransaction queued in open.Values.Where(waiting => waiting.Sequence > transaction.Sequence))
            {
                queued.NeverBegan = true;
            }
        }
    }

    private void Finish(IppTransaction done)
    {
        if (!done.Command.IsQuery)
        {
            lastWork = clock.GetTimestamp();
        }

        if (done.Error is null)
        {
            Apply(done);
        }
        else if (!done.NeverBegan)
        {
            machine.BreakOff(done.Command);
        }

        if (done.Measures && !done.IsLost)
        {
            FinishMeasuring(done);
        }
    }

    private void FinishMeasuring(IppTransaction done)
    {
        lastWasManual = false;
        if (done.Points.IsEmpty)
        {
            retries.Fail(done, sent);
            post(new TouchNoticed { Failure = retries.Open });
            return;
        }

        if (done.Error is not null)
        {
            Report(new HitLost($"The machine broke off {done.Command.Method}: {done.Error}."));
            return;
        }

        if (retries.Succeed(done) is { } gap)
        {
            Report(gap);
        }

        brokenOffAt = done.Sequence > brokenOffAt ? null : brokenOffAt;
        HitsProbed probed = done.Points.InMachineCoordinates(machine, settings.TakesRadius) with
        {
            Aim = IppPoints.AimOf(done.Command, machine.Systems.ToMachine),
        };
        bool hasTurned = done.IsScan && IppRotaryTable.TurnsDuring(done.Command);
        Deliver(hasTurned ? probed with { Objection = IppPoints.TableTurned } : probed, isSingle: !done.IsScan);
    }

    /// <summary>The software may or may not take a single bad point again, so its turn cannot be counted.</summary>
    private void Deliver(HitsProbed probed, bool isSingle)
    {
        bool isBad = isSingle && probed.Rejected > 0;
        Report(isBad ? new PointSkipped("The machine marked a point as bad.") : probed with { OpenFailure = retries.Open });
    }

    private void Apply(IppTransaction done)
    {
        IppLine command = done.Command;
        switch (command.Method)
        {
            case "StartSession" or "EndSession":
                Abandon(before: done.Sequence);
                End("the machine's session ended", isOrderly: command.Calls("EndSession"));
                if (command.Calls("EndSession"))
                {
                    lastWork = null;
                }

                break;
            case "OnScanReport" when settings.ScanColumns is null:
                // They stay unknown if the report cannot be read.
                scanColumns = null;
                scanColumns = IppPoints.Columns(command.Call);
                break;
            default:
                machine.Apply(command);
                break;
        }
    }

    private void Report(ProbingEvent next)
    {
        // A connection may linger half closed after its successor has begun.
        if (machine.MeasuringConnection != this)
        {
            machine.MeasuringConnection?.End("another connection began to measure");
            machine.MeasuringConnection = this;
        }

        post(next);
    }
}
