using System.Globalization;

namespace Gauging.Edge.HtmlReports;

/// <summary>Flat pictures that carry their own colours, so that each can be a file by itself.</summary>
internal static class SvgDrawing
{
    public const string Ink = "#14202e", Soft = "#55657a";

    private static readonly int[] RoundSteps = [1, 2, 5];

    public static Html Svg(string description, (double X, double Y, double Width, double Height) box, Html content) => $"""
        <svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{description}" width="{box.Width}" height="{box.Height}"
        viewBox="{box.X} {box.Y} {box.Width} {box.Height}" font-family="Inter, system-ui, sans-serif" font-size="13"
        text-anchor="middle" fill="{Ink}"><rect x="{box.X}" y="{box.Y}" width="100%" height="100%" fill="#fff"/>{content}</svg>
        """;

    public static string Points(IEnumerable<(double X, double Y)> corners) =>
        string.Join(' ', corners.Select(corner => string.Create(CultureInfo.InvariantCulture, $"{corner.X:F1},{corner.Y:F1}")));

    /// <summary>The points of a polygon round these.</summary>
    public static string Outline(IEnumerable<(double X, double Y)> points) => Points(Hull(points));

    /// <summary>The convex hull, by Andrew's monotone chain.</summary>
    public static IEnumerable<(double X, double Y)> Hull(IEnumerable<(double X, double Y)> points)
    {
        static IEnumerable<(double, double)> Chain(IEnumerable<(double X, double Y)> sorted)
        {
            List<(double X, double Y)> chain = [];
            foreach ((double x, double y) in sorted)
            {
                while (chain is [.., var a, var b] && (b.X - a.X) * (y - a.Y) <= (b.Y - a.Y) * (x - a.X))
                {
                    chain.RemoveAt(chain.Count - 1);
                }

                chain.Add((x, y));
            }

            return chain.SkipLast(1);
        }

        (double, double)[] sorted = [.. points.Order()];
        return Chain(sorted).Concat(Chain(Enumerable.Reverse(sorted)));
    }

    /// <summary>The largest of 1, 2 and 5 times a power of ten that does not exceed a value.</summary>
    public static double Round(double value)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return decade * RoundSteps.LastOrDefault(step => value >= step * decade, 1);
    }
}
