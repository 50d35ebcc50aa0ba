using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Models.Step;

/// <summary>A number with its unit.</summary>
/// <param name="Value">The number as written.</param>
/// <param name="Unit">Its unit.</param>
internal readonly record struct StepMeasure(double Value, StepUnit Unit)
{
    /// <summary>In millimetres or radians.</summary>
    public double InBase => Value * Unit.Size;
}

/// <param name="Size">In millimetres or radians.</param>
/// <param name="IsAngle">Whether it measures angles.</param>
internal readonly record struct StepUnit(double Size, bool IsAngle)
{
    /// <summary>The unit of a plan that suits it: inches also for feet and thousandths of an inch.</summary>
    public LengthUnit System => double.IsInteger(Math.Round(Math.Log10(Size), 6)) ? LengthUnit.Millimetre : LengthUnit.Inch;
}

/// <summary>Reads units of length and angle (ISO 10303-41).</summary>
internal static class StepUnits
{
    /// <summary>A foot may be given in inches, and those in millimetres. A longer chain is a cycle.</summary>
    private const int MaxConversions = 8;

    /// <summary>Writers round π/180 to as few as four digits. A factor this near a known unit's is that unit's.</summary>
    private const double RoundedFactor = 1e-3;

    /// <summary>From a nanometre to a kilometre, with room to spare.</summary>
    private const double WidestFactor = 1e7;

    private static readonly double[] KnownFactors = [Math.PI / 180, LengthUnit.Inch.InMillimetres(), 1];

    /// <summary>A MEASURE_WITH_UNIT, also as an item of a representation; null if it is no length and no angle.</summary>
    public static StepMeasure? Measure(StepInstance measure) => Measure(measure, 0);

    /// <summary>Null for a unit of anything but length and angle.</summary>
    public static StepUnit? Unit(StepInstance unit) => Unit(unit, 0);

    private static StepMeasure? Measure(StepInstance measure, int depth)
    {
        StepInstance pair = measure.As("MEASURE_WITH_UNIT");
        int first = measure.Type == "MEASURE_REPRESENTATION_ITEM" ? 1 : 0;
        return Unit(pair[first + 1].Instance(), depth) is { } unit ? new StepMeasure(pair[first].Number(), unit) : null;
    }

    private static StepUnit? Unit(StepInstance unit, int depth)
    {
        if (depth > MaxConversions)
        {
            throw unit.Error("is defined through itself.");
        }

        if (unit.Is("SI_UNIT"))
        {
            StepInstance si = unit.As("NAMED_UNIT", "SI_UNIT");
            return si[2].Word() switch
            {
                "METRE" => new StepUnit(Math.Pow(10, 3 + PowerOf(si)), IsAngle: false),
                "RADIAN" => new StepUnit(Math.Pow(10, PowerOf(si)), IsAngle: true),
                _ => null,
            };
        }

        if (!unit.Is("CONVERSION_BASED_UNIT")
            || Measure(unit.As("NAMED_UNIT", "CONVERSION_BASED_UNIT")[2].Instance(), depth + 1) is not { } factor)
        {
            return null;
        }

        double size = KnownFactors.FirstOrDefault(known => Math.Abs(factor.InBase / known - 1) < RoundedFactor, factor.InBase);
        return size is > 1 / WidestFactor and < WidestFactor
            ? factor.Unit with { Size = size }
            : throw unit.Error("has a size that no unit of a part has.");
    }

    private static int PowerOf(StepInstance si) => si[1].Word() switch
    {
        "" => 0,
        "KILO" => 3,
        "HECTO" => 2,
        "DECA" => 1,
        "DECI" => -1,
        "CENTI" => -2,
        "MILLI" => -3,
        "MICRO" => -6,
        "NANO" => -9,
        _ => throw si.Error("has a prefix that no unit of a part has."),
    };
}
