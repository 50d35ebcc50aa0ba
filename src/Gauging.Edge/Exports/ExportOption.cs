using System.CommandLine;
using Gauging.Edge.Parts;
using Gauging.Probing;

namespace Gauging.Edge.Exports;

/// <summary><c>--export FILE</c>, which may be given several times.</summary>
internal sealed class ExportOption : Option<string[]>
{
    /// <summary>In a file's name, stands for that of the points without its extension.</summary>
    public const string Serial = "{serial}";

    public ExportOption()
        : base("--export")
    {
        Description = "Also write the result to a .dfq, .qif, .csv or .html file";
        HelpName = "FILE";
        Validators.Add(given =>
        {
            foreach (string path in given.Tokens.Select(token => token.Value).Where(path => ExportFormat.Of(path) is null))
            {
                given.AddError($"--export {path}: the name must end in {ExportFormat.Extensions}.");
            }
        });
    }

    /// <summary>Whether one of the files is the report, which draws the measured points.</summary>
    public bool AsksForReport(ParseResult parsed) =>
        parsed.GetValue(this)?.Any(path => ExportFormat.Of(path)?.Extension == "html") == true;

    /// <summary>
    /// An invalid result is written too, so that no earlier part's file is left to stand for this one. A file that fails keeps no
    /// other from being written.
    /// </summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="parts">The parts.</param>
    /// <param name="pointsOf">Gives the path of a part's points, which no export may overwrite.</param>
    /// <param name="reportOf">Gives a part's result, if any export is asked for.</param>
    /// <exception cref="InputException">Files cannot be written.</exception>
    public void Write<T>(ParseResult parsed, IEnumerable<T> parts, Func<T, string> pointsOf, Func<T, PartReport> reportOf)
    {
        if (parsed.GetValue(this) is not { Length: > 0 } paths)
        {
            return;
        }

        List<string> failures = [];
        foreach (T part in parts)
        {
            PartReport report = reportOf(part);
            foreach (string path in paths.Select(path => path.Replace(Serial, report.Serial)))
            {
                if (TrySave(report, path, pointsOf(part)) is { } cause)
                {
                    failures.Add($"{path}: {cause}");
                }
            }
        }

        if (failures.Count > 0)
        {
            throw new InputException(string.Join('\n', failures));
        }
    }

    /// <returns>Why the file is not written; null where it is.</returns>
    private static string? TrySave(PartReport report, string path, string pointsPath)
    {
        if (pointsPath.Length > 0
            && Path.GetFullPath(path).Equals(Path.GetFullPath(pointsPath), StringComparison.OrdinalIgnoreCase))
        {
            return "the export would overwrite the points. Give it another name.";
        }

        try
        {
            ExportFormat.Of(path)!.Save(report, path);
            return null;
        }
        catch (Exception failure)
        {
            bool isExpected = failure is IOException or UnauthorizedAccessException or OutOfMemoryException;
            return $"the export cannot be written. {(isExpected ? failure.Message : $"Internal error: {failure}")}";
        }
    }
}
