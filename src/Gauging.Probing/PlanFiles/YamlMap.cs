namespace Gauging.Probing.PlanFiles;

/// <summary>A YAML mapping, read strictly: a key that nobody knows is an error, since it may be a misspelt requirement.</summary>
internal sealed class YamlMap(string fileName, long line, IReadOnlyList<YamlValue> entries)
{
    /// <summary>The values in the file's order, each with its key.</summary>
    public IReadOnlyList<YamlValue> Entries => entries;

    /// <summary>The value of a key that must be there.</summary>
    public YamlValue this[string key] => Find(key) ?? throw Error($"the key '{key}' is missing.");

    /// <summary>The top of a file. Its <c>version</c> is checked first, since a newer file may well have unknown keys.</summary>
    /// <param name="text">The file.</param>
    /// <param name="fileName">Its name in messages.</param>
    /// <param name="newestVersion">The newest version of the format that this program reads.</param>
    /// <param name="knownKeys">The keys besides <c>version</c>.</param>
    public static YamlMap Parse(string text, string fileName, int newestVersion, params string[] knownKeys)
    {
        YamlMap map = YamlLoader.Load(text, fileName).Map();
        if (map.Find("version") is { } version && version.Integer(1, int.MaxValue) > newestVersion)
        {
            throw version.Error(
                $"the file has version {version.Text()}, but this program reads up to version {newestVersion}. Update gauging.");
        }

        return map.Only(["version", .. knownKeys]);
    }

    /// <summary>The value of a key in any letter case; null if it is absent.</summary>
    public YamlValue? Find(string key) => entries.FirstOrDefault(entry => Is(entry, key));

    public InputException Error(string cause) => new(fileName, line, cause);

    /// <summary>This map, once it is sure to hold none but the known keys, and each only once.</summary>
    public YamlMap Only(params string[] knownKeys)
    {
        foreach (YamlValue entry in entries)
        {
            string key = InputException.Quote(entry.Key);
            if (!knownKeys.Any(known => Is(entry, known)))
            {
                // In {zone: 0,2} the comma ends the value, and 2 becomes a key.
                throw entry.Error(entry.Content is null && char.IsAsciiDigit(entry.Key[0])
                    ? $"unknown key {key}. Write decimals with a point, not a comma."
                    : $"unknown key {key}. The nearest known key is '{Spelling.Nearest(entry.Key, knownKeys)}'; "
                        + $"here there are {string.Join(", ", knownKeys)}.");
            }

            if (Find(entry.Key) is { } first && !ReferenceEquals(first, entry))
            {
                throw entry.Error($"the key {key} is already on line {first.Line}.");
            }
        }

        return this;
    }

    private static bool Is(YamlValue entry, string key) => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase);
}
