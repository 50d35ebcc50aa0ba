using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Models.Step;

/// <summary>Words and values of a file as a drawing would give them.</summary>
internal static class StepWords
{
    /// <summary>
    /// Writers convert through metres, and leave noise such as 0.0500000000002. No drawing has this many decimals.
    /// </summary>
    private const int Decimals = 9;

    /// <summary>In lower case, with spaces for underscores.</summary>
    public static string Plain(string word) => word.Trim().Replace('_', ' ').ToLowerInvariant();

    public static double Clean(double value) => Math.Round(value, Decimals) + 0.0;

    /// <summary>A length in a unit, or an angle in degrees.</summary>
    public static double In(this StepMeasure measure, LengthUnit units) =>
        Clean(measure.Unit.IsAngle ? double.RadiansToDegrees(measure.InBase) : measure.InBase / units.InMillimetres());

    /// <summary>The length that a value cites; null if it is unset, or no length.</summary>
    public static StepMeasure? Length(this StepValue value) =>
        value.IsReference && StepUnits.Measure(value.Instance()) is { Unit.IsAngle: false } length ? length : null;

    /// <summary>The name of an item of a representation, in lower case.</summary>
    public static string ItemName(this StepInstance item) => Plain(item.As("REPRESENTATION_ITEM")[0].Text());

    public static bool IsMeasure(this StepInstance item) => item.Is("MEASURE_REPRESENTATION_ITEM");
}
