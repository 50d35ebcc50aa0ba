using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Gauging.Edge.Tests.Web;

/// <summary>Headless Chromium with one tab, which notes each error and each request.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private const int PatienceInMilliseconds = 120_000;

    private readonly IBrowser chromium;

    private Browser(IBrowser chromium, IPage page)
    {
        (this.chromium, Page) = (chromium, page);
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceInMilliseconds;
        page.PageError += (_, error) => Errors.Enqueue(error.Message);
        page.Console += (_, line) =>
        {
            // The driver remarks on each picture that is read back from a software renderer.
            if (!line.Message.Text.Contains("GPU stall due to ReadPixels"))
            {
                Errors.Enqueue(line.Message.Text);
            }
        };
        page.Request += (_, sent) => Requests.Enqueue(sent.Request.Url);
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Errors { get; } = new();

    public ConcurrentQueue<string> Requests { get; } = new();

    /// <param name="webGl">Whether it has WebGL, which it then draws in software.</param>
    public static async Task<Browser> OpenAsync(bool webGl = false)
    {
        IBrowser chromium = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Needs.Program("chromium"),
            Timeout = PatienceInMilliseconds,
            DefaultViewport = new ViewPortOptions { Width = 1280, Height = 800 },
            Args =
            [
                "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync",
                "--disable-component-update", "--no-proxy-server", "--disable-gpu",
                .. webGl ? ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"] : (string[])["--disable-3d-apis"],
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : (string[])[],
            ],
        });
        return new Browser(chromium, await chromium.NewPageAsync());
    }

    /// <summary>Waits until what can be seen of an element matches a regular expression.</summary>
    public async Task SeesAsync(string selector, string pattern)
    {
        try
        {
            await Page.WaitForFunctionAsync(
                "(s, p) => [...document.querySelectorAll(s)].some(e => e.checkVisibility() "
                + "&& new RegExp(p, 's').test(e.innerText ?? e.textContent))",
                new WaitForFunctionOptions { PollingInterval = 20 },
                selector, pattern);
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Fail($"No {selector} shows /{pattern}/. The page says: {await TextAsync()}\n{string.Join('\n', Errors)}");
        }
    }

    public Task<string> TextAsync() => Page.EvaluateExpressionAsync<string>("document.title + '\\n' + document.body.innerText");

    public Task<int> CountAsync(string selector) =>
        Page.EvaluateFunctionAsync<int>("s => document.querySelectorAll(s).length", selector);

    public async ValueTask DisposeAsync() => await chromium.DisposeAsync();
}
