using System.Globalization;
using System.Text;
using Gauging.Core.Results;
using Gauging.Edge.Parts;

namespace Gauging.Edge.Exports;

/// <summary>
/// A row for each characteristic (RFC 4180). Each row names its part, so the rows of many parts make one table.
/// </summary>
internal static class CsvExport
{
    /// <summary>It begins with a byte order mark, without which Excel takes UTF-8 for the local code page.</summary>
    public const string Header =
        "\uFEFFpart,serial,time,part_verdict,tolerance,feature,quantity,value,lower,upper,U,units,verdict,note,station,id,"
        + "replaces\r\n";

    public static byte[] Write(PartReport report) => Encoding.UTF8.GetBytes(Header + Rows(report));

    public static string Rows(PartReport report)
    {
        string time = report.Time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);
        string Row(params string?[] cells) => string.Join(
            ',',
            [
                Text(report.Part), Text(report.Serial), time, report.Verdict.Word(), .. cells, Text(report.Station), report.Id,
                report.Result.Replaces,
            ]);
        string Remark(string kind, string text) => Row("", "", kind, "", "", "", "", "", "", Text(text));

        IEnumerable<string> rows =
        [
            .. Characteristic.Of(report).Select(c => Row(
                Text(c.Group), Text(c.Feature), Text(c.Quantity), Number(c.Value), Number(c.Lower), Number(c.Upper), Number(c.U),
                c.AngleUnit ?? report.Units, c.Verdict?.Word(), Text(c.Note))),
            .. report.Errors.Select(error => Remark("error", error)),
            .. report.Doubts.Select(doubt => Remark("doubt", doubt)),
            .. report.Warnings.Select(warning => Remark("warning", warning)),
        ];
        return string.Concat(rows.DefaultIfEmpty(Remark("", "")).Select(row => $"{row}\r\n"));
    }

    private static string Number(double? value) =>
        value is { } known && double.IsFinite(known) ? known.ToString(CultureInfo.InvariantCulture) : "";

    /// <summary>
    /// A spreadsheet runs a cell that begins with = + - or @ as a formula, so such text gets an apostrophe. So does text after a
    /// semicolon, where a spreadsheet set to German or French begins a new cell.
    /// </summary>
    private static string Text(string text)
    {
        string oneLine = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
        string inert = string.Join(';', oneLine.Split(';')
            .Select(cell => cell.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..] ? $"'{cell}" : cell));
        return inert.AsSpan().ContainsAny(',', '"', ';') ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }
}
