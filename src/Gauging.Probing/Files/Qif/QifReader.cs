using System.Text;
using System.Xml;

namespace Gauging.Probing.Files.Qif;

/// <summary>
/// Reads the measured point sets of a QIF document, named by the features that cite them. No point is left out: what no
/// feature cites goes to the set's only feature, or else keeps the set's id for a name.
/// </summary>
internal static class QifReader
{
    public const string DoctypeFault = "the XML has a DOCTYPE, which may define entities and which QIF never needs. Remove it.";

    public static void Read(Stream stream, HitCollector hits)
    {
        QifContents contents = Parse(stream, hits);
        if (contents.Sets.Count == 0 && contents.Lists.TrueForAll(list => list.Count == 0))
        {
            throw hits.Error(
                "the QIF file is a report or a plan without points: it holds no MeasuredPointSet, and no measured PointList. "
                + "Export the results with their points.");
        }

        if (contents.Parts.Count > 1)
        {
            throw hits.Error($"the QIF file holds the points of {contents.Parts.Count} parts. Export one file a part.");
        }

        if (contents.Sets.Values.DistinctBy(set => set.Frame).Count() > 1)
        {
            throw hits.Error("the point sets lie in different coordinate systems. Export them all in one.");
        }

        contents.Lists.ForEach(list => list.AddTo(hits, contents));
        if (contents.Lists.Exists(list => list.AssumesSurface))
        {
            hits.Note("points that do not say whether they are compensated were taken to lie on the surface.");
        }

        ILookup<string, QifCitation> citations = contents.Citations.ToLookup(citation => citation.Set);
        foreach (QifPointSet set in contents.Sets.Values)
        {
            Add(set, [.. citations[set.Id]], contents, hits);
        }

        foreach (QifCitation lost in contents.Citations.Where(citation => !contents.Sets.ContainsKey(citation.Set)))
        {
            hits.Note($"{contents.NameOf(lost.Feature) ?? lost.Feature} cites the point set {lost.Set}, which the file lacks.");
        }
    }

    private static QifContents Parse(Stream stream, HitCollector hits)
    {
        long start = stream.Position;
        XmlReader? xml = null;
        try
        {
            // No DTD, and so no entity: it could expand without bound, or name another file.
            xml = Open(stream, DtdProcessing.Prohibit);
            QifContents contents = new(xml, hits);
            contents.Read();
            return contents;
        }
        catch (XmlException e)
        {
            bool isFinal = stream.Position < stream.Length;
            throw HasDoctype(stream, start)
                ? hits.Error(DoctypeFault)
                : hits.Error($"the XML is damaged or truncated. {e.Message}", isFinal);
        }
        catch (FormatException e)
        {
            throw new InputException(hits.FileName, ((IXmlLineInfo)xml!).LineNumber, e.Message);
        }
        finally
        {
            xml?.Dispose();
        }
    }

    private static XmlReader Open(Stream stream, DtdProcessing dtd) => XmlReader.Create(Decoded(stream), Settings(dtd));

    public static XmlReaderSettings Settings(DtdProcessing dtd) => new()
    {
        DtdProcessing = dtd,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    /// <summary>A file has a DOCTYPE if its root element can be reached only by skipping one.</summary>
    private static bool HasDoctype(Stream stream, long start)
    {
        return !ReachesRoot(DtdProcessing.Prohibit) && ReachesRoot(DtdProcessing.Ignore);

        bool ReachesRoot(DtdProcessing dtd)
        {
            stream.Position = start;
            try
            {
                using XmlReader xml = Open(stream, dtd);
                return xml.MoveToContent() == XmlNodeType.Element;
            }
            catch (XmlException)
            {
                return false;
            }
        }
    }

    /// <summary>
    /// Reads UTF-8 unless a legacy code page is declared. Editors often change the encoding but not the declaration.
    /// </summary>
    private static StreamReader Decoded(Stream stream)
    {
        const int DeclarationBytes = 100;
        byte[] head = new byte[DeclarationBytes];
        stream.Seek(-stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false), SeekOrigin.Current);
        string declaration = Encoding.Latin1.GetString(head).Split("?>")[0];
        bool isLegacy = declaration.StartsWith('<') && (declaration.Contains("8859") || declaration.Contains("1252"));
        StreamReader text = new(TextDecoder.Narrow(stream), isLegacy ? Encoding.Latin1 : Encoding.UTF8, false, leaveOpen: true);
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            text.Read();
        }

        return text;
    }

    private static void Add(QifPointSet set, QifCitation[] citations, QifContents contents, HitCollector hits)
    {
        bool isOvercited = citations.Any(cited => cited.Range is var (first, last) && (first > last || last > set.Count));
        string? fault = set.Fault ?? (isOvercited ? $"has {set.Count} points, but a feature cites others." : null);
        if (fault is not null)
        {
            throw new InputException(hits.FileName, set.Line, $"the point set {set.Id} {fault}") { IsFinal = true };
        }

        double scale = hits.ScaleFrom(contents.MillimetresOf(set.PointsUnit ?? set.Unit));
        double radiusScale = hits.ScaleFrom(contents.MillimetresOf(set.RadiiUnit ?? set.Unit));
        bool[] isCited = new bool[set.Count];
        IGrouping<string, QifCitation>[] features = [.. citations.GroupBy(citation => citation.Feature)];
        string NameOf(string feature) => hits.Choose(contents.NameOf(feature) ?? set.Id, set.Id);
        foreach (IGrouping<string, QifCitation> feature in features)
        {
            string name = NameOf(feature.Key);
            foreach ((int first, int last) in feature.Select(citation => citation.Range ?? (1, set.Count)))
            {
                for (int index = first - 1; index < last; index++)
                {
                    set.AddPoint(index, name, scale, radiusScale, hits);
                    isCited[index] = true;
                }
            }
        }

        int[] rest = [.. Enumerable.Range(0, set.Count).Where(index => !isCited[index])];
        string owner = features is [var only] ? NameOf(only.Key) : set.Id;
        Array.ForEach(rest, index => set.AddPoint(index, owner, scale, radiusScale, hits));
        if (rest.Length > 0 && features.Length > 0)
        {
            hits.Note($"no feature cites {rest.Length} of the {set.Count} points of set {set.Id}. They were read as {owner}.");
        }
    }
}
