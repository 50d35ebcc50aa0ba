using System.Globalization;

namespace Gauging.Probing.Models.Step;

/// <summary>
/// An ISO 10303-21 file. One pass notes where each instance stands and what types it has; attributes are parsed when they are
/// asked for. Most of a model's text draws its annotations, and is never parsed.
/// </summary>
internal sealed class StepFile
{
    public const string Opening = "ISO-10303-21";

    /// <summary>More than the largest file holds, at the 60 characters that an instance takes on average.</summary>
    public const int MaxInstances = 1_000_000;

    /// <summary>Those that are looked up by type, and so held in memory. NIST's largest test part has some 1,200.</summary>
    private const int MaxListed = 200_000;

    /// <summary>AP242 has some 2,400.</summary>
    private const int MaxTypes = 5000;

    /// <summary>Several times the supertypes of any instance in AP242.</summary>
    private const int MaxParts = 40;

    /// <summary>The longest name in AP242 has 82 characters.</summary>
    private const int MaxTypeLength = 200;

    /// <summary>
    /// A sound file is parsed less than twice. One that needs far more cites the same large instances over and over.
    /// </summary>
    private const int MaxPasses = 4;

    private const int SpareWork = 4_000_000;

    private readonly Dictionary<int, int> offsets = [];

    private readonly Dictionary<string, List<int>> byType = new(StringComparer.OrdinalIgnoreCase);

    private long workLeft;

    private int listed;

    /// <exception cref="InputException">The text breaks the syntax, or a limit.</exception>
    public StepFile(string name, string text)
    {
        Name = name;
        Syntax = new StepSyntax(name, text);
        workLeft = (long)MaxPasses * text.Length + SpareWork;
        for (int at = Syntax.SkipBlanks(0); !Syntax.Word(at).SequenceEqual("END-" + Opening); at = Syntax.SkipBlanks(at))
        {
            at = Syntax[at] == '#' ? Index(at) : SkipStatement(at);
        }
    }

    public string Name { get; }

    public StepSyntax Syntax { get; }

    /// <summary>The types that occur, in capitals.</summary>
    public IEnumerable<string> Types => byType.Keys;

    public bool Has(string type) => byType.ContainsKey(type);

    /// <summary>The instances that name one of these types, by rising number. A subtype must be named itself.</summary>
    public IEnumerable<StepInstance> All(params IEnumerable<string> types)
    {
        int[] ids = [.. types.SelectMany(type => byType.GetValueOrDefault(type) ?? []).Distinct().Order()];
        listed += ids.Length;
        return listed <= MaxListed
            ? ids.Select(id => Find(id)!)
            : throw new InputException(Name, $"the model has more than {MaxListed:N0} annotations, properties and links.");
    }

    public StepInstance? Find(int id) => offsets.TryGetValue(id, out int at) ? new StepInstance(this, id, at) : null;

    /// <summary>The one string for a type that occurs in the file.</summary>
    public string TypeNamed(ReadOnlySpan<char> word) =>
        byType.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out string? type, out _) ? type : "";

    /// <summary>Counts work, in characters parsed, against what a file of this size may take.</summary>
    public void Spend(long work, int at)
    {
        workLeft -= work;
        if (workLeft < 0)
        {
            throw Syntax.Error(at, "the file cites the same instances far more often than any model needs.");
        }
    }

    private int Index(int start)
    {
        ReadOnlySpan<char> digits = Syntax.Word(start + 1);
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int id))
        {
            throw Syntax.Error(start, $"an instance's number must follow '#', and be at most {int.MaxValue}.");
        }

        int equals = Syntax.SkipBlanks(start + 1 + digits.Length);
        int body = Syntax[equals] == '=' ? Syntax.SkipBlanks(equals + 1) : throw Syntax.Error(start, $"'=' must follow #{id}.");
        if (!offsets.TryAdd(id, body))
        {
            throw Syntax.Error(start, $"#{id} is defined twice.");
        }

        if (offsets.Count > MaxInstances)
        {
            throw Syntax.Error(start, $"the file has more than {MaxInstances:N0} instances. Export the part alone.");
        }

        int end = Syntax.SkipBlanks(Syntax[body] == '(' ? IndexParts(id, body) : Syntax.EndOfList(IndexType(id, body)));
        return Syntax[end] == ';' ? end + 1 : throw Syntax.Error(start, $"#{id} needs a ';' after its last bracket.");
    }

    /// <returns>The offset after the closing bracket.</returns>
    private int IndexParts(int id, int open)
    {
        int at = Syntax.SkipBlanks(open + 1);
        for (int count = 0; count == 0 || Syntax[at] != ')'; count++)
        {
            at = count < MaxParts
                ? Syntax.SkipBlanks(Syntax.EndOfList(IndexType(id, at)))
                : throw Syntax.Error(open, $"#{id} has more than {MaxParts} types.");
        }

        return at + 1;
    }

    /// <returns>The offset of the bracket after the type's name.</returns>
    private int IndexType(int id, int at)
    {
        ReadOnlySpan<char> word = Syntax.Word(at);
        int open = Syntax.SkipBlanks(at + word.Length);
        if (word.Length is 0 or > MaxTypeLength || Syntax[open] != '(')
        {
            throw Syntax.Error(at, $"#{id} needs a type, and then its attributes in brackets.");
        }

        if (!byType.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out List<int>? ids))
        {
            ids = byType.Count < MaxTypes ? [] : throw Syntax.Error(at, $"the file has more than {MaxTypes:N0} types.");
            byType.Add(word.ToString().ToUpperInvariant(), ids);
        }

        ids.Add(id);
        return open;
    }

    /// <summary>
    /// Passes a line of the header, the opening or close of a section, or a whole section that holds no instances.
    /// </summary>
    private int SkipStatement(int start)
    {
        ReadOnlySpan<char> word = Syntax.Word(start);
        if (word is "ANCHOR" or "REFERENCE" or "SIGNATURE")
        {
            return Syntax.Text.IndexOf("ENDSEC", start, StringComparison.Ordinal) is >= 0 and int close
                ? close
                : throw Syntax.Error(start, $"the {word} section is not closed.");
        }

        if (start == Syntax.Text.Length)
        {
            throw Syntax.Error(start, $"the file ends before END-{Opening}.");
        }

        int end = Syntax.EndOfValue(start);
        return !word.IsEmpty && char.IsAsciiLetter(word[0]) && Syntax[end] == ';'
            ? end + 1
            : throw Syntax.Error(start, "this is neither an instance, such as #1=..., nor a keyword of STEP.");
    }
}
