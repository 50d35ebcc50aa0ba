namespace Gauging.Probing.Models.Step;

/// <summary>Reads a part from a STEP file of AP203, AP214 or AP242.</summary>
internal static class StepReader
{
    /// <summary>Whether a text opens as ISO 10303-21 says, perhaps after a comment.</summary>
    public static bool Opens(string name, string text)
    {
        StepSyntax syntax = new(name, text);
        return syntax.Word(syntax.SkipBlanks(0)).SequenceEqual(StepFile.Opening);
    }

    public static PartModel Read(string name, string text)
    {
        try
        {
            return Read(new StepFile(name, text));
        }
        catch (UnreadGeometryException e)
        {
            throw new InputException(name, $"{e.Message}.");
        }
    }

    private static PartModel Read(StepFile file)
    {
        List<string> warnings = [];
        StepShape shape = new(file, warnings);
        return new PartModel(NameOf(file), shape.Solid) { Units = shape.Space.Length.System, Warnings = warnings };
    }

    /// <summary>The name of the first product with a definition. Standards are cited as products too, without one.</summary>
    private static string NameOf(StepFile file) => file.All("PRODUCT_DEFINITION")
        .Select(definition => definition[2].Instance()[2].Instance())
        .Select(product => product[1].Text().Trim() is { Length: > 0 } name ? name : product[0].Text().Trim())
        .FirstOrDefault("");
}
