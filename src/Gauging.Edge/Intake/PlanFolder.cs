using System.Collections.Concurrent;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Intake;

/// <summary>
/// The station's plans and its probe file. They are read afresh for each part, so a change needs no restart, never reaches a
/// part that has begun, and if it is broken stops only the parts that use it. While a file's text stays the same, each part gets
/// the same instance, so that <see cref="ParsedFiles"/> parses it only once.
/// </summary>
internal sealed class PlanFolder(string folder, string? probePath, TimeProvider? time = null)
{
    /// <summary>
    /// The first half of a plan can be a plan with fewer tolerances, so one saved this recently is left to settle.
    /// </summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(250);

    /// <summary>Ten seconds of settling: a plan that is still changing then is not going to stop.</summary>
    private const int MaxLooks = 40;

    private readonly TimeProvider clock = time ?? TimeProvider.System;
    private readonly ConcurrentDictionary<string, Sighting> sightings = [];
    private readonly ConcurrentDictionary<string, TextFile> texts = [];
    private readonly ConcurrentDictionary<string, (Sighting Seen, ModelFile File)> models = [];
    private readonly ConcurrentDictionary<string, WholePlan> completed = [];

    /// <summary>Adds the part's plan and probe as they are now, or the reason why they cannot be read.</summary>
    /// <exception cref="OperationCanceledException">The stop came while a file was settling.</exception>
    public PartRecord Complete(PartRecord record, CancellationToken stop = default)
    {
        try
        {
            Survey();

            // In two steps, so that a plan whose surface or model cannot be read is stored all the same.
            string path = PlanPath(record.Part);
            record = record with { Plan = Settle(path, stop) };
            record = record with { Plan = WithItsFiles(record.Plan, path, stop) };
            return record with { Probe = probePath is null ? null : Settle(probePath, stop) };
        }
        catch (InputException unreadable)
        {
            return record with { Refusal = unreadable.Message };
        }
    }

    /// <exception cref="InputException">The part type cannot be probed hit by hit.</exception>
    public (Plan Plan, IReadOnlyList<Tip> Tips) ForProbing(string part) => Complete(PartRecord.Live(part, "")).ForProbing();

    /// <summary>The probe file as it is now, settled or not; null where there is none to read.</summary>
    public TextFile? ProbeOrNull()
    {
        try
        {
            return probePath is null ? null : Intern(probePath, TextFile.Load(probePath));
        }
        catch (Exception unreadable) when (unreadable is InputException or IOException)
        {
            return null;
        }
    }

    /// <summary>The part types that have a plan.</summary>
    public IEnumerable<string> Parts() => Directory.Exists(folder)
        ? Directory.GetFiles(folder, "*.yaml", new EnumerationOptions()).Select(path => Path.GetFileNameWithoutExtension(path))
        : [];

    /// <summary>Lets all files settle side by side at the first reading, and not one after the other.</summary>
    private void Survey()
    {
        try
        {
            if (sightings.IsEmpty)
            {
                IEnumerable<string> plans = Parts().Select(part => Path.Combine(folder, $"{part}.yaml"));
                foreach (string path in plans.Append(probePath).OfType<string>())
                {
                    Sight(path);
                }
            }
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            // Reading the part's own plan will name the cause.
        }
    }

    /// <summary>The file under its short name, as the same instance as last time if its text is the same.</summary>
    private TextFile Intern(string path, TextFile loaded)
    {
        TextFile file = loaded with { Name = Path.GetFileName(path), IsDetached = true };
        return texts.AddOrUpdate(path, file, (_, earlier) => earlier == file ? earlier : file);
    }

    /// <summary>The plan with the model and the surface files that it names. It is made anew if any has changed.</summary>
    private TextFile WithItsFiles(TextFile plan, string path, CancellationToken stop)
    {
        WholePlan? last = completed.GetValueOrDefault(path) is { } earlier && earlier.Plan == plan ? earlier : null;
        YamlValue? modelKey = last is null ? ModelKeys.ModelOf(plan) : last.ModelKey;
        ModelFile? model = modelKey is null ? null : ModelKeys.FromFile(modelKey, path, modelPath => Model(modelPath, stop));
        if (last is not null && last.Whole.Model == model && AreUnchanged(last.Surfaces, stop))
        {
            return last.Whole;
        }

        List<(string Path, TextFile File)> surfaces = [];
        TextFile whole = SurfaceFiles.WithCopies(plan, path, surfacePath =>
        {
            TextFile surface = Settle(surfacePath, stop);
            surfaces.Add((surfacePath, surface));
            return surface;
        });
        whole = model is null ? whole : whole with { Model = model };
        completed[path] = new WholePlan(plan, modelKey, surfaces, whole);
        return whole;
    }

    /// <summary>A model is large, so it is read again only when its stamp changes, and parsed only if it differs.</summary>
    private ModelFile Model(string path, CancellationToken stop)
    {
        if (models.TryGetValue(path, out (Sighting Seen, ModelFile File) known) && known.Seen == Sight(path))
        {
            return known.File;
        }

        (Sighting seen, ModelFile file) = Settle(path, ModelFile.Load, stop);
        file = known.File?.Hash.SequenceEqual(file.Hash) == true ? known.File : file;
        models[path] = (seen, file);
        return file;
    }

    private bool AreUnchanged(List<(string Path, TextFile File)> surfaces, CancellationToken stop)
    {
        try
        {
            return surfaces.All(surface => Settle(surface.Path, stop) == surface.File);
        }
        catch (InputException)
        {
            // Reading it through the plan gives the error, with the plan's line.
            return false;
        }
    }

    private Sighting Sight(string path)
    {
        Sighting now = new(FileStamp.Of(path), clock.GetTimestamp());
        return sightings.AddOrUpdate(path, now, (_, earlier) => earlier.Stamp == now.Stamp ? earlier : now);
    }

    /// <summary>The file's text, once the station has seen it keep still for long enough.</summary>
    private TextFile Settle(string path, CancellationToken stop) => Intern(path, Settle(path, TextFile.Load, stop).File);

    private (Sighting Seen, T File) Settle<T>(string path, Func<string, T> load, CancellationToken stop)
    {
        for (int look = 0; look < MaxLooks; look++)
        {
            Sighting before = Sight(path);
            TimeSpan left = Settling - clock.GetElapsedTime(before.Since);
            T file = load(path);
            if (left <= TimeSpan.Zero && Sight(path) == before)
            {
                return (before, file);
            }

            // A delay counts whole milliseconds.
            TimeSpan pause = TimeSpan.FromMilliseconds(Math.Max(0, Math.Ceiling(left.TotalMilliseconds)) + 1);
            Task.Delay(pause, clock, stop).GetAwaiter().GetResult();
        }

        throw new InputException(path, "the file is still being written.");
    }

    private string PlanPath(string part)
    {
        string path = Path.Combine(folder, $"{part}.yaml");
        return Path.GetFileName(part) == part && File.Exists(path)
            ? path
            : throw new InputException($"There is no plan for the part type {InputException.Quote(part)}: {path} is missing.");
    }

    private sealed record WholePlan(
        TextFile Plan, YamlValue? ModelKey, List<(string Path, TextFile File)> Surfaces, TextFile Whole);

    /// <summary>A file's state, and when the station first saw it so.</summary>
    private sealed record Sighting(FileStamp Stamp, long Since);
}
