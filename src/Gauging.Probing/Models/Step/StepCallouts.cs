using System.Text.RegularExpressions;
using Gauging.Core.Diagnostics;

namespace Gauging.Probing.Models.Step;

/// <summary>The pictures of a model's annotations: what each shows, and its wording where the file gives that.</summary>
internal sealed partial class StepCallouts(StepFile file, PartModel model)
{
    /// <summary>What the recommended practices call the picture of a frame.</summary>
    private static readonly string[] DrawnFrames =
    [
        "angularity", "circular runout", "circularity", "coaxiality", "concentricity", "cylindricity", "flatness", "parallelism",
        "perpendicularity", "position", "profile of line", "profile of surface", "roundness", "straightness", "symmetry",
        "total runout",
    ];

    /// <summary>How the wording of a frame, a datum feature and a target begins.</summary>
    private static readonly string[] Unworded = ["FCF", "DTM", "DTT"];

    private readonly HashSet<int> sources = [.. model.Characteristics.Select(characteristic => characteristic.Source)];

    /// <summary>By the number of a picture: the tolerances, dimensions and aspects that it stands for.</summary>
    private readonly ILookup<int, StepValue> shown =
        file.All("DRAUGHTING_MODEL_ITEM_ASSOCIATION", "DRAUGHTING_MODEL_ITEM_ASSOCIATION_WITH_PLACEHOLDER")
            .Where(link => !link.IsComplex && link[2].IsReference && link[4].IsReference)
            .ToLookup(link => link[4].Id(), link => link[2]);

    /// <summary>The wording of the pictures, but for datums, targets, and the frames that <see cref="OnlyDrawn"/> has.</summary>
    public IEnumerable<ModelNote> Captions(StepProperties properties, Func<StepInstance[], Attachment> attach) =>
        from caption in properties.Captions()
        let subjects = shown[caption.Picture].Select(subject => subject.Instance()).ToArray()
        let shows = subjects.Select(subject => subject.Id).Where(sources.Contains).ToArray()
        where shows.Length > 0 || !Unworded.Any(kind => caption.Text.StartsWith(kind, StringComparison.Ordinal))
        let tied = attach(shows.Length > 0 ? [] : subjects)
        select new ModelNote(ModelWords.OneLine([Markup().Replace(caption.Text, " ")]), tied) { Shows = shows, IsCaption = true };

    /// <summary>
    /// Pictures of frames that are linked to no characteristic. A file that links none at all says nothing either way.
    /// </summary>
    public IEnumerable<Doubt> OnlyDrawn()
    {
        HashSet<int> linked =
            [.. shown.Where(each => each.Any(subject => sources.Contains(subject.Id()))).Select(each => each.Key)];

        // A callout may be split into pieces, or repeated for another view.
        linked.UnionWith(
        [
            .. from link in file.All("DRAUGHTING_CALLOUT_RELATIONSHIP")
               let pair = new[] { link[2].Id(), link[3].Id() }
               where linked.Overlaps(pair)
               from callout in pair
               select callout,
        ]);

        // Where only the link is lost, a frame without a picture has the picture's name.
        HashSet<int> pictured = [.. shown.SelectMany(subjects => subjects).Select(subject => subject.Id())];
        HashSet<string> unpictured =
        [
            .. from frame in model.Characteristics.OfType<ModelFrame>()
               where frame is { Upper: null, Name.Length: > 0 } && !pictured.Contains(frame.Source)
               select frame.Name,
        ];
        return
        [
            .. from callout in linked.Count > 0 ? file.All("DRAUGHTING_CALLOUT") : []
               where !callout.IsComplex && !linked.Contains(callout.Id)
               let type = callout[1].Instances().Where(picture => !linked.Contains(picture.Id)).Select(TypeOf)
                   .FirstOrDefault(DrawnFrames.Contains)
               where type is not null && !unpictured.Contains(callout[0].Text())
               select new Doubt($"The frame #{callout.Id} ({type}) is only drawn, so its values cannot be read.")
               {
                   Subject = callout[0].Text(),
               },
        ];
    }

    private static string TypeOf(StepInstance picture) =>
        picture.As("REPRESENTATION_ITEM", "STYLED_ITEM") is { Count: > 2 } styled && styled[2].IsReference
            ? styled[2].Instance().ItemName()
            : "";

    /// <summary>The kind of annotation, and the marks between compartments and lines.</summary>
    [GeneratedRegex(@"(^|\\x)[A-Z]{3}(?=\\)|\\[a-z]")]
    private static partial Regex Markup();
}
