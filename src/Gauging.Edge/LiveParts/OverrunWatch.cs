using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Probing;

namespace Gauging.Edge.LiveParts;

/// <summary>Watches for hits that come after a part's last counted one, and so take its result back.</summary>
internal sealed class OverrunWatch(LiveSettings? live)
{
    private FinishedPart? finished;

    /// <summary>Only a result that lets the part be used is ever taken back.</summary>
    public void Watch(LivePart part, TipFinder tips, PartRecord record, StoredResult result)
    {
        bool canBeTakenBack = live is not null && part.Order is not null && result.Verdict < Verdict.Fail;
        finished = canBeTakenBack ? new FinishedPart(part.Order!, tips, record, result.Stamp.Id) : null;
    }

    /// <summary>No later hit can be the finished part's.</summary>
    public void Forget() => finished = null;

    /// <summary>The finished part whose result this event takes back, if any. A hit that does so is kept with it.</summary>
    public FinishedPart? Overrun(ProbingEvent next, string? tip)
    {
        if (finished is not { } last)
        {
            return null;
        }

        if (next is not HitsProbed probed)
        {
            // A failed touch may be followed by the hit that it was meant to be.
            if (next is RunEnded or OperatorCommand { Kind: OperatorCommandKind.Start or OperatorCommandKind.Abort })
            {
                finished = null;
            }

            return null;
        }

        HitOwner place = live!.BeginsWithHit ? last.Place(probed, tip) : HitOwner.FinishedPart;
        last.IsInQuestion = place == HitOwner.Unknown;
        if (place != HitOwner.FinishedPart)
        {
            return null;
        }

        last.Add(probed, tip);
        return last;
    }

    /// <summary>The finished part, if the hit after it lay where no part was expected and has led to none.</summary>
    public FinishedPart? OverrunBy(LivePart unfinished) =>
        finished is { IsInQuestion: true } && unfinished.Order is { IsAtFirstFeature: true } ? finished : null;
}
