using System.Xml.Linq;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Edge.Exports.Qif;

namespace Gauging.Edge.Exports;

/// <summary>What a QIF file says of the plan: its features, datums and tolerance frames.</summary>
internal sealed class QifDrawing
{
    private static readonly string[] Precedence = ["PRIMARY", "SECONDARY", "TERTIARY", "QUATERNARY", "QUINARY", "SENARY"];

    private readonly QifIds ids;
    private readonly OrderedDictionary<string, XElement> datums = [];
    private readonly OrderedDictionary<string, XElement> frames = [];

    public QifDrawing(Plan? plan, QifIds ids)
    {
        this.ids = ids;
        foreach (Feature feature in plan is null ? [] : DrawnConstructions.WithStandIns(plan))
        {
            Features[feature.Name] = (feature, Describe(feature, plan!));
        }
    }

    public OrderedDictionary<string, (Feature Nominal, QifAspects Xml)> Features { get; } = [];

    /// <summary>Those that <see cref="Frame"/> has referred to.</summary>
    public XElement?[] Datums => [List("DatumDefinitions", datums.Values), List("DatumReferenceFrames", frames.Values)];

    /// <summary>QIF's name for a callout, and the content of its definition; null where it has none that says the same.</summary>
    public (string Type, object?[] Definition)? Frame(Tolerance tolerance, Feature feature)
    {
        bool isRound = tolerance is { Across: null, Along: null }
            && (feature.Kind is FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone
                || (feature.Kind == FeatureKind.Oblong && tolerance.Modifier == Modifier.None));
        XElement zone = Element("ToleranceValue", tolerance.Zone);
        XElement material = Element("MaterialCondition", Word(tolerance.Modifier));
        XElement? frame = tolerance.Datums.Count > 0 ? Reference("DatumReferenceFrameId", FrameOf(tolerance.Datums)) : null;
        XElement? projected = tolerance.Projected == 0
            ? null
            : Element("ProjectedToleranceZoneValue", Math.Abs(tolerance.Projected));
        XElement? unlocated = tolerance.OrientationOnly ? Element("OrientationOnly", true) : null;
        XElement? offset = tolerance.Offset == 0 ? null : Element("UnequallyDisposedZone", tolerance.Offset);
        XElement? cap = Length("MaximumToleranceValue", tolerance.MaxZone);
        XElement? tangent = Flag("TangentPlane", tolerance.TangentPlane);
        XElement? extent = tolerance.AllAround ? Element("Extent", Element("ExtentEnum", "ALL_AROUND")) : null;
        XElement Shape(string flat) => Element("ZoneShape", Element(isRound ? "DiametricalZone" : flat));
        string located = feature.Kind == FeatureKind.Sphere && tolerance.Across is null ? "SphericalZone" : "NonDiametricalZone";
        string type = $"{tolerance.Callout}";
        return tolerance.Callout switch
        {
            Callout.Flatness when tolerance.Per is { Shape: UnitShape.Length } => null,
            not (Callout.Flatness or Callout.Straightness) when tolerance.Per is not null => null,

            // QIF's coaxiality and symmetry take no modifier. ISO 1101 makes both special cases of position.
            Callout.Coaxiality when tolerance.Modifier == Modifier.None => (type, [zone, frame, Shape("NonDiametricalZone")]),
            Callout.Symmetry when tolerance.Modifier == Modifier.None => (type, [zone, frame]),
            { IsLocation: true } => ("Position", [zone, frame, material, Shape(located), cap, projected, unlocated]),
            { IsOrientation: true } => (type, [zone, frame, material, Shape("PlanarZone"), tangent, cap, projected]),
            { IsRunout: true } => (type, [zone, frame]),
            Callout.LineProfile when tolerance.Across is null => null,
            { IsProfile: true } => (type, [zone, offset, Flag("OffsetZone", tolerance.Dynamic), frame, unlocated, extent]),
            Callout.Flatness => (type, [PerUnit(tolerance) ?? zone, material, cap]),
            Callout.Straightness => (type, [PerUnit(tolerance) ?? zone, material, Shape("NonDiametricalZone"), cap]),
            Callout.Circularity or Callout.Cylindricity => (type, [zone]),
            _ => null,
        };
    }

    /// <summary>QIF's name for a dimension, and the content of its nominal. Without the plan, only the kind is known.</summary>
    public (string Type, XElement?[] Nominal) Dimension(DimensionKind kind, Dimension? drawn)
    {
        static XElement?[] Analysis(Vec3? vector, string mode) => vector is { } known
            ? [Element("AnalysisVector", known.Unit()), Element("AnalysisMode", mode)]
            : [Element("AnalysisMode", "THREEDIMENSIONAL")];

        Feature? pivot = drawn?.About is { } about ? Features[about].Nominal : null;
        return kind switch
        {
            DimensionKind.Distance => ("DistanceBetween", Analysis(drawn?.Along, "ONEDIMENSIONAL")),
            DimensionKind.Angle => (
                "AngleBetween",
                [.. Analysis(pivot?.Direction, "TWODIMENSIONAL"), pivot is null ? null : Element("Vertex", pivot.At)]),
            DimensionKind.Radius when drawn?.Of is [string only] && Features[only].Nominal.Kind == FeatureKind.Sphere =>
                ("SphericalRadius", []),
            _ => ($"{kind}", []),
        };
    }

    private static string Word(Modifier modifier) =>
        modifier switch { Modifier.MaximumMaterial => "MAXIMUM", Modifier.LeastMaterial => "LEAST", _ => "NONE" };

    private static (string Type, object[] Definition, object[] Nominal) Constructed(Figure figure)
    {
        XElement location = Element("Location", figure.Middle);
        XElement normal = Element("Normal", figure.Direction);
        return figure.Shape switch
        {
            ReducedShape.Point => ("Point", [], [location]),
            ReducedShape.Line => ("Line", [], [location, Element("Direction", figure.Direction)]),
            ReducedShape.Plane => ("Plane", [], [location, normal]),
            _ => (
                "Circle",
                [Element("InternalExternal", "NOT_APPLICABLE"), Element("Diameter", figure.Diameter)],
                [location, normal]),
        };
    }

    private QifAspects Describe(Feature feature, Plan plan)
    {
        XElement side = Element("InternalExternal", feature.IsInternal ? "INTERNAL" : "EXTERNAL");
        XElement diameter = Element("Diameter", feature.Size);
        XElement location = Element("Location", feature.At);
        XElement normal = Element("Normal", feature.Direction);
        XElement axis = Element(
            "Axis",
            Element("AxisPoint", feature.At - feature.Length / 2 * feature.Direction),
            Element("Direction", feature.Direction));
        (string Type, object[] Definition, object[] Nominal) shape = feature.Kind switch
        {
            _ when feature.IsConstructed => Constructed(DrawnConstructions.Of(plan)[feature.Name]),
            FeatureKind.Plane => ("Plane", [], [location, normal]),
            FeatureKind.Hole or FeatureKind.Shaft => ("Cylinder", [side, diameter, Element("Length", feature.Length)], [axis]),
            FeatureKind.Slot or FeatureKind.Tab => (
                "OppositeParallelPlanes",
                [side, Element("Width", feature.Size), Element("EndType", Element("SlotEndEnum", "UNDEFINED"))],
                [Element("CenterPlane", Element("Point", feature.At), normal)]),

            FeatureKind.Oblong => (
                "OppositeParallelPlanes",
                [
                    side, Element("Width", feature.Size), Element("Length", feature.Span),
                    Element("EndType", Element("SlotEndEnum", "ROUND")), Element("Depth", feature.Length),
                ],
                [
                    Element(
                        "CenterPlane",
                        Element("Point", feature.At),
                        Element("Normal", feature.Direction.Cross(feature.Reference).Unit())),
                    Element("LengthVector", feature.Reference.Unit()),
                    Element("DepthVector", feature.Direction),
                ]),

            // QIF's axis points to the wide end, and the plan's to the apex.
            FeatureKind.Cone => (
                "Cone",
                [side, diameter, Element("FullAngle", feature.Angle)],
                [Element("Axis", Element("AxisPoint", feature.At), Element("Direction", -feature.Direction))]),
            FeatureKind.Sphere => ("Sphere", [side, diameter], [location]),
            _ => ("OtherShape", [Element("Description", $"{feature.Kind}")], []),
        };
        XElement definition = ids.Element($"{shape.Type}FeatureDefinition", shape.Definition);
        XElement nominal =
            ids.Element($"{shape.Type}FeatureNominal", [Reference("FeatureDefinitionId", definition), .. shape.Nominal]);
        return new QifAspects(definition, nominal, ids.Element(
            $"{shape.Type}FeatureItem",
            Reference("FeatureNominalId", nominal),
            Element("FeatureName", feature.Name),
            Element("DeterminationMode", Element("Checked"))));
    }

    private static XElement? PerUnit(Tolerance tolerance)
    {
        XElement zone = Element("ToleranceValuePerUnit", tolerance.Zone);
        XElement Area(string shape, params XElement[] sides) => Element("ToleranceZonePerUnitArea", zone, Element(shape, sides));
        return tolerance.Per switch
        {
            null => null,
            { Shape: UnitShape.Circle } per => Area("CircularUnitArea", Element("CircularUnitAreaDiameter", per.Length)),
            { Shape: UnitShape.Rectangle } per => Area(
                "RectangularUnitArea",
                Element("RectangularUnitAreaLength", per.Length),
                Element("RectangularUnitAreaWidth", per.Width)),
            var per => Element("ToleranceZonePerUnitLength", zone, Element("UnitLength", per.Length)),
        };
    }

    private XElement FrameOf(IReadOnlyList<Datum> order)
    {
        string key = Datum.KeyOf(order);
        if (!frames.TryGetValue(key, out XElement? frame))
        {
            XElement? compartments = List("Datums", order.Zip(Precedence, (datum, rank) =>
                Element("Datum", Compartment(datum), Element("Precedence", Element("PrecedenceEnum", rank)))));
            frame = ids.Element("DatumReferenceFrame", compartments);
            frames[key] = frame;
        }

        return frame;
    }

    private XElement? Compartment(Datum datum) => datum.Features is [string only]
        ? Simple(only, datum.Modifier)
        : List("CompoundDatum", datum.Features.Select((name, i) =>
            Element("Datum", Simple(name, datum.Modifier), Element("SequenceNumber", i + 1))));

    private XElement Simple(string name, Modifier modifier)
    {
        if (!datums.TryGetValue(name, out XElement? definition))
        {
            definition = ids.Element(
                "DatumDefinition", Element("DatumLabel", name), References("FeatureNominalIds", Features[name].Xml.Nominal));
            datums[name] = definition;
        }

        return Element(
            "SimpleDatum",
            Reference("DatumDefinitionId", definition),
            Element("MaterialModifier", Word(modifier)),
            Element("ReferencedComponent", "ACTUAL"));
    }
}
