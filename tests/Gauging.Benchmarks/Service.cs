using System.Diagnostics;

namespace Gauging.Benchmarks;

/// <summary>A packaged <c>gauging run</c>, in which nothing of the benchmark counts. Disposing it is a kill -9.</summary>
internal sealed class Service : IDisposable
{
    private const string PageIsAt = "The page is at ";

    private readonly Process process;
    private readonly TaskCompletionSource<Uri> ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Uri? page;
    private int parts;

    /// <param name="stationFile">It must have a <c>web</c>.</param>
    public Service(string stationFile)
    {
        process = Packaged.Start("run", stationFile);
        process.OutputDataReceived += (_, line) => Hear(line.Data);
        process.BeginOutputReadLine();
    }

    /// <summary>The page's address, once the station takes parts.</summary>
    public Task<Uri> Ready => ready.Task;

    /// <summary>How many parts this process has passed or failed.</summary>
    public int Parts => process.HasExited ? throw new InvalidOperationException("The service ended.") : Volatile.Read(ref parts);

    public (long Now, long Peak) Megabytes
    {
        get
        {
            process.Refresh();
            return (process.WorkingSet64 / 1_000_000, process.PeakWorkingSet64 / 1_000_000);
        }
    }

    /// <summary>Beside the program, not in /tmp, which may be in memory and flush for free. It is removed afterwards.</summary>
    public static async Task InFolderAsync(Func<string, Task> work)
    {
        DirectoryInfo folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, $"station-{Guid.NewGuid():N}"));
        try
        {
            await work(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private void Hear(string? line)
    {
        if (line is null)
        {
            ready.TrySetException(new InvalidOperationException("The service ended."));
        }
        else if (line.Split(PageIsAt) is [_, string address])
        {
            page = new Uri(address);
        }
        else if (line.Contains(" is ready: ", StringComparison.Ordinal))
        {
            ready.TrySetResult(page!);
        }
        else if (line.Contains(": pass (", StringComparison.Ordinal) || line.Contains(": fail (", StringComparison.Ordinal))
        {
            Interlocked.Increment(ref parts);
        }
    }
}
