using System.Globalization;
using Gauging.Core.Plans;

namespace Gauging.Probing.Import;

/// <summary>What a plan can say and a model does not. A station says it once, for all models that serve as plans.</summary>
internal sealed record ModelDefaults
{
    public static ModelDefaults None { get; } = new();

    /// <summary>Null for each model's own.</summary>
    public Standard? Standard { get; init; }

    /// <summary>With its lengths in millimetres, whatever a model's unit.</summary>
    public MeasuringUncertainty? Uncertainty { get; init; }

    /// <summary>Per kelvin.</summary>
    public double? Expansion { get; init; }

    /// <summary>The lines that end a plan in this unit.</summary>
    public string AsYaml(LengthUnit units)
    {
        string lines = "";
        if (Uncertainty is { } terms)
        {
            double point = terms.Point / units.InMillimetres();
            double tip = terms.TipRadius / units.InMillimetres();
            lines += string.Create(
                CultureInfo.InvariantCulture,
                $"uncertainty: {{point: {point}, tip_radius: {tip}, scale: {terms.Scale}, temperature: {terms.Temperature}}}\n");
        }

        if (Expansion is double expansion)
        {
            lines += string.Create(CultureInfo.InvariantCulture, $"expansion: {expansion}\n");
        }

        return lines.Length == 0 ? "" : $"\n# From the station file.\n{lines}";
    }
}
