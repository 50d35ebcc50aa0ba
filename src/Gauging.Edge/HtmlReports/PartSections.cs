using Gauging.Core.Results;
using Gauging.Edge.Parts;

namespace Gauging.Edge.HtmlReports;

/// <summary>All that is shown of one result, the same on the station's page and in the printed report.</summary>
internal sealed class PartSections
{
    /// <summary>
    /// A plan can have hundreds of tolerances and thousands of holes. The tables list them all; the worst are drawn.
    /// </summary>
    private const int MaxPictures = 24, MaxBars = 24;

    /// <summary>Once the pictures have this many characters, no more are begun: a report must fit into a mail.</summary>
    private const int MaxPictureText = 3_000_000;

    private readonly PartReport report;
    private readonly ResultWording words;
    private readonly PictureSubject[] subjects;
    private readonly Picture? picture;

    public PartSections(PartReport report)
    {
        this.report = report;
        words = new ResultWording(report);
        subjects = PictureSubject.Of(report);
        picture = report.Plan is { Features.Count: > 0 } plan
            ? new Picture(plan, report.Tolerances.SelectMany(t => t.Elements).SelectMany(element => element.ContactPoints))
            : null;
    }

    /// <summary>The element of the 3D view, if there is one.</summary>
    public Html? View { get; init; }

    public string Headline => words.Headline(subjects);

    /// <summary>
    /// To show more, add a line here. A <see cref="Tab"/> is one of the page's tabs, and a <see cref="Section"/> stands below
    /// them. The report prints all in this order. Null is left out.
    /// </summary>
    public Html All => $"""
        <div class="part" data-headline="{Headline}">{(Html?[])
        [
            Remarks("No judgement is possible", "errors", report.Errors),
            View,
            .. Gauges(),
            Remarks("Not judged", "warnings", report.Doubts),
            Section("Where to probe next", AdviceSection.Of(report)),
            Remarks("Warnings", "warnings", report.Warnings),
            Section("Tolerances", PartTables.Tolerances(report, words)),
            Section("Signed deviations", PartTables.Deviations(report)),
            Section("Sizes", PartTables.Sizes(report, words)),
            Section("Dimensions", PartTables.Dimensions(report, words)),
            Section("Fits", PartTables.Fits(report, words)),
        ]}</div>
        """;

    public static Html Tab(string name, Verdict? verdict, Html content) =>
        $"""<section class="tab" data-tab="{name}" data-verdict="{verdict?.Word()}">{content}</section>""";

    public static Html? Section(string title, Html? content) =>
        content is null ? null : Html.Of($"""<section class="card"><h2>{title}</h2>{content}</section>""");

    public static Html? Remarks(string title, string style, IReadOnlyList<string> remarks) => remarks.Count == 0
        ? null
        : Html.Of($"""
            <section class="card {style}"><h2>{title}</h2><ul>{remarks.Select(r => Html.Of($"<li>{r}</li>"))}</ul></section>
            """);

    private List<Html> Gauges()
    {
        List<Html> tabs = [];
        while (tabs.Count < Math.Min(subjects.Length, MaxPictures) && tabs.Sum(tab => tab.Length) < MaxPictureText)
        {
            tabs.Add(Gauge(subjects[tabs.Count]));
        }

        if (tabs.Count < subjects.Length)
        {
            tabs.Add($"""<p class="note">The {tabs.Count} gravest of {subjects.Length} are drawn. The tables list all.</p>""");
        }

        return tabs;
    }

    private Html Gauge(PictureSubject subject)
    {
        FeatureView worst = subject.Worst;
        return Tab(subject.Name, subject.Verdict, $"""
            {(worst.Dimension is null ? picture?.Whole(subject, words) : picture?.Dimensioned(subject, words))}
            <div class="side">
            <h2>{subject.Name} {ResultWording.Badge(subject.Verdict)} <small>{words.Frame(subject)}</small></h2>
            <div class="finding {worst.Verdict.Word()}">{picture?.Close(worst)}
            <p><strong>{words.Finding(worst)}</strong> {words.Advice(subject, worst)}</p></div>
            {(words.Culprits(subject) is { } culprits ? Html.Of($"""<p class="culprits">{culprits}</p>""") : null)}
            {Bars(subject)}
            </div>
            """);
    }

    /// <summary>Room goes to the left of the limit, and overlap to the right.</summary>
    private Html Bars(PictureSubject subject)
    {
        HashSet<FeatureView> shown = [.. subject.Views.OrderByDescending(view => (view.Verdict, view.S)).Take(MaxBars)];
        double UOf(FeatureView view) => (subject.Tolerance is null ? view.Limited?.U?.Finite : subject.U) ?? 0;
        double longest =
            shown.Select(view => Math.Abs(view.S) + UOf(view)).Where(double.IsNormal).DefaultIfEmpty(1).Max();
        Html Row(FeatureView view)
        {
            double end = double.IsFinite(view.S) ? 100 * view.S / longest : 100;
            double u = 100 * UOf(view) / longest;
            return $"""
                <tr class="{view.Verdict.Word()}"><th>{view.Name}{(view.Element?.Datum == true ? " (datum)" : "")}</th>
                <td class="bar"><svg viewBox="-102 0 204 10" preserveAspectRatio="none" aria-hidden="true">
                <rect x="{Math.Min(0, end):F2}" y="1.5" width="{Math.Abs(end):F2}" height="7"/>
                <path d="M0 0V10M{end - u:F2} 5H{end + u:F2}"/></svg></td><td>{words.Signed(view.S)}</td></tr>
                """;
        }

        string quantity = subject switch
        {
            { Tolerance: null } => "to limit",
            { IsSeated: true } => "seated",
            _ => "s_k",
        };
        string beyond = subject.Tolerance is null ? "beyond" : "overlap";
        int hidden = subject.Views.Count - shown.Count;
        return $"""
            <table class="bars"><thead><tr><td></td><td class="bar"><span>room</span><span>{beyond}</span></td>
            <td>{quantity}, {(subject.Worst.IsAngle ? "degrees" : words.Units)}</td></tr></thead>
            <tbody>{subject.Views.Where(shown.Contains).Select(Row)}</tbody></table>
            {(hidden > 0 ? Html.Of($"""<p class="note">{hidden} more have at least as much room.</p>""") : null)}
            """;
    }
}
