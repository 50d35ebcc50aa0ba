using System.Runtime.ExceptionServices;

namespace Gauging.Core.Threading;

/// <summary>
/// Spreads work on many points over the cores. The chunks depend on the count alone and their results are combined in
/// order, so the number of threads changes no bit of a result.
/// </summary>
internal static class ParallelChunks
{
    /// <summary>Points per chunk: enough that handing it to a thread costs little beside the work.</summary>
    public const int Size = 16_384;

    /// <summary>In points: waking a thread takes about as long as sweeping a few chunks.</summary>
    private const int MinParallelPoints = 4 * Size;

    private static readonly AsyncLocal<ParallelOptions?> Current = new();

    /// <summary>Limits the threads of, and allows cancelling, all the work that <paramref name="job"/> does.</summary>
    public static T With<T>(ParallelOptions options, Func<T> job)
    {
        ParallelOptions? outer = Current.Value;
        Current.Value = options;
        try
        {
            return job();
        }
        finally
        {
            Current.Value = outer;
        }
    }

    /// <exception cref="OperationCanceledException">The work that <see cref="With"/> began has been cancelled.</exception>
    public static void ThrowIfCancelled() => Current.Value?.CancellationToken.ThrowIfCancellationRequested();

    /// <summary>Calls <paramref name="work"/> with the start and end of each chunk.</summary>
    public static void ForEach(int count, Action<int, int> work) =>
        Run((count + Size - 1) / Size, chunk => work(chunk * Size, Math.Min(count, (chunk + 1) * Size)));

    public static T[] Map<T>(int count, Func<int, int, T> work)
    {
        T[] results = new T[(count + Size - 1) / Size];
        ForEach(count, (start, end) => results[start / Size] = work(start, end));
        return results;
    }

    public static bool IsWorthThreads(long points) => points > MinParallelPoints;

    /// <summary>Runs independent jobs: on all cores if they have enough points in total, and else on this thread.</summary>
    public static void Run(int jobs, long points, Action<int> work)
    {
        if (IsWorthThreads(points))
        {
            Run(jobs, work);
            return;
        }

        for (int job = 0; job < jobs; job++)
        {
            work(job);
        }
    }

    /// <summary>Runs some different, independent steps side by side.</summary>
    public static void Run(params Action[] steps) => Run(steps.Length, step => steps[step]());

    /// <summary>Runs independent jobs on all cores. They begin in their order.</summary>
    public static void Run(int jobs, Action<int> work)
    {
        ThrowIfCancelled();
        if (jobs == 1)
        {
            work(0);
            return;
        }

        // Parallel.For alone would hand out ever longer runs of jobs, and leave one thread with the last of them.
        int begun = 0;
        try
        {
            Parallel.For(0, Math.Min(jobs, Environment.ProcessorCount), Current.Value ?? new ParallelOptions(), DoJobs);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        void DoJobs(int thread, ParallelLoopState loop)
        {
            while (!loop.IsExceptional && Interlocked.Increment(ref begun) - 1 is int job && job < jobs)
            {
                ThrowIfCancelled();
                work(job);
            }
        }
    }
}
