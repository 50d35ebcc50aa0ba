namespace Gauging.Core.Threading;

/// <summary>
/// Jobs that run on all cores, and whose results must be taken one at a time and in order. One thread takes each result as soon
/// as it is ready, and otherwise does jobs like the rest. So no core waits while results are taken.
/// </summary>
internal sealed class OrderedJobs
{
    private readonly Action<int> work;
    private readonly Func<int, bool> take;
    private readonly bool[] isDone;
    private int begun;
    private volatile bool hasEnded;

    private OrderedJobs(int jobs, Action<int> work, Func<int, bool> take)
    {
        this.work = work;
        this.take = take;
        isDone = new bool[jobs];
    }

    /// <param name="jobs">How many there are.</param>
    /// <param name="work">Does one.</param>
    /// <param name="take">Takes the result of one, and says whether to go on. Later jobs may have been done in vain.</param>
    /// <returns>Whether it went on to the end.</returns>
    public static bool Run(int jobs, Action<int> work, Func<int, bool> take)
    {
        OrderedJobs all = new(jobs, work, take);
        bool tookAll = false;
        ParallelChunks.Run(Math.Clamp(jobs, 1, Environment.ProcessorCount), thread =>
        {
            try
            {
                if (thread == 0)
                {
                    tookAll = all.TakeAll();
                }
                else
                {
                    all.DoAll();
                }
            }
            catch
            {
                all.hasEnded = true;
                throw;
            }
        });
        return tookAll;
    }

    private bool TakeAll()
    {
        for (int job = 0; job < isDone.Length; job++)
        {
            if (!WorkUntilDone(job) || !take(job))
            {
                hasEnded = true;
                return false;
            }
        }

        return true;
    }

    /// <returns>False if a job has failed.</returns>
    private bool WorkUntilDone(int job)
    {
        // It waits only for a job that another thread is in the middle of.
        SpinWait wait = default;
        while (!Volatile.Read(ref isDone[job]) && !hasEnded)
        {
            if (!TryDoNext())
            {
                wait.SpinOnce(sleep1Threshold: -1);
            }
        }

        return !hasEnded;
    }

    private void DoAll()
    {
        while (!hasEnded && TryDoNext())
        {
        }
    }

    private bool TryDoNext()
    {
        int job = Volatile.Read(ref begun) < isDone.Length ? Interlocked.Increment(ref begun) - 1 : isDone.Length;
        if (job >= isDone.Length)
        {
            return false;
        }

        work(job);
        Volatile.Write(ref isDone[job], true);
        return true;
    }
}
