using Gauging.Core.Deviations;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Parts;

namespace Gauging.Edge.PartViews;

/// <summary>The 3D view of a result.</summary>
internal static class ResultView
{
    /// <summary>The element in which the page's script shows it; null where there is no view.</summary>
    public static Html? Linked(PartReport report) => report.Plan is { } plan && PartShape.ExistsFor(plan)
        ? Html.Of($"""
            <section class="view3d" hidden data-source="view/results/{Uri.EscapeDataString(report.Id)}/3d"></section>
            """)
        : null;

    /// <summary>The same element with the data in it, for a report.</summary>
    public static Html? Embedded(PartReport report)
    {
        if (Of(report) is not { } view)
        {
            return null;
        }

        Html data = Html.None;
        data.AppendLiteral(view.ToString());
        return $"""<section class="view3d" hidden><script type="application/json">{data}</script></section>""";
    }

    /// <returns>Null where the plan cannot be read, or has nothing to draw.</returns>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static ViewJson? Of(PartReport report, CancellationToken cancel = default)
    {
        if (report.Plan is not { } plan || !PartShape.ExistsFor(plan))
        {
            return null;
        }

        using InvariantCultureScope culture = new();
        PartDetails details = PartDetails.Of(report, DetailKinds.Deviations, cancel);
        DeviationMap map = details.Deviations ?? DeviationMap.Of(plan, report.Result, new InspectionTrace());
        PartShape shape = new(plan, map.Points.Where(point => point.Fate == PointFate.Gauged).Select(point => point.Place));
        return new ViewContent("result", report.Part, report.Units, shape)
        {
            Points = map.Points,
            LeftOut = map.LeftOut,
            Characteristics = ViewCharacteristic.Of(report, plan, map),
            Unjudged = UnjudgedItem.Of(report.Result.Doubts?.Select(doubt => doubt.ToDoubt()) ?? [], plan, shape),
            Advice = report.Result.Advice?.ToAdvice().Places ?? [],
            Notes = [.. Notes(report, map, details.Error)],
        }.ToJson();
    }

    private static IEnumerable<string> Notes(PartReport report, DeviationMap map, string? error)
    {
        if (map.Points.Count == 0)
        {
            yield return $"No measured points can be shown. {error}".TrimEnd();
        }
        else if (map.Characteristics.Count == 0 && report.Errors.Count > 0)
        {
            yield return "The part was not judged, so its points have no colours.";
        }
    }
}
