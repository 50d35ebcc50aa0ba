using System.Text;
using System.Xml;
using System.Xml.Linq;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Edge.Parts;
using Gauging.Edge.Product;
using static Gauging.Edge.Exports.Qif;

namespace Gauging.Edge.Exports;

/// <summary>A QIF 3.0 Results document, with a characteristic for each toleranced feature, size and dimension.</summary>
internal sealed class QifExport
{
    private readonly PartReport report;
    private readonly QifIds ids = new();
    private readonly QifDrawing drawing;
    private readonly List<QifAspects> characteristics = [];
    private readonly List<XElement> measurements = [];

    private QifExport(PartReport report)
    {
        this.report = report;
        drawing = new QifDrawing(report.Plan, ids);
    }

    public static byte[] Write(PartReport report)
    {
        using MemoryStream bytes = new();
        using (XmlWriter xml =
            XmlWriter.Create(bytes, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) }))
        {
            new QifExport(report).Document().Save(xml);
        }

        return bytes.ToArray();
    }

    /// <summary>An open limit is left out.</summary>
    private static XElement Limits(double? lower, double upper) =>
        Element("Tolerance", Length("MaxValue", upper), Length("MinValue", lower), Element("DefinedAsLimit", true));

    private static XElement Unit(string kind, string si, string name, double factor) =>
        Element(kind, Element("SIUnitName", si), Element("UnitName", name), Element("UnitConversion", Element("Factor", factor)));

    private XElement Document()
    {
        foreach (ToleranceEntry tolerance in report.Tolerances)
        {
            Tolerance? drawn = report.Plan?.Tolerances.FirstOrDefault(frame => frame.Id == tolerance.Id);
            foreach (ElementEntry element in tolerance.Elements)
            {
                AddElement(tolerance, element, drawn);
            }
        }

        foreach (SizeEntry size in report.Sizes)
        {
            AddSize(size);
        }

        foreach (DimensionEntry dimension in report.Dimensions)
        {
            AddDimension(dimension);
        }

        bool isAsme = report.Plan?.Standard == Standard.Asme;
        XElement standard = ids.Element(
            "Standard",
            Element("Organization", Element("StandardsOrganizationEnum", isAsme ? "ASME" : "ISO")),
            Element("Designator", isAsme ? "Y14.5" : "1101"));
        XElement part = ids.Element("Part", Element("ModelNumber", report.Part));
        XElement component = ids.Element("Component", Element("Part", Reference("Id", part)));
        XElement path = ids.Element("AsmPath", References("ComponentIds", component));
        XElement results = Results(path);
        return Element(
            "QIFDocument",
            new XAttribute("versionQIF", "3.0.0"),
            new XAttribute("idMax", ids.Highest),
            Element("QPId", report.Id),
            Element("Version", Element("TimeCreated", report.Time.UtcDateTime)),
            Element("Header", Element("Application", Element("Name", $"Gauging {SoftwareVersion.Version}"))),
            List("StandardsDefinitions", [standard]),
            Element("FileUnits", Element(
                "PrimaryUnits",
                Unit("AngularUnit", "radian", "degree", Math.PI / 180),
                Unit("LinearUnit", "meter", report.Units, report.Units == "inch" ? 0.0254 : 0.001))),
            drawing.Datums,
            Element("Product", List("PartSet", [part]), List("ComponentSet", [component]), List("AsmPaths", [path])),
            drawing.Features.Count == 0
                ? null
                : Element("Features", QifAspects.Lists("Feature", [.. drawing.Features.Values.Select(feature => feature.Xml)])),
            characteristics.Count == 0 ? null : Element(
                "Characteristics", Reference("FormalStandardId", standard), QifAspects.Lists("Characteristic", characteristics)),
            results);
    }

    private XElement Results(XElement path)
    {
        XElement Status(string name) => Element(name, Element("InspectionStatusEnum", report.Verdict switch
        {
            Verdict.Pass => "PASS",
            Verdict.Fail => "FAIL",
            Verdict.Undecided => "UNKNOWN",
            _ => "NOT_CALCULATED",
        }));

        XElement actual = ids.Element(
            "ActualComponent", Element("SerialNumber", report.Serial), Status("Status"), Reference("AsmPathId", path));
        XElement results = ids.Element(
            "MeasurementResults",
            List("Attributes",
            [
                Extra("verdict", report.Verdict.Word()),
                Extra("station", report.Station),
                Extra("replaces", report.Result.Replaces ?? ""),
                .. report.Doubts.Select((doubt, i) => Extra($"doubt {i + 1}", doubt)),
                .. report.Warnings.Select((warning, i) => Extra($"warning {i + 1}", warning)),
                .. Characteristic.Of(report).Where(one => one.Feature.Length == 0).Select(fit => Extra(fit.Name, fit.Value)),
            ]),
            Element(
                "InspectionTraceability",
                Element("InspectionEnd", report.Time.UtcDateTime),
                List("Errors", report.Errors.Select(error => Element("Error", error)))),
            measurements.Count == 0 ? null : Element("MeasuredCharacteristics", List("CharacteristicMeasurements", measurements)),
            Status("InspectionStatus"),
            References("ActualComponentIds", actual));
        return Element(
            "Results",
            List("MeasurementResultsSet", [results]),
            List("ActualComponentSets", [List("ActualComponentSet", [actual])]));
    }

    /// <summary>A datum's border, or an element that has no value in a drawing's terms, is given by its s_k alone.</summary>
    private void AddElement(ToleranceEntry tolerance, ElementEntry element, Tolerance? drawn)
    {
        Outcome outcome = new($"{tolerance.Id} {element.Feature}", [element.Feature], tolerance.VerdictOf(element))
        {
            Extras =
            [
                Extra("s_k", element.S),
                Extra("U", tolerance.U),
                Extra("gauge_size", element.GaugeSize),
                Extra("note", tolerance.BlameOf(element)),
            ],
        };
        if (drawn is not null && element.Measured?.Finite is not null
            && drawing.Frame(drawn, drawing.Features[element.Feature].Nominal) is (string type, object?[] definition))
        {
            bool hasBonus = definition.Any(part => part is XElement { Name.LocalName: "MaterialCondition", Value: not "NONE" });
            XElement?[] notes = [Flag("FreeState", drawn.FreeState), Flag("StatisticalCharacteristic", drawn.Statistical)];
            Add(type, outcome, [.. notes, .. definition],
                drawn is { Callout: Callout.LineProfile, Across: { } across } ? Element("Vector", across.Unit()) : null,
                Length("Value", element.Measured), hasBonus ? Length("Bonus", element.Bonus) : null);
        }
        else
        {
            XElement what = Element("WhatToMeasure", "s_k: how far the feature intrudes into its gauge");
            Add("UserDefinedLinear", outcome, [Limits(null, 0), what], null, Length("Value", element.S));
        }
    }

    private void AddSize(SizeEntry size)
    {
        Feature? oblong = report.Plan?.OblongOf(size.Feature);
        string feature = oblong?.Name ?? size.Feature;
        FeatureKind? kind = drawing.Features.GetValueOrDefault(feature).Nominal?.Kind;
        string type = kind switch
        {
            FeatureKind.Oblong when size.Feature == oblong?.SpanName => "Length",
            FeatureKind.Slot or FeatureKind.Tab or FeatureKind.Oblong => "Width",
            FeatureKind.Sphere => "SphericalDiameter",
            _ => "Diameter",
        };

        AddLimited(type, $"size {size.Feature}", [feature], size, null, Extra("envelope", size.Envelope));
    }

    private void AddDimension(DimensionEntry dimension)
    {
        Dimension? drawn = report.Plan?.Dimensions.FirstOrDefault(each => each.Id == dimension.Id);
        DimensionKind kind = Enum.Parse<DimensionKind>(dimension.Type, ignoreCase: true);
        (string type, XElement?[] nominal) = drawing.Dimension(kind, drawn);
        AddLimited(type, $"dimension {dimension.Id}", drawn?.Of ?? [], dimension, nominal, Extra("value", dimension.Value));
    }

    /// <summary>A reader that looks at Value alone must come to the same verdict, so that is the worst value.</summary>
    private void AddLimited(
        string type, string name, IReadOnlyList<string> features, ILimitedEntry entry, XElement?[]? nominal, XElement? extra)
    {
        string? modifier = (entry as SizeEntry)?.Modifier;
        Outcome outcome = new(name, features, entry.Verdict.Value)
        {
            Extras = [extra, Extra("U", entry.U), Extra("modifier", modifier ?? "")],
        };

        // QIF has no word for ASME's average.
        XElement? determination = modifier is "GG" or "GX" or "GN"
            ? Element("DimensionModifiers", Element("DeterminationModifier", modifier))
            : null;
        Add(type, outcome, [determination, Limits(entry.Lower, entry.Upper)], nominal,
            Length("Value", entry.Worst), Length("MaxValue", entry.Max), Length("MinValue", entry.Min));
    }

    private void Add(string type, Outcome outcome, object?[] frame, object? nominalContent, params XElement?[] values)
    {
        XElement definition = ids.Element($"{type}CharacteristicDefinition", frame);
        XElement nominal =
            ids.Element($"{type}CharacteristicNominal", Reference("CharacteristicDefinitionId", definition), nominalContent);
        XElement item = ids.Element(
            $"{type}CharacteristicItem",
            Element("Name", outcome.Name),
            References("FeatureItemIds", outcome.Features.Select(name => drawing.Features.GetValueOrDefault(name).Xml?.Item)),
            Reference("CharacteristicNominalId", nominal));
        string status = outcome.Verdict switch { Verdict.Pass => "PASS", Verdict.Fail => "FAIL", _ => "INDETERMINATE" };
        characteristics.Add(new QifAspects(definition, nominal, item));
        measurements.Add(ids.Element(
            $"{type}CharacteristicMeasurement",
            List("Attributes", outcome.Extras),
            Element("Status", Element("CharacteristicStatusEnum", status)),
            Reference("CharacteristicItemId", item),
            values));
    }

    private sealed record Outcome(string Name, IReadOnlyList<string> Features, Verdict Verdict)
    {
        public XElement?[] Extras { get; init; } = [];
    }
}
