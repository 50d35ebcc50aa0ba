using System.Text.Json;
using Gauging.Core.Plans;

namespace Gauging.Core.Results;

/// <summary>How results, tables and queries spell the values of enums.</summary>
internal static class ResultWords
{
    public static string Word(this Verdict verdict) => verdict.ToString().ToLowerInvariant();

    /// <summary>The callout as a plan spells it.</summary>
    public static string Word(this Callout callout) => JsonNamingPolicy.KebabCaseLower.ConvertName(callout.ToString());

    public static string Word(this DimensionKind kind) => kind.ToString().ToLowerInvariant();

    public static string Word(this GaugedSurface surface) => surface == GaugedSurface.Hits ? "hits" : "whole";

    /// <exception cref="JsonException">The word is no verdict.</exception>
    public static Verdict ParseVerdict(string word) =>
        Enum.TryParse(word, ignoreCase: true, out Verdict verdict)
            ? verdict
            : throw new JsonException($"'{word}' is no verdict.");
}
