using Gauging.Core.Plans;

namespace Gauging.Probing.Import;

/// <summary>Gathers a draft's features into patterns, and names them: a datum by its letter, any other by its type.</summary>
internal static class FeatureNaming
{
    /// <returns>The entries, datums first.</returns>
    public static List<FeatureEntry> Name(PlanDraft draft)
    {
        List<FeatureEntry> entries = [];
        IEnumerable<IGrouping<PatternKey, FeatureDraft>> patterns = draft.Features.All
            .OrderBy(feature => feature.Label is null).ThenBy(feature => feature.Label, StringComparer.Ordinal)
            .GroupBy(feature => KeyOf(feature, draft.Units));
        foreach (FeatureDraft[] members in patterns.Select(pattern => pattern.ToArray()))
        {
            FeatureEntry entry = new(Claim(members, draft.Names), members);
            foreach ((int index, FeatureDraft member) in members.Index())
            {
                member.Name = members.Length == 1 ? entry.Name : $"{entry.Name}{index + 1}";
                member.Entry = entry;
            }

            entries.Add(entry);
        }

        return entries;
    }

    /// <summary>The members of a pattern differ only in their places and faces, and one callout first named them all.</summary>
    private static PatternKey KeyOf(FeatureDraft feature, PlanUnits units) =>
        feature.IsConstruction || feature.Shape.Kind is FeatureKind.Surface or FeatureKind.Plane or FeatureKind.Target
            ? new PatternKey(Alone: feature)
            : new PatternKey(
                feature.Label,
                feature.Users.FirstOrDefault()?.Source,
                $"{feature.Shape.Kind} {FeatureKeys.Shared(feature, units)}");

    private static string Claim(FeatureDraft[] members, UniqueNames names)
    {
        string[] NamesOf(string name) =>
        [
            .. Enumerable.Range(1, members.Length == 1 ? 0 : members.Length).Select(number => $"{name}{number}").Prepend(name)
                .SelectMany(each =>
                    members[0].Shape.Kind == FeatureKind.Oblong ? [each, $"{each}.width", $"{each}.span"] : new[] { each }),
        ];

        // In a frame, a dash joins datums and brackets hold a modifier.
        string label = string.Concat(UniqueNames.Tidy(members[0].Label ?? "").Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        if (label.Length > 0 && names.TryClaim(NamesOf(label)))
        {
            return label;
        }

        // A member's number follows its pattern's name, so that must not end in a digit: Pattern3_Hole has Pattern3_Hole1.
        string type = members[0].Keys.Find("type")?.Replace("-", "") ?? FeatureKeys.TypeOf(members[0].Shape);
        string word = char.ToUpperInvariant(type[0]) + type[1..];
        string stem = label.Length > 0 ? $"{label}_" : members.Length == 1 ? word : "Pattern";
        string end = members.Length == 1 ? "" : $"_{word}";
        return names.ClaimNumbered(stem, name => NamesOf(name + end)) + end;
    }

    private sealed record PatternKey(
        string? Label = null, int? Source = null, string? Shape = null, FeatureDraft? Alone = null);
}
