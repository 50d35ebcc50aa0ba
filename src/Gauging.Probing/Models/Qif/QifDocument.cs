using System.Buffers.Binary;
using System.Globalization;
using Gauging.Core.Geometry;
using Gauging.Probing.Files;

namespace Gauging.Probing.Models.Qif;

/// <summary>The elements of a QIF document by their ids, and the numbers in them.</summary>
internal sealed class QifDocument
{
    /// <summary>
    /// The most numbers and references that are read, each as often as it is used: a small file may cite one long list many
    /// times. A model of 500 faces takes some 60,000.
    /// </summary>
    private const int MaxWork = 3_000_000;

    private readonly Dictionary<int, QifElement> byId = [];
    private long work;

    public QifDocument(QifElement root)
    {
        Root = root;
        Index(root);
    }

    public QifElement Root { get; }

    /// <summary>What could not be used, or had to be assumed.</summary>
    public List<string> Warnings { get; } = [];

    public static int IdOf(QifElement element) => Whole(element, element.Attribute("id") ?? throw element.Fault("has no id"));

    public static int Whole(QifElement element, string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw element.Fault($"has {InputException.Quote(text)} in place of a whole number");

    /// <summary>The element that a reference names, by its own text or by that of its Id.</summary>
    public QifElement Follow(QifElement reference)
    {
        QifElement id = reference["Id"] ?? reference;
        Spend(id, 1);
        if (id.Attribute("xId") is not null)
        {
            throw reference.Fault("lies in another QIF document. Export the model as one file");
        }

        QifElement target = byId.GetValueOrDefault(Whole(id, id.Text))
            ?? throw reference.Fault($"cites {id.Text}, which the file lacks");
        Spend(id, target.Children.Length);
        return target;
    }

    /// <summary>The elements that a list of references names. The list may be absent.</summary>
    public IEnumerable<QifElement> FollowAll(QifElement? list) => (list?.Children ?? []).Select(Follow);

    public double Number(QifElement element) => Numbers(element, element.Text, 1)[0];

    public Vec3 Vector(QifElement element)
    {
        double[] values = Numbers(element, element.Text, 3);
        return new Vec3(values[0], values[1], values[2]);
    }

    public Vec3 Direction(QifElement element) =>
        Vector(element).Unit() is { IsFinite: true } unit ? unit : throw element.Fault("is no direction");

    /// <summary>The two ends of a range, in an attribute.</summary>
    public (double From, double To) Range(QifElement element, string attribute)
    {
        double[] ends = Numbers(element, element.Attribute(attribute) ?? throw element.Fault($"has no {attribute}"), 2);
        return ends[0] < ends[1] ? (ends[0], ends[1]) : throw element.Fault($"has an empty {attribute}");
    }

    /// <summary>A child's array of points, as text or in Base64.</summary>
    public Vec3[] Points(QifElement parent, string child)
    {
        double[] values = parent[child + "Binary"] is { } binary ? Decode(binary) : Numbers(parent.Required(child));
        return values.Length % 3 == 0
            ? [.. values.Chunk(3).Select(xyz => new Vec3(xyz[0], xyz[1], xyz[2]))]
            : throw parent.Fault($"has {child} that are not in threes");
    }

    public double[] Numbers(QifElement element) => Numbers(element, element.Text, count: null);

    /// <summary>Counts work against the limit.</summary>
    public void Spend(QifElement element, long amount)
    {
        work += amount;
        if (work > MaxWork)
        {
            throw element.Fault($"brings the model over {MaxWork} numbers and references, which is the limit");
        }
    }

    private static double Checked(QifElement element, double value) =>
        Math.Abs(value) <= FileLimits.MaxMagnitude ? value : throw element.Fault("has a number beyond any part's size");

    private double[] Numbers(QifElement element, ReadOnlySpan<char> text, int? count)
    {
        const int CharactersPerNumber = 32;
        Spend(element, text.Length / CharactersPerNumber);
        List<double> values = [];
        foreach (Range place in text.SplitAny(" \t\r\n"))
        {
            if (text[place] is { IsEmpty: false } word)
            {
                Spend(element, 1);
                values.Add(double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                    ? Checked(element, value)
                    : throw element.Fault($"has {InputException.Quote(word.ToString())} in place of a number"));
            }
        }

        return values.Count == (count ?? values.Count)
            ? [.. values]
            : throw element.Fault($"has {values.Count} numbers for {count}");
    }

    /// <summary>Points of three little-endian doubles or floats.</summary>
    private double[] Decode(QifElement binary)
    {
        int size = binary.Attribute("sizeElement") switch
        {
            "24" => sizeof(double),
            "12" => sizeof(float),
            _ => throw binary.Fault("needs a 'sizeElement' of 12 or 24 bytes"),
        };
        Spend(binary, binary.Text.Length / size);
        byte[] bytes = new byte[binary.Text.Length];
        if (!Convert.TryFromBase64String(binary.Text, bytes, out int length) || length % size != 0)
        {
            throw binary.Fault("is not Base64 of whole numbers' length");
        }

        return [.. Enumerable.Range(0, length / size).Select(i => Checked(binary, size == sizeof(float)
            ? BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(i * size))
            : BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(i * size))))];
    }

    private void Index(QifElement element)
    {
        if (element.Attribute("id") is not null && !byId.TryAdd(IdOf(element), element))
        {
            throw element.Fault($"has the same id as the element on line {byId[IdOf(element)].Line}");
        }

        Array.ForEach(element.Children, Index);
    }
}
