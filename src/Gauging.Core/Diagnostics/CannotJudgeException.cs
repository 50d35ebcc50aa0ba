namespace Gauging.Core.Diagnostics;

/// <summary>
/// The points allow no judgement. The message names the feature and the cause, and ends up in the result's errors.
/// </summary>
internal sealed class CannotJudgeException(string message) : Exception(message)
{
    /// <summary>The feature whose points are the cause, where that is known.</summary>
    public string? Feature { get; init; }

    /// <summary>Runs a step that works on one feature, so that a refusal in it is known to be that feature's.</summary>
    public static T About<T>(string feature, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (CannotJudgeException fault) when (fault.Feature is null)
        {
            throw new CannotJudgeException(fault.Message) { Feature = feature };
        }
    }
}
