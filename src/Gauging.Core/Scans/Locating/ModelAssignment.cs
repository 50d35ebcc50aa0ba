using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Scans.Locating;

/// <summary>Makes the bounded faces of a plan that has a model. Every face competes for points, named or not.</summary>
internal static class ModelAssignment
{
    /// <param name="plan">The plan.</param>
    /// <param name="model">Its model.</param>
    /// <param name="cloud">The scan.</param>
    /// <param name="pose">Scan = pose · model.</param>
    /// <returns>Its first faces are the solid's, in their order.</returns>
    public static FaceAssignment Of(Plan plan, PlanModel model, Cloud cloud, Pose pose)
    {
        Solid solid = model.Solid;
        PlacedFeature[] sites = PlacedFeature.Of(plan);
        FaceSetting setting = new(pose, plan.Scan.Reach ?? PlacedFeature.UsualReach(plan, solid.Bounds.Diagonal / 2), true);
        List<(Face Face, PlacedFeature Site)> naming = [];
        List<(Face[] Under, PlacedFeature Site)> pieces = [];
        foreach (PlacedFeature site in sites)
        {
            bool isPiece = site.IsPatch;
            Face[] faces = [.. model.FacesOf(site.Nominal.Feature).Distinct()];
            faces = faces.Length > 0 || isPiece ? faces : FaceUse.Under(solid, site, out isPiece);
            if (isPiece)
            {
                pieces.Add((faces.Length > 0 ? faces : NearestTo(solid, site), site));
            }

            naming.AddRange(faces.Where(_ => !isPiece).Select(face => (face, site)));
        }

        ILookup<Face, PlacedFeature> sitesOf = naming.ToLookup(each => each.Face, each => each.Site);
        ILookup<string, Tolerance> tolerances = plan.TolerancesByFeature();
        Face[] loose = [.. model.LooseFaces.Where(sitesOf.Contains)];
        Dictionary<Face, FaceUse> uses = solid.Faces.Concat(loose)
            .ToDictionary(face => face, face => FaceUse.By([.. sitesOf[face]], tolerances, setting.Reach));
        ModelFace[] found = new FaceLocator(cloud, solid, uses, setting).Locate();
        Dictionary<Face, ModelFace> placed = solid.Faces.Zip(found).ToDictionary();

        // A patch stays where it is drawn, and reaches as far as the faces under it have moved.
        double ReachOver(IEnumerable<Face> under, double reach) =>
            reach + under.Select(placed.GetValueOrDefault).Max(face => face?.Shift).GetValueOrDefault();
        IEnumerable<BoundedFace> areas = loose.Select(face =>
        {
            IEnumerable<Face> under = FaceUse.PointsOn(face).Select(point => solid.Nearest(point).Face!);
            FaceUse use = uses[face] with { Reach = ReachOver(under, uses[face].Reach) };
            return ModelFace.Of(face, use, new FacePlace(pose, 0, use.Reach, use.Reach), 0, isPatch: true);
        });
        double size = solid.Bounds.Diagonal;
        IEnumerable<BoundedFace> patches = pieces.Select(piece => new FeaturePatch(piece.Site.MovedBy(pose), size)
        {
            Features = [piece.Site.Nominal.Name],
            IsPatch = true,
            Reach = ReachOver(piece.Under, piece.Site.Reach),
            Band = piece.Site.Reach,
            Core = piece.Site.Reach,
        });
        return new FaceAssignment(cloud, [.. found, .. areas, .. patches], setting);
    }

    /// <summary>The face that is nearest to a point of a feature.</summary>
    private static Face[] NearestTo(Solid solid, PlacedFeature site) =>
        [solid.Nearest(site.Frame * site.Surface.At(0, 0)).Face!];
}
