using Gauging.Probing.Import;

namespace Gauging.Edge.Terminal;

/// <summary>What <c>gauging import</c> prints: how much of the model the plan judges, and what is left to a person.</summary>
internal sealed class ImportSummary : TextTable
{
    public ImportSummary(ImportedPlan imported, string planPath)
        : base(imported.Plan.Units)
    {
        int judged = imported.Characteristics.Count(each => each.Reason is null);
        string standard = imported.Plan.Standard.ToString().ToUpperInvariant();
        Text.AppendLine(Printable.Line($"Wrote {planPath}: {imported.Plan.Part}, in {Unit}, under {standard}"));
        Text.AppendLine(
            $"  Features: {imported.Plan.Features.Count}. Characteristics judged: {judged} of {imported.Characteristics.Count}.");
        Doubts(imported.Plan.Unjudged);
        if (imported.Plan.Unjudged.Count > 0)
        {
            Text.AppendLine().AppendLine("No part passes while the plan has an entry under 'unjudged'.");
        }

        Remarks("Warning", imported.Warnings);
    }

    public override string ToString() => Text.ToString();
}
