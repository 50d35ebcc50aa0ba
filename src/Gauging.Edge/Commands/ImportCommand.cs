using System.CommandLine;
using Gauging.Core.Plans;
using Gauging.Edge.Disk;
using Gauging.Edge.JsonOutput;
using Gauging.Edge.Terminal;
using Gauging.Probing;
using Gauging.Probing.Import;
using Gauging.Probing.Models;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging import</c>: a plan from a CAD model.</summary>
internal static class ImportCommand
{
    public static Command Create()
    {
        Argument<string> model = new("MODEL") { Description = "The CAD model (STEP or QIF)" };
        Option<string> output = new("--output") { Description = "The plan to write (YAML)", HelpName = "PLAN", Required = true };
        Option<Standard?> standard = new("--standard")
        {
            Description = "The drawing's standard; the default is the model's own",
            HelpName = "iso|asme",
        };
        JsonOption json = new();
        Command command = new("import", "Write a plan from a CAD model and its tolerances.") { model, output, standard, json };
        command.SetAction(parsed =>
        {
            string planPath = parsed.GetRequiredValue(output);
            try
            {
                ImportedPlan imported = Import(parsed.GetRequiredValue(model), planPath, parsed.GetValue(standard));
                json.Print(parsed, () => ImportJson.Write(imported), () => new ImportSummary(imported, planPath).ToString());
                return 0;
            }
            catch (Exception e) when (parsed.GetValue(json) && e is InputException or IOException or UnauthorizedAccessException)
            {
                parsed.InvocationConfiguration.Error.WriteLine(Printable.Lines(e.Message));
                parsed.InvocationConfiguration.Output.WriteLine(ImportJson.Refusal(e.Message));
                return ExitCode.Invalid;
            }
        });
        return command;
    }

    private static ImportedPlan Import(string modelPath, string planPath, Standard? standard)
    {
        PartModel model = Read(modelPath, standard);
        if (string.IsNullOrWhiteSpace(planPath) || Path.EndsInDirectorySeparator(planPath) || Directory.Exists(planPath)
            || Path.GetFullPath(planPath) == Path.GetFullPath(modelPath))
        {
            throw new InputException(planPath, "--output needs the name of the plan's own file, such as plan.yaml.");
        }

        ImportedPlan imported = PlanImport.From(model, PathFromPlan(modelPath, planPath), standard);
        string? kept = KeepEarlier(planPath, imported.Text);
        WholeFile.Write(planPath, draft => File.WriteAllText(draft, imported.Text));
        return kept is null
            ? imported
            : imported with { Warnings = [.. imported.Warnings, $"{planPath} held another plan, which is kept as {kept}."] };
    }

    private static PartModel Read(string path, Standard? standard)
    {
        using FileStream file = TextFile.Open(path);
        return ModelReader.Read(path, ModelReader.ReadText(path, file), standard);
    }

    /// <summary>
    /// A model in, below or beside the plan's folder moves with it, as in ../models. One that shares no more with it than a
    /// folder such as /home is named in full.
    /// </summary>
    private static string PathFromPlan(string modelPath, string planPath)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(planPath))!;
        string project = Directory.GetParent(folder) is { Parent.Parent: not null } parent ? parent.FullName : folder;
        string fromProject = Path.GetRelativePath(project, modelPath);
        bool isApart = fromProject.StartsWith("..", StringComparison.Ordinal) || Path.IsPathRooted(fromProject);
        string path = isApart ? Path.GetFullPath(modelPath) : Path.GetRelativePath(folder, modelPath);
        return path.Replace(Path.DirectorySeparatorChar, '/');
    }

    /// <summary>A person may have edited the file. Its copy has a name that no station takes for a plan.</summary>
    private static string? KeepEarlier(string planPath, string text)
    {
        if (!File.Exists(planPath) || new FileInfo(planPath).Length == 0 || File.ReadAllText(planPath) == text)
        {
            return null;
        }

        string copy =
            Enumerable.Range(1, int.MaxValue).Select(number => $"{planPath}.{number}.bak").First(name => !Path.Exists(name));
        File.Copy(planPath, copy);
        return copy;
    }
}
