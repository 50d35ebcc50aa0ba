using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Gauging.Core.Geometry;

namespace Gauging.Edge.Exports;

/// <summary>QIF's spelling of elements, lists and numbers. Content that is null is left out.</summary>
internal static class Qif
{
    private static readonly XNamespace Space = "http://qifstandards.org/xsd/qif3";

    public static XElement Element(string name, params object?[] content) => new(Space + name, content.Select(Format));

    /// <summary>A list carries its length, and may not be empty.</summary>
    public static XElement? List(string name, IEnumerable<XElement?> items) =>
        items.OfType<XElement>().ToArray() is { Length: > 0 } all ? Element(name, new XAttribute("n", all.Length), all) : null;

    public static XElement? Length(string name, double? value) =>
        value is { } known && double.IsFinite(known) ? Element(name, known) : null;

    /// <summary>Left out where it is not set.</summary>
    public static XElement? Flag(string name, bool isSet) => isSet ? Element(name, true) : null;

    /// <summary>The id of an element, for another to refer to.</summary>
    public static XElement Reference(string name, XElement target) => Element(name, target.Attribute("id")!.Value);

    public static XElement? References(string name, params IEnumerable<XElement?> targets) =>
        List(name, targets.OfType<XElement>().Select(target => Reference("Id", target)));

    /// <summary>A named value that the standard has no element for.</summary>
    public static XElement? Extra(string name, double? value) =>
        value is { } known && double.IsFinite(known) ? Named("AttributeD1", name, known) : null;

    public static XElement? Extra(string name, string text) => text.Length > 0 ? Named("AttributeStr", name, text) : null;

    private static XElement Named(string type, string name, object value) =>
        Element(type, new XAttribute("name", Format(name)!), new XAttribute("value", Format(value)!));

    private static object? Format(object? content) => content switch
    {
        // Lengths are xs:decimal, which has no exponent.
        double number => (number + 0.0).ToString("0.###############", CultureInfo.InvariantCulture),
        Vec3 v => $"{Format(v.X)} {Format(v.Y)} {Format(v.Z)}",
        string text =>
            string.Concat(text.EnumerateRunes().Select(r => !r.IsBmp || XmlConvert.IsXmlChar((char)r.Value) ? $"{r}" : " ")),
        _ => content,
    };
}

/// <summary>Gives out the ids of one document.</summary>
internal sealed class QifIds
{
    public int Highest { get; private set; }

    public XElement Element(string name, params object?[] content)
    {
        Highest++;
        return Qif.Element(name, [new XAttribute("id", Highest), .. content]);
    }
}

/// <summary>QIF keeps a feature or a characteristic in three lists, each entry referring to the one before.</summary>
internal sealed record QifAspects(XElement Definition, XElement Nominal, XElement Item)
{
    public static XElement?[] Lists(string kind, IReadOnlyCollection<QifAspects> all) =>
    [
        Qif.List($"{kind}Definitions", all.Select(one => one.Definition)),
        Qif.List($"{kind}Nominals", all.Select(one => one.Nominal)),
        Qif.List($"{kind}Items", all.Select(one => one.Item)),
    ];
}
