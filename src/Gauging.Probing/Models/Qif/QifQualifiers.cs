using System.Text.RegularExpressions;

namespace Gauging.Probing.Models.Qif;

/// <summary>Finds what an element says beyond what its reader knows, so that no qualifier is passed over.</summary>
internal static partial class QifQualifiers
{
    /// <summary>Children that say nothing of the requirement, or say it again in another unit.</summary>
    private static readonly string[] Labels =
    [
        "Attributes", "Name", "Description", "CharacteristicDesignator", "KeyCharacteristic", "UUID", "QPId",
        "ToleranceDualValue", "TargetDualValue",
    ];

    /// <summary>Each child that is not among the known ones, and is not switched off.</summary>
    public static IEnumerable<string> Unread(QifElement element, params string[] known) => element.Children
        .Where(child => !known.Contains(child.Name) && !Labels.Contains(child.Name) && !IsOff(child))
        .Select(Describe);

    /// <summary>The texts that stand beside the value, which CAD exporters keep in attributes. Counts are left out.</summary>
    public static IEnumerable<string> Notes(QifElement element) => Texts(element).Where(note => !Count().IsMatch(note));

    public static IEnumerable<string> Counts(QifElement element) => Texts(element).Where(note => Count().IsMatch(note));

    private static IEnumerable<string> Texts(QifElement element) => element.Members("Attributes")
        .Where(attribute => attribute.Attribute("name") is { } name && NoteName().IsMatch(name))
        .Select(attribute => attribute.Attribute("value") ?? "");

    private static bool IsOff(QifElement child) =>
        child.Children is [var only] ? IsOff(only) : child.Text is "false" or "UNDEFINED";

    private static string Describe(QifElement child) => (child.Children is [var first, ..] ? first.Text : child.Text) switch
    {
        _ when child.Name is "FeatureZoneIds" or "DirectionalZoneLimit" => "a limited area, or a stretch between two points",
        "" or "true" => child.Name,
        string value => $"{child.Name} {InputException.Quote(value)}",
    };

    [GeneratedRegex("Text(Prefix|Suffix|Above|Below|Before|After)$")]
    private static partial Regex NoteName();

    [GeneratedRegex(@"^(\d{1,4} ?(X|PLACES|PLCS|(COPLANAR )?SURFACES|HOLES)|THRU|THRU ALL)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Count();
}
