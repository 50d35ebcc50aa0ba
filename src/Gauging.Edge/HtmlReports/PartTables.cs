using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Edge.Parts;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.HtmlReports;

/// <summary>Every number of a result, in tables. Each is null where it would be empty.</summary>
internal static class PartTables
{
    public static Html? Tolerances(PartReport report, ResultWording words) => Table(
        ["Tolerance", "Feature", "Gauge", "s_k", "U", "Measured", "Unshifted", "Allowed", "Bonus", "Used", "Δx", "Δy", "Δz"],
        names: 2,
        report.Tolerances.SelectMany(t => t.Elements.Select(e => (BadgeOf(t, e), Cells(t, e, words)))));

    public static Html? Deviations(PartReport report) => Table(
        ["Tolerance", "Feature", "Component", "Deviation", "U", "Lower limit", "Upper limit"],
        names: 3,
        from tolerance in report.Tolerances
        from element in tolerance.Elements
        from each in element.Deviations?.AsEnumerable() ?? []
        let numbers = new double?[] { each.Value.Value, each.Value.U, each.Value.Limits?[0], each.Value.Limits?[1] }
        select (each.Value.Verdict?.Value, (string[])
        [
            tolerance.Id, element.Feature, each.Key,
            .. numbers.Select(number => VectorialText.Cell(each.Key, number, report.Decimals).Replace('-', '−')),
        ]));

    public static Html? Sizes(PartReport report, ResultWording words) => Table(
        ["Feature", "Modifier", "Lower limit", "Upper limit", "Least", "Greatest", "Envelope", "U"],
        names: 2,
        report.Sizes.Select(s => ((Verdict?)s.Verdict.Value, (string[])
        [
            s.Feature, s.Modifier ?? "",
            .. new double?[] { s.Lower, s.Upper, s.Min, s.Max, s.Envelope, s.U }.Select(words.Length),
        ])));

    public static Html? Dimensions(PartReport report, ResultWording words) => Table(
        ["Dimension", "Type", "Lower limit", "Upper limit", "Value", "Least", "Greatest", "U"],
        names: 2,
        report.Dimensions.Select(d => ((Verdict?)d.Verdict.Value, (string[])
            [d.Id, d.Type, .. new double?[] { d.Lower, d.Upper, d.Value, d.Min, d.Max, d.U }.Select(v => words.Number(v, d))])));

    public static Html? Fits(PartReport report, ResultWording words) => Table(
        ["Fit", "Quantity", "Value"],
        names: 2,
        Characteristic.Of(report).Where(one => one.Feature.Length == 0)
            .Select(one => ((Verdict?)null, new[] { one.Group, one.Quantity, words.Length(one.Value) })));

    /// <summary>A column with nothing in it is left out.</summary>
    /// <param name="header">The titles of the columns.</param>
    /// <param name="names">How many of them, at the left, hold names and not numbers.</param>
    /// <param name="body">The rows, each with its verdict if it has one.</param>
    public static Html? Table(string[] header, int names, IEnumerable<(Verdict? Verdict, string[] Cells)> body)
    {
        (Verdict? Verdict, string[] Cells)[] rows = [.. body];
        int[] shown = [.. Enumerable.Range(0, header.Length).Where(column => rows.Any(row => row.Cells[column] != ""))];
        Html Row(Verdict? verdict, string[] cells) => $"""
            <tr class="{verdict?.Word()}">{shown.Select(column =>
                column < names ? Html.Of($"<th>{cells[column]}</th>") : Html.Of($"<td>{cells[column]}</td>"))}
            <td>{(verdict is { } known ? ResultWording.Badge(known) : null)}</td></tr>
            """;

        return rows.Length == 0 ? null : Html.Of($"""
            <div class="scroll"><table class="numbers"><thead>{Row(null, header)}</thead>
            <tbody>{rows.Select(row => Row(row.Verdict, row.Cells))}</tbody></table></div>
            """);
    }

    /// <summary>A feature that overlaps only because of a culprit is marked neither as failed nor as passed.</summary>
    private static Verdict? BadgeOf(ToleranceEntry tolerance, ElementEntry element) =>
        element is { S.Value: > 0, Seated.S.Value: <= 0 } ? null : tolerance.VerdictOf(element.AsSeated());

    private static string[] Cells(ToleranceEntry tolerance, ElementEntry element, ResultWording words) =>
    [
        tolerance.Id,
        element.Datum ? $"{element.Feature} (datum)" : element.Feature,
        words.Length(element.GaugeSize),
        words.Signed(element.S),
        words.Length(tolerance.U),
        words.Length(element.Measured),
        words.Length(element.BeforeShift?.Measured),
        words.Length(element.Allowed),
        words.Length(element.Bonus),
        TextTable.Share(element.Used),
        .. Enumerable.Range(0, 3).Select(axis => words.Length(element.Displacement?[axis])),
    ];
}
