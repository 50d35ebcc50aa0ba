namespace Gauging.Probing.Ipp;

/// <summary>
/// The measurements that failed and may yet be sent again. One error aborts all that are queued (6.2.5), so there can be
/// several. Repeated in their order, they leave no gap in the part.
/// </summary>
internal sealed class IppRetries
{
    private readonly List<(IppTransaction Measurement, long LastSent)> failed = [];

    /// <summary>The first of them, as a sentence for the case that it is never repeated; null for none.</summary>
    public string? Open => failed is [(IppTransaction first, _), ..]
        ? $"{first.Command.Method} failed and was not repeated: {first.Error?.Text ?? "no data"}."
        : null;

    /// <param name="measurement">It gave no point.</param>
    /// <param name="lastSent">The newest command's sequence number. Only a later one can be a repeat.</param>
    public void Fail(IppTransaction measurement, long lastSent)
    {
        int repeated = failed.FindIndex(each => measurement.Sequence > each.LastSent && AreSame(each.Measurement, measurement));
        if (repeated < 0)
        {
            failed.Add((measurement, lastSent));
        }
        else
        {
            failed[repeated] = (measurement, lastSent);
        }
    }

    /// <summary>The gap that this good measurement leaves behind it, if any.</summary>
    public PointSkipped? Succeed(IppTransaction measurement)
    {
        if (failed is not [(IppTransaction first, _), ..])
        {
            return null;
        }

        if (AreSame(first, measurement))
        {
            failed.RemoveAt(0);
            return null;
        }

        PointSkipped gap = new(Open!);
        failed.Clear();
        return gap;
    }

    public void Clear() => failed.Clear();

    private static bool AreSame(IppTransaction one, IppTransaction other) =>
        one.Command.Body.Replace(" ", "") == other.Command.Body.Replace(" ", "");
}
