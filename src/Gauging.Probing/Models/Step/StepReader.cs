using Gauging.Core.Plans;

namespace Gauging.Probing.Models.Step;

/// <summary>Reads a part from a STEP file of AP203, AP214 or AP242.</summary>
internal static class StepReader
{
    /// <summary>A hundred times those of NIST's test parts.</summary>
    private const int MaxCharacteristics = 10_000;

    /// <summary>Whether a text opens as ISO 10303-21 says, perhaps after a comment.</summary>
    public static bool Opens(string name, string text)
    {
        StepSyntax syntax = new(name, text);
        return syntax.Word(syntax.SkipBlanks(0)).SequenceEqual(StepFile.Opening);
    }

    public static PartModel Read(string name, string text, Standard? standard)
    {
        try
        {
            return Read(new StepFile(name, text), standard);
        }
        catch (UnreadGeometryException e)
        {
            throw new InputException(name, $"{e.Message}.");
        }
        catch (OutOfMemoryException)
        {
            throw new InputException(name, "the model does not fit into memory. Export the part alone.");
        }
    }

    private static PartModel Read(StepFile file, Standard? chosen)
    {
        List<string> warnings = [];
        StepShape shape = new(file, warnings);
        StepAspects aspects = new(file, shape);
        StepProperties properties = new(file);
        Standard? standard = properties.NamedStandard();
        StepDatums datums = new(file, shape, aspects, properties);
        IEnumerable<ModelCharacteristic> frames = new StepFrames(file, aspects, datums, chosen ?? standard, warnings).ReadAll();
        IEnumerable<ModelCharacteristic> dimensions = new StepDimensions(file, shape, aspects, warnings).ReadAll();
        ModelCharacteristic[] characteristics =
            [.. frames.Concat(dimensions).Take(MaxCharacteristics + 1).OrderBy(it => it.Source)];
        if (characteristics.Length > MaxCharacteristics)
        {
            throw new InputException(file.Name, $"the model has more than {MaxCharacteristics:N0} toleranced characteristics.");
        }

        // The faces are listed before the notes are read, so that a face which only a note cites is left out.
        PartModel model = new(NameOf(file), shape.Solid)
        {
            Units = shape.Space.Length.System,
            Standard = standard,
            LooseFaces = [.. shape.LooseFaces],
            Datums = datums.All,
            Characteristics = characteristics,
            Warnings = warnings,
        };
        return new StepNotes(file, aspects, properties).Apply(model);
    }

    /// <summary>The name of the first product with a definition. Standards are cited as products too, without one.</summary>
    private static string NameOf(StepFile file) => file.All("PRODUCT_DEFINITION")
        .Select(definition => definition[2].Instance()[2].Instance())
        .Select(product => product[1].Text().Trim() is { Length: > 0 } name ? name : product[0].Text().Trim())
        .FirstOrDefault("");
}
