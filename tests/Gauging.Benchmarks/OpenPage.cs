using System.Net;
using System.Text.Json.Nodes;

namespace Gauging.Benchmarks;

/// <summary>Asks of a station all that its live page does, without a browser's own load on the machine.</summary>
internal sealed class OpenPage : IAsyncDisposable
{
    private readonly CancellationTokenSource closed = new();
    private readonly HttpClient http;
    private readonly Task following;

    public OpenPage(Uri address)
    {
        http = ClientOf(address);
        following = Task.Run(FollowAsync);
    }

    public int Pictures { get; private set; }

    public static HttpClient ClientOf(Uri address) => new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address };

    public async ValueTask DisposeAsync()
    {
        await closed.CancelAsync();
        try
        {
            await following;
        }
        catch (OperationCanceledException)
        {
        }

        http.Dispose();
        closed.Dispose();
    }

    private async Task FollowAsync()
    {
        using StreamReader feed = new(await http.GetStreamAsync("api/live", closed.Token));
        string? shown = null;
        while (await feed.ReadLineAsync(closed.Token) is { } line)
        {
            JsonNode? state = line.StartsWith("data:", StringComparison.Ordinal) ? JsonNode.Parse(line["data:".Length..]) : null;
            string? wanted = state?["result"] is { } result ? $"view/results/{result["id"]}"
                : state?["progress"]?["feature"] is { } next ? $"view/plan?part={state["progress"]!["part"]}&next={next}"
                : shown;
            if (wanted != shown)
            {
                shown = wanted;
                await FetchAsync(wanted!);
                await FetchAsync(state!["result"] is null ? "view/progress/3d" : $"{wanted}/3d");
                Pictures++;
            }
        }
    }

    private async Task FetchAsync(string address)
    {
        using HttpResponseMessage answer = await http.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, closed.Token);

        // The part in progress may have ended meanwhile.
        if (answer.StatusCode != HttpStatusCode.NotFound || address != "view/progress/3d")
        {
            await answer.EnsureSuccessStatusCode().Content.CopyToAsync(Stream.Null, closed.Token);
        }
    }
}
