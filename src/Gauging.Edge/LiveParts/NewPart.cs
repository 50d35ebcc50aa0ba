using Gauging.Core.ByPosition;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using static Gauging.Edge.LiveParts.TouchOrders;

namespace Gauging.Edge.LiveParts;

/// <summary>
/// The basis of a part's first hits. Nobody counts hits by position, so a program that stopped early could pass a part on too
/// few. The earlier parts of its type show how many there should be.
/// </summary>
/// <param name="fixture">The alignment that the station file states for the type, if any.</param>
/// <param name="history">That of the type.</param>
internal sealed class NewPart(Pose? fixture, PartHistory history) : IPartBasis
{
    public string? Replaces => null;

    public PoseClues Clues { get; } = new() { Stated = fixture, LastPart = history.Pose, LastInProgram = history.InProgram };

    public IReadOnlyList<Hit> Hits => [];

    public IReadOnlyList<AdvisedPlace> Advice => [];

    public PartRecord Complete(PartRecord record, AssignedPart assigned, PartEnd? end)
    {
        ProbingStep[] order = OrderOf(assigned);
        string[] fewer = FewerThanBefore(order);
        bool hasFewest = assigned.Found.Shortfalls.Count == 0;
        string? gap = null;
        if (end is not null && IsStartOf(history.UsualOrder, order))
        {
            gap = $"Unfinished part: {end.Cause} after {Sum(order)} of the program's usual {Sum(history.UsualOrder)} touches.";
        }
        else if (end is { Kind: PartEndKind.CutOff } && !(hasFewest && IsAllThere(assigned.Plan, fewer)))
        {
            gap = $"Unfinished part: {end.Cause} after {assigned.Hits.Length} hits, and more may have been meant to follow.";
        }
        else if (end is not null && !IsVouchedFor(assigned.Plan, order) && ShortOfItsLike(assigned) is { } shortfall)
        {
            gap = $"Unfinished part: {end.Cause} {shortfall}, and no earlier part shows that the program ends there.";
        }

        PartHistory next = assigned.Found.Pose is { } pose
            ? history with { Pose = pose, InProgram = LiveTouch.MainSystemOf(assigned.Touches)?.Inverse() * pose }
            : history;
        if (hasFewest && (gap is null || end is { Kind: PartEndKind.ProgramEnd }))
        {
            bool isUsual = order.SequenceEqual(history.LastOrder);
            next = next with { LastOrder = order, UsualOrder = isUsual ? order : history.UsualOrder };
        }

        AssignmentNotes notes = record.Assignment!.Notes;
        Doubt[] doubts = [.. notes.Doubts, .. Astray(assigned, order, fewer), .. SeparateRuns.Doubts(record, assigned)];
        StoredAssignment stored = record.Assignment with
        {
            Notes = MergedParts.Check(assigned, notes with { Doubts = doubts }),
            Gaps = gap is null ? [] : [gap],
            History = next,
        };
        string? remark = fewer.Length > 0 && assigned.Found.Pose is not null
            ? $"Fewer touches than on earlier parts: {NameList.Of(fewer)}."
            : null;
        return record.WithRemark(remark) with { Assignment = stored };
    }

    /// <summary>Whether the plan, or an earlier part with the same touches, says that no more were to come.</summary>
    private bool IsVouchedFor(Plan plan, ProbingStep[] order) =>
        plan.Probing.Count > 0 || order.SequenceEqual(history.LastOrder) || order.SequenceEqual(history.UsualOrder);

    /// <summary>Each feature with fewer touches than both on the last part and as a rule, as "H1 (6 of 8)".</summary>
    private string[] FewerThanBefore(ProbingStep[] order)
    {
        ILookup<string, ProbingStep> now = order.ToLookup(step => step.Feature);
        ILookup<string, ProbingStep> usual = history.UsualOrder.ToLookup(step => step.Feature);
        return
        [
            .. from last in history.LastOrder.GroupBy(step => step.Feature)
               let before = usual.Contains(last.Key) ? Math.Min(Sum(last), Sum(usual[last.Key])) : Sum(last)
               where Sum(now[last.Key]) < before
               select $"{last.Key} ({Sum(now[last.Key])} of {before})",
        ];
    }

    /// <summary>
    /// A touch without an aim that meets a flaw may look like one on a clamp or on another face. It shows where a steady program
    /// has all its touches, and yet one feature has lost some.
    /// </summary>
    private IEnumerable<Doubt> Astray(AssignedPart assigned, ProbingStep[] order, string[] fewer) =>
        fewer is [string feature] && history.UsualOrder.Count > 0 && Sum(order) <= Sum(history.UsualOrder)
        && assigned.Touches.Count >= Sum(history.UsualOrder) && assigned.Touches.Any(touch => touch.Aim is null)
            ? [new Doubt($"A touch that usually lies on {feature} has landed elsewhere. Look there for a lump or a dent.")]
            : [];

    /// <summary>Whether the plan or the last part says how many hits there are, and the part has them.</summary>
    private bool IsAllThere(Plan plan, string[] fewer) => plan.Probing.Count > 0 || (history.LastOrder.Count > 0 && fewer is []);
}
