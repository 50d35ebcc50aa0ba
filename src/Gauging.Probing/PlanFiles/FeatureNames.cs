using System.Text.RegularExpressions;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>The names that a plan gives to features and patterns, and the features that each stands for.</summary>
internal sealed partial class FeatureNames
{
    /// <summary>The most uses of names, counting each member of a pattern: a hundred tolerances on the largest one.</summary>
    private const int MaxReferences = 1_000_000;

    private readonly Dictionary<string, (YamlValue Entry, string[] Members)> names = [];
    private int references;

    public void Add(YamlValue entry, IReadOnlyList<Feature> members)
    {
        Claim(entry.Key, entry, [.. members.Select(member => member.Name)]);
        foreach (Feature member in members.Where(member => member.Name != entry.Key))
        {
            Claim(member.Name, entry, [member.Name]);
        }
    }

    public void AddConstruction(YamlValue entry) => Claim(entry.Key, entry, [entry.Key]);

    /// <summary>The entry of the plan that defines a name.</summary>
    public YamlValue? EntryOf(string name) => names.GetValueOrDefault(name).Entry;

    /// <summary>
    /// A feature's own name, or those of a pattern's members. Letter case matters only between two that share it.
    /// </summary>
    public string[] Members(string name, YamlValue place)
    {
        string spelt = names.ContainsKey(name) ? name : InOtherCase(name, place);
        return (references += names[spelt].Members.Length) <= MaxReferences
            ? names[spelt].Members
            : throw place.Error($"the plan names features more than {MaxReferences} times, counting each member of a pattern.");
    }

    /// <summary>The features that a name, or a list of names, stands for.</summary>
    public string[] Members(YamlValue value) => [.. value.OneOrMany().SelectMany(name => Members(name.Text(), name))];

    /// <summary>Reads <c>A</c>, <c>B(M)</c>, <c>H1-H2</c>, <c>H1-H2(M)</c>, <c>H1(M)-H2(M)</c> or a pattern's name.</summary>
    public Datum ReadDatum(YamlValue value)
    {
        string text = value.Text();
        if (names.ContainsKey(text) && !text.Contains('-'))
        {
            return new Datum(Members(text, value));
        }

        (string whole, Modifier modifier) = SplitModifier(text, value);
        (string Name, Modifier Modifier)[] parts = [.. Unbracketed(whole).Split('-').Select(part => SplitModifier(part, value))];
        if (names.ContainsKey(whole))
        {
            return parts.Length > 1 && parts.All(part => names.ContainsKey(part.Name))
                ? throw value.Error($"the datum {whole} is both a feature's name and a common datum. Rename the feature.")
                : new Datum(Members(whole, value), modifier);
        }

        Modifier[] earlier = [.. parts[..^1].Select(part => part.Modifier).Distinct()];
        return parts[^1].Modifier == Modifier.None && (earlier is [] or [Modifier.None] || earlier.SequenceEqual([modifier]))
            ? new Datum([.. parts.SelectMany(part => Members(part.Name, value))], modifier)
            : throw value.Error($"the members of the common datum {InputException.Quote(text)} need one modifier, as in A-B(M).");
    }

    private static string Unbracketed(string text) => text is ['(', .., ')'] ? text[1..^1] : text;

    private static (string Name, Modifier Modifier) SplitModifier(string text, YamlValue place)
    {
        Match match = Modified().Match(text.Replace("Ⓜ", "(M)").Replace("Ⓛ", "(L)"));
        YamlValue modifier = place with { Key = "modifier", Content = match.Groups[2].Value };
        return match.Success
            ? (match.Groups[1].Value.Trim(), ToleranceReader.ReadDatumModifier(modifier))
            : (text.Trim(), Modifier.None);
    }

    [GeneratedRegex(@"^(.+)\(([A-Za-z]+)\)\s*$")]
    private static partial Regex Modified();

    private void Claim(string name, YamlValue entry, string[] members)
    {
        if (!names.TryAdd(name, (entry, members)))
        {
            YamlValue first = names[name].Entry;
            throw entry.Error(
                $"the name {name} comes from both {entry.Key} and {first.Key} on line {first.Line}, since a pattern numbers "
                + "its members. Rename one of them.");
        }
    }

    /// <summary>The one known name that differs from this one only in letter case.</summary>
    private string InOtherCase(string name, YamlValue place)
    {
        string[] matches = [.. names.Keys.Where(key => key.Equals(name, StringComparison.OrdinalIgnoreCase))];
        return matches is [string only]
            ? only
            : throw place.Error(
                $"no feature is named {InputException.Quote(name)}. The nearest name is '{Spelling.Nearest(name, names.Keys)}'.");
    }
}
