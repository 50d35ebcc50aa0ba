using Gauging.Core.Plans;

namespace Gauging.Probing.Files;

/// <summary>Units of length as files spell them.</summary>
internal static class LengthUnits
{
    /// <summary>For messages.</summary>
    public const string Known = "mm, inch, um, nm, cm, m, ft, thou or mil";

    public const string Contradiction =
        "this unit is not that of the lines above it. State one unit, before the first point.";

    /// <summary>The length of a named unit; null if the word names none.</summary>
    public static double? InMillimetres(string word) => word.Trim().ToLowerInvariant() switch
    {
        "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" => 1,
        "in" or "inch" or "inches" or "zoll" or "\"" => Millimetres.PerInch,
        "um" or "\u00B5m" or "\u03BCm" or "micron" or "microns"
            or "micrometre" or "micrometres" or "micrometer" or "micrometers" => 0.001,
        "thou" or "mil" or "mils" => Millimetres.PerInch / 1000,
        "uin" or "\u00B5in" or "\u03BCin" or "microinch" or "microinches" => Millimetres.PerInch / 1e6,
        "nm" or "nanometre" or "nanometres" or "nanometer" or "nanometers" => 1e-6,
        "cm" or "centimetre" or "centimetres" or "centimeter" or "centimeters" => 10,
        "ft" or "foot" or "feet" => 12 * Millimetres.PerInch,
        "m" or "metre" or "metres" or "meter" or "meters" => 1000,
        _ => null,
    };
}
