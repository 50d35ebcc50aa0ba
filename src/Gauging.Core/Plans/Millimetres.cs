namespace Gauging.Core.Plans;

/// <summary>Converts between millimetres and a plan's unit.</summary>
internal static class Millimetres
{
    public const double PerInch = 25.4;

    public static string Symbol(this LengthUnit unit) => unit == LengthUnit.Inch ? "inch" : "mm";

    /// <summary>The length of the unit.</summary>
    public static double InMillimetres(this LengthUnit unit) => unit == LengthUnit.Inch ? PerInch : 1;

    /// <summary>A length in millimetres, in this unit.</summary>
    public static double FromMillimetres(this LengthUnit unit, double millimetres) => millimetres / unit.InMillimetres();
}
