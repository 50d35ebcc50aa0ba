using System.Text;
using System.Xml;
using Gauging.Core.Threading;
using Gauging.Probing.Files.Qif;

namespace Gauging.Probing.Models.Qif;

/// <summary>Reads the elements that describe a part, in bounded memory. Drawings, meshes and results are passed over.</summary>
internal sealed class QifTreeReader : IDisposable
{
    /// <summary>The memory that the elements may take: enough for some 7,000 faces, and a third of a 256 MB cap.</summary>
    private const long MaxBytes = 80 << 20;

    /// <summary>What an element, an attribute or a name takes besides its characters.</summary>
    private const int BytesPerItem = 100;

    /// <summary>The XML reader holds a whole tag or CDATA section in memory. A tag of QIF has some hundred characters.</summary>
    private const int MaxTagLength = 1 << 20;

    private static readonly HashSet<string> PassedOver =
    [
        "ViewSet", "LayerSet", "Curve12Set", "Curve12", "CurveMeshSet", "SurfaceMeshSet", "PointCloudSet",
        "Validation", "Results", "MeasurementsResults", "MeasurementResources", "Statistics", "Rules", "Plan", "MeasurementPlan",
        "PolyLine", "Signature",
    ];

    /// <summary>All that is kept of the drawn annotations: their text, and what each shows.</summary>
    private static readonly HashSet<string> Captions =
        ["PMIDisplaySet", "PMIDisplay", "Texts", "Text", "Data", "Reference", "Id"];

    private readonly char[] chunk = new char[4096];
    private readonly MeteredText text;
    private readonly XmlReader xml;
    private long bytes;

    private QifTreeReader(TextReader source)
    {
        text = new MeteredText(source, this);
        XmlReaderSettings settings = QifReader.Settings(DtdProcessing.Prohibit);
        settings.NameTable = new MeteredNames(this);
        xml = XmlReader.Create(text, settings);
    }

    private int Line => (xml as IXmlLineInfo)?.LineNumber ?? 1;

    /// <exception cref="XmlException">The XML is not well formed, or has a DTD.</exception>
    /// <exception cref="QifFormatException">It is no QIF document, or is over a limit.</exception>
    public static QifElement Read(TextReader source)
    {
        using QifTreeReader reader = new(source);
        XmlReader xml = reader.xml;
        return xml.MoveToContent() == XmlNodeType.Element && xml.LocalName == "QIFDocument"
            ? reader.ReadElement(isDrawn: false)
            : throw reader.Fault($"this XML file is a {InputException.Quote(xml.LocalName)}, not a QIFDocument.");
    }

    public void Dispose()
    {
        xml.Dispose();
        text.Dispose();
    }

    private QifElement ReadElement(bool isDrawn)
    {
        QifElement element = new(xml.LocalName, Line, ReadAttributes());
        Spend(characters: 0);
        List<QifElement> children = [];
        StringBuilder content = new(0);
        for (bool isOpen = !xml.IsEmptyElement; isOpen && Advance() != XmlNodeType.EndElement;)
        {
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA
                || (xml.NodeType == XmlNodeType.Whitespace && content.Length > 0))
            {
                ReadText(content);
            }
            else if (xml.NodeType == XmlNodeType.Element
                && (isDrawn ? !Captions.Contains(xml.LocalName) : PassedOver.Contains(xml.LocalName)))
            {
                PassOver();
            }
            else if (xml.NodeType == XmlNodeType.Element)
            {
                children.Add(ReadElement(isDrawn || xml.LocalName == "VisualizationSet"));
            }
        }

        element.Text = content.ToString().Trim();
        element.Children = [.. children];
        return element;
    }

    private (string, string)[] ReadAttributes()
    {
        List<(string, string)> attributes = [];
        while (xml.MoveToNextAttribute())
        {
            // Counts are not trusted, and the others are for display.
            if (xml.LocalName is not ("n" or "N" or "count" or "color" or "decimalPlaces"))
            {
                Spend(xml.Value.Length);
                attributes.Add((xml.LocalName, xml.Value.Trim()));
            }
        }

        xml.MoveToElement();
        return [.. attributes];
    }

    /// <param name="content">Where the text goes; null to drop it.</param>
    private void ReadText(StringBuilder? content)
    {
        while (xml.ReadValueChunk(chunk, 0, chunk.Length) is > 0 and int read)
        {
            text.SinceNode = 0;
            if (content is not null)
            {
                // A long text stands in memory twice while its pieces are joined.
                bytes += content.Length > 0 ? sizeof(char) * read : 0;
                Spend(read, items: 0);
                content.Append(chunk, 0, read);
            }
        }
    }

    private void PassOver()
    {
        int depth = xml.Depth;
        for (bool isOpen = !xml.IsEmptyElement; isOpen; isOpen = xml.Depth > depth)
        {
            if (Advance() == XmlNodeType.Text)
            {
                ReadText(null);
            }
        }
    }

    private XmlNodeType Advance()
    {
        text.SinceNode = 0;
        xml.Read();
        return xml.Depth <= QifContents.MaxDepth ? xml.NodeType : throw Fault($"the XML nests over {QifContents.MaxDepth} deep.");
    }

    private void Spend(int characters, int items = 1)
    {
        bytes += sizeof(char) * (long)characters + BytesPerItem * items;
        if (bytes > MaxBytes)
        {
            throw Fault($"the model needs over {MaxBytes >> 20} MB of memory, which is the limit. Export the one part alone.");
        }
    }

    private QifFormatException Fault(string cause) => new(Line, cause);

    private sealed class MeteredText(TextReader source, QifTreeReader owner) : TextReader
    {
        /// <summary>The characters read since the last node, or the last piece of a text.</summary>
        public int SinceNode { get; set; }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            ParallelChunks.ThrowIfCancelled();
            int read = source.Read(buffer);
            SinceNode += read;
            return SinceNode <= MaxTagLength
                ? read
                : throw owner.Fault($"a tag or comment has over {MaxTagLength} characters, which is the limit.");
        }
    }

    /// <summary>The XML reader keeps every name that it meets, also of what is passed over.</summary>
    private sealed class MeteredNames(QifTreeReader owner) : NameTable
    {
        public override string Add(char[] key, int start, int len) => Get(key, start, len) ?? Add(new string(key, start, len));

        public override string Add(string key)
        {
            if (Get(key) is null)
            {
                owner.Spend(key.Length);
            }

            return base.Add(key);
        }
    }
}
