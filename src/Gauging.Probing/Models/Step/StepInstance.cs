namespace Gauging.Probing.Models.Step;

/// <summary>
/// One instance. A simple one names its type and lists all attributes, inherited ones first. A complex one names each of its
/// types, with that type's own attributes.
/// </summary>
internal sealed class StepInstance
{
    private readonly StepFile file;

    private readonly int start;

    private readonly (string Type, int Open)[] parts;

    private StepValue[]? attributes;

    public StepInstance(StepFile file, int id, int start)
    {
        this.file = file;
        this.start = start;
        Id = id;
        parts = IsComplex ? [.. ComplexParts()] : [PartAt(start)];
    }

    public int Id { get; }

    public StepFile File => file;

    /// <summary>The type of a simple instance; empty for a complex one.</summary>
    public string Type => IsComplex ? "" : parts[0].Type;

    public IEnumerable<string> Types => parts.Select(part => part.Type);

    /// <summary>For messages, such as <c>#12 (PLANE)</c>.</summary>
    public string Label => $"#{Id} ({string.Join(' ', Types)})";

    public bool IsComplex => file.Syntax[start] == '(';

    /// <summary>The number of attributes that the indexer gives.</summary>
    public int Count => Attributes.Length;

    private StepValue[] Attributes =>
        attributes ??= IsComplex ? [.. parts.SelectMany(part => ListAt(part.Open))] : ListAt(parts[0].Open);

    /// <summary>An attribute of a simple instance, or of the view that <see cref="As"/> gives.</summary>
    public StepValue this[int index] =>
        index < Count ? Attributes[index] : throw Error($"has {Count} attributes, and needs at least {index + 1}.");

    public bool Is(string type) => Array.Exists(parts, part => part.Type == type);

    /// <summary>
    /// The instance as if it were simple, with the attributes of a line of types from the supertype down.
    /// </summary>
    public StepInstance As(params ReadOnlySpan<string> line)
    {
        if (!IsComplex)
        {
            return this;
        }

        List<StepValue> inOrder = [];
        foreach (string type in line)
        {
            inOrder.AddRange(parts.Where(part => part.Type == type).SelectMany(part => ListAt(part.Open)));
        }

        StepInstance view = (StepInstance)MemberwiseClone();
        view.attributes = [.. inOrder];
        return view;
    }

    /// <param name="predicate">The rest of a sentence about the instance.</param>
    public InputException Error(string predicate) => file.Syntax.Error(start, $"{Label} {predicate}");

    /// <summary>Counts work that is done on this instance's behalf.</summary>
    public void Spend(long work) => file.Spend(work, start);

    private StepValue[] ListAt(int open) => new StepValue(this, open).List();

    private (string Type, int Open) PartAt(int at)
    {
        ReadOnlySpan<char> word = file.Syntax.Word(at);
        int open = file.Syntax.SkipBlanks(at + word.Length);
        Spend(open - at);
        return (file.TypeNamed(word), open);
    }

    private IEnumerable<(string Type, int Open)> ComplexParts()
    {
        int at = file.Syntax.SkipBlanks(start + 1);
        while (file.Syntax[at] != ')')
        {
            (string Type, int Open) part = PartAt(at);
            yield return part;
            at = file.Syntax.SkipBlanks(file.Syntax.EndOfList(part.Open));
        }

        Spend(at - start);
    }
}
