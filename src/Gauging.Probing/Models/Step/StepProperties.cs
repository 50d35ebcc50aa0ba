using System.Text.RegularExpressions;
using Gauging.Core.Plans;

namespace Gauging.Probing.Models.Step;

/// <summary>The properties that a file ties to its aspects and to the part: the sizes of targets, and notes.</summary>
internal sealed partial class StepProperties(StepFile file)
{
    private readonly ILookup<int, (StepInstance Property, StepValue Representation)> byOwner = Index(file);

    /// <summary>The representations that hold a target's place and size.</summary>
    public IEnumerable<StepInstance> ParametersOf(StepInstance target) => byOwner[target.Id]
        .Select(entry => entry.Representation.Instance().As("REPRESENTATION"))
        .Where(representation => representation.Is("SHAPE_REPRESENTATION_WITH_PARAMETERS"));

    /// <summary>The text of each note, on one line, and what it is tied to.</summary>
    public IEnumerable<(StepInstance Owner, string Text)> Notes() =>
        from entry in byOwner.SelectMany(entries => entries)
        where StepWords.Plain(entry.Property[0].Text()) == "semantic text"
        let lines = entry.Representation.Instance().As("REPRESENTATION")[1].Instances()
            .Where(item => item.Type == "DESCRIPTIVE_REPRESENTATION_ITEM")
            .Select(item => item[1].Text())
        select (entry.Property[2].Instance(), ModelWords.OneLine(lines));

    /// <summary>The number of each picture whose wording the file gives, as a check for its readers, and that wording.</summary>
    public IEnumerable<(int Picture, string Text)> Captions() =>
        from entry in byOwner.SelectMany(entries => entries)
        where StepWords.Plain(entry.Property[0].Text()) == "pmi validation property"
        let owner = entry.Property[2].Instance()
        where owner.Type == "CHARACTERIZED_ITEM_WITHIN_REPRESENTATION" && owner[2].IsReference
        from item in entry.Representation.Instance().As("REPRESENTATION")[1].Instances()
        where item.Type == "DESCRIPTIVE_REPRESENTATION_ITEM" && item.ItemName() == "equivalent unicode string"
        select (owner[2].Id(), item[1].Text());

    /// <summary>
    /// The standard that the file's documents or notes name. One for dimensioning outweighs one for modelling. CAD systems
    /// fill in ISO 16792 by default, also for an ASME part, so that it counts for nothing.
    /// </summary>
    public Standard? NamedStandard()
    {
        string[] words =
        [
            .. from instance in file.All("DOCUMENT", "PRODUCT", "PRODUCT_DEFINITION_FORMATION", "DESCRIPTIVE_REPRESENTATION_ITEM")
               where !instance.IsComplex
               select $"{instance[0].Text()} {instance[1].Text()}",
        ];
        return (words.Any(AsmeDimensioning().IsMatch), words.Any(IsoDimensioning().IsMatch)) switch
        {
            (true, false) => Standard.Asme,
            (false, true) => Standard.Iso,
            (false, false) when words.Any(AsmeModelling().IsMatch) => Standard.Asme,
            _ => null,
        };
    }

    private static ILookup<int, (StepInstance, StepValue)> Index(StepFile file) =>
        file.All("PROPERTY_DEFINITION_REPRESENTATION", "SHAPE_DEFINITION_REPRESENTATION")
            .Where(link => !link.IsComplex && link[0].IsReference && link[1].IsReference)
            .Select(link => (Property: link[0].Instance(), Representation: link[1]))
            .Where(entry => entry.Property.Type == "PROPERTY_DEFINITION" && entry.Property[2].IsReference)
            .ToLookup(entry => entry.Property[2].Id());

    [GeneratedRegex(@"Y14[._ ]5(?!\d)", RegexOptions.IgnoreCase)]
    private static partial Regex AsmeDimensioning();

    [GeneratedRegex(@"ISO[ _-]?(1101|8015|14405|GPS)(?!\d)", RegexOptions.IgnoreCase)]
    private static partial Regex IsoDimensioning();

    [GeneratedRegex(@"Y14[._ ]41", RegexOptions.IgnoreCase)]
    private static partial Regex AsmeModelling();
}
