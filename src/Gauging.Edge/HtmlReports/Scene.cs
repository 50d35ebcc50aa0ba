using System.Globalization;
using Gauging.Core.Geometry;

namespace Gauging.Edge.HtmlReports;

/// <summary>A parallel view of the plan's space, with z upward on the page. Angles are in radians.</summary>
internal readonly record struct View(double Azimuth, double Elevation)
{
    public static View Oblique => new(Math.PI / 6, Math.PI / 6);

    public Vec3 Right => new(Math.Cos(Azimuth), Math.Sin(Azimuth), 0);

    public Vec3 Up => Math.Sin(Elevation) * Vec3.UnitZ.Cross(Right) + Math.Cos(Elevation) * Vec3.UnitZ;

    public Vec3 Toward => Right.Cross(Up);

    /// <summary>Along a line, from its upper end or else from the front or the right.</summary>
    public static View Along(Vec3 line)
    {
        Vec3 eye = line.Dot(new Vec3(1e-4, -1e-2, 1)) < 0 ? -line : line;
        return new(double.Hypot(eye.X, eye.Y) < 1e-6 ? 0 : Math.Atan2(eye.X, -eye.Y), Math.Asin(Math.Clamp(eye.Z, -1, 1)));
    }

    public (double X, double Y) OnPage(Vec3 point) => (point.Dot(Right), -point.Dot(Up));
}

/// <summary>
/// Shapes in space, written as SVG. Each keeps its corners in <c>data-xyz</c>, from which turn.js draws it again in any other
/// view. Nothing is hidden: shapes are translucent, and later layers cover earlier ones.
/// </summary>
internal sealed class Scene(View view)
{
    /// <summary>Half the width of the page that holds the scene however it is turned.</summary>
    private const double PageRadius = 1000;

    private readonly List<(Layer Layer, string Style, string Form, Vec3[][] Loops, Html? Text)> shapes = [];
    private readonly List<(Vec3 At, double Radius)> taken = [];

    public enum Layer
    {
        Part,
        Gauge,
        Gap,
        Mark,
    }

    public View View => view;

    /// <summary>The corners of each circle.</summary>
    public int Corners { get; init; } = 60;

    /// <summary>The height of a label's letters, in the plan's unit.</summary>
    public required double Letter { get; init; }

    /// <summary>Directions across a unit axis, all round it.</summary>
    public Vec3[] Spokes(Vec3 axis)
    {
        Matrix3 frame = Matrix3.TurningZTo(axis);
        return [.. Enumerable.Range(0, Corners).Select(i => double.SinCosPi(2.0 * i / Corners))
            .Select(a => frame * new Vec3(a.CosPi, a.SinPi, 0))];
    }

    public Vec3[] Circle(Vec3 centre, Vec3 axis, double radius) =>
        Array.ConvertAll(Spokes(axis), spoke => centre + radius * spoke);

    /// <summary>Closed outlines. What lies between two of them is filled.</summary>
    public void Loops(Layer layer, string style, params Vec3[][] loops) => Add(layer, style, "loops", loops);

    /// <summary>The outline of a convex body.</summary>
    public void Solid(Layer layer, string style, IEnumerable<Vec3> corners) => Add(layer, style, "solid", [[.. corners]]);

    /// <summary>Loops of one point, which round line ends show as dots.</summary>
    public void Dots(string style, IEnumerable<Vec3> points) =>
        Add(Layer.Mark, style, "loops", [.. points.Select(p => new[] { p })]);

    public void Arrow(string style, Vec3 from, Vec3 direction, double length)
    {
        Vec3 neck = from + 0.55 * length * direction;
        Vec3 tip = from + length * direction;
        Solid(Layer.Mark, style, Circle(from, direction, 0.06 * length).Concat(Circle(neck, direction, 0.06 * length)));
        Solid(Layer.Mark, style, Circle(neck, direction, 0.2 * length).Append(tip));
        Reserve(neck, 0.45 * length);
    }

    /// <summary>Keeps labels away from a ball.</summary>
    public void Reserve(Vec3 at, double radius) => taken.Add((at, radius));

    /// <summary>Sets a name and a remark beside a ball. In a crowd it stands farther off, and a line leads there.</summary>
    public void Label(string style, Vec3 at, double radius, string name, string remark = "")
    {
        const int Sides = 12;
        const int Rings = 5;

        // What a label gives up in room to be a step nearer to its feature, and to the middle of the part.
        const double NearFeature = 0.25, NearMiddle = 0.03;
        double halfWidth = Letter * Math.Max(0.4 * name.Length, 0.26 * remark.Length);
        double halfHeight = Letter * (remark == "" ? 0.6 : 1.1);
        double reach = Math.Max(halfWidth, halfHeight);
        double Apart(Vec3 a, Vec3 b) => (a - b).Across(view.Toward).Length;
        double Room(Vec3 place) => taken.Select(other => Apart(place, other.At) - other.Radius).Append(0.8 * reach).Min();

        (Vec3 best, double extra) = Enumerable.Range(0, Sides * Rings)
            .Select(i => (Turn: double.SinCosPi(2.0 * i / Sides), Extra: i / Sides * Letter))
            .Select(spot => (Place: at + (radius + spot.Extra + halfWidth) * spot.Turn.CosPi * view.Right
                + (radius + spot.Extra + halfHeight) * spot.Turn.SinPi * view.Up, spot.Extra))
            .MaxBy(spot => Room(spot.Place) - NearFeature * spot.Extra - NearMiddle * Apart(spot.Place, taken[0].At));
        if (extra > 0)
        {
            Vec3 outward = (best - at).Unit();
            Loops(Layer.Gap, "leader", [at + 0.6 * radius * outward, at + (radius + extra) * outward]);
        }

        Reserve(best, reach);
        Text(style, best, remark == ""
            ? Html.Of($"""<text y="0.35em">{name}</text>""")
            : Html.Of($"""<text>{name}</text><text class="remark" y="1.15em">{remark}</text>"""));

        // Unseen, so that the page leaves room for it.
        Vec3 corner = halfWidth * view.Right + halfHeight * view.Up;
        Add(Layer.Part, "", "", [[best + corner, best - corner]]);
    }

    public void Text(string style, Vec3 at, Html text) => Add(Layer.Mark, style, "text", [[at]], text);

    /// <param name="style">The class of the picture.</param>
    /// <param name="description">For those who cannot see it.</param>
    /// <param name="pivot">What it turns about, and then the page holds any view; null to fit the page to this view.</param>
    public Html Svg(string style, string description, Vec3? pivot = null)
    {
        Vec3[] all = [.. shapes.SelectMany(shape => shape.Loops).SelectMany(loop => loop).DefaultIfEmpty()];
        Vec3 middle = pivot ?? Box.Around(all).Middle;
        double scale = PageRadius / Math.Max(all.Max(point => (point - middle).Length), Letter);
        Vec3 Scaled(Vec3 point)
        {
            Vec3 exact = scale * (point - middle);
            return new Vec3(Math.Round(exact.X, 1), Math.Round(exact.Y, 1), Math.Round(exact.Z, 1));
        }

        const double Margin = 0.04 * PageRadius;
        Box page =
            Box.Around([.. all.Select(point => view.OnPage(Scaled(point))).Select(p => new Vec3(p.X, p.Y, 0))]).Grown(Margin);
        double any = PageRadius + Margin + scale * Letter;
        Html turned = $"{-any:F0} {-any:F0} {2 * any:F0} {2 * any:F0}";
        Html fitted = pivot is null ? Html.Of($"{page.Low.X:F0} {page.Low.Y:F0} {page.Size.X:F0} {page.Size.Y:F0}") : turned;
        IEnumerable<Html> elements = shapes.Where(shape => shape.Form != "").OrderBy(shape => shape.Layer).Select(shape =>
            Element(shape.Style, shape.Form, [.. shape.Loops.Select(loop => Array.ConvertAll(loop, Scaled))], shape.Text));
        return $"""
            <svg class="{style}" role="img" aria-label="{description}" viewBox="{fitted}" font-size="{scale * Letter:F0}"
             data-view="{view.Azimuth} {view.Elevation}" data-turned-box="{turned}">{elements}</svg>
            """;
    }

    private static string Numbers(params double[] numbers) =>
        string.Join(' ', numbers.Select(number => (Math.Round(number, 1) + 0.0).ToString(CultureInfo.InvariantCulture)));

    private void Add(Layer layer, string style, string form, Vec3[][] loops, Html? text = null)
    {
        if (loops.Length > 0 && loops.All(loop => loop.Length > 0 && loop.All(point => point.IsFinite)))
        {
            shapes.Add((layer, style, form, loops, text));
        }
    }

    private Html Element(string style, string form, Vec3[][] loops, Html? text)
    {
        string xyz = string.Join(';', loops.Select(loop => string.Join(' ', loop.Select(p => Numbers(p.X, p.Y, p.Z)))));
        IEnumerable<string> flat = loops.Select(loop => loop.Select(view.OnPage))
            .Select(loop => string.Join(' ', (form == "solid" ? SvgDrawing.Hull(loop) : loop).Select(p => Numbers(p.X, p.Y))));
        Html common = $"class=\"{style}\" data-form=\"{form}\" data-xyz=\"{xyz}\"";
        return text is null
            ? Html.Of($"""<path {common} d="M{string.Join("ZM", flat)}Z"/>""")
            : Html.Of($"""<g {common} transform="translate({flat.First()})">{text}</g>""");
    }
}
