using System.Text.RegularExpressions;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads the size of a feature: its limits, its nominal value and its modifiers.</summary>
internal static partial class SizeReader
{
    private static readonly (string Word, SizeModifier Modifier)[] Modifiers =
        [.. Enum.GetValues<SizeModifier>().Select(modifier => (modifier.Letters, modifier))];

    /// <summary>The keys that every feature of size has.</summary>
    public static string[] Keys => ["size", "size_modifier", "envelope", "free_state", "statistical"];

    /// <param name="feature">All else of the feature, with the side that its material is on.</param>
    /// <param name="map">Its entry.</param>
    /// <param name="nominalKey"><c>diameter</c> or <c>width</c>.</param>
    /// <param name="units">The plan's.</param>
    public static Feature Read(Feature feature, YamlMap map, string nominalKey, LengthUnit units)
    {
        YamlValue? nominal = map.Find(nominalKey);
        SizeModifier? modifier = map.Find("size_modifier")?.Choice(Modifiers);
        bool? envelope = map.Find("envelope")?.Boolean();
        LengthLimits? limits = null;
        if (map.Find("size") is { } size)
        {
            YamlValue bare = size;
            while (bare.Content is string text && Suffix().Match(text) is { Success: true } suffix)
            {
                bare = bare with { Content = text[..suffix.Index] };
                string word = suffix.Groups["word"].Value.ToUpperInvariant();
                if (word is "E" or "Ⓔ" or "I" or "Ⓘ")
                {
                    envelope = Agreed(envelope, word is "E" or "Ⓔ", size);
                }
                else
                {
                    modifier = Agreed(modifier, Array.Find(Modifiers, each => each.Word == word).Modifier, size);
                }
            }

            limits = Limits(bare, feature.IsInternal, units);
        }

        return limits is null && nominal is null
            ? throw map.Error($"{feature.Name} needs 'size: [lower, upper]' or '{nominalKey}'.")
            : feature with
            {
                Limits = limits?.Limits,
                Size = nominal?.PositiveNumber() ?? limits?.Nominal ?? 0,
                Envelope = envelope,
                FreeState = map.Find("free_state")?.Boolean() ?? false,
                Statistical = map.Find("statistical")?.Boolean() ?? false,
                SizeModifier = modifier ?? SizeModifier.TwoPoint,
            };
    }

    /// <summary>The limits of a diameter or width, which must suit the side that the material is on.</summary>
    public static LengthLimits Limits(YamlValue value, bool isInternal, LengthUnit units)
    {
        LengthLimits limits = LimitsReader.ReadLength(value, units);
        if (limits.IsRadius)
        {
            throw LimitsReader.Refusal(value, "a size is a diameter or width. Give a radius under 'dimensions'");
        }

        return limits.Fit is { } fit && Iso286.IsInternal(fit) != isInternal
            ? throw LimitsReader.Refusal(value, isInternal
                ? $"{fit} is a fit for a shaft. A hole or slot takes capital letters"
                : $"{fit} is a fit for a hole. A shaft or tab takes small letters")
            : limits;
    }

    private static T Agreed<T>(T? before, T now, YamlValue size)
        where T : struct => before is null || before.Equals(now)
        ? now
        : throw LimitsReader.Refusal(size, "its modifiers contradict each other, or 'size_modifier' or 'envelope'");

    [GeneratedRegex(@"(?:\((?<word>GG|GX|GN|LP|AVG|E|I)\)|(?<![a-z])(?<word>GG|GX|GN|LP|AVG|E|I)|(?<word>[ⒺⒾ]))\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Suffix();
}
