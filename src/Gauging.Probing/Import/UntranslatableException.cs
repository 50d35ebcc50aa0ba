namespace Gauging.Probing.Import;

/// <summary>No plan can say what a characteristic says. It is then listed as unjudged.</summary>
/// <param name="reason">One or two sentences for the person who reviews the plan, such as "It is tied to no face."</param>
internal sealed class UntranslatableException(string reason) : Exception(reason);
