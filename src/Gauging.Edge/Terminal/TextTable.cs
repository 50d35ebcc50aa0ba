using System.Globalization;
using System.Text;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Edge.Terminal;

/// <summary>How numbers, headings and rows are printed, by every command that prints a result. Plain ASCII.</summary>
internal abstract class TextTable(LengthUnit units)
{
    protected StringBuilder Text { get; } = new();

    protected int Decimals { get; } = units == LengthUnit.Inch ? 5 : 4;

    protected string Unit { get; } = units.Symbol();

    public static string Shown(Verdict verdict) => verdict == Verdict.Pass ? verdict.Word() : verdict.Word().ToUpperInvariant();

    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>The share of a tolerance that is used. A feature that fails never reads as 100 %.</summary>
    public static string Share(double? used)
    {
        if (used is not { } share || !double.IsFinite(share))
        {
            return "";
        }

        double minPercent = share > 1 ? 101 : 0;
        return $"{Math.Max(Math.Round(100 * share), minPercent)} %";
    }

    public static string Point(Vec3 v, int decimals) =>
        $"({Fixed(v.X, decimals)}, {Fixed(v.Y, decimals)}, {Fixed(v.Z, decimals)})";

    protected string Length(double value) => Fixed(value, Decimals);

    /// <summary>The sign is that of the exact value, so that an overlap too small to show still reads as one.</summary>
    protected string Signed(double s) => (s > 0 ? "+" : "-") + Length(Math.Abs(s));

    protected void Heading(string heading) => Text.AppendLine().AppendLine(Printable.Line(heading));

    protected string PlusMinus(double? u) => u is { } known ? $" +/- {Length(known)}" : "";

    protected void Remarks(string kind, IReadOnlyList<string> remarks)
    {
        if (remarks.Count > 0)
        {
            Text.AppendLine().AppendJoin("", remarks.Select(remark => $"{kind}: {Printable.Line(remark)}{Environment.NewLine}"));
        }
    }

    protected void Doubts(IReadOnlyList<Doubt> doubts) => Remarks("Not judged", [.. doubts.Select(doubt => doubt.Sentence)]);

    /// <summary>A name to the left, numbers to the right, and a remark last.</summary>
    protected void Rows(string[] header, IEnumerable<string[]> body)
    {
        string[][] rows = [header, .. body.Select(row => Array.ConvertAll(row, Printable.Line))];
        int[] widths = [.. header.Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            IEnumerable<string> numbers = row[1..^1].Select((cell, i) => cell.PadLeft(widths[i + 1]));
            Text.AppendLine($"  {row[0].PadRight(widths[0])}  {string.Join("  ", numbers)}  {row[^1]}".TrimEnd());
        }
    }
}
