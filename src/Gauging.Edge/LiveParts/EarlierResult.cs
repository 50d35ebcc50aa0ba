using Gauging.Core;
using Gauging.Core.ByPosition;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Gauging.Probing.Files;

namespace Gauging.Edge.LiveParts;

/// <summary>
/// An undecided result, as the basis of added hits. Its own hits keep their names and its doubts stand, so nothing that it
/// showed can be probed away.
/// </summary>
internal sealed class EarlierResult : IPartBasis
{
    /// <summary>In kelvin. All hits are brought to 20 °C from one temperature, and this is 1 µm on 100 mm of steel.</summary>
    private const double MaxWarming = 1;

    /// <summary>A few hits near an edge may go to a neighbour. Where more do, the part was placed in another way.</summary>
    private const double MaxRenamedShare = 0.1;

    private readonly Measurement named;

    /// <exception cref="InputException">Its files cannot be read, or its hits do not place it.</exception>
    private EarlierResult(StoredResult result, PartRecord record)
    {
        Replaces = result.Stamp.Id;
        Record = record;
        Plan plan = record.Read().Plan;
        named = Read(plan, record.Points);
        Hits = record.Assignment is { } assignment
            ? Read(plan, assignment.Hits).HitsOf(Measurement.Unnamed)
            : [.. named.Features.SelectMany(named.HitsOf)];
        Pose pose = record.Assignment?.History.Pose ?? NamedPlacement.Find(plan, named)
            ?? throw new InputException("its hits do not show where the part lies");
        Clues = new PoseClues { Stated = pose };
        Advice = ResultJson.Read(result.Json).Advice?.ToAdvice().Places ?? [];
    }

    public string? Replaces { get; }

    /// <summary>All that went into it.</summary>
    public PartRecord Record { get; }

    public PoseClues Clues { get; }

    public IReadOnlyList<Hit> Hits { get; }

    public IReadOnlyList<AdvisedPlace> Advice { get; }

    /// <summary>The station's last result. After any other part, nothing shows that this one is still on the machine.</summary>
    /// <param name="journal">The station's.</param>
    /// <param name="serial">The part that the operator means; null for the last, whichever that is.</param>
    /// <param name="complete">Adds the plan and the probe file, as they are now, to a part.</param>
    /// <exception cref="InputException">No hits can be added. The message says why, as a clause.</exception>
    public static EarlierResult Last(JournalReader journal, string? serial, Func<PartRecord, PartRecord> complete)
    {
        StoredResult last = journal.Find(new ResultFilter { Limit = 1 }).FirstOrDefault()
            ?? throw new InputException("no part has been gauged yet");
        string lastSerial = InputException.Quote(last.Stamp.Serial);
        if (serial is not null && serial != last.Stamp.Serial)
        {
            throw new InputException($"the last part was {lastSerial}, and not {InputException.Quote(serial)}");
        }

        if (last.Verdict != Verdict.Undecided)
        {
            throw new InputException($"the verdict of the last part, {lastSerial}, is {last.Verdict.Word()} and not undecided");
        }

        PartRecord then = journal.InputOf(last);
        PartRecord now = complete(PartRecord.Live(last.Part, last.Stamp.Serial));
        bool hasSameModel = now.Plan?.Model?.Hash.AsSpan().SequenceEqual(then.Plan?.Model?.Hash) ?? then.Plan?.Model is null;
        if (now.Refusal is not null || now.Plan?.Text != then.Plan?.Text || !hasSameModel || now.Probe?.Text != then.Probe?.Text)
        {
            throw new InputException($"the plan or the probe file has changed since {lastSerial} was gauged");
        }

        // The station's own copies are parsed already.
        return new EarlierResult(last, then with { Plan = now.Plan, Probe = now.Probe });
    }

    public PartRecord Complete(PartRecord record, AssignedPart assigned, PartEnd? end)
    {
        int firstHits = Record.Assignment?.FirstHits ?? Hits.Count;
        SamePlaceCheck samePlace = new(assigned, firstHits);
        string? error = Warming(record) ?? Renaming(assigned) ?? samePlace.Error();
        string? cutOff = end is { Kind: PartEndKind.CutOff } ? $"Unfinished part: {end.Cause} while hits were added." : null;
        AssignmentNotes notes = record.Assignment!.Notes;
        StoredAssignment stored = record.Assignment with
        {
            Notes = notes with
            {
                Doubts = [.. (Record.Assignment?.Notes.Doubts ?? []).UnionBy(notes.Doubts, doubt => doubt.Reason)],
                Errors = error is null ? notes.Errors : [$"{error} Measure the whole part again.", .. notes.Errors],
            },
            Gaps = [.. new[] { cutOff, samePlace.Gap() }.OfType<string>()],
            FirstHits = firstHits,
            History = (Record.Assignment?.History ?? PartHistory.None) with { Pose = Clues.Stated },
        };
        int added = assigned.Hits.Length - Hits.Count;
        IEnumerable<string> remarks = $"{Record.Remarks}\n{record.Remarks}".Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return record with
        {
            Points = PointsWriter.ToBytes(Joined(assigned)),
            Temperature = (Hits.Count * Record.Temperature + added * record.Temperature) / assigned.Hits.Length,
            Remarks = string.Join('\n', remarks.Distinct().Append($"Hits added to the result {Replaces}: {added}.")),
            Assignment = stored,
        };
    }

    private Measurement Read(Plan plan, byte[] points)
    {
        using MemoryStream stream = new(points, writable: false);
        return PartFiles.ReadPoints(plan, Record.Probe, stream, Record.PointsName);
    }

    private HashSet<(string Feature, Vec3 Position)> Names() =>
        [.. named.Features.SelectMany(feature => named.HitsOf(feature).Select(hit => (feature, hit.Position)))];

    /// <summary>The earlier hits as they were named, and the added ones as they were found.</summary>
    private Measurement Joined(AssignedPart assigned)
    {
        HashSet<Vec3> added = [.. assigned.Hits.Skip(Hits.Count).Select(hit => hit.Position)];
        HashSet<(string, Vec3)> taken = Names();
        Measurement joined = new();
        foreach (string feature in named.Features.Union(assigned.Found.Named.Features))
        {
            IEnumerable<Hit> more = assigned.Found.Named.HitsOf(feature)
                .Where(hit => added.Contains(hit.Position) && taken.Add((feature, hit.Position)));
            joined.Adopt(feature, HitList.Of(named.HitsOf(feature).Concat(more)));
        }

        return joined;
    }

    private string? Warming(PartRecord record) =>
        Record.Temperature.HasValue != record.Temperature.HasValue
        || Math.Abs(Record.Temperature - record.Temperature ?? 0) > MaxWarming
            ? $"The part's temperature has changed by more than {MaxWarming} K since its earlier hits."
            : null;

    /// <summary>Placed in another of its symmetries, a part would give the added hits to the wrong features.</summary>
    private string? Renaming(AssignedPart assigned)
    {
        HashSet<(string Feature, Vec3 Position)> names = Names();
        HashSet<Vec3> gauged = [.. names.Select(name => name.Position)];
        int renamed = Hits.Zip(assigned.Found.Hits).Count(each => gauged.Contains(each.First.Position)
            && !each.Second.Features.Any(name => names.Contains((name, each.First.Position))));
        return renamed > MaxRenamedShare * gauged.Count
            ? "The added hits and the earlier ones do not fit one place of the part, so it may have been moved or exchanged."
            : null;
    }
}
