namespace Gauging.Probing.Models.Step;

/// <summary>
/// Geometry that may be sound STEP, of a kind that is not read. It costs what depends on it, and not the whole model.
/// </summary>
internal sealed class UnreadGeometryException(StepInstance instance, string predicate = "is of a kind that is not read")
    : Exception($"{instance.Label} {predicate}");
