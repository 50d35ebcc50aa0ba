using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Simulation;

/// <summary>
/// Probes or scans a part that was made to a model. Points are in the plan's coordinates, with their form deviation.
/// </summary>
internal sealed class ModelProbing
{
    /// <summary>A scan gives up when it has drawn this many points for each that it needs.</summary>
    private const int MaxDrawsPerPoint = 100;

    /// <summary>A ball must fit at a quarter of the points tried on a face, so that its hits can spread.</summary>
    private const int TriedOnFace = 24, MinFitting = 6;

    /// <summary>
    /// The default ball is halved at most this often: from 1.5 mm to 0.19, about the smallest stylus that is sold.
    /// </summary>
    private const int MaxHalvings = 3;

    private readonly Solid solid;
    private readonly Random random;
    private readonly Dictionary<string, (NominalFeature Drawn, MadeFeature Made)> features = [];
    private readonly MadeSolid made;

    public ModelProbing(
        Plan plan, IReadOnlyDictionary<string, SimulatedSurface> surfaces, IReadOnlySet<string> spoilt, Random random)
    {
        PlanModel model = plan.Model!;
        solid = model.Solid;
        this.random = random;
        foreach (Feature feature in plan.Features.Where(feature => feature.Faces.Count > 0))
        {
            NominalFeature drawn = new(feature);
            features[feature.Name] = (drawn, new MadeFeature(drawn, surfaces[feature.Name], [.. model.FacesOf(feature)]));
        }

        made = new MadeSolid(model, features.Values.Select(each => each.Made), spoilt);
    }

    /// <summary>The largest of a radius and its halves that reaches each face which the smallest would.</summary>
    public static double BallRadius(Plan plan, double radius)
    {
        double smallest = radius / (1 << MaxHalvings);
        Random random = new(1);
        foreach (Face face in plan.Features.SelectMany(plan.Model!.FacesOf).Distinct())
        {
            FaceFoot[] feet = [.. Enumerable.Range(0, TriedOnFace).Select(_ => face.RandomPoint(random))];
            while (radius > smallest && !Reaches(radius) && Reaches(smallest))
            {
                radius /= 2;
            }

            bool Reaches(double ball) => feet.Count(foot => FaceHitLayout.Fits(plan.Model.Solid, foot, ball)) >= MinFitting;
        }

        return radius;
    }

    public bool HasFaces(string feature) => features.ContainsKey(feature);

    /// <summary>A feature as it was made. One whose face was made as another feature lies where that took it.</summary>
    public NominalFeature Made(string name)
    {
        (NominalFeature drawn, MadeFeature feature) = features[name];
        MadeFace face = made[feature.Faces[0]];
        if (face.Owner == feature)
        {
            return feature.Surface.Made;
        }

        Feature moved = drawn.Feature.Moved(face.Motion);
        return new NominalFeature(moved.Kind == FeatureKind.Plane ? moved with { At = face.FootOf(moved.At).Point } : moved);
    }

    /// <param name="name">The feature.</param>
    /// <param name="count">Its hits. A burr lies under the first.</param>
    /// <param name="radius">The ball's.</param>
    /// <param name="path">See <see cref="Flaws.Path"/>.</param>
    public IEnumerable<Touch> Probe(string name, int count, double radius, double path)
    {
        (NominalFeature drawn, MadeFeature feature) = features[name];
        List<FaceSpot> spots = new FaceHitLayout(solid, drawn, feature, radius, random).Choose(count);
        feature.BurrAt ??= spots[0].Point;

        // A line or circle is by definition probed in its section, and a target on its spot.
        bool strays = !TargetOutline.Exists(drawn.Feature) && drawn.Feature.Kind != FeatureKind.Circle;
        return spots.Select((spot, i) =>
        {
            FaceFoot astray = spot.Face.FootOf(spot.Point + random.Scatter(strays ? path : 0));
            FaceSpot landed = astray.IsWithin ? spot with { Point = astray.Point } : spot;
            return Deviated(landed, made[spot.Face].ImageOf(landed.Point), i);
        });
    }

    /// <summary>Points even by area, wherever a ball of some radius fits. A burr lies under its feature's first.</summary>
    /// <exception cref="InputException">The ball fits almost nowhere.</exception>
    public IEnumerable<Touch> Scan(int count, double radius)
    {
        int taken = 0;
        for (long draws = 0; taken < count; draws++)
        {
            if (draws > MaxDrawsPerPoint * (taken + 1L))
            {
                throw new InputException($"A tip of radius {radius:G4} reaches hardly any of the part. Give a smaller --radius.");
            }

            (Face face, FaceFoot foot) = solid.RandomPoint(random);
            if (FaceHitLayout.Fits(solid, foot, radius) && made.ImageOf(face, foot.Point) is { } image)
            {
                made[face].Owner?.BurrAt ??= foot.Point;
                yield return Deviated(new FaceSpot(face, foot.Point), image, taken++);
            }
        }
    }

    private Touch Deviated(FaceSpot spot, Touch image, int number) =>
        image with { Point = image.Point + (made[spot.Face].Owner?.Deviation(spot.Point, number) ?? 0) * image.Normal };
}
