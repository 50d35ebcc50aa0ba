using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Models.Qif;
using Gauging.Probing.Models.Step;

namespace Gauging.Probing.Models;

/// <summary>Reads a CAD model, and tells STEP from QIF by its content.</summary>
internal static class ModelReader
{
    /// <summary>Twenty times the largest of NIST's test parts. As bytes and as text together, it takes 120 MB.</summary>
    public const int MaxBytes = 40 << 20;

    /// <summary>A hundred times those of NIST's test parts.</summary>
    private const int MaxNotes = 10_000;

    /// <summary>Exporters fill less than this with the file's name and description.</summary>
    private const int HeaderLength = 1000;

    /// <summary>The text of a model file in any encoding.</summary>
    /// <exception cref="InputException">It is too large.</exception>
    public static string ReadText(string name, Stream file)
    {
        using MemoryStream bytes = new(file.CanSeek && file.Length <= MaxBytes ? (int)file.Length : 0);
        byte[] block = new byte[1 << 16];
        while (file.Read(block) is > 0 and int read)
        {
            bytes.Write(block, 0, bytes.Length + read <= MaxBytes ? read : throw TooLarge(name));
        }

        return TextDecoder.Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    /// <param name="name">The file's name in messages.</param>
    /// <param name="text">What it holds.</param>
    /// <param name="standard">A person's choice. In STEP, it decides what an unequal zone's number means.</param>
    /// <exception cref="InputException">It is no model of one part, or breaks a limit.</exception>
    public static PartModel Read(string name, string text, Standard? standard = null)
    {
        if (text.Length > MaxBytes)
        {
            throw TooLarge(name);
        }

        PartModel model = QifModelReader.Opens(text) ? QifModelReader.Read(name, text)
            : StepReader.Opens(name, text) ? StepReader.Read(name, text, standard)
            : throw new InputException(name, "this is neither a STEP file, which begins with ISO-10303-21, nor a QIF file.");
        if (model.Notes.Count > MaxNotes)
        {
            throw new InputException(name, $"the model has more than {MaxNotes:N0} notes and callouts.");
        }

        ReadOnlySpan<char> header = text.AsSpan(0, Math.Min(text.Length, HeaderLength));
        return LooseFaceSides.Align(model) with
        {
            Fingerprint = FingerprintOf(text),
            HasAsmeInHeader = header.Contains("asme", StringComparison.OrdinalIgnoreCase),
        };
    }

    /// <summary>
    /// FNV-1a of the text without its line ends, which version control may change. Plans keep it, so it must stay as it is.
    /// </summary>
    private static string FingerprintOf(string text)
    {
        const ulong Basis = 0xCBF29CE484222325, Prime = 0x100000001B3;
        ulong hash = Basis;
        foreach (char character in text)
        {
            hash = character is '\r' or '\n' ? hash : (hash ^ character) * Prime;
        }

        return $"{hash:x16}";
    }

    private static InputException TooLarge(string name) =>
        new(name, $"the model has over {MaxBytes >> 20} MB. Export the part alone, without its triangles and drawn annotations.");
}
