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

        if (QifModelReader.Opens(text))
        {
            return LooseFaceSides.Align(QifModelReader.Read(name, text));
        }

        if (StepReader.Opens(name, text))
        {
            return LooseFaceSides.Align(StepReader.Read(name, text, standard));
        }

        throw new InputException(name, "this is neither a STEP file, which begins with ISO-10303-21, nor a QIF file.");
    }

    private static InputException TooLarge(string name) =>
        new(name, $"the model has over {MaxBytes >> 20} MB. Export the part alone, without its triangles and drawn annotations.");
}
