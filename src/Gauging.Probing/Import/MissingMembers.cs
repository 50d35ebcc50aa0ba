using Gauging.Core.Faces;
using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Finds callouts for several features that a model ties to only some of them.</summary>
internal static class MissingMembers
{
    /// <summary>Adds a remainder for each.</summary>
    /// <param name="draft">With all of its characteristics.</param>
    /// <param name="callouts">The notes that may give a characteristic's count.</param>
    public static void Find(PlanDraft draft, IEnumerable<ModelNote> callouts)
    {
        (ModelNote Note, int Count)[] counted =
            [.. callouts.Select(note => (Note: note, Count: NoteWording.CountIn(note.Text))).Where(each => each.Count > 1)];
        foreach ((ModelNote note, int count) in counted)
        {
            // One callout may stand for a like characteristic on each member.
            foreach (IGrouping<string, ModelCharacteristic> like in
                draft.Members.Keys.Where(each => Counts(note, each)).GroupBy(CharacteristicWording.Describe))
            {
                if (like.Sum(each => draft.Members[each]) is int judged && judged < count)
                {
                    draft.Remainders.Add((
                        like.First(),
                        $"Its callout is for {count} features, and the model ties it to {judged}. Add the others."));
                }
            }
        }

        foreach ((ModelNote note, int count) in counted.Where(each => each.Note.Of.Faces.Count < each.Count))
        {
            foreach (ModelDatum datum in draft.Model.Datums.Where(each => each.Targets.Count == 0 && IsOn(note, [each.Feature])))
            {
                ModelFrame? user = draft.Model.Characteristics.OfType<ModelFrame>().FirstOrDefault(frame =>
                    draft.Members.ContainsKey(frame)
                    && frame.Datums.SelectMany(compartment => compartment.Members).Any(member => member.Label == datum.Label));
                if (user is not null)
                {
                    draft.Remainders.Add((user, $"A note gives its datum {datum.Label} {count} features, and the model ties "
                        + "that datum to fewer. Add the others."));
                }
            }
        }

        FindDepths(draft);
    }

    private static bool Counts(ModelNote note, ModelCharacteristic characteristic) =>
        note.Shows.Count > 0 ? note.Shows.Contains(characteristic.Source) : IsOn(note, characteristic.Of);

    private static bool IsOn(ModelNote note, IReadOnlyList<Attachment> tied) => note.Of is not { Faces: [], Edges: [] }
        && note.Of.Faces.ToHashSet().SetEquals(tied.SelectMany(each => each.Faces))
        && note.Of.Edges.Select(edge => edge.Id).ToHashSet()
            .SetEquals(tied.SelectMany(each => each.Edges).Select(edge => edge.Id));

    /// <summary>One callout gives like holes their diameter and depth, so a depth on only some has lost the rest.</summary>
    private static void FindDepths(PlanDraft draft)
    {
        ShapeRecognition shapes = draft.Features.Shapes;
        ModelDimension[] dimensions = [.. draft.Model.Characteristics.OfType<ModelDimension>()];
        ModelDimension[] lengths = Array.FindAll(dimensions, each => each.Type is "distance" or "depth" or "length" or "height");
        IEnumerable<Feature[]> patterns = draft.Features.All.Where(feature => feature.Shape.Kind == FeatureKind.Hole)
            .GroupBy(feature => feature.Users.Find(user => user.Type == "diameter"), feature => feature.Shape)
            .Where(pattern => pattern.Key is not null && lengths.Length > 0)
            .Select(pattern => pattern.ToArray());
        foreach (Feature[] holes in patterns)
        {
            (Feature Hole, Face[] Floors)[] blind =
                [.. holes.Select(hole => (Hole: hole, Floors: FloorsOf(hole, shapes))).Where(each => each.Floors.Length > 0)];
            ILookup<ModelDimension?, Feature> byDepth = blind.ToLookup(
                each => Array.Find(lengths, length => Touches(length, each.Floors)), each => each.Hole);
            if (byDepth.FirstOrDefault(group => group.Key is not null && draft.Members.ContainsKey(group.Key)) is { } tied
                && byDepth[null].Where(hole => Math.Abs(hole.Length - tied.First().Length) <= Outline.Coincident)
                    .Count(hole => !lengths.Any(length => Touches(length, shapes.Faces(hole.Faces)))) is > 0 and int lacking)
            {
                draft.Remainders.Add((tied.Key!, $"The model ties this depth to {tied.Count()} of {tied.Count() + lacking} like "
                    + "holes that share one diameter's callout. Add the others."));
            }
        }
    }

    /// <summary>The faces at a hole's end that lie within it: a flat floor, or a drill point.</summary>
    private static Face[] FloorsOf(Feature hole, ShapeRecognition shapes) =>
    [
        .. shapes.Faces(hole.Faces).SelectMany(shapes.Neighbours).Distinct().Where(face => !hole.Faces.Contains(face.Id)
            && new Outline([face]).Points.All(
                point => (point - hole.At).Across(hole.Direction).Length <= hole.Size / 2 + Outline.Coincident)),
    ];

    private static bool Touches(ModelDimension dimension, Face[] faces) => dimension.Of.Any(end => faces.Any(face =>
        end.Faces.Contains(face.Id) || end.Edges.Any(edge => face.Edges.Any(own => own.Id == edge.Id))));
}
