using System.Buffers;

namespace Gauging.Probing.Models.Step;

/// <summary>Finds where the pieces of an ISO 10303-21 text begin and end. Nothing here recurses or allocates.</summary>
internal readonly struct StepSyntax(string name, string text)
{
    /// <summary>A rational B-spline surface, the deepest thing in a model, has four levels.</summary>
    public const int MaxDepth = 32;

    private static readonly SearchValues<char> Marks = SearchValues.Create("'/();");

    private static readonly SearchValues<char> MarksAndComma = SearchValues.Create("'/();,");

    private static readonly SearchValues<char> Letters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-!");

    public string Text => text;

    /// <summary>The character at an offset, or NUL past the end.</summary>
    public char this[int at] => at < text.Length ? text[at] : '\0';

    public InputException Error(int at, string cause)
    {
        bool hasEnd = text.Contains($"END-{StepFile.Opening}", StringComparison.OrdinalIgnoreCase);
        long line = text.AsSpan(0, at).Count('\n') + 1;
        return new InputException(name, line, hasEnd ? cause : $"{cause} The file may have been cut short.");
    }

    /// <summary>The first offset that holds neither white space nor a comment.</summary>
    public int SkipBlanks(int at)
    {
        while (at < text.Length)
        {
            if (text[at] is <= ' ' or '\uFEFF')
            {
                at++;
            }
            else if (text[at] == '/' && this[at + 1] == '*')
            {
                at = EndOfComment(at);
            }
            else
            {
                break;
            }
        }

        return at;
    }

    /// <summary>The keyword or the digits that begin at an offset; empty if there are none.</summary>
    public ReadOnlySpan<char> Word(int at)
    {
        ReadOnlySpan<char> rest = text.AsSpan(Math.Min(at, text.Length));
        return rest.IndexOfAnyExcept(Letters) is >= 0 and int length ? rest[..length] : rest;
    }

    /// <summary>The offset of the comma, closing bracket or semicolon that ends the value or statement at an offset.</summary>
    public int EndOfValue(int start)
    {
        int depth = 0;
        int at = start;
        while (text.AsSpan(at).IndexOfAny(depth == 0 ? MarksAndComma : Marks) is >= 0 and int ahead)
        {
            at += ahead;
            switch (text[at])
            {
                case '\'':
                    at = EndOfString(at);
                    continue;
                case '/' when this[at + 1] == '*':
                    at = EndOfComment(at);
                    continue;
                case ',' or ')' or ';' when depth == 0:
                    return at;
                case ';':
                    throw Error(start, "a bracket is not closed.");
                case '(' when ++depth > MaxDepth:
                    throw Error(at, $"brackets are nested more than {MaxDepth} deep, which no model needs.");
                case ')':
                    depth--;
                    break;
            }

            at++;
        }

        throw Error(Math.Min(start, text.Length), "the file ends in the middle of this statement.");
    }

    /// <summary>The offset after the bracket that closes the one at an offset.</summary>
    public int EndOfList(int open)
    {
        int at = open;
        do
        {
            at = EndOfValue(at + 1);
        }
        while (text[at] == ',');

        return text[at] == ')' ? at + 1 : throw Error(open, "a bracket is not closed.");
    }

    /// <summary>The offset after the next apostrophe. A doubled one thus reads as two strings in a row.</summary>
    public int EndOfString(int open) => text.IndexOf('\'', open + 1) is >= 0 and int close
        ? close + 1
        : throw Error(open, "a string is not closed.");

    private int EndOfComment(int open) => text.IndexOf("*/", open + 2, StringComparison.Ordinal) is >= 0 and int close
        ? close + 2
        : throw Error(open, "a comment is not closed.");
}
