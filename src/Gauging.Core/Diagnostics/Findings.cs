using Gauging.Core.Threading;
using MathNet.Numerics;

namespace Gauging.Core.Diagnostics;

/// <summary>The warnings, doubts and errors of one inspection, without duplicates.</summary>
internal sealed class Findings
{
    private readonly List<string> warnings = [];
    private readonly List<Fault> faults = [];
    private readonly List<Doubt> doubts = [];

    public IReadOnlyList<string> Warnings => [.. warnings.Distinct()];

    public IReadOnlyList<string> Errors => [.. faults.Select(fault => fault.Message).Distinct()];

    /// <summary>The errors, each with what it spoils.</summary>
    public IReadOnlyList<Fault> Faults => faults;

    public IReadOnlyList<Doubt> Doubts => [.. doubts.Distinct()];

    /// <summary>Whether one of the errors would remain, however many more hits arrived.</summary>
    public bool IsBeyondMending { get; set; }

    public void Warn(string message) => warnings.Add(message);

    public void Doubt(Doubt doubt) => doubts.Add(doubt);

    public void Error(string message) => faults.Add(new Fault(message));

    /// <summary>
    /// Runs one step. If it allows no judgement, records the error and returns false, so that later steps can report theirs.
    /// </summary>
    /// <param name="step">The step.</param>
    /// <param name="feature">The one feature that it works on, if it does.</param>
    /// <param name="characteristics">The tolerances or the dimension that it judges, if it does.</param>
    public bool Try(Action step, string? feature = null, IReadOnlyList<string>? characteristics = null)
    {
        ParallelChunks.ThrowIfCancelled();
        try
        {
            step();
            return true;
        }
        catch (CannotJudgeException fault)
        {
            faults.Add(new Fault(fault.Message) { Feature = feature ?? fault.Feature, Characteristics = characteristics ?? [] });
        }
        catch (NonConvergenceException)
        {
            Error("A matrix decomposition did not converge. Check the points and tips for corrupt numbers.");
        }

        return false;
    }
}
