using Gauging.Core.Results;
using Gauging.Edge.Parts;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.HtmlReports;

/// <summary>Where to probe an undecided part next, or why no hit would help.</summary>
internal static class AdviceSection
{
    /// <returns>Null where the result has no advice.</returns>
    public static Html? Of(PartReport report)
    {
        if (report.Result.Advice?.ToAdvice() is not { } advice)
        {
            return null;
        }

        Html? places = PartTables.Table(
            ["Place", "Feature", "Serves", "In the plan", "Normal", "As measured", "Normal"],
            names: 3,
            advice.Places.Select((place, k) => ((Verdict?)null, (string[])
            [
                $"{k + 1}", place.Feature, string.Join(", ", place.Serves),
                .. AdviceText.Coordinates(place, report.Decimals).Select(cell => cell.Replace('-', '−')),
            ])));
        IEnumerable<Html> prospects = AdviceText.Prospects(advice, report.Decimals).Select(line => Html.Of($"<li>{line}</li>"));
        return Html.Of($"<p><strong>{advice.Summary}</strong></p><ul>{prospects}</ul>{places}");
    }
}
