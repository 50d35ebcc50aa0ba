using Gauging.Core;
using Gauging.Core.Deviations;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Threading;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Parts;

namespace Gauging.Edge.PartViews;

/// <summary>The 3D view of a result. A result holds no points, so a stored part is gauged again for them.</summary>
internal static class ResultView
{
    /// <summary>After a part with more points than this, the memory that it took is given back at once.</summary>
    private const int LargePart = 100_000;

    /// <summary>The page and the exports take turns, so that only one part's points are in memory for them.</summary>
    private static readonly Lock Turn = new();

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
        Findings findings = new();
        DeviationMap map = report.Deviations ?? MapAgain(report, plan, findings, cancel);
        PartShape shape = new(plan, map.Points.Where(point => point.Fate == PointFate.Gauged).Select(point => point.Place));
        return new ViewContent("result", report.Part, report.Units, shape)
        {
            Points = map.Points,
            LeftOut = map.LeftOut,
            Characteristics = ViewCharacteristic.Of(report, plan, map),
            Unjudged = UnjudgedItem.Of(report.Result.Doubts?.Select(doubt => doubt.ToDoubt()) ?? [], plan, shape),
            Advice = report.Result.Advice?.ToAdvice().Places ?? [],
            Notes = [.. Notes(report, map, findings)],
        }.ToJson();
    }

    private static IEnumerable<string> Notes(PartReport report, DeviationMap map, Findings findings)
    {
        if (map.Points.Count == 0)
        {
            yield return $"No measured points can be shown. {findings.Errors.FirstOrDefault()}".TrimEnd();
        }
        else if (map.Characteristics.Count == 0 && report.Errors.Count > 0)
        {
            yield return "The part was not judged, so its points have no colours.";
        }
    }

    private static DeviationMap MapAgain(PartReport report, Plan plan, Findings findings, CancellationToken cancel)
    {
        // A station draws beside its cycle, which needs the other cores.
        ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1, CancellationToken = cancel };
        lock (Turn)
        {
            DeviationMap map = ParallelChunks.With(oneThread, () => TryMap(report, plan, findings))
                ?? DeviationMap.Of(plan, report.Result, new InspectionTrace());
            if (map.LeftOut > LargePart)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }

            return map;
        }
    }

    /// <summary>A report without its points is better than none, so whatever goes wrong becomes a note.</summary>
    private static DeviationMap? TryMap(PartReport report, Plan plan, Findings findings)
    {
        try
        {
            if (report.ReadHits?.Invoke(plan, findings) is not { } hits)
            {
                return null;
            }

            // U moves no gauge, and takes most of the time.
            InspectionTrace trace = new();
            Inspection.Traced(plan with { Uncertainty = null }, hits, trace);
            return DeviationMap.Of(plan, report.Result, trace);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            findings.Error($"{failure.GetType().Name}: {failure.Message}");
            return null;
        }
    }
}
