using Gauging.Core.Assemblies.Freedom;
using Gauging.Core.Geometry;
using Gauging.Core.Results;
using Gauging.Edge.Assemblies;
using Gauging.Edge.Parts;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.HtmlReports;

/// <summary>The freedom space in the report and on the page. A result does not hold it, so it is found from the hits.</summary>
internal static class FreedomPicture
{
    /// <summary>In pixels: the picture's side, and how far from its middle the largest offset is drawn.</summary>
    private const double Side = 360, Reach = 125;

    /// <summary>
    /// A tube sheet has thousands of holes. Those nearest to maximum material are the ones that hold the gauge.
    /// </summary>
    private const int MaxFits = 8;

    /// <returns>Null where the hits are not at hand, or no gauge of the plan can move.</returns>
    public static Html? Section(PartReport report)
    {
        if (FindSpace(report) is not { } space)
        {
            return null;
        }

        ResultWording words = new(report);
        Html Range(MotionRange range) => $"""
            <tr><th>{AssemblyTable.Motion(range)}, {(range.Turns ? "degrees" : report.Units)}</th>
            <td>{words.Signed(range.Min.Amount)}</td><td>{words.Signed(range.Max.Amount)}</td></tr>
            """;
        Html Fit(ExtremeFit fit) => $"""
            <tr><th>{fit.Feature}</th><td>{words.Length(fit.Size)}</td><td>{words.Length(fit.FromMaximumMaterial)}</td>
            <td>{words.Length(fit.Clearance)}</td></tr>
            """;
        Html ranges = space.S > 0 ? Html.Of($"<p>It is empty: the gauge overlaps in every pose.</p>") : Html.Of($"""
            <table class="numbers"><thead><tr><th>From the best pose, the gauge can</th><td>least</td><td>most</td></tr></thead>
            <tbody>{space.Ranges.Select(Range)}</tbody></table>
            """);
        Html? picture = space.Region is { } region ? Svg(region, report.Units) : null;
        return PartSections.Section($"Freedom space of {space.Tolerance}", $"""
            <div class="freedom">{picture}<div class="side scroll">{ranges}
            <table class="numbers"><thead><tr><th>Extreme fit</th><td>size</td><td>from max. material</td><td>clearance</td></tr>
            </thead><tbody>{space.Order.Take(MaxFits).Select(Fit)}</tbody></table></div></div>
            """);
    }

    /// <summary>The region, seen from the end that the axis points to. It needs no style sheet.</summary>
    public static Html Svg(AxisRegion region, string units)
    {
        (Vec3 right, Vec3 up, _) = region.Frame.Rotation.Transpose();
        double alone = region.Alone is { } ball ? ball.Centre.Length + ball.Radius : 0;
        double farthest = Math.Max(alone, region.Outline.Max(corner => corner.Offset.Length));
        double scale = farthest > 0 ? Reach / farthest : 1;
        double step = SvgDrawing.Round(Reach / scale);
        (double X, double Y) Place(Vec3 offset) => (scale * offset.Dot(right), -scale * offset.Dot(up));
        Html? circle = region.Alone is not { } own ? null : Html.Of($"""
            <circle cx="{Place(own.Centre).X:F1}" cy="{Place(own.Centre).Y:F1}" r="{scale * own.Radius:F1}" fill="none"
            stroke="{SvgDrawing.Soft}" stroke-dasharray="5 4"/>
            <text y="{Side / 2 - 6}" fill="{SvgDrawing.Soft}">dashed: what {region.Feature} alone would allow</text>
            """);
        Html Tick(int sign) => $"""
            <path d="M{sign * scale * step:F1} -4v8M-4 {sign * scale * step:F1}h8" stroke="{SvgDrawing.Ink}"/>
            <text x="{sign * scale * step:F1}" y="19">{sign * step:+0.#####;−0.#####}</text>
            """;
        return SvgDrawing.Svg($"Where the gauge's axis at {region.Feature} can be", (-Side / 2, -Side / 2, Side, Side), $"""
            <polygon points="{SvgDrawing.Points(region.Outline.Select(corner => Place(corner.Offset)))}" fill="#7fd6aa"
            stroke="#0b7a43" stroke-width="{(region.Outline.Count > 2 ? 2 : 6)}" stroke-linejoin="round"/>{circle}
            <path d="M{-Reach - 12} 0H{Reach + 12}M0 {-Reach - 12}V{Reach + 12}" stroke="{SvgDrawing.Soft}" stroke-width="0.7"/>
            {Tick(-1)}{Tick(1)}<circle r="3.5"/>
            <text x="{Side / 2 - 22}" y="-6" text-anchor="end">{MotionWords.Signed(right)}</text>
            <text x="6" y="{-Reach - 6}" text-anchor="start">{MotionWords.Signed(up)}</text>
            <text y="{16 - Side / 2}" font-weight="700">Where the axis at {region.Feature} can be, in {units}</text>
            """);
    }

    private static FreedomSpace? FindSpace(PartReport report) =>
        report is { Verdict: not Verdict.Invalid, Plan: { } plan } && FreedomSpace.IsIn(plan)
            ? PartDetails.Of(report, DetailKinds.Freedom).Freedom
            : null;
}
