using System.Text;
using System.Text.Json;
using Gauging.Core.Hits;
using Gauging.Edge.Journal;
using Gauging.Probing.Files;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.LiveParts;

/// <summary>
/// The open part's hits in a file, so that they outlast a crash: a line of JSON, then a points file. Each hit is handed to the
/// system at once but not flushed, which would delay the lamp; a power cut may cost the last seconds.
/// </summary>
internal sealed class PartDraft(string folder, ILogger log) : IDisposable
{
    private const int Version = 1;

    private readonly string path = Path.Combine(folder, "open-part.txt");
    private readonly Stack<long> lengths = [];
    private FileStream? file;
    private bool hasFailed, isLeft;

    /// <summary>The journal notes it with the result, so that a crash just after storing gives no second one.</summary>
    public FileIdentity? Identity { get; private set; }

    public void Add(PartRecord record, string? replaces, string feature, IEnumerable<Hit> hits) => Try(() =>
    {
        if (file is null)
        {
            Identity = new FileIdentity(path, $"{Guid.NewGuid()}");
            file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
            DraftHeading heading = new(Version, Identity.Fingerprint, record.Part, record.Serial, record.Plan, record.Probe)
            {
                Replaces = replaces,
            };
            file.Write(Encoding.UTF8.GetBytes($"{heading.ToJson()}\n{PointsWriter.FullHeader}\n"));
        }

        lengths.Push(file.Position);
        file.Write(Encoding.UTF8.GetBytes(string.Concat(hits.Select(hit => $"{PointsWriter.FullRow(feature, hit)}\n"))));
    });

    public void TakeBack() => Try(() => file!.SetLength(lengths.Pop()));

    /// <summary>The part that the last run left unfinished, if any. <see cref="Identity"/> is then its own.</summary>
    public (PartRecord Record, string? Replaces)? Recover()
    {
        try
        {
            byte[] bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
            int first = Array.IndexOf(bytes, (byte)'\n') + 1;
            int end = Array.LastIndexOf(bytes, (byte)'\n') + 1;
            if (first == end || DraftHeading.Parse(bytes.AsSpan(0, first)) is not { Id: not null } heading)
            {
                return null;
            }

            Identity = new FileIdentity(path, heading.Id);
            PartRecord record = PartRecord.Live(heading.Part, heading.Serial) with
            {
                Plan = heading.Plan,
                Probe = heading.Probe,
                Points = bytes[first..end],
                Refusal = "Unfinished part: the station crashed or lost power while it was being probed.",
            };
            return (record, heading.Replaces);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            log.LogError("{Path} held an unfinished part, but cannot be read: {Cause}", path, failure.Message);
            return null;
        }
    }

    /// <summary>The part is in the journal, or had no hits.</summary>
    public void Discard()
    {
        Dispose();
        file = null;
        Identity = null;
        hasFailed = false;
        lengths.Clear();
        Try(() => File.Delete(path));
        hasFailed = false;
    }

    /// <summary>The part could not be stored, and the station is stopping. The file stays as it is, for the next start.</summary>
    public void Leave()
    {
        isLeft = true;
        Identity = null;
    }

    public void Dispose() => file?.Dispose();

    /// <summary>The hits are in memory too, so a full disk need not stop the probing.</summary>
    private void Try(Action write)
    {
        try
        {
            if (!hasFailed && !isLeft)
            {
                write();
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            hasFailed = true;
            log.LogWarning("This part's hits would not outlast a crash: {Cause}", failure.Message);
        }
    }
}
