using System.Xml;
using Gauging.Core.Plans;
using Gauging.Probing.Files.Qif;

namespace Gauging.Probing.Models.Qif;

/// <summary>Reads a model of QIF 2 or 3 (ISO 23952): its B-rep, its datums and its characteristics.</summary>
internal static class QifModelReader
{
    public static bool Opens(string text) => text.AsSpan().TrimStart().StartsWith('<');

    /// <exception cref="InputException">It is no model of one part, is damaged, or is over a limit.</exception>
    public static PartModel Read(string fileName, string text)
    {
        try
        {
            using StringReader source = new(text);
            while (char.IsWhiteSpace((char)source.Peek()))
            {
                source.Read();
            }

            return Read(new QifDocument(QifTreeReader.Read(source)), fileName);
        }
        catch (XmlException e)
        {
            bool hasDoctype = text.Contains("<!DOCTYPE", StringComparison.Ordinal);
            string cause = hasDoctype ? QifReader.DoctypeFault : $"the XML is damaged or truncated. {e.Message}";
            throw new InputException(fileName, cause);
        }
        catch (QifFormatException e)
        {
            throw new InputException(fileName, e.Line, e.Message);
        }
    }

    private static PartModel Read(QifDocument document, string fileName)
    {
        QifElement? product = document.Root["Product"];
        QifElement[] parts = product?.Members("PartSet") ?? [];
        if (product?["TopologySet"]?.Members("FaceSet") is not [_, ..])
        {
            throw new InputException(
                fileName, "the QIF file is a plan or a report, and holds no faces. Export the model with its B-rep (QIF MBD).");
        }

        if (parts.Count(part => part["BodyIds"] is not null) > 1)
        {
            throw new InputException(fileName, $"the QIF file is an assembly of {parts.Length} parts. Export one file a part.");
        }

        QifUnits units = new(document);
        QifBrep brep = new(document, units);
        if (brep.Solid.Faces.Count == 0)
        {
            throw new InputException(fileName, "the faces of the QIF file belong to no body.");
        }

        QifFeatures features = new(document, units, brep);
        QifDatums datums = new(document, units, features);
        Standard? standard = StandardOf(document);
        ModelDatum[] definedDatums = datums.ReadAll();
        ModelCharacteristic[] characteristics = new QifCharacteristics(document, units, features, datums, standard).ReadAll();
        return new PartModel(parts.FirstOrDefault()?.Attribute("label") ?? "", brep.Solid)
        {
            Units = units.OfGeometry,
            Standard = standard,
            Datums = definedDatums,
            Characteristics = characteristics,
            LooseFaces = [.. brep.LooseFaces],
            Notes = QifNotes.Read(document, features, characteristics),
            Warnings = [.. document.Warnings],
        };
    }

    private static Standard? StandardOf(QifDocument document)
    {
        // QIF 3 cites a standard's definition, and QIF 2 names it in place.
        QifElement? lists = document.Root["Characteristics"];
        QifElement? organization =
            lists?["FormalStandardId"] is { } id ? document.Follow(id)["Organization"] : lists?["FormalStandard"];
        string name = organization?.Children.FirstOrDefault()?.Text ?? "";
        return name.Split('-', '_', ' ')[0] switch
        {
            "ASME" or "ANSI" => Standard.Asme,
            "ISO" or "DIN" or "BSI" or "BS" or "JIS" => Standard.Iso,
            _ => null,
        };
    }
}
