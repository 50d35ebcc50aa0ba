using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;
using Gauging.Edge.Journal;

namespace Gauging.Edge.LiveParts;

/// <summary>A way to give the hits of one live part to its features: by their order, or by their position.</summary>
internal interface IFeatureAssigner
{
    /// <summary>The name under which hits are kept that have no feature.</summary>
    const string Unassigned = "unassigned";

    bool HasHits { get; }

    /// <summary>Whether the part is to be judged now.</summary>
    bool IsComplete { get; }

    /// <summary>A hit was lost. The part takes all further hits until somebody ends it, so that none goes to the next.</summary>
    bool IsOutOfStep { get; }

    PartProgress Progress { get; }

    /// <summary>The progress of another part like this one, before its first hit.</summary>
    PartProgress Restarted { get; }

    /// <summary>Names the next hit in a message.</summary>
    string NextHit { get; }

    /// <returns>The name of its feature, as far as that is known now.</returns>
    string Add(LiveTouch touch);

    /// <returns>Whether it was a step that an undo takes back.</returns>
    bool Finish();

    /// <summary>Takes back the last step. There must be one.</summary>
    void Undo();

    /// <returns>The cause, with what is known of where it struck.</returns>
    string LoseHit(string cause);

    /// <summary>The machine failed to take a point, and went on with another.</summary>
    void SkipHit(string cause);

    /// <summary>Adds the hits as a points file, so that a live part is gauged, stored and replayed just as a file is.</summary>
    /// <param name="record">With all else that is known of the part.</param>
    /// <param name="end">Null for a part that is complete.</param>
    (PartRecord Record, PartResult Result) Judge(PartRecord record, PartEnd? end);
}

/// <summary>One touch, or one whole scan.</summary>
/// <param name="Hits">Finite, and in the plan's unit.</param>
internal sealed record LiveTouch(Hit[] Hits)
{
    /// <summary>How many further points the machine marked as bad.</summary>
    public int Rejected { get; init; }

    /// <summary>How many further points were not finite.</summary>
    public int Unusable { get; init; }

    /// <summary>The part program's coordinate system, in the coordinates of the hits; null where there is none.</summary>
    public Pose? System { get; init; }

    /// <summary>Where a single touch was sent, and from which side; null where that is unknown.</summary>
    public Hit? Aim { get; init; }

    /// <summary>A program aligns in one system and may visit others, but takes most hits in that of the part.</summary>
    public static Pose? MainSystemOf(IEnumerable<LiveTouch> touches) =>
        touches.Reverse().GroupBy(touch => touch.System).MaxBy(uses => uses.Count())?.Key;
}

/// <summary>What ends a part that is not complete.</summary>
/// <param name="Kind">What that says of its hits.</param>
/// <param name="Cause">As a clause: "the station stopped".</param>
internal sealed record PartEnd(PartEndKind Kind, string Cause)
{
    public static PartEnd NextPart { get; } = CutOff("the next part began");

    public static PartEnd CutOff(string cause) => new(PartEndKind.CutOff, cause);
}

internal enum PartEndKind
{
    /// <summary>The program ended its session, with no sign of an abort.</summary>
    ProgramEnd,

    /// <summary>No more hits will come, and nothing says that all have come.</summary>
    CutOff,

    /// <summary>The operator gave the part up.</summary>
    Abort,
}
