using Gauging.Core.Dimensions;
using Gauging.Core.Plans;

namespace Gauging.Probing.Import;

/// <summary>Translates diameters and radii.</summary>
internal static class RoundDimensions
{
    /// <summary>The size of holes, shafts or spheres; or else a cone's at its rim, or a bolt circle.</summary>
    public static void AddDiameter(DimensionDraft dimension)
    {
        Site[] sites = dimension.Sites;
        Feature[] round = [.. sites.SelectMany(site => site.Surfaces).Where(HasDiameter).DistinctBy(shape => shape.Faces[0])];
        Site[] rims = [.. sites.SelectMany(site => site.Rims.Prepend(site)).Where(rim => IsRimOfCone(rim, dimension))];
        if (round.Any(shape => dimension.Suits(shape.Size)))
        {
            RefuseFreeForms(sites, "diameter");
            Array.ForEach(Meant(dimension, round, shape => shape.Size), shape => dimension.AddSize(shape));
        }
        else if (rims.Length > 0)
        {
            AddAtRims(dimension, rims);
        }
        else if (IsBoltCircle(round, dimension))
        {
            dimension.AddEntry("diameter", dimension.Plan.Features.Add(round));
        }
        else if (round.Length > 0 && sites.All(site => !site.IsEdge && HasDiameter(site.Surfaces[0])))
        {
            // The model breaks its own limits, and so will a part that is made from it.
            Array.ForEach(round, shape => dimension.AddSize(shape));
        }
        else
        {
            throw new UntranslatableException("It is tied to no cylinder, sphere or rim of a cone that has about this diameter.");
        }
    }

    public static void AddRadius(DimensionDraft dimension)
    {
        Site[] sites = dimension.Sites;
        RefuseFreeForms(sites, "radius");
        Feature[] round =
            [.. sites.SelectMany(site => site.Surfaces).Where(shape => RadiusOf(shape) > 0).DistinctBy(shape => shape.Faces[0])];
        bool isMet = round.Any(shape => dimension.Suits(RadiusOf(shape)));
        if (round.Length == 0 || (!isMet && sites.Any(site => site.IsEdge || site.Surfaces[0].Kind == FeatureKind.Torus)))
        {
            throw new UntranslatableException("It is tied to no cylinder, sphere or tube of a torus that has about this radius.");
        }

        dimension.AddEntry("radius", dimension.Plan.Features.Add(isMet ? Meant(dimension, round, RadiusOf) : round));
        if (dimension.Source.IsControlledRadius)
        {
            dimension.Plan.Remainders.Add((
                dimension.Source,
                "Its limits are judged. That it is a fair curve with no flats or reversals, as CR asks, is not."));
        }
    }

    private static bool HasDiameter(Feature shape) => shape.Kind is FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Sphere;

    private static double RadiusOf(Feature shape) =>
        (shape.Kind == FeatureKind.Torus ? shape.TubeDiameter : HasDiameter(shape) ? shape.Size : 0) / 2;

    /// <summary>A plane or cone beside a hole is its floor or chamfer. A free form may be a fillet that is meant too.</summary>
    private static void RefuseFreeForms(Site[] sites, string quantity)
    {
        if (sites.FirstOrDefault(site => site is { IsEdge: false, Surfaces: [{ Kind: FeatureKind.Surface }] }) is { } free)
        {
            throw new UntranslatableException(
                $"Its face {free.Surfaces[0].Faces[0]} is a free form, which has no one {quantity}.");
        }
    }

    /// <summary>
    /// Some systems tie a callout to all faces of a stepped hole. A step of quite another size is not meant. But a feature
    /// that stands apart is a member of the pattern, whatever size the model gives it.
    /// </summary>
    private static Feature[] Meant(DimensionDraft dimension, Feature[] round, Func<Feature, double> value)
    {
        Feature[] suited = Array.FindAll(round, shape => dimension.Suits(value(shape)));
        return Array.FindAll(round, shape => dimension.Suits(value(shape)) || !suited.Any(other => AreCoaxial(shape, other)));
    }

    private static bool AreCoaxial(Feature a, Feature b) =>
        Outline.AreParallel(a.Direction, b.Direction) && (a.At - b.At).Across(b.Direction).Length <= Outline.Coincident;

    private static bool IsRimOfCone(Site rim, DimensionDraft dimension) =>
        rim.Surfaces.Any(shape => shape.Kind == FeatureKind.Cone) && rim.Diameter is { } drawn && dimension.Suits(drawn);

    /// <summary>Countersinks in one face make one entry. Where a cone ends on another wall, that edge is constructed.</summary>
    private static void AddAtRims(DimensionDraft dimension, Site[] rims)
    {
        static Feature ConeOf(Site site) => site.Surfaces.First(shape => shape.Kind == FeatureKind.Cone);
        static Feature? FaceOf(Site site) => Array.Find(site.Surfaces, shape => shape.Kind == FeatureKind.Plane);
        HashSet<int> covered = [.. rims.SelectMany(rim => rim.Surfaces).SelectMany(shape => shape.Faces)];
        if (dimension.Sites.Any(site => site.IsEdge ? !rims.Contains(site) : IsConeWithoutRim(site.Surfaces[0])))
        {
            throw new UntranslatableException("Only some of its cones or edges have a rim of about this diameter.");
        }

        DraftFeatures features = dimension.Plan.Features;
        foreach (IGrouping<FeatureDraft, Site> sunk in
            rims.Where(rim => FaceOf(rim) is not null).GroupBy(rim => features.Add(FaceOf(rim)!)))
        {
            dimension.AddEntry("diameter", features.Add(sunk.Select(ConeOf)), new PlanKeys().Features("at", sunk.Key));
        }

        foreach (Site rim in rims.Where(rim => FaceOf(rim) is null))
        {
            Anchor edge = rim.Intersection()
                ?? throw new UntranslatableException("Its cone ends in a fillet, which leaves no edge.");
            dimension.AddEntry("diameter", [edge.AddTo(features)]);
        }

        bool IsConeWithoutRim(Feature shape) => shape.Kind == FeatureKind.Cone && !covered.Contains(shape.Faces[0]);
    }

    private static bool IsBoltCircle(Feature[] round, DimensionDraft dimension) => round.Length >= 3
        && BoltCircles.Drawn([.. round.Select(shape => Anchor.Of(shape)!.Drawn)]) is { } circle
        && dimension.Suits(circle.Diameter);
}
