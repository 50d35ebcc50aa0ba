using Gauging.Core.Results;

namespace Gauging.Core.Tests.Campaign;

/// <summary>The verdicts on a run of scans of one shape, all good or all flawed.</summary>
internal sealed class ScanTally
{
    private readonly (string Description, Verdict Verdict)[] trials;

    public ScanTally(ScanShape shape, bool isFlawed, int count) => trials =
    [
        .. Enumerable.Range(1, count).AsParallel().AsOrdered().Select(seed => new ScanTrial(shape, isFlawed, seed))
            .Select(trial => (trial.Description, trial.Judge().Verdict)),
    ];

    /// <summary>Describes the trials that had a verdict.</summary>
    public string[] With(Verdict verdict) => [.. trials.Where(each => each.Verdict == verdict).Select(each => each.Description)];
}
