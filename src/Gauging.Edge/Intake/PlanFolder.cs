using System.Collections.Concurrent;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Gauging.Probing.Import;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Intake;

/// <summary>
/// The station's plans and its probe file. They are read afresh for each part, so a change needs no restart, never reaches a
/// part that has begun, and if it is broken stops only the parts that use it. A CAD model serves where there is no plan of its
/// name.
/// </summary>
internal sealed class PlanFolder(string folder, string? probePath, TimeProvider? time = null, ModelDefaults? defaults = null)
{
    private static readonly string[] PlanExtensions = [".yaml", ".yml"];

    private readonly SettledFiles files = new(time ?? TimeProvider.System);
    private readonly ImportedModels imported = new(defaults ?? ModelDefaults.None);
    private readonly ConcurrentDictionary<string, WholePlan> completed = [];

    /// <summary>For each part type, the plan file that it had when it last had one.</summary>
    private readonly ConcurrentDictionary<string, string> lastPlans = [];
    private bool isSurveyed;

    /// <summary>Adds the part's plan and probe as they are now, or the reason why they cannot be read.</summary>
    /// <exception cref="OperationCanceledException">The stop came while a file was settling.</exception>
    public PartRecord Complete(PartRecord record, CancellationToken stop = default) => Complete(record, probePath, stop);

    /// <summary>A part that has only its plan, or the reason why that cannot be read.</summary>
    public PartRecord PlanAlone(string part) => Complete(PartRecord.Live(part, ""), null, default);

    /// <exception cref="InputException">The part type cannot be probed hit by hit.</exception>
    public (Plan Plan, IReadOnlyList<Tip> Tips) ForProbing(string part, bool byPosition)
    {
        PartRecord record = Complete(PartRecord.Live(part, ""));
        return byPosition ? record.Read() : record.ForProbing();
    }

    /// <summary>The probe file as it is now, settled or not; null where there is none to read.</summary>
    public TextFile? ProbeOrNull()
    {
        try
        {
            return probePath is null ? null : files.TextNow(probePath);
        }
        catch (Exception unreadable) when (unreadable is InputException or IOException)
        {
            return null;
        }
    }

    /// <summary>The part types that have a plan or a model.</summary>
    public IEnumerable<string> Parts() => Candidates().Select(PartOf).Distinct();

    /// <summary>The part types that have a plan file.</summary>
    public IEnumerable<string> PartsWithPlan() => Candidates().Where(IsPlan).Select(PartOf).Distinct();

    /// <summary>What the import had to say of the model that is this part's plan.</summary>
    /// <param name="plan">As this folder gave it.</param>
    /// <returns>Null for a plan file.</returns>
    public IReadOnlyList<string>? ImportWarnings(TextFile plan) =>
        plan.Model is { } model && ModelPlan.IsModel(plan.Name) ? imported.PlanOf(model, plan.Name).Warnings : null;

    private static string PartOf(string path) => Path.GetFileNameWithoutExtension(path);

    private static bool IsPlan(string path) => PlanExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private PartRecord Complete(PartRecord record, string? probe, CancellationToken stop)
    {
        try
        {
            Survey();
            string path = SourceOf(record.Part, stop);
            if (IsPlan(path))
            {
                // In two steps, so that a plan whose surface or model cannot be read is stored all the same.
                record = record with { Plan = files.Text(path, stop) };
                record = record with { Plan = WithItsFiles(record.Plan, path, stop) };
            }
            else
            {
                record = record with { Plan = imported.PlanOf(files.Model(path, stop), Path.GetFileName(path)).File };
            }

            return record with { Probe = probe is null ? null : files.Text(probe, stop) };
        }
        catch (InputException unreadable)
        {
            return record with { Refusal = unreadable.Message };
        }
    }

    /// <summary>The plans and models in the folder, without hidden files.</summary>
    private string[] Candidates()
    {
        try
        {
            string[] paths = Directory.GetFiles(folder, "*", new EnumerationOptions());
            return [.. paths.Where(path => IsPlan(path) || ModelPlan.IsModel(path)).Order(StringComparer.Ordinal)];
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            // Each part is then refused for want of its plan.
            return [];
        }
    }

    /// <summary>Lets all files settle side by side at the first reading, and not one after the other.</summary>
    private void Survey()
    {
        if (!isSurveyed)
        {
            isSurveyed = true;
            Array.ForEach([.. Candidates().Append(probePath).OfType<string>()], files.Notice);
        }
    }

    /// <summary>The file that a part type is gauged by: its plan, or else its model.</summary>
    private string SourceOf(string part, CancellationToken stop)
    {
        string usual = Path.Combine(folder, $"{part}.yaml");
        if (Path.GetFileName(part) == part && File.Exists(usual))
        {
            return lastPlans[part] = usual;
        }

        string[] named = [.. Candidates().Where(path => PartOf(path) == part)];
        if (named.Where(IsPlan).ToArray() is [_, ..] plans)
        {
            return lastPlans[part] = TheOnly(plans, "plans");
        }

        if (named.Length == 0)
        {
            string? alike = Candidates().FirstOrDefault(path => PartOf(path).Equals(part, StringComparison.OrdinalIgnoreCase));
            string hint = alike is null ? "" : $" {Path.GetFileName(alike)} differs in upper and lower case, which count.";
            throw new InputException(
                $"There is no plan for the part type {InputException.Quote(part)}: {usual} is missing, and so is a STEP or QIF "
                + $"model of that name.{hint}");
        }

        // The plan may be stricter than the model, so the model does not step in while an editor is only saving the plan.
        return lastPlans.TryGetValue(part, out string? last) && !files.IsGone(last, stop) ? last : TheOnly(named, "models");

        string TheOnly(string[] paths, string kind) => paths is [string only]
            ? only
            : throw new InputException(
                $"The part type {InputException.Quote(part)} has several {kind}, which may differ: "
                + $"{NameList.Of(paths.Select(path => Path.GetFileName(path)))}. Keep one of them in {folder}.");
    }

    /// <summary>The plan with the model and the surface files that it names. It is made anew if any has changed.</summary>
    private TextFile WithItsFiles(TextFile plan, string path, CancellationToken stop)
    {
        WholePlan? last = completed.GetValueOrDefault(path) is { } earlier && earlier.Plan == plan ? earlier : null;
        YamlValue? modelKey = last is null ? ModelKeys.ModelOf(plan) : last.ModelKey;
        ModelFile? model =
            modelKey is null ? null : ModelKeys.FromFile(modelKey, path, modelPath => files.Model(modelPath, stop));
        if (last is not null && last.Whole.Model == model && AreUnchanged(last.Surfaces, stop))
        {
            return last.Whole;
        }

        List<(string Path, TextFile File)> surfaces = [];
        TextFile whole = SurfaceFiles.WithCopies(plan, path, surfacePath =>
        {
            TextFile surface = files.Text(surfacePath, stop);
            surfaces.Add((surfacePath, surface));
            return surface;
        });
        whole = model is null ? whole : whole with { Model = model };
        completed[path] = new WholePlan(plan, modelKey, surfaces, whole);
        return whole;
    }

    private bool AreUnchanged(List<(string Path, TextFile File)> surfaces, CancellationToken stop)
    {
        try
        {
            return surfaces.All(surface => files.Text(surface.Path, stop) == surface.File);
        }
        catch (InputException)
        {
            // Reading it through the plan gives the error, with the plan's line.
            return false;
        }
    }

    private sealed record WholePlan(
        TextFile Plan, YamlValue? ModelKey, List<(string Path, TextFile File)> Surfaces, TextFile Whole);
}
