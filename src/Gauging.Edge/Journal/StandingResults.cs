namespace Gauging.Edge.Journal;

/// <summary>Tells the results that count from those that do not.</summary>
internal static class StandingResults
{
    /// <summary>Leaves out each result that a later one replaces: one that takes it back, or one with added hits.</summary>
    /// <param name="results">The newest first, the invalid ones included.</param>
    public static IEnumerable<StoredResult> WithoutReplaced(this IEnumerable<StoredResult> results)
    {
        HashSet<string> replaced = [];
        foreach (StoredResult result in results)
        {
            if (result.Replaces() is { } id)
            {
                replaced.Add(id);
            }

            if (!replaced.Remove(result.Stamp.Id))
            {
                yield return result;
            }
        }
    }
}
