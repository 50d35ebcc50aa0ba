using System.Globalization;
using System.Text;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>The names of a plan's entries. No two differ only in letter case, whichever section they stand in.</summary>
/// <param name="characteristics">Their own names are left for them.</param>
internal sealed class UniqueNames(IEnumerable<ModelCharacteristic> characteristics)
{
    /// <summary>A longer name would not fit a table of results.</summary>
    private const int MaxLength = 60;

    private static readonly string[] DatumNames = ["Datum Reference Frame.", "Simple Datum."];

    /// <summary>YAML's merge key is no name, quoted or not.</summary>
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "<<" };

    private readonly HashSet<string> reserved =
        characteristics.Select(each => Tidy(each.Name)).ToHashSet(StringComparer.OrdinalIgnoreCase);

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

    /// <summary>Its name in the model. CATIA may name a frame after the datum that hangs on it, which would mislead.</summary>
    public string Claim(ModelCharacteristic characteristic)
    {
        bool isOfDatum = DatumNames.Any(start => characteristic.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        string type = Tidy(characteristic.Type) is [char first, .. string rest] ? char.ToUpperInvariant(first) + rest : "Other";
        return Claim(isOfDatum ? "" : characteristic.Name, type);
    }

    /// <summary>A name, with (2) and so on where it repeats. For an empty one, the kind with a number.</summary>
    public string Claim(string wanted, string kind = "Other")
    {
        string own = Tidy(wanted);
        if (own.Length == 0)
        {
            return ClaimNumbered($"{kind}.", each => reserved.Contains(each) ? null : [each]);
        }

        string name;
        do
        {
            int count = counts[own] = counts.GetValueOrDefault(own) + 1;
            name = count == 1 ? own : string.Create(CultureInfo.InvariantCulture, $"{own} ({count})");
        }
        while (!TryClaim(name));
        return name;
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

    /// <summary>The stem with the next number whose names are all free. Null for the names skips a number.</summary>
    public string ClaimNumbered(string stem, Func<string, IReadOnlyList<string>?> namesOf)
    {
        while (true)
        {
            counts[stem] = counts.GetValueOrDefault(stem) + 1;
            string name = string.Create(CultureInfo.InvariantCulture, $"{stem}{counts[stem]}");
            if (namesOf(name) is { } names && TryClaim(names))
            {
                return name;
            }
        }
    }
}
