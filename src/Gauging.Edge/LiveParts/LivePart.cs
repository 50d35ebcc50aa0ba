using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Gauging.Probing.Sensors;

namespace Gauging.Edge.LiveParts;

/// <summary>A part that is being probed: its draft on the disk, its temperature, and whatever keeps it from a verdict.</summary>
internal sealed class LivePart : IDisposable
{
    private readonly IFeatureAssigner assigner;
    private readonly PartDraft? draft;
    private (double Sum, int Count) temperatures;
    private string? refusal;

    private LivePart(PartRecord record, Func<PartRecord, Plan> read, Func<Plan?, IFeatureAssigner> assign, PartDraft? draft)
    {
        Record = record;
        this.draft = draft;
        Plan? plan = null;
        try
        {
            plan = read(record);
            Units = plan.Units;
        }
        catch (InputException broken)
        {
            refusal = broken.Message;
        }

        assigner = assign(plan);
    }

    public PartRecord Record { get; }

    public LengthUnit Units { get; }

    /// <summary>The id of the result that this part's will replace; null for a new part.</summary>
    public string? Replaces { get; private init; }

    /// <summary>Null unless the hits go by their order.</summary>
    public OrderAssigner? Order => assigner as OrderAssigner;

    /// <summary>Null unless the hits go by their position.</summary>
    public PositionAssigner? Position => assigner as PositionAssigner;

    /// <summary>Why this part cannot be judged as it stands.</summary>
    public string? Refusal => refusal ?? Order?.Shortfall;

    public bool IsOutOfStep => assigner.IsOutOfStep;

    public bool HasHits => assigner.HasHits;

    public bool IsComplete => assigner.IsComplete;

    public PartProgress Progress => assigner.Progress;

    /// <summary>The progress of another part like this one, before its first hit.</summary>
    public PartProgress Restarted => assigner.Restarted;

    /// <param name="record">With its plan and probe.</param>
    /// <param name="waitsForFinish">Whether a feature takes hits beyond its number, until the operator finishes it.</param>
    /// <param name="draft">Keeps the hits on the disk meanwhile.</param>
    public static LivePart ByOrder(PartRecord record, bool waitsForFinish = false, PartDraft? draft = null) =>
        new(record, part => part.ForProbing().Plan, plan => new OrderAssigner(record, plan, waitsForFinish), draft);

    /// <param name="record">With its plan and probe.</param>
    /// <param name="basis">What the part's hits are judged against.</param>
    /// <param name="draft">Keeps the hits on the disk meanwhile.</param>
    public static LivePart ByPosition(PartRecord record, IPartBasis basis, PartDraft? draft = null) =>
        new(record, part => part.Read().Plan, plan => new PositionAssigner(record, plan, basis), draft)
        {
            Replaces = basis.Replaces,
        };

    /// <summary>One touch or one scan.</summary>
    /// <param name="hits">In the plan's unit.</param>
    /// <param name="rejected">How many further points the machine marked as bad.</param>
    /// <param name="system">The part program's coordinate system, if there is one.</param>
    /// <param name="aim">See <see cref="LiveTouch.Aim"/>.</param>
    public void Add(IReadOnlyList<Hit> hits, int rejected = 0, Pose? system = null, Hit? aim = null)
    {
        Hit[] finite = [.. hits.Where(hit => hit.Position.IsFinite && hit.NormalHint.IsFinite)];
        if (finite.Length < hits.Count)
        {
            Refuse($"{assigner.NextHit} is not a finite point: {hits.Except(finite).First().Position}.");
        }

        LiveTouch touch = new(finite) { Rejected = rejected, Unusable = hits.Count - finite.Length, System = system, Aim = aim };
        string feature = assigner.Add(touch);
        draft?.Add(Record, Replaces, feature, finite);
    }

    public void Finish()
    {
        if (assigner.Finish())
        {
            draft?.Add(Record, Replaces, IFeatureAssigner.Unassigned, []);
        }
    }

    /// <summary>Takes back the last touch, scan or finish. Once out of step, nobody knows what that would be.</summary>
    public void Undo()
    {
        if (!IsOutOfStep && HasHits)
        {
            assigner.Undo();
            draft?.TakeBack();
        }
    }

    public void Refuse(string cause) => refusal ??= cause;

    public void LoseHit(string cause) => Refuse(assigner.LoseHit(cause));

    public void SkipHit(string cause) => assigner.SkipHit(cause);

    public void Note(TemperatureReading reading)
    {
        if (reading.Celsius is double celsius)
        {
            temperatures = (temperatures.Sum + celsius, temperatures.Count + 1);
        }
        else
        {
            Refuse(reading.Fault!);
        }
    }

    /// <param name="end">Null for a part that is complete.</param>
    /// <param name="remark">A warning of the station's own, if it has one.</param>
    public (PartRecord Record, PartResult Result) Judge(PartEnd? end, string? remark = null)
    {
        PartRecord closed = Record with
        {
            Temperature = temperatures.Count > 0 ? temperatures.Sum / temperatures.Count : null,
            Refusal = Refusal,
        };
        return assigner.Judge(closed.WithRemark(remark), end);
    }

    /// <summary>Stops the work in the background. The part can still be judged.</summary>
    public void Dispose() => Position?.Dispose();
}
