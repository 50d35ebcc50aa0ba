using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>The features of a draft. Each is there once, however many characteristics ask for it.</summary>
internal sealed class DraftFeatures(ShapeRecognition shapes)
{
    private readonly OrderedDictionary<string, FeatureDraft> features = [];

    /// <summary>What faces make up, for a look before a feature is added.</summary>
    public ShapeRecognition Shapes => shapes;

    public IReadOnlyList<FeatureDraft> All => features.Values;

    /// <summary>The characteristic that is being translated. It becomes a user of each feature that is asked for.</summary>
    public ModelCharacteristic? User { get; set; }

    /// <summary>The features of these faces, as <see cref="ShapeRecognition.Surfaces"/> finds them.</summary>
    public FeatureDraft[] Of(IEnumerable<int> faces) => Add(shapes.Surfaces(faces));

    public FeatureDraft[] Add(IEnumerable<Feature> recognised) => [.. recognised.Select(Add).Distinct()];

    /// <summary>The feature of a shape: recognised, or made by the caller, as a circle is. In millimetres.</summary>
    public FeatureDraft Add(Feature shape) => Use(KeyOf(shape), () => new FeatureDraft(shape));

    /// <summary>The feature of a shape, if some characteristic has asked for it already.</summary>
    public FeatureDraft? Find(Feature shape) => features.GetValueOrDefault(KeyOf(shape));

    /// <param name="type">As a plan writes it, such as <c>intersection</c>.</param>
    /// <param name="parents">What it is constructed from.</param>
    public FeatureDraft Construct(string type, params IReadOnlyList<FeatureDraft> parents)
    {
        IList<FeatureDraft> known = features.Values;
        string key = $"{type} of {string.Join(' ', parents.Select(known.IndexOf))}";
        FeatureDraft construction = Use(key, () => new FeatureDraft(new Feature("", FeatureKind.Surface, Vec3.Zero, Vec3.UnitZ)));
        construction.Keys.Set("type", type).Features("of", parents);
        return construction;
    }

    /// <summary>Faces settle a surface. Several circles, lines, points or targets may lie on the same ones.</summary>
    private static string KeyOf(Feature shape)
    {
        bool needsPlace = shape.Faces.Count == 0
            || shape.Kind is FeatureKind.Circle or FeatureKind.Line or FeatureKind.Point or FeatureKind.Target;
        string place = needsPlace ? $"{shape.Name} {shape.At} {shape.Size}" : "";
        return $"{shape.Kind} {string.Join(' ', shape.Faces.Order())} {place}";
    }

    private FeatureDraft Use(string key, Func<FeatureDraft> create)
    {
        if (!features.TryGetValue(key, out FeatureDraft? feature))
        {
            feature = create();
            features.Add(key, feature);
        }

        if (User is not null && !ReferenceEquals(feature.Users.LastOrDefault(), User))
        {
            feature.Users.Add(User);
        }

        return feature;
    }
}
