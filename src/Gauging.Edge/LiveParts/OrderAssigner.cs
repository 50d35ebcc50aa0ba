using System.Collections.Immutable;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Probing.Files;

namespace Gauging.Edge.LiveParts;

/// <summary>Gives each hit to the feature whose turn it is in the plan's probing order.</summary>
/// <param name="part">The part, before its hits.</param>
/// <param name="plan">Null where it cannot be read.</param>
/// <param name="waitsForFinish">Whether a feature takes hits beyond its number, until the operator finishes it.</param>
internal sealed class OrderAssigner(PartRecord part, Plan? plan, bool waitsForFinish) : IFeatureAssigner
{
    /// <summary>In mm: wider than a machine scatters when it touches a point again, and closer than planned points lie.</summary>
    private const double SameSpot = 0.05;

    /// <summary>On a very small feature planned points lie closer, so the spot is at most this share of its size.</summary>
    private const double SameSpotShare = 0.01;

    private readonly IReadOnlyList<ProbingStep> steps = plan?.Probing ?? [];
    private readonly Dictionary<string, Feature> features = plan?.Features.ToDictionary(feature => feature.Name) ?? [];
    private ImmutableStack<Turn> turns = [];
    private (int Step, int Hits) place;
    private string? doubt;

    /// <summary>Says which feature was finished too early; null if none was.</summary>
    public string? Shortfall => turns.FirstOrDefault()?.Shortfall;

    public bool IsOutOfStep { get; private set; }

    public bool HasHits => !turns.IsEmpty;

    public bool IsComplete => !IsOutOfStep && steps.Count > 0 && place.Step == steps.Count;

    public PartProgress Progress => ProgressAt(part.Serial, Step, place, turns);

    public PartProgress Restarted => ProgressAt("", steps is [var first, ..] ? first : null, default, []);

    public string NextHit => $"Hit {place.Hits + 1} on {Step?.Feature ?? IFeatureAssigner.Unassigned}";

    public string FirstFeature => steps[0].Feature;

    public string LastFeature => steps[^1].Feature;

    /// <summary>Whether it has not got beyond its first feature.</summary>
    public bool IsAtFirstFeature => place.Step == 0;

    public LengthUnit Units => plan?.Units ?? default;

    private ProbingStep? Step => !IsOutOfStep && place.Step < steps.Count ? steps[place.Step] : null;

    public bool IsPlane(string feature) => features.GetValueOrDefault(feature)?.Kind == FeatureKind.Plane;

    public IEnumerable<Vec3> HitsOn(string feature) =>
        turns.Reverse().Where(turn => turn.Feature == feature).SelectMany(turn => turn.Hits).Select(hit => hit.Position);

    public Measurement Hits() => HitsOf(turns);

    /// <summary>All of a scan goes to one feature, even beyond that feature's number.</summary>
    public string Add(LiveTouch touch)
    {
        if (RepeatedTurn(touch.Hits) is { } repeated)
        {
            // It is gauged too, but takes no turn, or the feature's last hit would be pushed out.
            Take(new Turn(place, repeated.Feature, touch.Hits, touch.Rejected) { IsRepeat = true }, 0);
            return repeated.Feature;
        }

        // A point that cannot be used still takes its turn, or every later hit would go to the wrong feature.
        string feature = Step?.Feature ?? IFeatureAssigner.Unassigned;
        Take(new Turn(place, feature, touch.Hits, touch.Rejected), touch.Hits.Length + touch.Unusable + touch.Rejected);
        if (!waitsForFinish && place.Hits >= Step?.Hits)
        {
            place = (place.Step + 1, 0);
        }

        return feature;
    }

    /// <summary>Goes on to the next feature. It does nothing to one without hits, so that a second press skips none.</summary>
    public bool Finish()
    {
        if (Step is not { } step || place.Hits == 0)
        {
            return false;
        }

        string shortfall = $"{step.Feature} was finished after {place.Hits} of its {step.Hits} hits.";
        Take(new Turn(place, step.Feature, [], 0) { Shortfall = place.Hits < step.Hits ? shortfall : null }, 0);
        place = (place.Step + 1, 0);
        return true;
    }

    public void Undo()
    {
        turns = turns.Pop(out Turn last);
        place = last.Before;
    }

    public string LoseHit(string cause)
    {
        ProbingStep? step = Step;
        IsOutOfStep = true;
        return step is null || !HasHits ? cause : $"{cause} That was after {place.Hits} of {step.Hits} hits on {step.Feature}.";
    }

    /// <summary>The count goes on, and the part's own geometry decides: see <see cref="Judge"/>.</summary>
    public void SkipHit(string cause) => doubt ??= cause;

    /// <summary>
    /// Had a skipped hit really been missing, each later feature would hold a point of its neighbour, and could not pass. So
    /// a pass stands, and anything else is invalid: it may be the count's fault, and not the part's.
    /// </summary>
    public (PartRecord Record, PartResult Result) Judge(PartRecord record, PartEnd? end)
    {
        PartRecord closed = Close(record, end).WithRemark(doubt);
        PartResult result = closed.Evaluate();
        if (doubt is null || closed.Refusal is not null || result.Verdict < Verdict.Fail)
        {
            return (closed, result);
        }

        closed = closed with { Refusal = LoseHit($"{doubt} Later hits may have gone to the wrong features.") };
        return (closed, closed.Evaluate());
    }

    private static Measurement HitsOf(ImmutableStack<Turn> turns)
    {
        Measurement measurement = new();
        foreach (Turn turn in turns.Reverse())
        {
            Array.ForEach(turn.Hits, hit => measurement.Add(turn.Feature, hit));
        }

        return measurement;
    }

    private PartProgress ProgressAt(string serial, ProbingStep? step, (int Step, int Hits) at, ImmutableStack<Turn> taken)
    {
        Turn? last = taken.FirstOrDefault();
        HitCount onPart = new(last?.Total ?? 0, steps.Sum(planned => planned.Hits));
        IEnumerable<FeatureHits> ahead = steps.Skip(at.Step)
            .Select((next, i) => new FeatureHits(next.Feature, new HitCount(i == 0 ? at.Hits : 0, next.Hits)));
        return new PartProgress(part.Part, serial, step?.Feature, new HitCount(at.Hits, step?.Hits ?? 0), onPart)
        {
            Needs = [.. ahead.Where(need => need.Hits.Taken < need.Hits.Planned)],
            Assigned = onPart.Taken,
            Repeats = last?.Repeats ?? 0,
            Hits = plan is null ? null : new HitsSoFar(part.Plan!, () => NamedPlacement.Draw(plan, HitsOf(taken))),
        };
    }

    private PartRecord Close(PartRecord record, PartEnd? end)
    {
        PartRecord closed = record with
        {
            Points = PointsWriter.ToBytes(Hits()),
            Refusal = record.Refusal ?? (end is null || Step is not { } step
                ? null
                : $"Unfinished part: {end.Cause} after {place.Hits} of {step.Hits} hits on {step.Feature}. {doubt}".Trim()),
        };
        foreach ((string feature, int count) in turns.Reverse().Where(turn => turn.IsRepeat).CountBy(turn => turn.Feature))
        {
            closed = closed.WithRemark($"Repeated touches on {feature}: {count}. They were gauged, but not counted.");
        }

        return turns.Reverse().Where(turn => turn.Rejected > 0).Aggregate(closed, (all, turn) =>
            all.WithRemark($"The machine marked {turn.Rejected} points on {turn.Feature} as bad. They were left out."));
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
        turns = turns.Push(turn with
        {
            Total = (last?.Total ?? 0) + count,
            Repeats = (last?.Repeats ?? 0) + (turn.IsRepeat ? 1 : 0),
            Shortfall = last?.Shortfall ?? turn.Shortfall,
        });
        place.Hits += count;
    }

    /// <summary>What one undo takes back.</summary>
    private sealed record Turn((int Step, int Hits) Before, string Feature, Hit[] Hits, int Rejected)
    {
        /// <summary>The part's hits up to and with this turn.</summary>
        public int Total { get; init; }

        /// <summary>The repeated touches up to and with this turn.</summary>
        public int Repeats { get; init; }

        public bool IsRepeat { get; init; }

        /// <summary>The first feature so far that was finished too early.</summary>
        public string? Shortfall { get; init; }
    }
}
