using System.CommandLine;
using Gauging.Core;
using Gauging.Core.Results;
using Gauging.Edge.Exports;
using Gauging.Edge.Terminal;
using Gauging.Probing;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging check</c>: gauges one part from its files, or a batch of parts.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        Argument<string> plan = new("PLAN") { Description = "The plan (YAML), or a CAD model" };
        Argument<string[]> points = new("POINTS")
        {
            Description = "The measured points (CSV, XYZ, PLY, STL, OBJ, PCD, VDA-FS, QIF or DMIS). "
                + "Several files or a folder are a batch",
            Arity = ArgumentArity.OneOrMore,
        };
        points.Validators.Add(given =>
        {
            // A misspelt option must not become one more file of a batch.
            foreach (string word in given.Tokens.Select(token => token.Value).Where(w => w.StartsWith('-') && !Path.Exists(w)))
            {
                given.AddError($"Unrecognized command or argument '{word}'.");
            }
        });
        Option<string?> probe = new("--probe") { Description = "The tips that a 'tip' column names (YAML)", HelpName = "FILE" };
        Option<double?> celsius = NumberOption.Create("--temperature", "CELSIUS", "The part's temperature");
        Option<bool> outliers = Flag("--outliers", "Remove isolated gross errors, and say what that changed");
        Option<bool> batch = Flag("--batch", "Print a batch's summary also for one file");
        HitsOnlyOption hitsOnly = new();
        JsonOption json = new();
        ExportOption export = new();
        Command command = new("check", "Gauge a part. Exits with 0 for pass, 1 for fail, 2 for invalid and 3 for undecided.")
        {
            plan, points, probe, celsius, outliers, hitsOnly, batch, json, export,
        };
        command.SetAction(async (parsed, cancel) =>
        {
            string[] given = parsed.GetRequiredValue(points);
            TextWriter error = parsed.InvocationConfiguration.Error;
            string[] files = CheckRun.Files(given);
            bool isBatch = parsed.GetValue(batch) || given.Length > 1 || files[0] != given[0];
            if (files.Length > 1
                && parsed.GetValue(export)?.FirstOrDefault(path => !path.Contains(ExportOption.Serial)) is { } one)
            {
                throw new InputException(
                    one, $"each part of a batch needs its own export. Put {ExportOption.Serial} in the name.");
            }

            CheckRun run =
                new(parsed.GetRequiredValue(plan), parsed.GetValue(probe), parsed.GetValue(celsius), parsed.GetValue(outliers))
                {
                    HitsOnly = parsed.GetValue(hitsOnly),
                    KeepsDetails = export.AsksForReport(parsed),
                };
            (string File, PartResult Result)[] parts;
            using (ProgressLine progress = new(error, !Console.IsErrorRedirected && error == Console.Error))
            {
                parts = [.. files.Zip(await run.CheckAsync(files, progress, cancel))];
            }

            export.Write(parsed, parts, part => part.File, part => run.Report(part.Result, part.File));
            parsed.InvocationConfiguration.Output.Write((isBatch, parsed.GetValue(json)) switch
            {
                (true, true) => new BatchSummary(parts).Json() + Environment.NewLine,
                (true, false) => new BatchSummary(parts).Table(),
                (false, true) => ResultJson.Write(parts[0].Result) + Environment.NewLine,
                (false, false) => ResultTable.Write(parts[0].Result),
            });
            return ExitCode.Of(parts.Max(part => part.Result.Verdict));
        });
        return command;
    }

    private static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };
}
