namespace Gauging.Probing.Import;

/// <summary>The keys of one entry of a plan, in order. Features get their names last, so those are looked up late.</summary>
internal sealed class PlanKeys
{
    private readonly OrderedDictionary<string, Func<string>> values = [];

    public bool Has(string key) => values.ContainsKey(key);

    /// <summary>The value as it is written; null if the key is absent.</summary>
    public string? Find(string key) => values.TryGetValue(key, out Func<string>? value) ? value() : null;

    /// <param name="key">The key.</param>
    /// <param name="yaml">Its value, from <see cref="YamlText"/> or <see cref="PlanUnits"/>. Null leaves the key out.</param>
    public PlanKeys Set(string key, string? yaml) => yaml is null ? this : Set(key, () => yaml);

    public PlanKeys Set(string key, Func<string> yaml)
    {
        values[key] = yaml;
        return this;
    }

    /// <summary>Writes the key only where it is true.</summary>
    public PlanKeys Flag(string key, bool isSet) => Set(key, isSet ? "true" : null);

    /// <summary>One name or a list, in which a pattern's name stands for all its members where they follow in order.</summary>
    public PlanKeys Features(string key, params IReadOnlyList<FeatureDraft> features) => Set(
        key,
        () => FeatureDraft.NamesOf(features) is var names && names is [string only]
            ? YamlText.Scalar(only)
            : YamlText.List(names.Select(YamlText.Scalar)));

    public PlanKeys Datums(IReadOnlyList<DatumDraft> datums) => datums.Count == 0
        ? this
        : Set("datums", () => YamlText.List(datums.Select(datum => YamlText.Scalar(datum.ToString()))));

    public PlanKeys Append(PlanKeys more)
    {
        foreach ((string key, Func<string> value) in more.values)
        {
            Set(key, value);
        }

        return this;
    }

    public override string ToString() => $"{{{string.Join(", ", values.Select(pair => $"{pair.Key}: {pair.Value()}"))}}}";
}
