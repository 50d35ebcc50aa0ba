using System.Globalization;
using System.Text.Json.Nodes;
using Gauging.Core.Results;
using Gauging.Edge.Counterparts;
using Gauging.Edge.Cycle;
using Gauging.Edge.Exports;
using Gauging.Edge.History;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Journal;
using Gauging.Edge.Parts;
using Gauging.Edge.PartViews;
using Gauging.Edge.Product;
using Gauging.Edge.Trends;
using Microsoft.AspNetCore.Http;

namespace Gauging.Edge.Web;

/// <summary>What each address answers. Those under /api are for programs too; those under /view are the page's own.</summary>
internal sealed class Routes(StationView station, CancellationToken stopping)
{
    private const int UsualRows = 50;
    private const int MaxRows = 1000;
    private const int MaxCsvParts = 10_000;

    private readonly PlanPages plans = new(station.Plans);
    private readonly ViewRoutes views = new(station, stopping);

    public Task AnswerAsync(HttpContext context)
    {
        HttpResponse response = context.Response;
        IQueryCollection query = context.Request.Query;
        return (context.Request.Path.Value ?? "/").Split('/')[1..] switch
        {
            ["healthz"] => HealthAsync(response),
            ["api", "state"] => response.JsonAsync(LiveFeed.State(station)),
            ["api", "live"] => LiveFeed.StreamAsync(context, station, stopping),
            ["api", "parts"] => ReadAsync(journal => response.JsonAsync(journal.Parts().Take(MaxRows).ToJson(part => part))),
            ["api", "results"] => ReadAsync(journal =>
                response.JsonAsync(Search(journal, query, Limit(query, UsualRows, MaxRows)).ToJson(row => Row(journal, row)))),
            ["api", "results.csv"] => ReadAsync(journal => CsvAsync(
                response,
                Search(journal, query, Limit(query, MaxCsvParts, MaxCsvParts))
                    .Where(result => !journal.IsReplaced(result)).Select(journal.ReportOf))),
            ["api", "results", string name] => ReadAsync(journal => ResultAsync(response, journal, name)),
            ["api", "results", string id, "counterparts"] => ReadAsync(journal => response.SendAsync(
                HttpResponses.JsonType,
                CounterpartWatcher.Json(
                    station.Counterparts.Of(journal, Find(journal, id)) ?? throw Absent("failed part with counterparts")))),
            ["view", "results", string id, "assembly"] =>
                ReadAsync(journal => response.HtmlAsync(Assembly(journal, Find(journal, id)))),
            ["api", "trend"] => ReadAsync(journal => response.JsonAsync(Trend(journal, query))),
            ["view", "results", string id] =>
                ReadAsync(journal => response.HtmlAsync(Sections(journal.ReportOf(Find(journal, id))))),
            ["view", "results", string id, "3d"] =>
                ReadAsync(journal => views.ResultAsync(context, id, () => journal.ReportOf(Find(journal, id)))),
            ["view", "progress", "3d"] => views.ProgressAsync(context),
            ["view", "plan", "3d"] => views.PlanAsync(context, Text(query, "part") ?? ""),
            ["view", "plan"] => response.HtmlAsync(PlanPicture(query)),
            ["view", "plans"] => response.JsonAsync(station.Plans.Parts().ToJson(part => part)),
            ["view", "plan", "sections"] => response.HtmlAsync(plans.Sections(Text(query, "part") ?? "")),
            ["view", "plan", "yaml"] => plans.DownloadAsync(response, Text(query, "part") ?? ""),
            [""] => FileAsync(response, "index.html"),
            [string name] => FileAsync(response, name),
            _ => throw Absent(),
        };
    }

    private static BadHttpRequestException Absent(string what = "page") =>
        new($"There is no such {what}.", StatusCodes.Status404NotFound);

    private static Task FileAsync(HttpResponse response, string name) =>
        response.SendAsync(PageFiles.MediaType(name), PageFiles.Read(name) ?? throw Absent());

    private static string? Text(IQueryCollection query, string name) =>
        query[name].ToString() is { Length: > 0 } text ? text : null;

    private static int Limit(IQueryCollection query, int usual, int max)
    {
        if (Text(query, "limit") is not { } text)
        {
            return usual;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= 1 && count <= max
            ? count
            : throw new BadHttpRequestException($"'limit' must be from 1 to {max}.");
    }

    private static JsonObject Row(JournalReader journal, StoredResult result)
    {
        JsonObject row = LiveFeed.Summary(result);
        row["replaced"] = journal.IsReplaced(result);
        return row;
    }

    private static StoredResult Find(JournalReader journal, string id) =>
        journal.Find(new() { Id = id }).FirstOrDefault() ?? throw Absent("result. Retention may have dropped it");

    /// <summary>The newest first. A serial finds its own results, and then those of the serials that begin with it.</summary>
    private static IEnumerable<StoredResult> Search(JournalReader journal, IQueryCollection query, int limit)
    {
        ResultFilter filter = new()
        {
            Serial = Text(query, "serial"),
            Part = Text(query, "part"),
            Verdict = Text(query, "verdict") is not { } word ? null
                : Enum.GetValues<Verdict>().Cast<Verdict?>().FirstOrDefault(verdict => verdict!.Value.Word() == word)
                    ?? throw new BadHttpRequestException("'verdict' must be pass, fail, invalid or undecided."),
            Limit = limit,
        };
        bool Matches(StoredResult result) =>
            result.Part == (filter.Part ?? result.Part) && result.Verdict == (filter.Verdict ?? result.Verdict);

        return filter.Serial is null
            ? journal.Find(filter with { Before = Text(query, "before") })
            : journal.Find(filter).Concat(journal.FindLongerSerials(filter.Serial).Where(Matches)).Take(limit);
    }

    private static async Task CsvAsync(HttpResponse response, IEnumerable<PartReport> reports)
    {
        response.Headers.ContentDisposition = "attachment; filename=results.csv";
        await response.SendAsync(ExportFormat.Find("csv")!.MediaType, CsvExport.Header);
        foreach (PartReport report in reports.TakeWhile(_ => !response.HttpContext.RequestAborted.IsCancellationRequested))
        {
            await response.WriteAsync(CsvExport.Rows(report));
        }
    }

    /// <summary>The result as it was published or, with an extension, as an export.</summary>
    private static async Task ResultAsync(HttpResponse response, JournalReader journal, string name)
    {
        StoredResult result = Find(journal, Path.GetFileNameWithoutExtension(name));
        if (!Path.HasExtension(name))
        {
            await response.SendAsync(HttpResponses.JsonType, result.Json);
            return;
        }

        ExportFormat format = ExportFormat.Of(name) ?? throw Absent("format");
        PartReport report = journal.ReportOf(result);
        byte[] file = format.Write(report);
        response.ContentType = format.MediaType;
        response.Headers.ContentDisposition = $"attachment; filename={format.FileName(report)}";
        await response.Body.WriteAsync(file);
    }

    private static Html Sections(PartReport report) => new PartSections(report) { View = ResultView.Linked(report) }.All;

    private static JsonObject Trend(JournalReader journal, IQueryCollection query)
    {
        string part = Text(query, "part") ?? throw new BadHttpRequestException("'part' must name a part type.");
        PartTrend trend = PartTrend.Read(journal, part, Limit(query, PartTrend.UsualParts, PartTrend.MaxParts));
        return new JsonObject
        {
            ["part"] = part,
            ["units"] = trend.Units,
            ["results"] = trend.Results.ToJson(LiveFeed.Summary),
            ["series"] = trend.Series.ToJson(series => new JsonObject
            {
                ["tolerance"] = series.Newest.Group,
                ["feature"] = series.Newest.Feature,
                ["quantity"] = series.Newest.Quantity,
                ["units"] = series.Newest.AngleUnit ?? trend.Units,
                ["limit"] = series.Limit,
                ["median"] = series.Median,
                ["spread"] = series.Spread,
                ["ppk"] = series.Ppk,
                ["warning"] = series.Warning,
                ["values"] = series.Values.ToJson(value => value),
            }),
        };
    }

    private async Task ReadAsync(Func<JournalReader, Task> answer)
    {
        using JournalReader journal = new(station.Journal.Folder);
        await answer(journal);
    }

    /// <summary>What is worked out from the hits. The page asks for it after the result, which so does not wait.</summary>
    private Html Assembly(JournalReader journal, StoredResult result)
    {
        PartReport report = journal.ReportOf(result);
        Html? counterparts = CounterpartWatcher.Section(station.Counterparts.Of(journal, result), new ResultWording(report));
        return $"""<div class="part">{counterparts}{FreedomPicture.Section(report)}</div>""";
    }

    private Html PlanPicture(IQueryCollection query)
    {
        PartRecord part = station.Plans.PlanAlone(Text(query, "part") ?? "");
        return new Picture(PartReport.TryRead(part.Plan) ?? throw Absent("plan"), []).Probing(Text(query, "next"));
    }

    /// <summary>An absent broker is no fault: the station gauges and stores all the same.</summary>
    private Task HealthAsync(HttpResponse response)
    {
        CycleState state = station.Cycle.State;
        string? fault = state.Fault ?? station.Outbox.SetAside.Cause;
        response.StatusCode = fault is null ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return response.JsonAsync(new JsonObject
        {
            ["state"] = fault is null ? state.Word : "fault",
            ["cause"] = fault,
            ["broker"] = station.Outbox.IsConnected,
            ["unsent"] = station.Outbox.Unsent,
        });
    }
}
