using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.HtmlReports;

/// <summary>What a plan judges and what it does not, for a person who reads it against the drawing.</summary>
/// <param name="plan">A sound plan.</param>
/// <param name="file">The name of its file, which may be a model's.</param>
/// <param name="importWarnings">Null unless the plan is a model as imported.</param>
internal sealed class PlanSections(Plan plan, string file, IReadOnlyList<string>? importWarnings)
{
    private readonly (string Name, string Requirement, string Features)[] judged =
    [
        .. plan.Tolerances.Select(each => (each.Id, ResultWording.Frame(each), NameList.Of(each.Of))),
        .. plan.LimitedSizes().Select(each => ("size", SizeText.Of(each.Size, plan), each.Name)),
        .. plan.Dimensions.Select(each => (each.Id, Requirement(each), NameList.Of(each.Of))),
    ];

    public Html All => $"""
        <div class="part">{(Html?[])
        [
            Summary(),
            PartSections.Remarks("Not judged", "warnings", [.. plan.Unjudged.Select(doubt => doubt.Sentence)]),
            PartSections.Remarks("Warnings of the import", "warnings", importWarnings ?? []),
            PartSections.Remarks("Checked elsewhere", "", [.. plan.CheckedElsewhere.Select(doubt => doubt.Sentence)]),
            PartSections.Section("Judged", Judged()),
            Html.Of($"""
                <details class="card"><summary>Each gauge in words, and the hits that it needs</summary>
                <pre>{Explanation.Write(plan)}</pre></details>
                """),
        ]}</div>
        """;

    /// <summary>For a plan that cannot be read.</summary>
    public static Html Refused(string cause) =>
        $"""<div class="part">{PartSections.Remarks("Each part of this type is invalid", "errors", cause.Split('\n'))}</div>""";

    private static string Requirement(Dimension dimension)
    {
        string kind = dimension.Kind.ToString().ToLowerInvariant();
        return $"the {kind} must {SizeText.Demand(dimension.Limits)}{(dimension.Kind == DimensionKind.Angle ? "°" : "")}";
    }

    private Html Summary()
    {
        string source = importWarnings is null ? $"The plan {file}" : $"The model {file}, as the station imported it";
        string standard = plan.Standard.ToString().ToUpperInvariant();
        string consequence = (plan.Unjudged.Count, importWarnings) switch
        {
            (0, null) => "",
            (0, _) => "Read this against the drawing, which may say more than the model's data do.",
            (_, null) => "No part can pass. Write each entry as a tolerance, or move it to checked_elsewhere.",
            _ => "No part can pass. Download the plan, write each entry under unjudged as a tolerance or move it to "
                + "checked_elsewhere, and save it beside the model.",
        };
        return $"""
            <section class="card plan-summary"><h2>{judged.Length} judged, {plan.Unjudged.Count} not judged</h2>
            <p>{source}: in {plan.Units.Symbol()}, under {standard}. {consequence}</p></section>
            """;
    }

    private Html? Judged()
    {
        IEnumerable<Html> rows = judged.Select(row =>
            Html.Of($"<tr><th>{row.Name}</th><td>{row.Requirement}</td><td>{row.Features}</td></tr>"));
        return judged.Length == 0 ? null : Html.Of($"""
            <div class="scroll"><table class="numbers words">
            <thead><tr><th>Characteristic</th><th>Requirement</th><th>Features</th></tr></thead>
            <tbody>{rows}</tbody></table></div>
            """);
    }
}
