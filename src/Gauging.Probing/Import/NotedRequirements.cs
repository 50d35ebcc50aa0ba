using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Sorts a model's notes: those that state a requirement which no characteristic holds, and the others.</summary>
internal sealed class NotedRequirements
{
    /// <summary>As a share of a value. A callout rounds it, as .438 for 7/16.</summary>
    private const double SameValue = 2e-3;

    /// <summary>Enough for a block of general notes.</summary>
    private const int MaxShown = 1000;

    private readonly PartModel model;

    public NotedRequirements(PartModel model)
    {
        this.model = model;
        ILookup<bool, ModelNote> notes = model.Notes.Where(note => note.Shows.Count == 0 && !RepeatsCharacteristic(note))
            .ToLookup(IsRequirement);
        Reasons = [.. notes[true].DistinctBy(note => (note.Text, string.Join(' ', note.Of.Faces))).Select(ReasonFor)];
        Callouts = [.. model.Notes.Except(notes[true])];
        string[] others =
        [
            .. notes[false].Where(note => !note.IsCaption && NoteWording.IsProse(note.Text))
                .Select(note => InputException.Quote(note.Text)).Distinct(),
        ];
        Warnings = others.Length == 0 ? [] : [$"The model has notes, which are not judged: {ModelWords.Some(others)}."];
    }

    /// <summary>One for each entry under <c>unjudged</c>.</summary>
    public IReadOnlyList<string> Reasons { get; }

    /// <summary>The notes that are no requirement of their own, and so may belong to a characteristic.</summary>
    public IReadOnlyList<ModelNote> Callouts { get; }

    public IReadOnlyList<string> Warnings { get; }

    private static string ReasonFor(ModelNote note)
    {
        string text = note.Text.Length > MaxShown ? $"{note.Text[..MaxShown]}..." : note.Text;
        return $"The model has this only as text. ({text}{CharacteristicWording.Tie([note.Of])})";
    }

    private static bool Meet(Attachment a, Attachment b) => a.Faces.Intersect(b.Faces).Any()
        || a.Edges.Select(edge => edge.Id).Intersect(b.Edges.Select(edge => edge.Id)).Any();

    /// <summary>All that its callout may show.</summary>
    private static double[] ValuesOf(ModelCharacteristic characteristic)
    {
        if (characteristic is not ModelDimension { Limits: var (lower, upper) } dimension)
        {
            return characteristic is ModelFrame frame ? [frame.Zone, frame.Projected, frame.MaxZone ?? 0, .. frame.Per] : [];
        }

        double nominal = dimension.Nominal ?? (lower + upper) / 2;
        return [lower, upper, nominal, Math.Abs(upper - nominal), Math.Abs(lower - nominal)];
    }

    /// <summary>Some systems write a dimension's value again as a note on its faces.</summary>
    private bool RepeatsCharacteristic(ModelNote note)
    {
        bool isTied = note.Of is not { Faces: [], Edges: [] };
        if (!NoteWording.StatesLimit(note.Text) || (!isTied && NoteWording.IsProse(note.Text)))
        {
            return false;
        }

        double[] values =
            [.. model.Characteristics.Where(each => !isTied || each.Of.Any(end => Meet(end, note.Of))).SelectMany(ValuesOf)];
        return NoteWording.NumbersIn(note.Text)
            .All(number => values.Any(value => Math.Abs(value - number) <= SameValue * number + double.Epsilon));
    }

    private bool IsRequirement(ModelNote note) => NoteWording.CitesGeneralProfile(note.Text)
        ? !Profiles().Any(IsGeneral) || NoteWording.StatesLimit(NoteWording.WithoutProfileSign(note.Text))
        : NoteWording.StatesLimit(note.Text) || (NoteWording.StatesTaper(note.Text) && !IsProfiled(note.Of));

    /// <summary>Systems tie a general profile to the part, to most of its faces, or to nothing.</summary>
    private bool IsGeneral(Attachment profiled) =>
        profiled is { IsWholePart: true } or { Faces: [] } || 2 * profiled.Faces.Count > model.Solid.Faces.Count;

    /// <summary>Under a profile a taper is basic, and the faces hold it.</summary>
    private bool IsProfiled(Attachment tapered) =>
        tapered.Faces.Count > 0 && !tapered.Faces.Except(Profiles().SelectMany(each => each.Faces)).Any();

    private IEnumerable<Attachment> Profiles() =>
        model.Characteristics.Where(each => each.Type == "surface-profile").SelectMany(each => each.Of);
}
