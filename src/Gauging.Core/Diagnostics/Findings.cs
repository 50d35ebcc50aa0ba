using Gauging.Core.Threading;
using MathNet.Numerics;

namespace Gauging.Core.Diagnostics;

/// <summary>The warnings, doubts and errors of one inspection, without duplicates.</summary>
internal sealed class Findings
{
    private readonly List<string> warnings = [];
    private readonly List<string> errors = [];
    private readonly List<Doubt> doubts = [];

    public IReadOnlyList<string> Warnings => [.. warnings.Distinct()];

    public IReadOnlyList<string> Errors => [.. errors.Distinct()];

    public IReadOnlyList<Doubt> Doubts => [.. doubts.Distinct()];

    /// <summary>Whether one of the errors would remain, however many more hits arrived.</summary>
    public bool IsBeyondMending { get; set; }

    public void Warn(string message) => warnings.Add(message);

    public void Doubt(Doubt doubt) => doubts.Add(doubt);

    public void Error(string message) => errors.Add(message);

    /// <summary>
    /// Runs one step. If it allows no judgement, records the error and returns false, so that later steps can report theirs.
    /// </summary>
    public bool Try(Action step)
    {
        ParallelChunks.ThrowIfCancelled();
        try
        {
            step();
            return true;
        }
        catch (CannotJudgeException fault)
        {
            Error(fault.Message);
        }
        catch (NonConvergenceException)
        {
            Error("A matrix decomposition did not converge. Check the points and tips for corrupt numbers.");
        }

        return false;
    }
}
