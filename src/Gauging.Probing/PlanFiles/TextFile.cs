using Gauging.Probing.Files;

namespace Gauging.Probing.PlanFiles;

/// <summary>A plan, probe or station file as it was read.</summary>
/// <param name="Name">Its name in messages.</param>
/// <param name="Text">What it held.</param>
internal sealed record TextFile(string Name, string Text)
{
    /// <summary>Room for the largest plan, with every hole on a line of its own.</summary>
    private const int MaxBytes = 8 << 20;

    /// <summary>For a plan: the CAD model that it names, which then takes the place of the model's file.</summary>
    public ModelFile? Model { get; init; }

    /// <summary>Whether it is a station's copy. Its name then leads to no folder, so no model is looked for there.</summary>
    public bool IsDetached { get; init; }

    /// <exception cref="InputException">The file cannot be read, or is too large to be one of these.</exception>
    public static TextFile Load(string path) => new(path, TextDecoder.Decode(ReadBytes(path, MaxBytes, "plan or set-up")));

    /// <param name="path">A file, which may be a pipe of unknown length.</param>
    /// <param name="maxBytes">The most that it may hold.</param>
    /// <param name="kind">What it should be, for the message.</param>
    /// <exception cref="InputException">It cannot be opened, or is too large.</exception>
    public static byte[] ReadBytes(string path, int maxBytes, string kind)
    {
        const int BlockBytes = 1 << 16;
        using FileStream file = Open(path);
        long expected = file.CanSeek ? file.Length : 0;
        using MemoryStream bytes = new(expected <= maxBytes ? (int)expected : throw TooLarge());
        Span<byte> block = new byte[BlockBytes];
        while (file.Read(block) is > 0 and int read)
        {
            bytes.Write(bytes.Length + read <= maxBytes ? block[..read] : throw TooLarge());
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();

        InputException TooLarge() => new(path, $"the file has over {maxBytes >> 20} MB, which no {kind} needs.");
    }

    /// <summary>Opens any input for reading, also while a spreadsheet holds it.</summary>
    /// <exception cref="InputException">It cannot be opened.</exception>
    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, e switch
            {
                _ when Directory.Exists(path) => "this is a folder, not a file.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file.",
                _ => $"the file cannot be read. {e.Message}",
            });
        }
    }
}
