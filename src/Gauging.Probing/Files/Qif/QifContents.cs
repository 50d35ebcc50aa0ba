using System.Globalization;
using System.Xml;
using Gauging.Core.Threading;

namespace Gauging.Probing.Files.Qif;

/// <summary>A feature's reference to points of a set.</summary>
/// <param name="Feature">The id of the feature's measurement.</param>
/// <param name="Set">The set's id.</param>
/// <param name="Range">The first and last point, counted from 1; null for all.</param>
internal sealed record QifCitation(string Feature, string Set, (int First, int Last)? Range);

/// <summary>What a QIF document says of its measured points, gathered in one pass over the XML.</summary>
internal sealed class QifContents(XmlReader xml, HitCollector hits)
{
    /// <summary>QIF's schemas nest some fifteen deep.</summary>
    public const int MaxDepth = 100;

    private readonly List<(string Name, string? Id)> path = [];
    private readonly Dictionary<string, string> names = [], parents = [];
    private readonly Dictionary<string, double> unitMillimetres = [];
    private string unitName = "";
    private string? primaryUnit;
    private long listedPoints;

    public OrderedDictionary<string, QifPointSet> Sets { get; } = [];

    /// <summary>The points of a QIF 2 document.</summary>
    public List<QifPointList> Lists { get; } = [];

    public List<QifCitation> Citations { get; } = [];

    /// <summary>The ids of the MeasurementResults that hold points: one a measured part.</summary>
    public HashSet<string?> Parts { get; } = [];

    /// <summary>The name of a feature's measurement, or else that of its item or its nominal.</summary>
    public string? NameOf(string id) => names.GetValueOrDefault(id)
        ?? (parents.GetValueOrDefault(id) is { } item
            ? names.GetValueOrDefault(item) ?? names.GetValueOrDefault(parents.GetValueOrDefault(item, ""))
            : null);

    /// <summary>The length of a unit, or else of the document's. A document that names none is in metres.</summary>
    public double MillimetresOf(string? name) => (name ?? primaryUnit ?? "meter") is var unit
        && unitMillimetres.TryGetValue(unit, out double millimetres)
        ? millimetres
        : LengthUnits.InMillimetres(unit)
            ?? throw hits.Error($"the unit {InputException.Quote(unit)} is unknown, and has no UnitConversion.");

    /// <exception cref="XmlException">The XML is not well formed.</exception>
    /// <exception cref="FormatException">It is not what QIF demands.</exception>
    public void Read()
    {
        if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "QIFDocument")
        {
            throw new FormatException($"this XML file is a {InputException.Quote(xml.LocalName)}, not a QIFDocument.");
        }

        for (QifPointSet? set = null; xml.Read();)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                if (xml.Depth > MaxDepth)
                {
                    throw new FormatException($"the XML nests over {MaxDepth} deep.");
                }

                int depth = xml.Depth - 1;
                path.RemoveRange(depth, path.Count - depth);
                path.Add((xml.LocalName, xml.GetAttribute("id")?.Trim()));
                if (xml.LocalName == "MeasuredPointSet")
                {
                    set = OpenSet();
                }
                else if (!IsWithin("MeasuredPointSet"))
                {
                    set = null;
                }

                if (Above(1).Name == "MeasuredPointSet")
                {
                    ReadIntoSet(set!);
                }
                else if (IsInPointList(0) || IsInPointList(1) || IsInPointList(2))
                {
                    ReadIntoList();
                }
                else
                {
                    ReadElement(set);
                }
            }
        }
    }

    private static int Whole(string? text) => int.TryParse(text, out int value) && value > 0
        ? value
        : throw new FormatException($"{InputException.Quote(text ?? "")} is no index of a point.");

    private (string Name, string? Id) Above(int levels) => levels < path.Count ? path[^(levels + 1)] : ("", null);

    private bool IsWithin(string name) => path.Exists(element => element.Name == name);

    /// <summary>Whether the ancestor at this level is an actual's PointList. A nominal's list holds no measured points.</summary>
    private bool IsInPointList(int levels) =>
        Above(levels).Name == "PointList" && Above(levels + 1).Name.EndsWith("FeatureActual", StringComparison.Ordinal);

    private void ReadIntoList()
    {
        if (IsInPointList(0))
        {
            int? claimed = long.TryParse(xml.GetAttribute("n") ?? xml.GetAttribute("N"), out long n) ? hits.Claimed(n) : null;
            string feature = Above(1).Id ?? throw new FormatException($"the {Above(1).Name} has no id.");
            Lists.Add(new QifPointList(feature, ((IXmlLineInfo)xml).LineNumber, claimed));
            Parts.Add(path.Find(element => element.Name == "MeasurementResults").Id);
        }
        else if (IsInPointList(1))
        {
            if (xml.LocalName != "MeasurePoint")
            {
                throw new FormatException($"a PointList holds a {InputException.Quote(xml.LocalName)}, not a MeasurePoint.");
            }

            ParallelChunks.ThrowIfCancelled();
            hits.Claimed(++listedPoints);
            Lists[^1].BeginPoint();
        }
        else if (xml.LocalName is "Point" or "Normal" or "Compensated" or "ProbeRadius")
        {
            Lists[^1].Take(xml.LocalName, OwnUnit(), Text());
        }
    }

    private string? OwnUnit() => xml.GetAttribute("linearUnit")?.Trim();

    private QifPointSet OpenSet()
    {
        QifPointSet set = new(
            Above(0).Id ?? throw new FormatException("the MeasuredPointSet has no id."),
            ((IXmlLineInfo)xml).LineNumber,
            long.TryParse(xml.GetAttribute("count"), out long count) && count >= 0
                ? hits.Claimed(count)
                : throw new FormatException("the MeasuredPointSet has no count."))
        {
            Unit = OwnUnit(),
        };
        Parts.Add(path.Find(element => element.Name == "MeasurementResults").Id);
        return Sets.TryAdd(set.Id, set) ? set
            : throw new FormatException($"two sets have the id {InputException.Quote(set.Id)}.");
    }

    private void ReadIntoSet(QifPointSet set)
    {
        switch (xml.LocalName)
        {
            case "Points" or "BinaryPoints":
                set.PointsUnit = OwnUnit();
                set.Points = QifNumbers.Read(xml);
                break;
            case "Normals" or "BinaryNormals":
                set.Normals = QifNumbers.Read(xml);
                break;
            case "Compensated" or "Compensations" or "BinaryCompensated":
                set.Compensated = QifNumbers.Read(xml);
                break;
            case "ProbeRadius" or "ProbeRadii" or "BinaryProbeRadii":
                set.RadiiUnit = OwnUnit();
                set.Radii = QifNumbers.Read(xml);
                break;

            // The schema itself spells it TranformId.
            case "CoordinateSystemId" or "TranformId" or "TransformId":
                set.Frame = Text();
                break;
        }
    }

    private void ReadElement(QifPointSet? set)
    {
        (string parent, string? id) = Above(1);
        switch (xml.LocalName)
        {
            case "UnitName" when parent == "LinearUnit":
                unitName = Text();
                primaryUnit = Above(2).Name == "PrimaryUnits" ? unitName : primaryUnit;
                set?.Unit ??= unitName;
                break;
            case "Factor" when Above(2).Name == "LinearUnit":
                unitMillimetres[unitName] =
                    decimal.TryParse(Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal metres)
                    && metres is > 0 and <= 1000
                        ? (double)(1000 * metres)
                        : throw new FormatException("the unit's Factor is no length in metres.");
                break;
            case "FeatureName" or "Name" when id is not null && parent.Contains("Feature", StringComparison.Ordinal):
                if (Text() is { Length: > 0 } name)
                {
                    names[id] = name;
                }

                break;
            case "FeatureItemId" or "FeatureNominalId" when id is not null:
                parents[id] = Text();
                break;
            case "WholePointSetId" or "RangePointSetId" or "SinglePointSetId"
                when Above(2) is (string kind, string feature) && kind.EndsWith("FeatureMeasurement", StringComparison.Ordinal):
                string[] ends = (xml.GetAttribute("range") ?? xml.GetAttribute("index"))?
                    .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];
                Citations.Add(new QifCitation(feature, Text(), ends.Length == 0 ? null : (Whole(ends[0]), Whole(ends[^1]))));
                break;
        }
    }

    /// <summary>The text of the element at which the reader stands.</summary>
    private string Text()
    {
        if (xml.IsEmptyElement)
        {
            return "";
        }

        string name = xml.LocalName;
        string text = xml.Read() && xml.NodeType != XmlNodeType.Element ? xml.ReadContentAsString() : "";
        return xml.NodeType == XmlNodeType.EndElement ? text.Trim() : throw new FormatException($"{name} must hold text alone.");
    }
}
