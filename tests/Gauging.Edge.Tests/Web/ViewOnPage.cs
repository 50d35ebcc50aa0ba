using PuppeteerSharp;

namespace Gauging.Edge.Tests.Web;

/// <summary>The pixels of one colour: how many, and where in the window their middle and the topmost lie.</summary>
internal sealed record Patch(int Count, decimal X, decimal Y, decimal FirstX, decimal FirstY);

/// <summary>A 3D view in the browser, read by its pixels.</summary>
/// <param name="browser">The browser.</param>
/// <param name="within">The selector of an element that holds it.</param>
internal sealed class ViewOnPage(Browser browser, string within)
{
    /// <summary>Conditions on a pixel's r, g, b and a. A face's colour varies with the light, and keeps its hue.</summary>
    public const string
        Anything = "a > 0",
        OutOfTolerance = "a === 255 && r === 0xe3 && g === 0x10 && b === 0x1f",
        TooLittle = "r === 0xb5 && g === 0x17 && b === 0x9e",
        Taken = "r === 0x0b && g === 0x7a && b === 0x43",
        Stray = "r === 0xa3 && g === 0 && b === 0x9b",
        NearNominal = "a === 255 && g > r + 40",
        InTolerance = "a === 255 && g > 150 && g > b + 35 && g > r + 10",
        BlueFace = "a === 255 && b > 1.5 * r && g > 1.2 * r && b > 1.2 * g && r > 30",
        DatumFace = "a === 255 && r > 1.4 * b && r < 1.56 * b && g > 1.27 * b && g < 1.4 * b",
        CulpritFace = "a === 255 && r > 1.5 * g && r < 1.7 * g && g > b && b > 60";

    private const string Pixels = """
        async (within) => {
          // What was asked for is drawn in the next frame.
          await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
          const canvas = document.querySelector(`${within} canvas`);
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true });
          copy.drawImage(canvas, 0, 0);
          return { box: canvas.getBoundingClientRect(), image: copy.getImageData(0, 0, canvas.width, canvas.height) };
        }
        """;

    private IPage Page => browser.Page;

    public Task DrawnAsync() => Page.WaitForSelectorAsync($"{within} .picture[data-state=drawn]");

    public Task<Patch> FindAsync(string condition) => Page.EvaluateFunctionAsync<Patch>(
        $$"""
        async (within) => {
          const { box, image: { data, width } } = await ({{Pixels}})(within);
          let [count, x, y, first] = [0, 0, 0, 0];
          for (let i = 0; i < data.length / 4; i++) {
            const r = data[4 * i], g = data[4 * i + 1], b = data[4 * i + 2], a = data[4 * i + 3];
            if (!({{condition}})) continue;
            if (count++ === 0) first = i;
            x += i % width;
            y += Math.floor(i / width);
          }
          const scale = box.width / width;
          return {
            count,
            x: box.left + scale * x / (count || 1),
            y: box.top + scale * y / (count || 1),
            firstX: box.left + scale * (first % width),
            firstY: box.top + scale * Math.floor(first / width),
          };
        }
        """,
        within);

    public async Task<int> CountAsync(string condition) => (await FindAsync(condition)).Count;

    /// <summary>The texts over the picture that have that style.</summary>
    public async Task<string[]> TagsAsync(string style)
    {
        await FindAsync("false");
        return await Page.EvaluateFunctionAsync<string[]>(
            "s => [...document.querySelectorAll(s)].map(e => e.textContent).sort()", $"{within} .overlay .{style} text");
    }

    public Task PressAsync(string title) => Page.ClickAsync($"{within} part-view button[title^='{title}']");

    public async Task<BoundingBox> BoxAsync() => await (await Page.QuerySelectorAsync($"{within} canvas")).BoundingBoxAsync();

    /// <summary>With the mouse, from the picture's middle.</summary>
    public async Task DragAsync(int x, int y)
    {
        BoundingBox box = await BoxAsync();
        await Page.Mouse.MoveAsync(box.X + box.Width / 2, box.Y + box.Height / 2);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(box.X + box.Width / 2 + x, box.Y + box.Height / 2 + y);
        await Page.Mouse.UpAsync();
    }

    /// <summary>Each finger moves in ten steps. Its places are pixels from the picture's middle.</summary>
    public async Task TouchAsync(params (int X, int Y, int ToX, int ToY)[] fingers)
    {
        const int Steps = 10;
        BoundingBox box = await BoxAsync();
        for (int step = 0; step <= Steps; step++)
        {
            var touchPoints = fingers.Select((finger, id) => new
            {
                id,
                x = box.X + box.Width / 2 + finger.X + (finger.ToX - finger.X) * step / Steps,
                y = box.Y + box.Height / 2 + finger.Y + (finger.ToY - finger.Y) * step / Steps,
            });
            string type = step == 0 ? "touchStart" : "touchMove";
            await Page.Client.SendAsync("Input.dispatchTouchEvent", new { type, touchPoints });
        }

        await Page.Client.SendAsync("Input.dispatchTouchEvent", new { type = "touchEnd", touchPoints = Array.Empty<object>() });
    }
}
