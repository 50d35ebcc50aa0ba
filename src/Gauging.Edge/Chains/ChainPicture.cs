using Gauging.Core.Assemblies.Chains;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.Chains;

/// <summary>
/// The assembly from the front, the side and above, with its deviations magnified over its nominal outline. A part is drawn as
/// the hull of its faces.
/// </summary>
internal sealed class ChainPicture
{
    /// <summary>In pixels: the side of one view, the margin within it, and the bands above and below the views.</summary>
    private const double Panel = 400, Margin = 45, Head = 64, Foot = 36;

    /// <summary>The largest displacement is drawn as at most this share of the assembly's size.</summary>
    private const double Exaggeration = 0.15;

    private const string Red = "#c81e2b", Blue = "#1559c0", Green = "#0b7a43";

    private readonly ChainResult result;
    private readonly Chain chain;
    private readonly SettledAssembly state;
    private readonly (Vec3 At, Vec3 Moved)[][] corners;
    private readonly Vec3 middle;
    private readonly double size;
    private readonly double magnification;

    private ChainPicture(ChainResult result)
    {
        this.result = result;
        chain = result.Stack.Chain;
        state = result.Worst;
        corners = [.. chain.Parts.Select(part => part.Faces
            .SelectMany(face => face.Outline, (face, at) => new FacePoint(face, at))
            .Select(corner => (corner.At, result.Stack.Displacement(state, corner))).ToArray())];
        Vec3[] all = [.. corners.SelectMany(part => part).Select(corner => corner.At)];
        Interval[] box = [.. Enumerable.Range(0, 3).Select(axis => Interval.Of(all.Select(point => point[axis])))];
        middle = new Vec3(box[0].Middle, box[1].Middle, box[2].Middle);
        size = Math.Max(1e-9, box.Max(side => side.Width));
        double largest = corners.SelectMany(part => part).Max(corner => corner.Moved.Length);
        magnification = largest > 1e-12 * size ? SvgDrawing.Round(Math.Max(1, Exaggeration * size / largest)) : 1;
    }

    public static Html Svg(ChainResult result) => new ChainPicture(result).Draw();

    private Html Draw()
    {
        (Vec3 x, Vec3 y, Vec3 up) = Matrix3.TurningZTo(-chain.Gravity).Transpose();
        string shown = result switch
        {
            { Worst.Tips: true } => "a part tips, and is shown held level",
            { Sampled: null } => "as it is known",
            _ => "the worst case in which the end moves farthest",
        };
        string end = string.Join(", ", state.End[..3].Select(value => TextTable.Fixed(value, 6)));
        end = state.Tips ? "" : $"The end lies at ({end}) {chain.Units.Symbol()} from its place.";
        return SvgDrawing.Svg($"{chain.Name}, with its deviations magnified", (0, 0, 3 * Panel, Head + Panel + Foot), $"""
            <text x="20" y="28" text-anchor="start" font-size="18" font-weight="700">{chain.Name}: {shown}</text>
            <text x="20" y="50" text-anchor="start" fill="{SvgDrawing.Soft}">Deviations × {magnification}. {end}</text>
            {View(0, "front", x, up)}{View(1, "side", y, up)}{View(2, "from above", x, y)}
            <text x="20" y="{Head + Panel + 20}" text-anchor="start" fill="{SvgDrawing.Soft}">dashed: nominal
            <tspan dx="12" fill="{Green}">● support triangle</tspan>
            <tspan dx="12">⊕ centre of gravity of all it carries</tspan>
            <tspan dx="12" fill="{Blue}">■ start</tspan>
            <tspan dx="12" fill="{Red}">■ end, and its way from its place</tspan></text>
            """);
    }

    private Html View(int place, string name, Vec3 right, Vec3 up)
    {
        double scale = (Panel - 2 * Margin) / size;
        (double X, double Y) Place(Vec3 point) => (scale * (point - middle).Dot(right), -scale * (point - middle).Dot(up));
        (double X, double Y) Moved(FacePoint spot) => Place(spot.At + magnification * result.Stack.Displacement(state, spot));
        (double X, double Y) MovedCorner((Vec3 At, Vec3 Moved) corner) => Place(corner.At + magnification * corner.Moved);

        Html Part(int k) => $"""
            <polygon points="{SvgDrawing.Outline(corners[k].Select(MovedCorner))}"
            fill="{(state.Poses[k].Tips ? Red : "#7fa9e6")}" fill-opacity="0.22" stroke="{(state.Poses[k].Tips ? Red : Blue)}"
            stroke-width="{(k == 0 ? 3 : 1.3)}" stroke-linejoin="round"><title>{chain.Parts[k].Name}</title></polygon>
            <polygon points="{SvgDrawing.Outline(corners[k].Select(corner => Place(corner.At)))}" fill="none"
            stroke="{SvgDrawing.Soft}" stroke-width="0.7" stroke-dasharray="4 3"/>
            """;

        Html Stand(SupportStability support, bool stands)
        {
            FacePoint OnSupport(SupportPoint bearing) => new(support.Part.Joints[bearing.Joint].Support, bearing.At);
            (double X, double Y)[] points = stands ? [.. support.Triangle.Select(OnSupport).Select(Moved)] : [];
            (double x, double y) = Place(support.Centre);
            return $"""
                <polygon points="{SvgDrawing.Points(points)}" fill="{Green}" fill-opacity="0.15" stroke="{Green}"/>
                {points.Select(point => Html.Of($"""<circle cx="{point.X:F1}" cy="{point.Y:F1}" r="4" fill="{Green}"/>"""))}
                <g transform="translate({x:F1} {y:F1})" stroke="{SvgDrawing.Ink}">
                <circle r="6" fill="#fff"/><path d="M-6 0H6M0 -6V6"/></g>
                """;
        }

        static Html Mark((double X, double Y) at, string colour) =>
            $"""<rect x="{at.X - 4:F1}" y="{at.Y - 4:F1}" width="8" height="8" fill="{colour}"/>""";

        return $"""
            <g transform="translate({(place + 0.5) * Panel} {Head + Panel / 2})">
            <text y="{16 - Panel / 2}" font-weight="700">
            {name}: {MotionWords.Signed(right)} right, {MotionWords.Signed(up)} up</text>
            {Enumerable.Range(0, corners.Length).Select(Part)}
            {result.Resting(state, tips: false).Where(each => each.Part.Joints.Count > 1).Select(each => Stand(each, true))}
            {result.Resting(state, tips: true).Select(each => Stand(each, false))}
            <polyline points="{SvgDrawing.Points([Place(chain.End.At), Moved(chain.End)])}" stroke="{Red}" stroke-width="2"/>
            {Mark(Moved(chain.Start), Blue)}{Mark(Moved(chain.End), Red)}</g>
            """;
    }
}
