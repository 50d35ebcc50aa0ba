namespace Gauging.Probing;

/// <summary>Input that cannot be used. The message is for the user, and names the file, the line and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message)
    {
    }

    internal InputException(string fileName, string cause)
        : base($"{fileName}: {cause}") => File = fileName;

    internal InputException(string fileName, long line, string cause)
        : base(At(fileName, line, cause))
    {
        File = fileName;
        Place = (line, cause);
    }

    /// <summary>The file at fault, named as the caller named it. Null where the fault lies in no single file.</summary>
    public string? File { get; internal init; }

    /// <summary>The line at fault and what is wrong there, where that is one line.</summary>
    internal (long Line, string Cause)? Place { get; }

    /// <summary>Whether the fault would stay if the file were still being written and grew.</summary>
    internal bool IsFinal { get; init; }

    internal static string At(string fileName, long line, string cause) => $"{fileName}, line {line}: {cause}";

    /// <summary>A piece of the input for a message: short, and without control characters.</summary>
    internal static string Quote(string text)
    {
        const int MaxQuoteLength = 60;
        string shown = string.Concat(text.Take(MaxQuoteLength).Select(c => char.IsControl(c) ? '?' : c));
        return text.Length > MaxQuoteLength ? $"'{shown}...'" : $"'{shown}'";
    }
}
