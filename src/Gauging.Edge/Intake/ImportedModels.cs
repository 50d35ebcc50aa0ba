using Gauging.Probing.Import;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Intake;

/// <summary>The plans of the models that were last used. Each is imported once, and a refusal is remembered too.</summary>
internal sealed class ImportedModels(ModelDefaults defaults)
{
    /// <summary>More part types than a station takes in turn. A folder may hold hundreds, of some megabytes each.</summary>
    private const int MaxKept = 8;

    private readonly List<Entry> recent = [];
    private readonly Lock turn = new();

    /// <param name="model">As the same instance while the file stays the same.</param>
    /// <param name="name">The file's name, without its folder.</param>
    /// <exception cref="Probing.InputException">No plan can be made of it.</exception>
    public ModelPlan PlanOf(ModelFile model, string name)
    {
        Entry? entry;
        lock (turn)
        {
            entry = recent.Find(each => each.Name == name && each.Model == model);
            entry ??= new Entry(name, model, new Lazy<ModelPlan>(() => Import(model, name)));
            recent.RemoveAll(each => each.Name == name);
            recent.Add(entry);
            recent.RemoveRange(0, Math.Max(0, recent.Count - MaxKept));
        }

        // Outside the lock, so that a look at one model on the page holds up no part of another type.
        return entry.Plan.Value;
    }

    private ModelPlan Import(ModelFile model, string name)
    {
        ModelPlan plan = ModelPlan.Import(model, name, defaults);
        return plan with { File = plan.File with { IsDetached = true } };
    }

    private sealed record Entry(string Name, ModelFile Model, Lazy<ModelPlan> Plan);
}
