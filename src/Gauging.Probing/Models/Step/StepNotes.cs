namespace Gauging.Probing.Models.Step;

/// <summary>
/// What a model says in words and pictures only. Two notes change the meaning of the frames on their faces; for the rest
/// there are warnings, so that a person looks at them.
/// </summary>
internal sealed class StepNotes(StepFile file, StepAspects aspects, StepProperties properties)
{
    /// <summary>The warning quotes this many notes.</summary>
    private const int Quoted = 12;

    private static readonly string[] Drawn = ["DRAUGHTING_CALLOUT", "ANNOTATION_PLANE", "TESSELLATED_ANNOTATION_OCCURRENCE"];

    public PartModel Apply(PartModel model)
    {
        (StepInstance Owner, string Text)[] notes = [.. properties.Notes().Where(note => note.Text.Length > 0)];
        HashSet<int> individual = FacesNoted(notes, "INDIVIDUAL");
        HashSet<int> separate = FacesNoted(notes, "SEP REQ");
        HashSet<string> repeated = [.. model.Datums.Where(datum => individual.Overlaps(datum.Feature.Faces)).Select(datum => datum.Label)];
        Dictionary<int, ModelFrame> noted = [];
        return model with
        {
            Characteristics = [.. model.Characteristics.Select(it => it is ModelFrame frame ? Noted(frame) : it)],
            Warnings = [.. model.Warnings, .. Warnings(model, [.. notes.Select(note => note.Text).Distinct()])],
        };

        ModelFrame Noted(ModelFrame frame)
        {
            if (noted.TryGetValue(frame.Source, out ModelFrame? known))
            {
                return known;
            }

            IEnumerable<string> labels = frame.Datums.SelectMany(compartment => compartment.Members).Select(member => member.Label);
            bool isIndividual = repeated.Overlaps(labels) || (individual.Overlaps(frame.Of[0].Faces) && repeated.Count == 0);
            return noted[frame.Source] = frame with
            {
                Upper = frame.Upper is { } upper ? Noted(upper) : null,
                IsSeparateRequirement = frame.IsSeparateRequirement || separate.Overlaps(frame.Of[0].Faces),
                Unread = isIndividual ? [.. frame.Unread, "the note INDIVIDUALLY"] : frame.Unread,
            };
        }
    }

    private HashSet<int> FacesNoted((StepInstance Owner, string Text)[] notes, string words) =>
    [
        .. aspects.Attach(notes.Where(note => note.Text.Contains(words, StringComparison.OrdinalIgnoreCase)).Select(note => note.Owner), []).Faces,
    ];

    private IEnumerable<string> Warnings(PartModel model, string[] notes)
    {
        if (model.Characteristics.Count == 0 && Drawn.Any(file.Has))
        {
            yield return "The model's annotations are only drawn, and cannot be read as tolerances. "
                + "Export it as AP242 with semantic PMI, or add the frames to the plan.";
        }

        if (notes.Length > 0)
        {
            string more = notes.Length > Quoted ? $", and {notes.Length - Quoted} more" : "";
            yield return $"The model has notes, which are not judged: {string.Join(", ", notes.Take(Quoted).Select(InputException.Quote))}{more}.";
        }

        if (file.Has("DEFAULT_TOLERANCE_TABLE"))
        {
            yield return "The model has a table of general tolerances, which is not judged.";
        }

        if (file.Has("SURFACE_TEXTURE_REPRESENTATION"))
        {
            yield return "The model has requirements on surface texture, which are not judged.";
        }
    }
}
