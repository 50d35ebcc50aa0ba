using Gauging.Core.Geometry;

namespace Gauging.Probing;

/// <summary>A hit as a machine reports it: in millimetres, and with its tip not yet looked up.</summary>
/// <param name="Position">The tip's centre or, from a machine that knows no tips, the reading of its scales.</param>
/// <param name="NormalHint">Roughly the direction out of the material; zero where it is unknown.</param>
internal readonly record struct MachineHit(Vec3 Position, Vec3 NormalHint = default)
{
    /// <summary>The effective radius at this very hit, bending included, where the machine reports one.</summary>
    public double? Radius { get; init; }
}

/// <summary>Tells coordinates apart that cannot be converted into each other. The default is the machine's own.</summary>
/// <param name="Epoch">Counts the events that moved the origin or the part: homing, a turn of a rotary table.</param>
/// <param name="Foreign">Numbers a coordinate system whose transformation is unknown; 0 for the machine's axes.</param>
internal readonly record struct MachineFrame(int Epoch, int Foreign = 0);

/// <summary>One touch, or one whole scan. All its hits lie on one feature.</summary>
internal sealed record HitsProbed(IReadOnlyList<MachineHit> Hits, MachineFrame Frame = default) : ProbingEvent
{
    /// <summary>The machine's name for its active tool; null where it has not said.</summary>
    public string? Tool { get; init; }

    /// <summary>Whether the positions are scale readings, to which the tip's offset is still to be added.</summary>
    public bool NeedsOffset { get; init; }

    /// <summary>How many further points the machine marked as bad. They take their turn, but are not used.</summary>
    public int Rejected { get; init; }

    /// <summary>Why no part with these hits can be judged; null if one can.</summary>
    public string? Objection { get; init; }

    /// <summary>An earlier frame, unknown at its time, that has turned out to be this one.</summary>
    public MachineFrame? SameFrame { get; init; }

    /// <summary>Why the frame may differ from that of the hit before, where more can be said than that it does.</summary>
    public string? FrameChange { get; init; }

    /// <summary>Whether the probe head has turned the tool, so that a tip's qualified bending no longer holds.</summary>
    public bool IsHeadTurned { get; init; }

    /// <summary>The part program's own coordinate system, in the coordinates of the hits; null where there is none.</summary>
    public Pose? System { get; init; }

    /// <summary>Where a single touch was sent, and from which side, in the coordinates of the hits; null if unknown.</summary>
    public MachineHit? Aim { get; init; }

    /// <summary>An earlier measurement that has failed, and has not been repeated yet; null for none.</summary>
    public string? OpenFailure { get; init; }

    public bool IsIn(MachineFrame? other) => other is not null && (other == Frame || other == SameFrame);
}

/// <summary>The probe has touched, or has tried to. A hit may follow or not; either way the last pass is out of date.</summary>
internal sealed record TouchNoticed : ProbingEvent
{
    /// <summary>Where it is known to have failed: what the part's result must say, unless it is repeated.</summary>
    public string? Failure { get; init; }
}

/// <summary>Hits may be missing, so nobody knows any more whose turn it is.</summary>
internal sealed record HitLost(string Cause) : ProbingEvent;

/// <summary>The last touch was reported a second time.</summary>
internal sealed record HitDoubled(string Cause) : ProbingEvent;

/// <summary>The machine failed to take a point, and went on with another. That point may have been one of the plan's.</summary>
internal sealed record PointSkipped(string Cause) : ProbingEvent;

/// <summary>A collision or an emergency stop. The part or the stylus may have moved since the hits before it.</summary>
internal sealed record MachineHalted(string Cause) : ProbingEvent;

/// <summary>No more hits will come for the open part.</summary>
internal sealed record RunEnded(string Cause) : ProbingEvent
{
    /// <summary>Whether the program ended it, with no sign of an abort since its last hit.</summary>
    public bool IsOrderly { get; init; }
}

/// <summary>An order to begin a part was refused. The next part is still of the type that it named.</summary>
internal sealed record StartRefused(string Part) : ProbingEvent;

/// <summary>What an operator asks for: by a button, a key of the jog box, a barcode or a message.</summary>
internal sealed record OperatorCommand(OperatorCommandKind Kind) : ProbingEvent
{
    /// <summary>With <see cref="OperatorCommandKind.Start"/>: the type of this part and the following ones.</summary>
    public string? Part { get; init; }

    /// <summary>With <see cref="OperatorCommandKind.Start"/>, or an order to add hits: the serial of the part.</summary>
    public string? Serial { get; init; }

    /// <summary>With <see cref="OperatorCommandKind.Tip"/>: the tip that touches from now on.</summary>
    public string? Tip { get; init; }
}

internal enum OperatorCommandKind
{
    Start,
    Undo,
    Finish,
    Abort,
    Silence,
    Tip,
    Home,

    /// <summary>Opens the last part again, if it is undecided, so that further hits join its own.</summary>
    Add,
}
