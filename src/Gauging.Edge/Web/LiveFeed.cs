using System.Text.Json.Nodes;
using Gauging.Core.Results;
using Gauging.Edge.Cycle;
using Gauging.Edge.Journal;
using Gauging.Edge.Mqtt;
using Gauging.Edge.Product;
using Microsoft.AspNetCore.Http;

namespace Gauging.Edge.Web;

/// <summary>
/// The station's present state, as server-sent events. Each event is the whole state, so none depends on another.
/// </summary>
internal static class LiveFeed
{
    /// <summary>The state is repeated this often. A page that hears nothing for three beats takes its verdict down.</summary>
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    /// <summary>A scan brings hits faster than a screen can show them.</summary>
    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(40);

    public static async Task StreamAsync(HttpContext context, StationView station, CancellationToken stopping)
    {
        using CancellationTokenSource end = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        context.Response.ContentType = "text/event-stream";
        context.Response.Headers["X-Accel-Buffering"] = "no";
        while (!end.IsCancellationRequested)
        {
            Task change = station.Cycle.Next;
            await context.Response.WriteAsync($"data: {State(station).ToJsonString()}\n\n", CancellationToken.None);
            await Task.Delay(Frame, station.Clock, CancellationToken.None);
            await StateChangeSignal.WaitAsync(change, Beat, station.Clock, end.Token);
        }
    }

    public static JsonObject State(StationView station)
    {
        CycleState state = station.Cycle.State;
        SetAsideState setAside = station.Outbox.SetAside;
        return new JsonObject
        {
            ["version"] = 1,
            ["station"] = station.Name,
            ["software"] = SoftwareVersion.Version,
            ["state"] = state.Word,
            ["cause"] = state.Fault,
            ["result"] = state.Shown is { } result ? Summary(result) : null,
            ["progress"] = state.Progress is { } progress ? ProgressJson.Of(progress) : null,
            ["stored"] = station.Journal.Newest,
            ["broker"] = new JsonObject
            {
                ["address"] = station.BrokerAddress,
                ["connected"] = station.Outbox.IsConnected,
                ["cause"] = station.Outbox.Outage,
            },
            ["unsent"] = station.Outbox.Unsent,
            ["set_aside"] = new JsonObject { ["count"] = setAside.Count, ["cause"] = setAside.Cause },
            ["exports"] = station.Exports is null
                ? null
                : new JsonObject { ["waiting"] = station.Exports.Waiting, ["cause"] = station.Exports.Fault },
            ["probe"] = new JsonObject
            {
                ["cause"] = state.Probe.Fault,
                ["qualified"] = state.Probe.Qualified?.UtcDateTime,
                ["warning"] = state.Probe.Warning,
            },
            ["drift"] = station.Drift.Warnings.ToJson(warning => warning),
        };
    }

    public static JsonObject Summary(StoredResult result) => new()
    {
        ["id"] = result.Stamp.Id,
        ["part"] = result.Part,
        ["serial"] = result.Stamp.Serial,
        ["time"] = result.Stamp.Time.UtcDateTime,
        ["verdict"] = result.Verdict.Word(),
    };
}
