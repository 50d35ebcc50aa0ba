using System.Buffers;
using System.Globalization;
using Gauging.Probing.Files;

namespace Gauging.Probing.Models.Step;

/// <summary>
/// An attribute or an item of a list, as its place in the text. Reading it as what it is not is an error in the file.
/// </summary>
internal readonly struct StepValue(StepInstance owner, int start)
{
    /// <summary>Ten times the faces of the largest shell, and few enough to hold in memory.</summary>
    private const int MaxItems = 500_000;

    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789+-.Ee");

    /// <summary>Left out (<c>$</c>) or derived (<c>*</c>).</summary>
    public bool IsUnset => First is '$' or '*';

    public bool IsReference => First == '#';

    public bool IsList => First == '(';

    /// <summary>What its wrapper holds, or else itself.</summary>
    public StepValue Bare => char.IsAsciiLetter(First) && Syntax.SkipBlanks(start + Syntax.Word(start).Length) is int open
        && Syntax[open] == '('
            ? new StepValue(owner, Syntax.SkipBlanks(open + 1))
            : this;

    private StepSyntax Syntax => owner.File.Syntax;

    private char First => Syntax[start];

    public int Id() => IsReference && int.TryParse(Token(1), NumberStyles.None, CultureInfo.InvariantCulture, out int id)
        ? id
        : throw Mismatch("a reference such as #12");

    public StepInstance Instance() => owner.File.Find(Id()) ?? throw owner.Error($"cites #{Id()}, which is not in the file.");

    /// <summary>The instances of a list, or the one that it cites, or none if it is unset.</summary>
    public IEnumerable<StepInstance> Instances() => Bare switch
    {
        { IsUnset: true } => [],
        { IsList: true } list => list.List().Select(item => item.Instance()),
        var one => [one.Instance()],
    };

    public double Number() => Real() is var number && Math.Abs(number) <= FileLimits.MaxMagnitude
        ? number
        : throw Mismatch($"a number up to {FileLimits.MaxMagnitude:0e0}");

    /// <summary>A number of any finite size. Some writers bound an endless line by 1e100.</summary>
    public double Real() =>
        double.TryParse(Bare.Token(0), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : throw Mismatch("a number");

    public int Integer(int least, int most) =>
        Real() is var number && double.IsInteger(number) && number >= least && number <= most
        ? (int)number
        : throw Mismatch($"a whole number from {least} to {most}");

    /// <summary>The word of an enumeration without its dots, in capitals; empty if it is unset.</summary>
    public string Word() => Bare switch
    {
        { IsUnset: true } => "",
        { First: '.' } word => word.Letters(),
        _ => throw Mismatch("a word between dots"),
    };

    public bool Flag() => Word() switch
    {
        "T" or "TRUE" => true,
        "F" or "FALSE" => false,
        _ => throw Mismatch(".T. or .F."),
    };

    /// <summary>A string with its escapes resolved; empty if it is unset.</summary>
    public string Text() => Bare switch
    {
        { IsUnset: true } => "",
        { First: '\'' } quoted => quoted.Unquote(),
        _ => throw Mismatch("a string"),
    };

    /// <summary>The items of a list; none if it is unset.</summary>
    public StepValue[] List()
    {
        if (!IsList)
        {
            return IsUnset ? [] : throw Mismatch("a list");
        }

        StepSyntax syntax = Syntax;
        List<StepValue> items = [];
        int at = syntax.SkipBlanks(start + 1);
        while (syntax[at] != ')')
        {
            items.Add(items.Count < MaxItems
                ? new StepValue(owner, at)
                : throw owner.Error($"lists more than {MaxItems:N0} items."));
            at = syntax.EndOfValue(at);
            at = syntax[at] == ')' ? at : syntax.SkipBlanks(at + 1);
        }

        owner.Spend(at - start);
        return [.. items];
    }

    private string Letters() => Syntax.Word(start + 1).ToString().ToUpperInvariant();

    /// <summary>
    /// The characters of a number, if nothing else stands before the value's end. Some writers break lines anywhere.
    /// </summary>
    private ReadOnlySpan<char> Token(int skip)
    {
        ReadOnlySpan<char> rest = Syntax.Text.AsSpan(start + skip);
        int length = rest.IndexOfAnyExcept(NumberCharacters);
        return Syntax[Syntax.SkipBlanks(start + skip + length)] is ',' or ')'
            ? rest[..length]
            : Syntax.Text[(start + skip)..Syntax.EndOfValue(start)].ReplaceLineEndings("");
    }

    private string Unquote()
    {
        int end = Syntax.EndOfString(start);
        while (Syntax[end] == '\'')
        {
            end = Syntax.EndOfString(end);
        }

        owner.Spend(end - start);
        return StepStrings.Decode(Syntax.Text.AsSpan(start + 1, end - start - 2));
    }

    private InputException Mismatch(string expected)
    {
        const int Shown = 100;
        string found = Syntax.Text.Substring(start, Math.Min(Syntax.EndOfValue(start) - start, Shown));
        return owner.Error($"has {InputException.Quote(found)} where {expected} belongs.");
    }
}
