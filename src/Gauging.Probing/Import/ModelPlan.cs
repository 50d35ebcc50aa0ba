using Gauging.Probing.Files;
using Gauging.Probing.Models;
using Gauging.Probing.PlanFiles;

namespace Gauging.Probing.Import;

/// <summary>A CAD model that stands where a plan is asked for, and the plan that <c>gauging import</c> writes of it.</summary>
/// <param name="File">That plan, which carries its model.</param>
/// <param name="Warnings">What is doubtful in the model, and what was assumed.</param>
internal sealed record ModelPlan(TextFile File, IReadOnlyList<string> Warnings)
{
    private static readonly string[] Extensions = [".stp", ".step", ".qif"];

    public static bool IsModel(string path) => Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>The plan in a file, which may be a model.</summary>
    /// <exception cref="InputException">The file cannot be read, or it is a model of which no plan can be made.</exception>
    public static TextFile LoadPlanOrModel(string path) =>
        IsModel(path) ? Import(ModelFile.Load(path), path, ModelDefaults.None).File : TextFile.Load(path);

    /// <param name="model">The file's bytes.</param>
    /// <param name="path">Its name in messages. The part is named after it, as a station's part types are.</param>
    /// <param name="defaults">What the model does not say.</param>
    /// <exception cref="InputException">It is no model, or no plan can be made of it.</exception>
    public static ModelPlan Import(ModelFile model, string path, ModelDefaults defaults)
    {
        PartModel part = model.Parse(path, defaults.Standard);
        ImportedPlan imported = PlanImport.From(
            part, Path.GetFileName(path), defaults.Standard, Path.GetFileNameWithoutExtension(path));
        string text = imported.Text + WarningLine(imported, path) + defaults.AsYaml(imported.Plan.Units);
        return new ModelPlan(new TextFile(path, text) { Model = model }, imported.Warnings);
    }

    /// <summary>Nobody has read the warnings at the head of this plan, so each result says that there are some.</summary>
    private static string WarningLine(ImportedPlan imported, string path)
    {
        if (imported.Warnings.Count == 0)
        {
            return "";
        }

        string warning = $"The plan is {Path.GetFileName(path)} as imported, and is not reviewed. Warnings of the import: "
            + $"{imported.Warnings.Count}. `gauging import` lists them, and so does a station's page.";
        return $"\n# Remove this after the review.\n{PlanReader.Warning}: {YamlText.Scalar(warning)}\n";
    }
}
