using Gauging.Core.Plans;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Parts;
using Gauging.Edge.PartViews;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;
using Microsoft.AspNetCore.Http;

namespace Gauging.Edge.Web;

/// <summary>Answers the 3D view. With <c>have</c>, a page names the shape that it has, and gets the rest alone.</summary>
internal sealed class ViewRoutes(StationView station, CancellationToken stopping)
{
    private readonly ViewQueue results = new();

    /// <param name="context">The request.</param>
    /// <param name="id">The result's.</param>
    /// <param name="read">Reads it from the journal, if its view is not at hand.</param>
    public async Task ResultAsync(HttpContext context, string id, Func<PartReport> read)
    {
        using CancellationTokenSource wanted = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        await SendAsync(context, await results.GetAsync(id, () => ResultView.Of(read(), wanted.Token), wanted.Token));
    }

    public Task PlanAsync(HttpContext context, string part) =>
        SendAsync(context, TryParse(station.Plans.PlanAlone(part).Plan) is { } plan ? PlanView.Of(plan) : null);

    public Task ProgressAsync(HttpContext context)
    {
        PartProgress progress = station.Cycle.State.Progress ?? throw Absent("No part is being probed.");
        return SendAsync(context, TryParse(progress.Hits?.Plan) is { } plan ? PlanView.Of(plan, progress) : null);
    }

    private static BadHttpRequestException Absent(string why) => new(why, StatusCodes.Status404NotFound);

    /// <summary>The same file gives the same plan, and so the shape that was made for it.</summary>
    private static Plan? TryParse(TextFile? file)
    {
        try
        {
            return file is null ? null : ParsedFiles.Plan(file);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static async Task SendAsync(HttpContext context, ViewJson? view)
    {
        ReadOnlyMemory<byte>[] pieces = view?.Pieces(context.Request.Query["have"]) ?? throw Absent("There is no plan to draw.");
        context.Response.ContentType = HttpResponses.JsonType;
        context.Response.ContentLength = pieces.Sum(piece => piece.Length);

        // The server copies all that it is given before it sends any, and keeps that memory.
        const int BlockBytes = 1 << 16;
        foreach (ReadOnlyMemory<byte> piece in pieces)
        {
            for (int start = 0; start < piece.Length; start += BlockBytes)
            {
                await context.Response.Body.WriteAsync(piece[start..Math.Min(piece.Length, start + BlockBytes)]);
            }
        }
    }
}
