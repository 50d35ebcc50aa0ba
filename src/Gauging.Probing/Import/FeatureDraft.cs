using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>A feature of a plan that is being drafted. It is named once all are known.</summary>
/// <param name="shape">Its geometry and faces, in millimetres.</param>
internal sealed class FeatureDraft(Feature shape)
{
    /// <summary>The kind <see cref="FeatureKind.Surface"/> stands for a set of faces, and for a construction.</summary>
    public Feature Shape { get; set; } = shape;

    /// <summary>Its keys besides its geometry, such as <c>size</c>. For a construction these are all of them.</summary>
    public PlanKeys Keys { get; } = new();

    public bool IsConstruction => Keys.Has("of");

    /// <summary>What it may count for in a callout such as "4 SURFACES".</summary>
    public int Places => Shape.Kind is FeatureKind.Plane or FeatureKind.Surface ? Math.Max(1, Shape.Faces.Count) : 1;

    /// <summary>The name that the drawing gives it: a datum's letter, or a target's label.</summary>
    public string? Label { get; set; }

    /// <summary>The characteristics that need it, in the order in which they asked for it.</summary>
    public List<ModelCharacteristic> Users { get; } = [];

    public string Name { get; set; } = "";

    /// <summary>The entry that it stands in, alone or as a member of a pattern.</summary>
    public FeatureEntry? Entry { get; set; }

    public static List<string> NamesOf(IReadOnlyList<FeatureDraft> features)
    {
        List<string> names = [];
        for (int i = 0; i < features.Count;)
        {
            FeatureEntry entry = features[i].Entry!;
            bool isWhole = !entry.Members.Except(features.Skip(i).Take(entry.Members.Count)).Any();
            names.Add(isWhole ? entry.Name : features[i].Name);
            i += isWhole ? entry.Members.Count : 1;
        }

        return names;
    }
}

/// <summary>One entry under a plan's <c>features</c>: a feature, or a pattern.</summary>
internal sealed record FeatureEntry(string Name, IReadOnlyList<FeatureDraft> Members);

/// <summary>One compartment of a frame.</summary>
internal sealed record DatumDraft(IReadOnlyList<FeatureDraft> Features, Modifier Modifier = Modifier.None)
{
    public override string ToString() => new Datum(FeatureDraft.NamesOf(Features), Modifier).ToString();
}
