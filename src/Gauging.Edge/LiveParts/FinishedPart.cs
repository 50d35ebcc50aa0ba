using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Gauging.Probing.Files;

namespace Gauging.Edge.LiveParts;

/// <summary>Where a hit belongs that follows a finished part.</summary>
internal enum HitOwner
{
    /// <summary>It can begin the next part.</summary>
    NextPart,

    /// <summary>It may begin a part that lies elsewhere. The hits after it will show.</summary>
    Unknown,

    /// <summary>It lies on the finished part's last feature, and not on its first.</summary>
    FinishedPart,
}

/// <summary>
/// The last live part, while its result may yet have to be taken back. One touch too many ends a part early, and its true last
/// hit then comes after the verdict.
/// </summary>
/// <param name="part">With all its hits.</param>
/// <param name="tips">The one that converted them.</param>
/// <param name="record">As it was stored.</param>
/// <param name="resultId">The id of its result.</param>
internal sealed class FinishedPart(OrderAssigner part, TipFinder tips, PartRecord record, string resultId)
{
    /// <summary>In mm: more than a burr or a fixture's play, and less than a probe keeps from an edge.</summary>
    private const double Margin = 1;

    private readonly double margin = Margin / part.Units.InMillimetres();
    private readonly List<Hit> late = [];

    /// <summary>The result that stands for the part.</summary>
    public string ResultId { get; set; } = resultId;

    /// <summary>Whether a hit of <see cref="HitOwner.Unknown"/> has begun the open part.</summary>
    public bool IsInQuestion { get; set; }

    public HitOwner Place(HitsProbed probed, string? tip)
    {
        if (!probed.IsIn(tips.Frame) || tips.HitsOf(probed, tip) is not [{ Position: Vec3 point }, ..])
        {
            return HitOwner.NextPart;
        }

        bool isOnLast = FootprintOf(part.LastFeature)?.Holds(point) ?? false;
        if (FootprintOf(part.FirstFeature)?.MayHold(point) ?? true)
        {
            bool isWhereItBegan = part.HitsOn(part.FirstFeature).Take(1).Any(first => (first - point).Length <= margin);
            return isOnLast && !isWhereItBegan ? HitOwner.Unknown : HitOwner.NextPart;
        }

        return isOnLast ? HitOwner.FinishedPart : HitOwner.Unknown;
    }

    /// <summary>Keeps a hit with the part's last feature.</summary>
    public void Add(HitsProbed probed, string? tip) =>
        late.AddRange(tips.HitsOf(probed, tip).Where(hit => hit.Position.IsFinite));

    /// <summary>The part as it is stored in place of its result.</summary>
    public PartRecord TakenBack()
    {
        Measurement measurement = part.Hits();
        late.ForEach(hit => measurement.Add(part.LastFeature, hit));
        return record with
        {
            Points = PointsWriter.ToBytes(measurement),
            Refusal = $"The result {ResultId} is taken back: a hit followed the part and began no other, "
                + "so the part may have been judged before its last hit. Measure it again.",
        };
    }

    private ProbedRegion? FootprintOf(string feature) =>
        part.HitsOn(feature).ToArray() is [_, ..] hits ? new ProbedRegion(hits, part.IsPlane(feature), margin) : null;
}
