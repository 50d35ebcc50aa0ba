using Gauging.Core;
using Gauging.Core.Diagnostics;
using Gauging.Core.Results;
using Gauging.Edge.JsonOutput;

namespace Gauging.Edge.Terminal;

/// <summary>The results of many files of one part type: a line each, and the totals.</summary>
internal sealed class BatchSummary(IReadOnlyList<(string File, PartResult Result)> parts) : TextTable(parts[0].Result.Units)
{
    private const int Version = 1;

    private static readonly Verdict[] Order = [Verdict.Pass, Verdict.Fail, Verdict.Undecided, Verdict.Invalid];

    public string Table()
    {
        Text.Clear();
        Rows(
            ["file", "verdict", $"largest s, {Unit}", ""],
            parts.Select(part => (string[])
            [
                part.File,
                Shown(part.Result.Verdict),
                part.Result.Tolerances.Count == 0 ? "" : Signed(part.Result.Tolerances.Max(tolerance => tolerance.S)),
                Cause(part.Result),
            ]));
        IEnumerable<string> totals = Order.Where(verdict => Count(verdict) > 0).Select(v => $"{Count(v)} {v.Word()}");
        Heading($"{parts.Count} {(parts.Count == 1 ? "file" : "files")}: {string.Join(", ", totals)}");
        return Text.ToString();
    }

    public string Json() => JsonFields.Document(Version, json =>
    {
        json.WriteString("verdict", parts.Max(part => part.Result.Verdict).Word());
        json.Object("counts", () => Array.ForEach(Order, verdict => json.WriteNumber(verdict.Word(), Count(verdict))));
        json.Array("files", parts, part => json.Object(null, () =>
        {
            json.WriteString("file", part.File);
            json.WritePropertyName("result");
            json.WriteRawValue(ResultJson.Write(part.Result), skipInputValidation: true);
        }));
    });

    private static string Cause(PartResult result)
    {
        string[] causes =
        [
            .. result.Errors.Take(1),
            .. result.Tolerances.Where(tolerance => tolerance.Verdict != Verdict.Pass).Select(tolerance => tolerance.Id),
            .. result.Sizes.Where(size => size.Verdict != Verdict.Pass).Select(size => $"size of {size.Feature}"),
            .. result.Dimensions.Where(dimension => dimension.Verdict != Verdict.Pass).Select(dimension => dimension.Id),
            .. result.Doubts.Count > 0 ? [$"{result.Doubts.Count} not judged"] : (string[])[],
            .. result.Warnings.Count switch { 0 => [], 1 => ["1 warning"], int many => (string[])[$"{many} warnings"] },
        ];
        return NameList.Of(causes);
    }

    private int Count(Verdict verdict) => parts.Count(part => part.Result.Verdict == verdict);
}
