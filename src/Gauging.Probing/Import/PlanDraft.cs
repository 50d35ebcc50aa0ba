using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>
/// A plan in the making. A translation adds to it, or throws an <see cref="UntranslatableException"/>. It need undo nothing
/// then, since the plan is drafted anew without that characteristic. So it is where the plan's own rules refuse an entry.
/// </summary>
internal sealed class PlanDraft
{
    private readonly Dictionary<ModelCharacteristic, List<Func<string>>> ids = new(ReferenceEqualityComparer.Instance);
    private readonly List<CharacteristicEntry> tolerances = [];
    private readonly List<CharacteristicEntry> dimensions = [];

    public PlanDraft(PartModel model, ShapeRecognition shapes, Standard standard)
    {
        Model = model;
        Standard = standard;
        Units = new PlanUnits(model.Units);
        Features = new DraftFeatures(shapes);
        Names = new UniqueNames(model.Characteristics);
    }

    public PartModel Model { get; }

    public Standard Standard { get; }

    public PlanUnits Units { get; }

    public DraftFeatures Features { get; }

    public UniqueNames Names { get; }

    public IReadOnlyList<CharacteristicEntry> Tolerances => tolerances;

    public IReadOnlyList<CharacteristicEntry> Dimensions => dimensions;

    /// <summary>What was assumed in a translation, for the report and for the head of the plan.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>What a characteristic that is judged asks for besides. Each becomes an entry under <c>unjudged</c>.</summary>
    public List<(ModelCharacteristic Of, string Reason)> Remainders { get; } = [];

    /// <summary>How many features, or pairs of them, each characteristic is judged on.</summary>
    public Dictionary<ModelCharacteristic, int> Members { get; } = new(ReferenceEqualityComparer.Instance);

    public void AddMembers(ModelCharacteristic characteristic, int count) =>
        Members[characteristic] = Members.GetValueOrDefault(characteristic) + count;

    public CharacteristicEntry AddTolerance(ModelFrame frame, PlanKeys keys) => Add(tolerances, frame, keys);

    /// <summary>Adds an entry under <c>dimensions</c>. One characteristic may have several.</summary>
    public CharacteristicEntry AddDimension(ModelDimension dimension, PlanKeys keys) => Add(dimensions, dimension, keys);

    /// <summary>Gives a feature limits of size. Modifiers such as <c>envelope</c> go into its keys.</summary>
    /// <param name="dimension">Where they come from.</param>
    /// <param name="feature">A feature of size.</param>
    /// <param name="key"><c>size</c> or, for an oblong, <c>width</c> or <c>span</c>.</param>
    /// <param name="limits">As they are written.</param>
    public void AddSize(ModelDimension dimension, FeatureDraft feature, string key, string limits)
    {
        if (feature.Keys.Find(key) is { } earlier && earlier != limits)
        {
            throw new UntranslatableException($"Another characteristic gives the same feature the limits {earlier}.");
        }

        feature.Keys.Set(key, limits);
        AddMembers(dimension, 1);
        AddId(dimension, () => key == "size" ? feature.Name : $"{feature.Name}.{key}");
    }

    /// <summary>Says that an entry which is there for another reason judges a characteristic too.</summary>
    public void AddId(ModelCharacteristic characteristic, Func<string> id)
    {
        ids.TryAdd(characteristic, []);
        ids[characteristic].Add(id);
    }

    /// <summary>A characteristic's names in a result, once the features are named.</summary>
    public string[] IdsOf(ModelCharacteristic characteristic) =>
        [.. (ids.GetValueOrDefault(characteristic) ?? []).Select(id => id()).Distinct()];

    private CharacteristicEntry Add(List<CharacteristicEntry> section, ModelCharacteristic characteristic, PlanKeys keys)
    {
        CharacteristicEntry entry = new(Names.Claim(characteristic), characteristic, keys);
        section.Add(entry);
        AddId(characteristic, () => entry.Name);
        return entry;
    }
}

/// <summary>One entry under a plan's <c>tolerances</c> or <c>dimensions</c>.</summary>
internal sealed record CharacteristicEntry(string Name, ModelCharacteristic Characteristic, PlanKeys Keys);
