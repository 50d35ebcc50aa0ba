using System.Collections.Immutable;
using Gauging.Core;
using Gauging.Core.ByPosition;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Probing.Files;

namespace Gauging.Edge.LiveParts;

/// <summary>
/// Gives each hit to the feature that it lies on, once the part has ended. Until then a hit only joins a stack, and a preview
/// in the background tells the operator what is still missing.
/// </summary>
/// <param name="part">The part, before its hits.</param>
/// <param name="plan">Null where it cannot be read.</param>
/// <param name="basis">What its hits build on.</param>
internal sealed class PositionAssigner(PartRecord part, Plan? plan, IPartBasis basis) : IFeatureAssigner, IDisposable
{
    /// <summary>More than a picture can show. The hits themselves are all kept.</summary>
    private const int MaxDrawnStrays = 1000;

    private readonly BackgroundWork<Preview> previews = new();
    private readonly List<string> skipped = [];
    private readonly FeatureHits[] fewest = plan is null ? [] : AskedHits(plan);
    private ImmutableStack<Step> steps = [];

    /// <summary>How many of the first touches came before the coordinate system was known.</summary>
    private int aligning;

    public bool HasHits => !steps.IsEmpty;

    public bool IsComplete { get; private set; }

    public bool IsOutOfStep { get; private set; }

    /// <summary>A measurement that has failed, and has not been repeated yet; null for none.</summary>
    public string? OpenFailure { get; set; }

    /// <summary>Ends when <see cref="Progress"/> has changed by itself.</summary>
    public Task NextPreview => previews.Next;

    public PartProgress Progress
    {
        get
        {
            Preview? seen = previews.Latest;
            PartProgress start = Restarted;
            return start with
            {
                Serial = part.Serial,
                OnPart = start.OnPart with { Taken = Taken },
                Needs = seen?.Needs ?? (basis.Hits.Count > 0 ? [] : fewest),
                Assigned = seen?.Assigned ?? 0,
                Strays = seen?.Strays ?? 0,
                Repeats = seen?.Repeats ?? 0,
                AddsTo = basis.Replaces,
                OpenPlaces = OpenPlaces,
                Hits = seen?.Hits ?? start.Hits,
            };
        }
    }

    public PartProgress Restarted => new(part.Part, "", null, default, new HitCount(0, fewest.Sum(need => need.Hits.Planned)))
    {
        IsByPosition = true,
        Needs = fewest,
        Hits = plan is null ? null : new HitsSoFar(part.Plan!, () => []),
    };

    public string NextHit => $"Hit {Taken + 1}";

    private int Taken => steps.FirstOrDefault()?.Total ?? basis.Hits.Count;

    private IReadOnlyList<AdvisedPlace> OpenPlaces => steps.FirstOrDefault()?.OpenPlaces ?? basis.Advice;

    /// <summary>What each feature needs before the first hit.</summary>
    public static FeatureHits[] AskedHits(Plan plan) =>
        NeedsOf(WantedHits.ByCount(plan, HitAssigner.Preview(plan, [], PoseClues.None)));

    public string Add(LiveTouch touch)
    {
        // Most software does not ask the machine for the direction that it has just commanded.
        if (touch is { Hits: [Hit only], Aim: { } aim } && only.NormalHint == default)
        {
            touch = touch with { Hits = [only with { NormalHint = aim.NormalHint }] };
        }

        IReadOnlyList<AdvisedPlace> open = AdvisedPlaces.LeftBy(touch.Hits, OpenPlaces, plan?.Units ?? default);
        steps = steps.Push(new Step(touch, Taken + touch.Hits.Length, open));
        Look();
        return IFeatureAssigner.Unassigned;
    }

    /// <summary>Ends the part. A new part without hits stays open, so that a second press costs no scanned serial.</summary>
    public bool Finish()
    {
        IsComplete = HasHits || basis.Replaces is not null;
        return false;
    }

    public void Undo()
    {
        steps = steps.Pop();
        aligning = Math.Min(aligning, steps.Count());
        Look();
    }

    /// <summary>The hits so far are in an unknown coordinate system, and those that follow are in the machine's.</summary>
    /// <returns>False where they cannot be alignment hits: hits are being added, or the system has changed before.</returns>
    public bool EndAlignment()
    {
        if (aligning > 0 || basis.Replaces is not null)
        {
            return false;
        }

        aligning = steps.Count();
        return true;
    }

    /// <summary>The lost hit may be the one that would have failed the part.</summary>
    public string LoseHit(string cause)
    {
        IsOutOfStep = true;
        return HasHits ? $"{cause} That was after {Taken} hits." : cause;
    }

    public void SkipHit(string cause) => skipped.Add(cause);

    /// <summary>Has the hits so far previewed, in the background.</summary>
    public void Look()
    {
        ImmutableStack<Step> soFar = steps;
        if (plan is not null)
        {
            previews.Post(() => PreviewOf(TouchesOf(soFar)));
        }
    }

    /// <summary>Whether the hits lie on a reference sphere, and do not make a part of this plan.</summary>
    public bool IsQualification()
    {
        Hit[] hits = [.. TouchesOf(steps).SelectMany(touch => touch.Hits)];
        return ReferenceSphere.Explains(hits, plan?.Units ?? default)
            && (plan is null || HitAssigner.Preview(plan, hits, PoseClues.None) is not { Pose: not null, Shortfalls: [] });
    }

    public (PartRecord Record, PartResult Result) Judge(PartRecord record, PartEnd? end)
    {
        LiveTouch[] touches = TouchesOf(steps);
        Hit[] hits = HitsOf(touches);
        if (end is { Kind: PartEndKind.Abort })
        {
            record = record with { Refusal = record.Refusal ?? $"Unfinished part: {end.Cause} after {hits.Length} hits." };
        }

        try
        {
            record = record.Refusal is null ? WithAssignment(record, hits, touches, end) : record;
        }
        catch (Exception bug)
        {
            string cause = $"{bug.GetType().Name}: {bug.Message}";
            record = record with { Refusal = $"The hits could not be assigned, which is a fault of the program: {cause}" };
        }

        if (record.Refusal is not null || record.Assignment!.Notes.Errors.Count > 0)
        {
            record = record with { Points = Write(hits, IFeatureAssigner.Unassigned) };
        }

        return (record, record.Evaluate());
    }

    public void Dispose() => previews.Dispose();

    private static LiveTouch[] TouchesOf(ImmutableStack<Step> steps) => [.. steps.Reverse().Select(step => step.Touch)];

    private static FeatureHits[] NeedsOf(HitShortfall[] shortfalls) =>
        [.. shortfalls.Select(each => new FeatureHits(each.Feature, new(each.Has, each.Needs)) { Reason = each.Reason })];

    private static byte[] Write(Hit[] hits, string name)
    {
        Measurement loose = new();
        loose.Adopt(name, HitList.Of(hits));
        using MemoryStream stream = new();
        PointsWriter.Write(stream, loose, withNames: name != Measurement.Unnamed);
        return stream.ToArray();
    }

    private Hit[] HitsOf(LiveTouch[] touches) => [.. basis.Hits, .. touches.SelectMany(touch => touch.Hits)];

    /// <summary>By the index of each hit that has one.</summary>
    private Dictionary<int, Vec3> AimsOf(IEnumerable<LiveTouch> touches)
    {
        Dictionary<int, Vec3> aims = [];
        int first = basis.Hits.Count;
        foreach (LiveTouch touch in touches)
        {
            if (touch is { Hits.Length: 1, Aim: { } aim })
            {
                aims.Add(first, aim.Position);
            }

            first += touch.Hits.Length;
        }

        return aims;
    }

    private PoseClues CluesOf(LiveTouch[] touches) =>
        basis.Replaces is null ? basis.Clues with { Program = LiveTouch.MainSystemOf(touches) } : basis.Clues;

    private PartRecord WithAssignment(PartRecord record, Hit[] hits, LiveTouch[] touches, PartEnd? end)
    {
        AssignedPart assigned = Assign(touches);
        AlignmentHits first = new(touches.Take(aligning).Sum(touch => touch.Hits.Length));
        if (first.AreElsewhere(assigned.Found))
        {
            if (!first.AreFewOf(hits.Length))
            {
                return record with { Refusal = first.Refusal };
            }

            assigned = Assign(touches[aligning..]);
            record = record.WithRemark(first.Warning);
        }

        Dictionary<int, Vec3> aims = AimsOf(assigned.Touches);
        HitAssignment found = AimedFaces.Confirm(plan!, assigned.Hits, aims, assigned.Found);
        assigned = assigned with { Found = found };

        // A probe that finds no surface, or meets one too early, may have met a flaw.
        IEnumerable<Doubt> failures = skipped.Append(OpenFailure).OfType<string>().Distinct()
            .Select(cause => new Doubt($"{cause} The part may be faulty there."));
        IReadOnlyList<Doubt> missed = MissedAims.Doubts(plan!, assigned.Hits, aims, found);
        AssignmentNotes notes = found.Notes with { Doubts = [.. found.Notes.Doubts, .. missed, .. failures] };
        StoredAssignment stored = new(notes, Write(hits, Measurement.Unnamed))
        {
            Strays = found.Pose is { } pose
                ? [.. assigned.Strays.Take(MaxDrawnStrays).Select(hit => DrawnHit.Loose(hit, pose).Point)]
                : [],
        };
        int rejected = touches.Sum(touch => touch.Rejected);
        record = record.WithRemark(rejected > 0 ? $"The machine marked {rejected} points as bad. They were left out." : null);
        return basis.Complete(record with { Points = PointsWriter.ToBytes(found.Named), Assignment = stored }, assigned, end);
    }

    private AssignedPart Assign(LiveTouch[] touches)
    {
        Hit[] hits = HitsOf(touches);
        return new AssignedPart(plan!, hits, touches, HitAssigner.Assign(plan!, hits, CluesOf(touches)));
    }

    private Preview PreviewOf(LiveTouch[] touches)
    {
        Hit[] hits = HitsOf(touches);
        HitAssignment found = HitAssigner.Preview(plan!, hits, CluesOf(touches) with { SoFar = previews.Latest?.Pose });
        AssignedPart assigned = new(plan!, hits, touches, found);
        HitShortfall[] wanted = WantedHits.ByCount(plan!, found);

        // Hits that were enough stay so, unless one is undone.
        bool wereEnough = previews.Latest is { Needs: [], Newest: { } newest } && touches.Contains(newest);
        wanted = wanted.Length > 0 || wereEnough ? wanted : WantedHits.OnTrial(plan!, found.Named);
        return new Preview(found.Pose, NeedsOf(wanted), new HitsSoFar(part.Plan!, assigned.Draw))
        {
            Newest = touches.LastOrDefault(),
            Assigned = hits.Length - assigned.Count(HitUse.Unplaced),
            Strays = assigned.Count(HitUse.Stray),
            Repeats = assigned.Count(HitUse.Repeat),
        };
    }

    /// <summary>What one undo takes back, with the part's hits and open places up to and with it.</summary>
    private sealed record Step(LiveTouch Touch, int Total, IReadOnlyList<AdvisedPlace> OpenPlaces);

    private sealed record Preview(Pose? Pose, FeatureHits[] Needs, HitsSoFar Hits)
    {
        public LiveTouch? Newest { get; init; }

        public int Assigned { get; init; }

        public int Strays { get; init; }

        public int Repeats { get; init; }
    }
}
