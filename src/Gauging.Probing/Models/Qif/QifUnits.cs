using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Models.Qif;

/// <summary>The units of a QIF document. A value has its own unit, or else that of the PMI, or else that of the file.</summary>
internal sealed class QifUnits
{
    /// <summary>Files round the factor of an inch or a degree in about the last place.</summary>
    private const int FactorDigits = 9;

    private const double DegreesPerRadian = 180 / Math.PI;

    private readonly QifDocument document;
    private readonly Dictionary<string, QifElement> byName = [];
    private readonly double pmiMillimetres;
    private readonly double? pmiDegrees;

    public QifUnits(QifDocument document)
    {
        this.document = document;
        QifElement? header = document.Root["Product"]?["Header"];
        QifElement? file = document.Root["FileUnits"];
        QifElement? primary = file?["PrimaryUnits"];
        foreach (QifElement unit in (primary?.Children ?? []).Concat(file?.Members("OtherUnits") ?? []))
        {
            byName.TryAdd(unit.TextOf("UnitName") ?? "", unit);
        }

        QifElement? linear = primary?["LinearUnit"] ?? header?["Units"]?["LinearUnit"];
        if (linear is null)
        {
            document.Warnings.Add("The file names no unit of length, which in QIF means metres.");
        }

        double millimetres = linear is null ? 1000 : MillimetresOf(linear);
        double coefficient = header?["ScaleCoefficient"] is { } scale ? document.Number(scale) : 1;
        Scale = coefficient >= 1 / FileLimits.MaxMagnitude
            ? millimetres / coefficient
            : throw header!.Fault("needs a ScaleCoefficient above 0");
        OfGeometry = Nearest(millimetres);
        pmiMillimetres = primary?["PMILinearUnit"] is { } pmi ? MillimetresOf(pmi) : millimetres;
        pmiDegrees = (primary?["PMIAngularUnit"] ?? primary?["AngularUnit"]) is { } angular ? DegreesOf(angular) : null;
    }

    /// <summary>From a stored length of the geometry to millimetres of the part.</summary>
    public double Scale { get; }

    public LengthUnit OfGeometry { get; }

    /// <summary>A point of the geometry, in millimetres.</summary>
    public Vec3 Point(QifElement element) => Scale * document.Vector(element);

    /// <summary>A length of the geometry, in millimetres.</summary>
    public double Length(QifElement element) => Scale * document.Number(element);

    /// <summary>The unit in which to give a characteristic whose main value this is.</summary>
    public LengthUnit UnitOf(QifElement value) => Nearest(MillimetresPer(value));

    /// <summary>A length of a characteristic.</summary>
    public double Length(QifElement value, LengthUnit unit) =>
        document.Number(value) * (MillimetresPer(value) / unit.InMillimetres());

    /// <summary>An angle of a characteristic, in degrees.</summary>
    /// <param name="value">The angle, or a deviation from it.</param>
    /// <param name="whole">The whole angle. With no unit named it is in radians, unless it would be over a full turn.</param>
    public double Angle(QifElement value, QifElement whole)
    {
        double? degrees = value.Attribute("angularUnit") is { } name ? DegreesOf(Named(value, name)) : pmiDegrees;
        return document.Number(value) * (degrees ?? (Math.Abs(document.Number(whole)) > Math.Tau ? 1 : DegreesPerRadian));
    }

    private static LengthUnit Nearest(double millimetres) =>
        millimetres == LengthUnit.Inch.InMillimetres() ? LengthUnit.Inch : LengthUnit.Millimetre;

    private double MillimetresPer(QifElement value) =>
        value.Attribute("linearUnit") is { } name ? MillimetresOf(Named(value, name)) : pmiMillimetres;

    /// <summary>The unit of this name. One that the file does not define has only its name.</summary>
    private QifElement Named(QifElement value, string name) => byName.GetValueOrDefault(name)
        ?? new QifElement("unit", value.Line, []) { Children = [new("UnitName", value.Line, []) { Text = name }] };

    private double MillimetresOf(QifElement unit) =>
        FactorOf(unit, 1000) ?? LengthUnits.InMillimetres(unit.TextOf("UnitName") ?? "") ?? throw Unknown(unit);

    private double DegreesOf(QifElement unit) =>
        FactorOf(unit, DegreesPerRadian) ?? unit.TextOf("UnitName")?.ToLowerInvariant() switch
        {
            "degree" or "degrees" or "deg" => 1,
            "radian" or "radians" or "rad" => DegreesPerRadian,
            _ => throw Unknown(unit),
        };

    private double? FactorOf(QifElement unit, double perSiUnit)
    {
        if (unit["UnitConversion"]?["Factor"] is not { } element)
        {
            return null;
        }

        double factor = Math.Round(perSiUnit * document.Number(element), FactorDigits);
        return factor > 0 ? factor : throw unit.Fault("needs a Factor above 0");
    }

    private static QifFormatException Unknown(QifElement unit) =>
        unit.Fault($"{InputException.Quote(unit.TextOf("UnitName") ?? "")} is unknown, and has no UnitConversion");
}
