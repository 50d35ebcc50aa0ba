using System.Collections.Concurrent;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Intake;

/// <summary>
/// Reads a station's files once they keep still. While a file's content stays the same, each reading gives the same instance, so
/// that <see cref="ParsedFiles"/> parses it only once.
/// </summary>
internal sealed class SettledFiles(TimeProvider clock)
{
    /// <summary>
    /// The first half of a plan can be a plan with fewer tolerances, so one saved this recently is left to settle.
    /// </summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(250);

    /// <summary>Ten seconds of settling: a plan that is still changing then is not going to stop.</summary>
    private const int MaxLooks = 40;

    private readonly ConcurrentDictionary<string, Sighting> sightings = [];
    private readonly ConcurrentDictionary<string, TextFile> texts = [];

    /// <summary>A model takes megabytes, so it is kept only for as long as a plan holds it.</summary>
    private readonly ConcurrentDictionary<string, (Sighting Seen, WeakReference<ModelFile> File)> models = [];

    /// <summary>Starts the wait for a file, so that several settle side by side and not one after the other.</summary>
    public void Notice(string path) => Sight(path);

    /// <exception cref="InputException">The file cannot be read, or does not come to rest.</exception>
    public TextFile Text(string path, CancellationToken stop) => Intern(path, Settle(path, TextFile.Load, stop).File);

    /// <summary>The file as it is now, settled or not.</summary>
    /// <exception cref="InputException">It cannot be read.</exception>
    public TextFile TextNow(string path) => Intern(path, TextFile.Load(path));

    /// <summary>A model is large, so it is read again only when its stamp changes, and parsed only if it differs.</summary>
    /// <exception cref="InputException">The file cannot be read, or does not come to rest.</exception>
    public ModelFile Model(string path, CancellationToken stop)
    {
        ModelFile? earlier = null;
        if (models.TryGetValue(path, out (Sighting Seen, WeakReference<ModelFile> File) known)
            && known.File.TryGetTarget(out earlier)
            && known.Seen == Sight(path))
        {
            return earlier;
        }

        (Sighting seen, ModelFile file) = Settle(path, ModelFile.Load, stop);
        file = earlier?.Hash.SequenceEqual(file.Hash) == true ? earlier : file;
        models[path] = (seen, new WeakReference<ModelFile>(file));
        return file;
    }

    /// <summary>Whether a file is gone for good, and not just for the moment in which an editor replaces it.</summary>
    /// <exception cref="InputException">It does not come to rest.</exception>
    public bool IsGone(string path, CancellationToken stop) => !Settle(path, File.Exists, stop).File;

    /// <summary>The file under its short name, as the same instance as last time if its text is the same.</summary>
    private TextFile Intern(string path, TextFile loaded)
    {
        TextFile file = loaded with { Name = Path.GetFileName(path), IsDetached = true };
        return texts.AddOrUpdate(path, file, (_, earlier) => earlier == file ? earlier : file);
    }

    private Sighting Sight(string path)
    {
        Sighting now = new(FileStamp.Of(path), clock.GetTimestamp());
        return sightings.AddOrUpdate(path, now, (_, earlier) => earlier.Stamp == now.Stamp ? earlier : now);
    }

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

    /// <summary>A file's state, and when the station first saw it so.</summary>
    private sealed record Sighting(FileStamp Stamp, long Since);
}
