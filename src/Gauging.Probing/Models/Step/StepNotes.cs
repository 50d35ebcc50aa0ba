using Gauging.Core.Diagnostics;

namespace Gauging.Probing.Models.Step;

/// <summary>
/// What a model says in words and pictures only. Two notes change the meaning of the frames on their faces; the rest is
/// handed on, so that a person looks at it.
/// </summary>
internal sealed class StepNotes(StepFile file, StepAspects aspects, StepProperties properties)
{
    private static readonly string[] Drawn = ["DRAUGHTING_CALLOUT", "ANNOTATION_PLANE", "TESSELLATED_ANNOTATION_OCCURRENCE"];

    public PartModel Apply(PartModel model)
    {
        (StepInstance Owner, string Text)[] notes = [.. properties.Notes().Where(note => note.Text.Length > 0)];
        HashSet<int> individual = FacesNoted(notes, "INDIVIDUAL");
        HashSet<int> separate = FacesNoted(notes, "SEP REQ");
        HashSet<string> repeated =
            [.. model.Datums.Where(datum => individual.Overlaps(datum.Feature.Faces)).Select(datum => datum.Label)];
        Dictionary<int, ModelFrame> noted = [];
        StepCallouts callouts = new(file, model);
        return model with
        {
            Characteristics = [.. model.Characteristics.Select(it => it is ModelFrame frame ? Noted(frame) : it)],
            Notes =
            [
                .. notes.Select(note => new ModelNote(note.Text, Attach([note.Owner]))),
                .. callouts.Captions(properties, Attach),
            ],
            Unread = [.. callouts.OnlyDrawn(), .. Unread()],
            Warnings = [.. model.Warnings, .. Warnings(model)],
        };

        ModelFrame Noted(ModelFrame frame)
        {
            if (noted.TryGetValue(frame.Source, out ModelFrame? known))
            {
                return known;
            }

            IEnumerable<string> labels =
                frame.Datums.SelectMany(compartment => compartment.Members).Select(member => member.Label);
            bool isIndividual = repeated.Overlaps(labels) || (individual.Overlaps(frame.Of[0].Faces) && repeated.Count == 0);
            return noted[frame.Source] = frame with
            {
                Upper = frame.Upper is { } upper ? Noted(upper) : null,
                IsSeparateRequirement = frame.IsSeparateRequirement || separate.Overlaps(frame.Of[0].Faces),
                IsIndividual = isIndividual,
            };
        }
    }

    private HashSet<int> FacesNoted((StepInstance Owner, string Text)[] notes, string words)
    {
        IEnumerable<StepInstance> owners =
            from note in notes where note.Text.Contains(words, StringComparison.OrdinalIgnoreCase) select note.Owner;
        return [.. aspects.Attach(owners, []).Faces];
    }

    /// <summary>A note whose geometry is broken is tied to nothing, and is no reason to refuse the model.</summary>
    private Attachment Attach(StepInstance[] owners)
    {
        try
        {
            return aspects.Attach(owners, []);
        }
        catch (InputException)
        {
            return new Attachment();
        }
    }

    private IEnumerable<Doubt> Unread()
    {
        if (file.Has("DEFAULT_TOLERANCE_TABLE"))
        {
            yield return new Doubt("The model has a table of general tolerances.") { Subject = "General tolerances" };
        }

        if (file.Has("SURFACE_TEXTURE_REPRESENTATION"))
        {
            yield return new Doubt("The model has requirements on surface texture.") { Subject = "Surface texture" };
        }
    }

    private IEnumerable<string> Warnings(PartModel model)
    {
        if (model.Characteristics.Count == 0 && Drawn.Any(file.Has))
        {
            yield return "The model's annotations are only drawn, and cannot be read as tolerances. "
                + "Export it as AP242 with semantic PMI, or add the frames to the plan.";
        }
    }
}
