using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Import;

/// <summary>Writes a model's lengths in the unit of its plan.</summary>
internal sealed class PlanUnits(LengthUnit unit)
{
    public LengthUnit Unit => unit;

    /// <summary>Geometry is rounded to 10 nm, or to a millionth of an inch. That hides a CAD system's noise.</summary>
    private int Decimals => unit == LengthUnit.Inch ? 6 : 5;

    /// <summary>A length of the geometry, which is in millimetres.</summary>
    public string Length(double millimetres) => YamlText.Number(millimetres / unit.InMillimetres(), Decimals);

    public string Point(Vec3 millimetres) => YamlText.Vector(millimetres / unit.InMillimetres(), Decimals);

    /// <summary>A value of a characteristic, which has a unit of its own.</summary>
    public string Value(double value, LengthUnit stated) =>
        YamlText.Number(Math.Round(value, YamlText.ValueDecimals) * stated.InMillimetres() / unit.InMillimetres());

    /// <summary>As <c>[9.9, 10.1]</c>, with <c>null</c> for an open limit.</summary>
    public string Limits(SizeLimits limits, LengthUnit stated) =>
        YamlText.List(
            new[] { limits.Lower, limits.Upper }.Select(limit => double.IsFinite(limit) ? Value(limit, stated) : "null"));
}
