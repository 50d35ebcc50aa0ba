using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>A characteristic in words, as its model states it.</summary>
internal static class CharacteristicWording
{
    /// <summary>Such as "position 0.75 mm (M) to A, B".</summary>
    public static string Describe(ModelCharacteristic characteristic)
    {
        string modifier = LetterOf(characteristic) is { } letter ? $" ({letter})" : "";
        string datums = characteristic is ModelFrame { Datums.Count: > 0 } frame ? $" to {string.Join(", ", frame.Datums)}" : "";
        return $"{characteristic.Type} {Value(characteristic)}{modifier}{datums}";
    }

    /// <summary>Such as ", on the faces 4, 5"; empty if there are none, or too many to be of help.</summary>
    public static string Tie(IEnumerable<Attachment> of)
    {
        const int MaxFaces = 12;
        int[] faces = [.. of.SelectMany(attachment => attachment.Faces).Distinct().Order()];
        return faces.Length is > 0 and <= MaxFaces ? $", on the faces {string.Join(", ", faces)}" : "";
    }

    /// <summary>Its zone or its limits, with their unit.</summary>
    public static string Value(ModelCharacteristic characteristic) => characteristic switch
    {
        ModelFrame frame => YamlText.Number(frame.Zone),
        ModelDimension { Limits: { Lower: double.NegativeInfinity } limits } => $"at most {YamlText.Number(limits.Upper)}",
        ModelDimension { Limits: { Upper: double.PositiveInfinity } limits } => $"at least {YamlText.Number(limits.Lower)}",
        ModelDimension { Limits: var limits } => $"{YamlText.Number(limits.Lower)} to {YamlText.Number(limits.Upper)}",
        _ => "",
    } + $" {UnitOf(characteristic)}";

    public static string UnitOf(ModelCharacteristic characteristic) =>
        characteristic.Type == "angle" ? "deg" : characteristic.Units.Symbol();

    /// <summary>M, L, or null for no material modifier.</summary>
    public static string? LetterOf(ModelCharacteristic characteristic) => (characteristic as ModelFrame)?.Modifier switch
    {
        Modifier.MaximumMaterial => "M",
        Modifier.LeastMaterial => "L",
        _ => null,
    };
}
