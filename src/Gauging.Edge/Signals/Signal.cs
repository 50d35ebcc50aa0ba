using Gauging.Core.Results;
using Gauging.Edge.Cycle;
using Gauging.Edge.LiveParts;

namespace Gauging.Edge.Signals;

/// <summary>
/// How a state looks and sounds. A rhythm has one character a beat, <c>#</c> for on. The lamps repeat theirs; the buzzer plays
/// its own once. Rhythms differ as well as pitches, since most buzzers have one pitch only.
/// </summary>
internal sealed record Signal(string Green = ".", string Amber = ".", string Red = ".", string Sound = "", double Hertz = 0)
{
    public static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(100);

    public static readonly Signal Dark = new();
    public static readonly Signal Busy = new(Amber: "#", Sound: "#", Hertz: 1500);
    public static readonly Signal Stray = new(Amber: "#", Red: "#.........", Sound: "####.####", Hertz: 700);
    public static readonly Signal Pass = new(Green: "#", Sound: "#.#", Hertz: 2600);
    public static readonly Signal Fail = new(Red: "#", Sound: "##########", Hertz: 700);
    public static readonly Signal Undecided = new(Amber: "#####.....", Sound: "####..#", Hertz: 1500);
    public static readonly Signal Invalid = new(Red: "#####.....", Sound: "###..###..###", Hertz: 700);
    public static readonly Signal Fault = new(Amber: "...###", Red: "###...", Sound: "#.#.#.#.#.#.#.#.#.#", Hertz: 2000);

    // These only sound, while the lamps stay as they are.
    public static readonly Signal Hit = new(Sound: "#", Hertz: 1500);
    public static readonly Signal NextFeature = new(Sound: "###", Hertz: 2000);
    public static readonly Signal Undone = new(Sound: "#.#.#", Hertz: 700);

    /// <summary>Whether it calls for somebody to come.</summary>
    public bool IsAlarm => this == Fail || this == Invalid || this == Fault;

    /// <summary>The sound for one step within a part; null for none.</summary>
    public static Signal? Of(PartProgress? before, PartProgress? after)
    {
        if (before is null || after is null || before == after || before.Serial != after.Serial)
        {
            return null;
        }

        if (after.OnPart.Taken < before.OnPart.Taken)
        {
            return Undone;
        }

        if (after.Strays > before.Strays)
        {
            return Stray;
        }

        if (after.IsByPosition)
        {
            // What a hit lies on is known a moment after it. The longer beep says that every feature has enough.
            bool hasEnough = after.Needs.Count == 0 && before.Needs.Count > 0;
            return hasEnough ? NextFeature : after.OnPart.Taken > before.OnPart.Taken ? Hit : null;
        }

        if (after.Feature == before.Feature)
        {
            return Hit;
        }

        return after.OnFeature.Taken == 0 ? NextFeature : Undone;
    }

    public static Signal Of(CycleState state) => state switch
    {
        { Fault: not null } => Fault,
        { Phase: Phase.Probing, Progress.Strays: > 0 } => Stray,
        { Phase: not Phase.Idle } => Busy,
        { Result.Verdict: Verdict.Pass } => Pass,
        { Result.Verdict: Verdict.Fail } => Fail,
        { Result.Verdict: Verdict.Undecided } => Undecided,
        { Result.Verdict: Verdict.Invalid } => Invalid,
        _ => Dark,
    };

    public static bool IsLit(string rhythm, int beat) => rhythm[beat % rhythm.Length] == '#';

    public bool Sounds(int beat) => beat < Sound.Length && Sound[beat] == '#';

    /// <summary>Whether a lamp changes from beat to beat.</summary>
    public bool Blinks => Green.Length + Amber.Length + Red.Length > 3;
}
