using System.Diagnostics;
using Gauging.Core.Threading;

namespace Gauging.Edge.LiveParts;

/// <summary>
/// Runs the newest of the jobs that it is given, on one thread of its own, and drops those that were overtaken. It rests in
/// proportion to its work, so however many jobs come and however they grow, it takes only a share of one core.
/// </summary>
internal sealed class BackgroundWork<T> : IDisposable
    where T : class
{
    /// <summary>It rests this many times as long as it has worked.</summary>
    private const int RestFactor = 2;

    private readonly CancellationTokenSource stop = new();
    private readonly SemaphoreSlim waiting = new(0);
    private TaskCompletionSource next = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Func<T>? newest;
    private volatile T? latest;
    private Thread? thread;

    /// <summary>The answer of the last job that has run; null before the first.</summary>
    public T? Latest => latest;

    /// <summary>Ends when there is a new answer. Take it before reading <see cref="Latest"/>.</summary>
    public Task Next => Volatile.Read(ref next).Task;

    public void Post(Func<T> job)
    {
        if (Interlocked.Exchange(ref newest, job) is null)
        {
            waiting.Release();
        }

        if (thread is null)
        {
            thread = new Thread(Run) { IsBackground = true, Name = "hits so far" };
            thread.Start();
        }
    }

    /// <summary>It waits for nothing. The token and the semaphore hold no handle, and the thread may still use them.</summary>
    public void Dispose() => stop.Cancel();

    private void Run()
    {
        ParallelOptions oneCore = new() { MaxDegreeOfParallelism = 1, CancellationToken = stop.Token };
        while (!stop.IsCancellationRequested)
        {
            long start = 0;
            try
            {
                waiting.Wait(stop.Token);
                start = Stopwatch.GetTimestamp();
                latest = ParallelChunks.With(oneCore, Interlocked.Exchange(ref newest, null)!);
                Interlocked.Exchange(ref next, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
            }
            catch (Exception)
            {
                // The last answer stands. No verdict rests on these, and the verdict's own work reports its failures.
            }

            Task.Delay(start == 0 ? TimeSpan.Zero : RestFactor * Stopwatch.GetElapsedTime(start), stop.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }
}
