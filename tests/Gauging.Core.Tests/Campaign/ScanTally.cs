using Gauging.Core.Results;

namespace Gauging.Core.Tests.Campaign;

/// <summary>The verdicts on a run of scans of one shape, all good or all flawed.</summary>
internal sealed class ScanTally
{
    private readonly (string Description, Verdict Verdict)[] trials;

    public ScanTally(ScanShape shape, bool isFlawed, int count, int firstSeed = 1) => trials =
    [
        .. Enumerable.Range(firstSeed, count).AsParallel().AsOrdered().Select(seed => new ScanTrial(shape, isFlawed, seed))
            .Select(Judged),
    ];

    /// <summary>Describes the trials that had a verdict.</summary>
    public string[] With(Verdict verdict) => [.. trials.Where(each => each.Verdict == verdict).Select(each => each.Description)];

    private static (string, Verdict) Judged(ScanTrial trial)
    {
        PartResult result = trial.Judge();
        IEnumerable<string> causes = result.Errors.Concat(result.Doubts.Select(doubt => doubt.Reason));
        return (string.Join(". ", causes.Prepend(trial.Description)), result.Verdict);
    }
}
