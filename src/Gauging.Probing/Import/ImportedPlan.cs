using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>A plan that was made from a model, and what became of each of the model's characteristics.</summary>
/// <param name="Text">The plan's file.</param>
/// <param name="Plan">The same, as it is read.</param>
/// <param name="Characteristics">In the model's order.</param>
/// <param name="Warnings">What is doubtful in the model, and what was assumed.</param>
internal sealed record ImportedPlan(
    string Text, Plan Plan, IReadOnlyList<ImportedCharacteristic> Characteristics, IReadOnlyList<string> Warnings)
{
    /// <summary>Each entry under <c>unjudged</c> that is none of the characteristics, such as a note.</summary>
    public IReadOnlyList<string> Besides { get; init; } = [];
}

/// <param name="Stated">As the model states it.</param>
/// <param name="Ids">Its names in a result; none if it is not judged.</param>
/// <param name="Reason">Why it is not judged; null if it is.</param>
internal sealed record ImportedCharacteristic(ModelCharacteristic Stated, IReadOnlyList<string> Ids, string? Reason)
{
    public IEnumerable<int> Faces => Stated.Of.SelectMany(attachment => attachment.Faces).Distinct().Order();
}
