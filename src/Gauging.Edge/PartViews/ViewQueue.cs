namespace Gauging.Edge.PartViews;

/// <summary>Makes the views of results that pages ask for, one at a time, and keeps the last few for the other screens.</summary>
internal sealed class ViewQueue
{
    /// <summary>The part in the machine, and two from the history. Each takes a few megabytes at most.</summary>
    private const int MaxKept = 3;

    private static readonly SemaphoreSlim Turn = new(1);

    private volatile (string Id, ViewJson View)[] kept = [];

    /// <param name="id">The result's.</param>
    /// <param name="make">Makes its view, or gives null where it has none.</param>
    /// <param name="cancel">A page that has gone on to another part no longer holds up the queue.</param>
    public async Task<ViewJson?> GetAsync(string id, Func<ViewJson?> make, CancellationToken cancel)
    {
        if (Find(id) is { } ready)
        {
            return ready;
        }

        await Turn.WaitAsync(cancel);
        try
        {
            // On a thread of its own: the pool's few threads gauge the next part.
            ViewJson? view = Find(id)
                ?? await Task.Factory.StartNew(make, cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            kept = view is null ? kept : [.. kept.Where(each => each.Id != id).TakeLast(MaxKept - 1), (id, view)];
            return view;
        }
        finally
        {
            Turn.Release();
        }
    }

    private ViewJson? Find(string id) => Array.Find(kept, each => each.Id == id).View;
}
