using System.Runtime.CompilerServices;
using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Scans;
using Gauging.Core.Scans.Locating;

namespace Gauging.Edge.PartViews;

/// <summary>A probed or constructed feature of the 3D view.</summary>
/// <param name="Name">Its name.</param>
/// <param name="At">Where its label belongs.</param>
/// <param name="Faces">Indices into the shape's faces.</param>
/// <param name="Parents">Of a constructed feature: the probed ones that it stands on, as indices into the features.</param>
internal sealed record ShapeFeature(string Name, Vec3 At, int[] Faces, int[] Parents);

/// <summary>The nominal part as triangles and lines: a plan's model or else its outline and its features' surfaces.</summary>
internal sealed class PartShape
{
    /// <summary>All plans of one model share its faces, so each is cut into triangles once.</summary>
    private static readonly ConditionalWeakTable<Face, ShapeFace> Meshes = [];

    private readonly List<ShapeFace> faces = [];
    private readonly List<ShapeFeature> features = [];
    private readonly Dictionary<int, int> facesById = [];
    private readonly Dictionary<string, int> featuresByName = [];

    /// <param name="plan">One that <see cref="ExistsFor"/> accepts.</param>
    /// <param name="touched">Points that lie on the part. An outline reaches at least as far.</param>
    public PartShape(Plan plan, IEnumerable<Vec3> touched)
    {
        IsModel = plan.Model is not null;
        if (plan.Model is { } model)
        {
            AddModel(plan, model);
        }
        else
        {
            AddOutline(plan, new OutlineFaces(plan, touched));
        }

        DrawnConstructions constructions = DrawnConstructions.Of(plan);
        foreach (string name in plan.Constructions.Select(construction => construction.Name))
        {
            int[] parents = IndicesOf(constructions.ProbedOf(name));
            Add(new ShapeFeature(name, constructions[name].Middle, FacesOf(parents), parents));
        }
    }

    public bool IsModel { get; }

    public IReadOnlyList<ShapeFace> Faces => faces;

    public IReadOnlyList<ShapeFeature> Features => features;

    public ShapeJson Json => field ??= ShapeJson.Of(this);

    public static bool ExistsFor(Plan plan) => plan.Model is not null || plan.Features.Count > 0;

    /// <returns>−1 for a name that is no feature's.</returns>
    public int IndexOf(string? feature) => feature is null ? -1 : featuresByName.GetValueOrDefault(feature, -1);

    /// <summary>Of those names that are features', each once.</summary>
    public int[] IndicesOf(IEnumerable<string> names) => [.. names.Select(IndexOf).Where(index => index >= 0).Distinct()];

    public int[] FacesOf(IEnumerable<int> indices) => [.. indices.SelectMany(index => features[index].Faces).Distinct()];

    /// <summary>Of those ids that the model has.</summary>
    public int[] FacesById(IEnumerable<int> ids) => [.. ids.Where(facesById.ContainsKey).Select(id => facesById[id])];

    private void AddModel(Plan plan, PlanModel model)
    {
        double size = model.Solid.Bounds.Diagonal;
        foreach (Face face in model.Solid.Faces.Union(plan.Features.SelectMany(model.FacesOf)))
        {
            facesById[face.Id] = faces.Count;
            faces.Add(Meshes.GetValue(face, _ => ShapeFace.Of(face, ShapeFace.DeflectionShare * size) with { Id = face.Id }));
        }

        Lazy<Dictionary<string, PlacedFeature>> sites = new(() => PlacedFeature.Of(plan).ToDictionary(site => site.Nominal.Name));
        Lazy<OutlineFaces> outline = new(() => new OutlineFaces(plan, []));
        NominalFaces own = new(size, plan.Features.Count);
        foreach (NominalFeature nominal in plan.Features.Select(feature => new NominalFeature(feature)))
        {
            int[] named = TargetOutline.Exists(nominal.Feature) ? [] : FacesById(IdsOf(nominal));
            bool isFlat = named.Length == 0 && (nominal.Feature.Kind is FeatureKind.Plane or FeatureKind.Slot or FeatureKind.Tab);
            Add(nominal, named.Length > 0 ? named : Add(isFlat ? outline.Value.Of(nominal)! : [own.Of(nominal)]));
        }

        IEnumerable<int> IdsOf(NominalFeature nominal) => nominal switch
        {
            { Surface: FaceSet set } => set.Faces.Select(face => face.Id),
            { Feature.Faces.Count: > 0 } => nominal.Feature.Faces,
            _ when sites.Value.TryGetValue(nominal.Name, out PlacedFeature? site) =>
                FaceUse.Under(model.Solid, site, out _).Select(face => face.Id),
            _ => [],
        };
    }

    private void AddOutline(Plan plan, OutlineFaces outline)
    {
        NominalFaces own = new(outline.Size, plan.Features.Count);
        faces.AddRange(outline.Body());
        foreach (NominalFeature nominal in plan.Features.Select(feature => new NominalFeature(feature)))
        {
            Add(nominal, Add(outline.Of(nominal) ?? [own.Of(nominal)]));
        }
    }

    private int[] Add(ShapeFace[] more)
    {
        faces.AddRange(more);
        return [.. Enumerable.Range(faces.Count - more.Length, more.Length)];
    }

    private void Add(NominalFeature nominal, int[] own) => Add(new ShapeFeature(nominal.Name, nominal.Middle, own, []));

    private void Add(ShapeFeature feature)
    {
        featuresByName[feature.Name] = features.Count;
        features.Add(feature);
    }
}
