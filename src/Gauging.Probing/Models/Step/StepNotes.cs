namespace Gauging.Probing.Models.Step;

/// <summary>
/// What a model says in words and pictures only. Two notes change the meaning of the frames on their faces; for the rest
/// there are warnings, so that a person looks at them.
/// </summary>
internal sealed class StepNotes(StepFile file, StepAspects aspects, StepProperties properties)
{
    private static readonly string[] Drawn = ["DRAUGHTING_CALLOUT", "ANNOTATION_PLANE", "TESSELLATED_ANNOTATION_OCCURRENCE"];

    /// <summary>What the recommended practices call the picture of a frame.</summary>
    private static readonly string[] DrawnFrames =
    [
        "angularity", "circular runout", "circularity", "coaxiality", "concentricity", "cylindricity", "flatness", "parallelism",
        "perpendicularity", "position", "profile of line", "profile of surface", "roundness", "straightness", "symmetry",
        "total runout",
    ];

    public PartModel Apply(PartModel model)
    {
        (StepInstance Owner, string Text)[] notes = [.. properties.Notes().Where(note => note.Text.Length > 0)];
        HashSet<int> individual = FacesNoted(notes, "INDIVIDUAL");
        HashSet<int> separate = FacesNoted(notes, "SEP REQ");
        HashSet<string> repeated =
            [.. model.Datums.Where(datum => individual.Overlaps(datum.Feature.Faces)).Select(datum => datum.Label)];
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

    /// <summary>
    /// Pictures of frames that are linked to no characteristic. A file that links none at all says nothing either way.
    /// </summary>
    private string[] FramesOnlyDrawn(PartModel model)
    {
        HashSet<int> sources = [.. model.Characteristics.Select(characteristic => characteristic.Source)];
        HashSet<int> linked =
        [
            .. from link in file.All("DRAUGHTING_MODEL_ITEM_ASSOCIATION", "DRAUGHTING_MODEL_ITEM_ASSOCIATION_WITH_PLACEHOLDER")
               where !link.IsComplex && link[2].IsReference && link[4].IsReference && sources.Contains(link[2].Id())
               select link[4].Id(),
        ];

        // A callout may be split into pieces, or repeated for another view.
        linked.UnionWith(
        [
            .. from link in file.All("DRAUGHTING_CALLOUT_RELATIONSHIP")
               let pair = new[] { link[2].Id(), link[3].Id() }
               where linked.Overlaps(pair)
               from callout in pair
               select callout,
        ]);
        return
        [
            .. from callout in linked.Count > 0 ? file.All("DRAUGHTING_CALLOUT") : []
               where !callout.IsComplex && !linked.Contains(callout.Id)
               where callout[1].Instances().Any(picture => !linked.Contains(picture.Id) && IsFrame(picture))
               select $"#{callout.Id} {InputException.Quote(callout[0].Text())}",
        ];

        static bool IsFrame(StepInstance picture) => picture.As("REPRESENTATION_ITEM", "STYLED_ITEM") is { Count: > 2 } styled
            && styled[2].IsReference
            && DrawnFrames.Contains(styled[2].Instance().ItemName());
    }

    private IEnumerable<string> Warnings(PartModel model, string[] notes)
    {
        if (model.Characteristics.Count == 0 && Drawn.Any(file.Has))
        {
            yield return "The model's annotations are only drawn, and cannot be read as tolerances. "
                + "Export it as AP242 with semantic PMI, or add the frames to the plan.";
        }

        if (model.Characteristics.Count > 0 && FramesOnlyDrawn(model) is [_, ..] drawn)
        {
            yield return $"These frames are only drawn, and are not judged: {StepWords.Some(drawn)}. Add them to the plan.";
        }

        if (notes.Length > 0)
        {
            yield return $"The model has notes, which are not judged: {StepWords.Some([.. notes.Select(InputException.Quote)])}.";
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
