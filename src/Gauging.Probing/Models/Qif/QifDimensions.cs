using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Models.Qif;

/// <summary>Reads the limits of a size, distance or angle of QIF.</summary>
internal sealed class QifDimensions(QifDocument document, QifUnits units)
{
    /// <summary>A nominal and a deviation add up with an error in about the sixteenth digit.</summary>
    private const int LimitDecimals = 12;

    /// <summary>Whether a definition is of a basic or a reference dimension, which has nothing to judge.</summary>
    public static bool IsUntoleranced(QifElement definition) => definition["NonTolerance"] is not null
        || definition.TextOf("DimensionType") is "BASIC" or "BASIC_OR_TED" or "REFERENCE" or "REFERENCE_OR_AUXILIARY";

    /// <param name="nominal">The characteristic's nominal.</param>
    /// <param name="definition">Its definition.</param>
    /// <param name="blank">What it has in common with any other characteristic.</param>
    public ModelDimension Read(QifElement nominal, QifElement definition, ModelDimension blank)
    {
        List<string> unread = [.. blank.Unread];
        List<string> known = [.. QifCharacteristics.NominalChildren, "TargetValue", "FeatureNominalPairs", "OriginReference"];
        bool isAngle = blank.Type is "angle" or "angular-coordinate";
        bool isAverage = nominal.TextOf("MeasurementDirective", "MeasurementDirectiveEnum") == "AVERAGE";
        known.AddRange(isAverage ? ["MeasurementDirective"] : []);

        // In one dimension the vector is the distance's direction. In two it is the normal of a plane to project into.
        QifElement? along = nominal.TextOf("AnalysisMode") == "ONEDIMENSIONAL" ? nominal["AnalysisVector"] : null;
        known.AddRange(along is not null ? ["AnalysisMode", "AnalysisVector"] : []);
        known.AddRange(nominal.TextOf("AnalysisMode") == "THREEDIMENSIONAL" ? ["AnalysisMode", "AnalysisVector", "Vertex"] : []);
        unread.AddRange(QifQualifiers.Unread(nominal, [.. known]));
        unread.AddRange(QifQualifiers.Unread(definition, [
            .. QifCharacteristics.DefinitionChildren, "Tolerance", "LimitsAndFitsSpecification", "ControlledRadius",
            "EnvelopeRequirement", "Independency"]));

        QifElement? tolerance = definition["Tolerance"];
        QifElement? range = tolerance?["DefinitionId"] is { } shared ? document.Follow(shared) : tolerance;
        QifElement? target = nominal["TargetValue"];
        QifElement? main = target ?? range?["MaxValue"] ?? range?["MinValue"];
        LengthUnit unit = main is null || isAngle ? units.OfGeometry : units.UnitOf(main);
        ModelDimension dimension = blank with
        {
            Units = unit,
            Nominal = ValueOf(target),
            Along = along is null ? null : document.Direction(along),
            IsAverage = isAverage,
            IsControlledRadius = blank.IsControlledRadius || definition["ControlledRadius"]?.IsTrue == true,
            Envelope = definition["EnvelopeRequirement"]?.IsTrue == true ? true
                : definition["Independency"]?.IsTrue == true ? false : null,
        };
        double? origin = tolerance?["DefinedAsLimit"]?.IsTrue == true ? 0 : dimension.Nominal;
        if (origin is null)
        {
            unread.Add("deviations with no nominal value");
        }
        else if (definition["LimitsAndFitsSpecification"] is { } fit)
        {
            dimension = WithFit(dimension, fit, unread);
        }
        else
        {
            double lower = Limit(origin.Value + ValueOf(range?["MinValue"])) ?? double.NegativeInfinity;
            double upper = Limit(origin.Value + ValueOf(range?["MaxValue"])) ?? double.PositiveInfinity;
            dimension = dimension with { Limits = new SizeLimits(lower, upper) };
            unread.AddRange(lower >= upper ? ["a lower limit that is not below the upper one"] : []);
            unread.AddRange(double.IsInfinity(lower) && double.IsInfinity(upper) ? ["a tolerance with no limits"] : []);
        }

        return dimension with { Unread = [.. unread.Distinct()] };

        double? ValueOf(QifElement? value) =>
            value is null ? null : isAngle ? units.Angle(value, main!) : units.Length(value, unit);
    }

    private static double? Limit(double? value) => value is null ? null : Math.Round(value.Value, LimitDecimals);

    private static ModelDimension WithFit(ModelDimension dimension, QifElement fit, List<string> unread)
    {
        string letters = fit.Required("FormVariance").Text;
        string grade = fit.Required("Grade").Text.Replace("IT", "", StringComparison.Ordinal);
        string toleranceClass = grade.Insert(0, fit.Attribute("zoneVariance") switch
        {
            "HOLE" => letters.ToUpperInvariant(),
            "SHAFT" => letters.ToLowerInvariant(),
            _ => letters,
        });
        double nominal = dimension.Nominal!.Value;
        double millimetres = dimension.Units.InMillimetres();
        try
        {
            (decimal lower, decimal upper) = Iso286.Deviations((decimal)(nominal * millimetres), toleranceClass);
            SizeLimits limits = new(
                Math.Round(nominal + (double)lower / millimetres, LimitDecimals),
                Math.Round(nominal + (double)upper / millimetres, LimitDecimals));
            return dimension with { Limits = limits, Fit = toleranceClass };
        }
        catch (FormatException)
        {
            unread.Add($"the fit {InputException.Quote(toleranceClass)}, which ISO 286 lacks at this size");
            return dimension;
        }
    }
}
