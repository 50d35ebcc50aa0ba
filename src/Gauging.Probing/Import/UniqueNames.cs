using System.Globalization;
using System.Text;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>The names of a plan's entries. No two differ only in letter case, whichever section they stand in.</summary>
internal sealed class UniqueNames
{
    /// <summary>A longer name would not fit a table of results.</summary>
    private const int MaxLength = 60;

    /// <summary>YAML's merge key is no name, quoted or not.</summary>
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "<<" };

    private readonly Dictionary<string, int> counts = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A model's text on one short line, without characters that do not show.</summary>
    public static string Tidy(string text)
    {
        string visible = string.Concat(text.EnumerateRunes().Take(MaxLength).Select(rune =>
            Rune.IsControl(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format
                ? " "
                : rune.ToString()));
        return string.Join(' ', visible.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Its name in the model or, if it has none, its type with a number.</summary>
    public string Claim(ModelCharacteristic characteristic)
    {
        string own = Tidy(characteristic.Name);
        string type = Tidy(characteristic.Type) is [char first, .. string rest] ? char.ToUpperInvariant(first) + rest : "Other";
        return own.Length > 0 && TryClaim(own) ? own : ClaimNumbered($"{(own.Length > 0 ? own : type)}.", name => [name]);
    }

    /// <summary>Takes all of these names, or none.</summary>
    public bool TryClaim(params IReadOnlyList<string> names)
    {
        if (names.Any(taken.Contains))
        {
            return false;
        }

        taken.UnionWith(names);
        return true;
    }

    /// <summary>The stem with the next number for which all the names that follow from it are free.</summary>
    public string ClaimNumbered(string stem, Func<string, IReadOnlyList<string>> namesOf)
    {
        while (true)
        {
            counts[stem] = counts.GetValueOrDefault(stem) + 1;
            string name = string.Create(CultureInfo.InvariantCulture, $"{stem}{counts[stem]}");
            if (TryClaim(namesOf(name)))
            {
                return name;
            }
        }
    }
}
