using System.Collections.Immutable;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.Sensors;

namespace Gauging.Edge.LiveParts;

/// <summary>A part that is being probed. Each hit goes to the feature whose turn it is in the plan's probing order.</summary>
internal sealed class LivePart
{
    /// <summary>The name under which hits are kept when there is no order to assign them by.</summary>
    private const string Unassigned = "unassigned";

    /// <summary>In mm: wider than a machine scatters when it touches a point again, and closer than planned points lie.</summary>
    private const double SameSpot = 0.05;

    /// <summary>On a very small feature planned points lie closer, so the spot is at most this share of its size.</summary>
    private const double SameSpotShare = 0.01;

    private readonly IReadOnlyList<ProbingStep> steps = [];
    private readonly Dictionary<string, Feature> features = [];
    private readonly Plan? plan;
    private readonly bool waitsForFinish;
    private readonly PartDraft? draft;
    private ImmutableStack<Turn> turns = [];
    private (int Step, int Hits) place;
    private (double Sum, int Count) temperatures;
    private string? refusal, doubt;

    /// <param name="record">With its plan and probe.</param>
    /// <param name="waitsForFinish">Whether a feature takes hits beyond its number, until the operator finishes it.</param>
    /// <param name="draft">Keeps the hits on the disk meanwhile.</param>
    public LivePart(PartRecord record, bool waitsForFinish = false, PartDraft? draft = null)
    {
        Record = record;
        this.waitsForFinish = waitsForFinish;
        this.draft = draft;
        try
        {
            plan = record.ForProbing().Plan;
            steps = plan.Probing;
            Units = plan.Units;
            features = plan.Features.ToDictionary(feature => feature.Name);
        }
        catch (InputException broken)
        {
            refusal = broken.Message;
        }
    }

    public PartRecord Record { get; }

    public LengthUnit Units { get; }

    /// <summary>Why this part cannot be judged as it stands.</summary>
    public string? Refusal => refusal ?? turns.FirstOrDefault()?.Shortfall;

    /// <summary>Nobody knows whose turn it is. The part takes all further hits, so that none goes to the next one.</summary>
    public bool IsOutOfStep { get; private set; }

    public bool HasHits => !turns.IsEmpty;

    public bool IsComplete => !IsOutOfStep && steps.Count > 0 && place.Step == steps.Count;

    public PartProgress Progress => new(
        Record.Part,
        Record.Serial,
        Step?.Feature,
        new HitCount(place.Hits, Step?.Hits ?? 0),
        new HitCount(turns.FirstOrDefault()?.Total ?? 0, steps.Sum(planned => planned.Hits)))
    {
        Needs = NeedsFrom(place.Step, place.Hits),
        Assigned = turns.FirstOrDefault()?.Total ?? 0,
        Hits = Snapshot(turns),
    };

    /// <summary>The progress of another part like this one, before its first hit.</summary>
    public PartProgress Restarted => new(
        Record.Part, "", steps is [var first, ..] ? first.Feature : null,
        new HitCount(0, steps.Count > 0 ? steps[0].Hits : 0), Progress.OnPart with { Taken = 0 })
    {
        Needs = NeedsFrom(0, 0),
        Hits = Snapshot([]),
    };

    public string FirstFeature => steps[0].Feature;

    public string LastFeature => steps[^1].Feature;

    /// <summary>Whether it has not got beyond its first feature.</summary>
    public bool IsAtFirstFeature => place.Step == 0;

    private ProbingStep? Step => !IsOutOfStep && place.Step < steps.Count ? steps[place.Step] : null;

    public bool IsPlane(string feature) => features.GetValueOrDefault(feature)?.Kind == FeatureKind.Plane;

    public IEnumerable<Vec3> HitsOn(string feature) =>
        turns.Reverse().Where(turn => turn.Feature == feature).SelectMany(turn => turn.Hits).Select(hit => hit.Position);

    public Measurement Hits() => HitsOf(turns);

    private HitsSoFar? Snapshot(ImmutableStack<Turn> taken) =>
        plan is null ? null : new HitsSoFar(Record.Plan!, () => NamedPlacement.Draw(plan, HitsOf(taken)));

    private FeatureHits[] NeedsFrom(int first, int taken) =>
    [
        .. steps.Skip(first).Select((step, i) => new FeatureHits(step.Feature, new HitCount(i == 0 ? taken : 0, step.Hits)))
            .Where(need => need.Hits.Taken < need.Hits.Planned),
    ];

    private static Measurement HitsOf(ImmutableStack<Turn> turns)
    {
        Measurement measurement = new();
        foreach (Turn turn in turns.Reverse())
        {
            Array.ForEach(turn.Hits, hit => measurement.Add(turn.Feature, hit));
        }

        return measurement;
    }

    public void Add(Hit hit) => Add([hit], 0);

    /// <summary>One touch or one scan. All of it goes to one feature, even beyond that feature's number.</summary>
    /// <param name="hits">In the plan's unit.</param>
    /// <param name="rejected">How many bad points take their turn besides.</param>
    public void Add(IReadOnlyList<Hit> hits, int rejected)
    {
        string feature = Step?.Feature ?? Unassigned;
        Hit[] finite = [.. hits.Where(hit => hit.Position.IsFinite && hit.NormalHint.IsFinite)];
        if (finite.Length < hits.Count)
        {
            // It still takes its turn, or every later hit would go to the wrong feature.
            Refuse($"Hit {place.Hits + 1} on {feature} is not a finite point: {hits.Except(finite).First().Position}.");
        }

        if (RepeatedTurn(finite) is { } repeated)
        {
            // It is gauged too, but takes no turn, or the feature's last hit would be pushed out.
            Take(new Turn(place, repeated.Feature, finite, rejected) { IsRepeat = true }, 0);
            return;
        }

        Take(new Turn(place, feature, finite, rejected), hits.Count + rejected);
        if (!waitsForFinish && place.Hits >= Step?.Hits)
        {
            place = (place.Step + 1, 0);
        }
    }

    /// <summary>Goes on to the next feature. It does nothing to one without hits, so that a second press skips none.</summary>
    public void FinishFeature()
    {
        if (Step is { } step && place.Hits > 0)
        {
            string shortfall = $"{step.Feature} was finished after {place.Hits} of its {step.Hits} hits.";
            Take(new Turn(place, step.Feature, [], 0) { Shortfall = place.Hits < step.Hits ? shortfall : null }, 0);
            place = (place.Step + 1, 0);
        }
    }

    /// <summary>Takes back the last touch, scan or finish. Once out of step, nobody knows what that would be.</summary>
    public void Undo()
    {
        if (!IsOutOfStep && HasHits)
        {
            turns = turns.Pop(out Turn last);
            place = last.Before;
            draft?.TakeBack();
        }
    }

    public void Refuse(string cause) => refusal ??= cause;

    public void LoseStep(string cause)
    {
        Refuse(Step is null || !HasHits ? cause : $"{cause} That was after {place.Hits} of {Step.Hits} hits on {Step.Feature}.");
        IsOutOfStep = true;
    }

    /// <summary>A hit may be missing. The count goes on, and the part's own geometry decides: see <see cref="Judge"/>.</summary>
    public void Doubt(string cause) => doubt ??= cause;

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

    /// <summary>The hits as a points file, so that a live part is gauged, stored and replayed just as a file is.</summary>
    /// <param name="interruption">What cut the part short; null for nothing.</param>
    public PartRecord Close(string? interruption)
    {
        PartRecord closed = Record with
        {
            Points = PointsWriter.ToBytes(Hits()),
            Temperature = temperatures.Count > 0 ? temperatures.Sum / temperatures.Count : null,
            Refusal = Refusal ?? (interruption is null || Step is not { } step
                ? null
                : $"Unfinished part: {interruption} after {place.Hits} of {step.Hits} hits on {step.Feature}. {doubt}".Trim()),
        };
        foreach ((string feature, int count) in turns.Reverse().Where(turn => turn.IsRepeat).CountBy(turn => turn.Feature))
        {
            closed = closed.WithRemark($"Repeated touches on {feature}: {count}. They were gauged, but not counted.");
        }

        return turns.Reverse().Where(turn => turn.Rejected > 0).Aggregate(closed, (record, turn) =>
            record.WithRemark($"The machine marked {turn.Rejected} points on {turn.Feature} as bad. They were left out."));
    }

    /// <summary>
    /// Had a doubted hit really been missing, each later feature would hold a point of its neighbour, and could not pass. So
    /// a pass stands, and anything else is invalid: it may be the count's fault, and not the part's.
    /// </summary>
    public (PartRecord Record, PartResult Result) Judge(string? interruption, string? remark)
    {
        PartRecord closed = Close(interruption).WithRemark(remark).WithRemark(doubt);
        PartResult result = closed.Evaluate();
        if (doubt is null || closed.Refusal is not null || result.Verdict < Verdict.Fail)
        {
            return (closed, result);
        }

        LoseStep($"{doubt} Later hits may have gone to the wrong features.");
        closed = closed with { Refusal = refusal };
        return (closed, closed.Evaluate());
    }

    /// <summary>The touch or scan that these hits repeat: one on the present feature, or the very last. Null for none.</summary>
    private Turn? RepeatedTurn(Hit[] hits)
    {
        if (Step is null || hits.Length == 0)
        {
            return null;
        }

        return turns
            .TakeWhile((turn, age) => age == 0 || turn.Before.Step == place.Step)
            .FirstOrDefault(turn => turn.Hits.Length > 0
                && IsSameSpot(turn.Feature, turn.Hits[0], hits[0])
                && IsSameSpot(turn.Feature, turn.Hits[turn.Hits.Length / 2], hits[hits.Length / 2])
                && IsSameSpot(turn.Feature, turn.Hits[^1], hits[^1]));
    }

    private bool IsSameSpot(string feature, Hit one, Hit other)
    {
        double spot = SameSpot / Units.InMillimetres();
        if (features.GetValueOrDefault(feature)?.Size is > 0 and double size)
        {
            spot = Math.Min(spot, SameSpotShare * size);
        }

        return (one.Position - other.Position).Length <= spot;
    }

    private void Take(Turn turn, int count)
    {
        Turn? last = turns.FirstOrDefault();
        turns = turns.Push(turn with { Total = (last?.Total ?? 0) + count, Shortfall = last?.Shortfall ?? turn.Shortfall });
        place.Hits += count;
        draft?.Add(Record, turn.Feature, turn.Hits);
    }

    /// <summary>What one undo takes back.</summary>
    private sealed record Turn((int Step, int Hits) Before, string Feature, Hit[] Hits, int Rejected)
    {
        /// <summary>The part's hits up to and with this turn.</summary>
        public int Total { get; init; }

        public bool IsRepeat { get; init; }

        /// <summary>The first feature so far that was finished too early.</summary>
        public string? Shortfall { get; init; }
    }
}
