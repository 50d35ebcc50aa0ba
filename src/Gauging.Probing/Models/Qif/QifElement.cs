namespace Gauging.Probing.Models.Qif;

/// <summary>An element of a QIF document. Its name is without the namespace, in which QIF 2 and 3 differ.</summary>
internal sealed class QifElement(string name, int line, (string Name, string Value)[] attributes)
{
    public string Name => name;

    public int Line => line;

    public string Text { get; set; } = "";

    public QifElement[] Children { get; set; } = [];

    /// <summary>Whether its text is true in either of XML's spellings.</summary>
    public bool IsTrue => Text is "true" or "1";

    /// <summary>Its first child of this name.</summary>
    public QifElement? this[string child] => Array.Find(Children, element => element.Name == child);

    public string? Attribute(string key) => Array.Find(attributes, attribute => attribute.Name == key).Value;

    public bool HasFlag(string attribute) => Attribute(attribute) is "true" or "1";

    /// <summary>The children of a child: the members of a list, which may be absent.</summary>
    public QifElement[] Members(string list) => this[list]?.Children ?? [];

    /// <summary>The text at the end of a path of children.</summary>
    public string? TextOf(params ReadOnlySpan<string> path)
    {
        QifElement? element = this;
        foreach (string step in path)
        {
            element = element?[step];
        }

        return element?.Text;
    }

    public QifElement Required(string child) => this[child] ?? throw Fault($"has no {child}");

    /// <param name="cause">The rest of a sentence that begins with its name.</param>
    public QifFormatException Fault(string cause) => new(line, $"the {this} {cause}.");

    public override string ToString() => int.TryParse(Attribute("id"), out int id) ? $"{name} {id}" : name;
}

/// <summary>A fault of a QIF document, before the file's name is added.</summary>
internal sealed class QifFormatException(int line, string cause) : FormatException(cause)
{
    public int Line => line;
}
