using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads the keys that tie a plan to a CAD model: <c>model</c>, <c>faces</c>, and what is not judged.</summary>
internal static class ModelKeys
{
    public const string Model = "model";

    public const string Fingerprint = "model_fingerprint";

    public const string Faces = "faces";

    /// <summary>The key <c>model</c> of a plan; null if it has none. What else is wrong with it is left for its reader.</summary>
    /// <exception cref="InputException">The plan is not YAML.</exception>
    public static YamlValue? ModelOf(TextFile plan) => plan.Text.Contains(Model, StringComparison.OrdinalIgnoreCase)
        ? YamlLoader.Load(plan.Text, plan.Name).Map().Find(Model)
        : null;

    /// <summary>Reads the file that a key names from the plan's folder, and puts the key's line before any error.</summary>
    public static T FromFile<T>(YamlValue key, string planPath, Func<string, T> read)
    {
        string path = Path.Combine(Path.GetDirectoryName(planPath) ?? "", key.Text());
        try
        {
            return read(path);
        }
        catch (InputException unreadable)
        {
            throw key.Error(unreadable.Message);
        }
    }

    public static PlanModel ReadModel(YamlValue key, TextFile plan, LengthUnit units) => FromFile(key, plan.Name, path =>
    {
        ModelFile file = plan.Model
            ?? (plan.IsDetached ? throw new InputException(path, "no copy was kept with this plan.") : ModelFile.Load(path));
        return file.Read(path, units) with { File = key.Text() };
    });

    /// <summary>A doubt if the model is not the file that the plan was imported from, whose tolerances it has.</summary>
    public static Doubt[] CheckRevision(YamlValue? fingerprint, PlanModel? model)
    {
        if (fingerprint is null || fingerprint.Text() == model?.Fingerprint)
        {
            return [];
        }

        string reason = model is null
            ? throw fingerprint.Error($"'{Fingerprint}' needs a '{Model}'.")
            : $"{model.File} has changed since the plan was imported, and so may its tolerances. Import it again or, "
                + $"if the plan still holds, set '{Fingerprint}' to \"{model.Fingerprint}\".";
        return [new Doubt(reason) { Subject = Model }];
    }

    /// <summary>Gives a feature its faces, or each member of a pattern its own.</summary>
    public static IReadOnlyList<Feature> WithFaces(IReadOnlyList<Feature> members, YamlValue entry)
    {
        if (entry.Map().Find(Faces) is not { } faces)
        {
            return members;
        }

        IReadOnlyList<YamlValue> lists = members[0].Name == entry.Key ? [faces] : faces.OneOrMany();
        return lists.Count == members.Count
            ? [.. members.Zip(lists, (member, list) => member with { Faces = Ids(list) })]
            : throw faces.Error(
                $"{entry.Key} has {members.Count} members, so 'faces' needs as many lists, as in [[1, 2], [3, 4]]. "
                + $"It has {lists.Count}.");
    }

    /// <summary>The entries under <c>unjudged</c> or <c>checked_elsewhere</c>. The key may be left empty.</summary>
    public static Doubt[] ReadReasons(YamlValue? section) => section?.Content is null
        ? []
        : [.. section.Map().Entries.Select(entry => new Doubt(Reason(entry)) { Subject = entry.Key })];

    private static string Reason(YamlValue entry) => entry.Content is string text && !string.IsNullOrWhiteSpace(text)
        ? text.Trim()
        : throw entry.Error($"{InputException.Quote(entry.Key)} needs its reason, as text after the colon.");

    public static int[] Ids(YamlValue list) => list.OneOrMany() is { Count: > 0 } ids
        ? [.. ids.Select(id => id.Integer(0, int.MaxValue)).Distinct()]
        : throw list.Error("'faces' names no face.");
}
