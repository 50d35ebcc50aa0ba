using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Files;

namespace Gauging.Probing.Simulation;

/// <summary>A part made to a plan, with errors of size, place and form, and the probing of it (Sourlier 7.5 and 7.6).</summary>
internal sealed class SimulatedPart
{
    /// <summary>How far from the machine's origin a part may lie, in multiples of its own radius.</summary>
    private const double TableShare = 10;

    /// <summary>The share of the part's radius over which a plane is probed.</summary>
    private const double PlaneShare = 0.8;

    private readonly Plan plan;
    private readonly Random random;
    private readonly Flaws flaws;
    private readonly double radius;
    private readonly Dictionary<string, SimulatedSurface> surfaces = [];
    private readonly ModelProbing? model;

    /// <param name="plan">What to make.</param>
    /// <param name="random">Decides all that is left to chance.</param>
    /// <param name="bad">Whether one feature is out of tolerance.</param>
    /// <param name="flaws">Left out, those of a good part.</param>
    public SimulatedPart(Plan plan, Random random, bool bad, Flaws? flaws = null)
    {
        this.plan = plan;
        this.random = random;
        this.flaws = flaws ?? Flaws.For(plan);
        radius = RadiusOf(plan);
        Dictionary<string, ManufacturingTarget> targets = ManufacturingTarget.For(plan);
        ILookup<string, Tolerance> applied = plan.TolerancesByFeature();
        foreach (ManufacturingTarget target in plan.Features.Select(feature => targets[feature.Name]))
        {
            NominalFeature aim = new(target.Feature);
            NominalFeature made = Make(aim);
            double phase = Math.Tau * random.NextDouble();
            Face[] faces = [.. plan.Model?.FacesOf(aim.Feature) ?? []];
            double reach = faces.Length > 0 ? MadeFeature.ReachOf(aim, faces) : PlaneShare * radius;
            surfaces[aim.Name] = new SimulatedSurface(made, aim, reach, this.flaws.Form, phase)
            {
                Stock = target.Stock,
                Layout = HitLayout.For(aim, applied[aim.Name]),
            };
        }

        Matrix3 rotation = Matrix3.Rotation(Math.PI * random.NextDouble() * random.Direction());
        Vec3 translation = TableShare * radius * random.Direction();
        Pose = this.flaws.InPlace ? Pose.Identity : new Pose(rotation, translation);
        Defects defects = new(plan, random, surfaces, PlaneShare * radius / 2);
        if (bad)
        {
            defects.SpoilAny();
        }

        foreach (NamedFlaw flaw in this.flaws.Named)
        {
            defects.Spoil(flaw);
        }

        Spoilt = defects.Spoilt;
        model = plan.Model is null ? null : new ModelProbing(plan, surfaces, Spoilt, random);
    }

    /// <summary>From the plan's coordinates to the machine's.</summary>
    public Pose Pose { get; }

    /// <summary>The names of the features that were changed to put the part out of tolerance.</summary>
    public IReadOnlySet<string> Spoilt { get; }

    public bool IsSpoilt => Spoilt.Count > 0;

    /// <summary>About how far the part reaches from its middle.</summary>
    public static double RadiusOf(Plan plan)
    {
        NominalFeature[] drawn = [.. plan.Features.Select(feature => new NominalFeature(feature))];
        Vec3 middle = Vec3.Mean(drawn.Select(feature => feature.Middle));
        return Math.Max(1, drawn.Max(f =>
            (f.Middle - middle).Length + (f.IsFreeForm ? BoundingBall.Around(f.Outline()).Radius : HalfSizeOf(f.Feature))));
    }

    /// <summary>Without a probe file: a stiff ball of at most 1.5 mm in radius, which fits well into every feature.</summary>
    public static Tip BallFor(Plan plan)
    {
        double ball = Math.Min(1.5 / plan.Units.InMillimetres(), plan.Features.Min(LargestTip) / 2);
        return PointsReader.BallOf(plan.Model is null ? ball : ModelProbing.BallRadius(plan, ball));
    }

    /// <summary>The radius of a ball that just fills a feature, or its tightest hollow.</summary>
    public static double LargestTip(Feature feature)
    {
        const int Samples = 89;
        NominalFeature nominal = new(feature);
        Surface surface = nominal.Surface;
        if (surface is ThreadFlank { Parameters: [double lead, double angle] })
        {
            return Math.Abs(lead) * Math.Cos(angle) / 2;
        }

        if (nominal.IsFreeForm)
        {
            Domain probed = surface.Domain.Shrunk(SimulatedSurface.Cover);
            double maxCurvature = Enumerable.Range(0, Samples).Select(i => probed.Spread(i, Samples))
                .Max(at => ConcaveCurvature(-nominal.Side * surface.Derivatives(at.U, at.V).CurvatureAt(0)));
            return 1 / maxCurvature;
        }

        if (!feature.IsInternal)
        {
            return double.PositiveInfinity;
        }

        return surface is Torus ? feature.TubeDiameter / 2 : feature.Size / 2;

        // The greater eigenvalue of a shape operator, or 0.
        static double ConcaveCurvature(Matrix3 shape) =>
            Math.Max(0, shape.Trace + Math.Sqrt(Math.Max(0, 2 * (shape * shape).Trace - shape.Trace * shape.Trace))) / 2;
    }

    /// <summary>A feature as it was made, without its form deviation, in the plan's coordinates.</summary>
    public NominalFeature Made(string feature) => model?.HasFaces(feature) == true ? model.Made(feature) : surfaces[feature].Made;

    /// <summary>
    /// The hits in the plan's probing order. The tips take turns, a feature each; with none, they are surface points.
    /// </summary>
    /// <param name="tips">The probe's.</param>
    /// <param name="hints">Whether each hit carries the direction that its tip came from.</param>
    public IEnumerable<(string Feature, Hit Hit)> Probe(IReadOnlyList<Tip> tips, bool hints = false)
    {
        foreach ((int index, ProbingStep step) in plan.Probing.Index())
        {
            Tip? tip = tips.Count > 0 ? tips[index % tips.Count] : null;
            IEnumerable<Touch> touches = model?.HasFaces(step.Feature) == true
                ? model.Probe(step.Feature, step.Hits, tip?.MeanRadius ?? 0, flaws.Path).Select(Roughened)
                : Probe(surfaces[step.Feature], step.Hits, tip);
            foreach (Touch touch in touches)
            {
                yield return (step.Feature, HitOf(touch, tip, hints));
            }
        }
    }

    /// <summary>Points all over the model's faces, even by area. The plan must have a model.</summary>
    /// <param name="count">How many.</param>
    /// <param name="tip">The one whose centres they are; null for surface points.</param>
    /// <param name="hints">Whether each carries its normal.</param>
    public IEnumerable<Hit> Scan(int count, Tip? tip = null, bool hints = false) =>
        model!.Scan(count, tip?.MeanRadius ?? 0).Select(touch => HitOf(Roughened(touch), tip, hints));

    private static double HalfSizeOf(Feature feature) => Math.Max(feature.Size, feature.Span) / 2;

    /// <summary>Touches a feature that has no faces.</summary>
    private IEnumerable<Touch> Probe(SimulatedSurface surface, int count, Tip? tip)
    {
        Matrix3 shape = Pose.Rotation.Transpose() * (tip?.Shape ?? default) * Pose.Rotation;
        SurfacePlace[] spots = new SurfacePlace[count];
        double[] deviations = new double[count];
        for (int i = 0; i < count; i++)
        {
            (SurfacePlace aim, double wave) = surface.Plan(i, count);
            aim = surface.Layout.InLines(i, count) is null ? HoleMouths.Avoid(plan, surface.Aim, aim) : aim;
            deviations[i] = wave + random.Gaussian(flaws.Exact ? double.Hypot(flaws.Roughness, flaws.Noise) : flaws.Roughness);
            spots[i] = surface.Approach(aim, random.Scatter(flaws.Path), shape + deviations[i] * Matrix3.Identity);
        }

        if (flaws.Exact)
        {
            NullSpace.Project(surface, spots, deviations);
        }

        return spots.Select(surface.At)
            .Zip(deviations, (at, deviation) => new Touch(at.Point + deviation * at.Normal, at.Normal));
    }

    private Touch Roughened(Touch touch) => touch with { Point = touch.Point + random.Gaussian(flaws.Roughness) * touch.Normal };

    private Hit HitOf(Touch touch, Tip? tip, bool hints)
    {
        Vec3 normal = Pose.Rotation * touch.Normal;
        Vec3 centre = Pose * touch.Point + (tip?.Shape ?? default) * normal + random.Scatter(flaws.Exact ? 0 : flaws.Noise);
        return new Hit(centre, tip, hints ? normal : default);
    }

    private NominalFeature Make(NominalFeature nominal)
    {
        Matrix3 tilt = Matrix3.Rotation(flaws.Place / 2 / radius * random.NextDouble() * random.Direction());
        Vec3 middle = nominal.Middle + flaws.Place * random.NextDouble() * random.Direction();
        Feature made = nominal.Feature with
        {
            At = middle + tilt * (nominal.Feature.At - nominal.Middle),
            Direction = tilt * nominal.Placement.Rotation.Column2,
            Reference = tilt * nominal.Placement.Rotation.Column0,
        };
        double[] p = [.. nominal.Surface.Parameters
            .Select((value, i) => value + random.SignedUniform() * flaws.Size / 2 / Leverage(nominal, i))];
        return new NominalFeature(nominal.Surface switch
        {
            _ when made.Surface is not null => made with { Surface = made.Surface.With(p) },
            Cone => made with { Size = p[0], Angle = double.RadiansToDegrees(p[1]) },
            Oblong => made with { Size = p[0], Span = p[1] },
            Torus => made with { Size = p[0], TubeDiameter = p[1] },
            _ => p is [double size] ? made with { Size = size } : made,
        });
    }

    /// <summary>
    /// How far a unit of a parameter moves the surface, at most. A cone's angle counts on the whole part, as a tilt does.
    /// </summary>
    private double Leverage(NominalFeature feature, int parameter)
    {
        const int Samples = 13;
        if (feature.Surface is Cone && parameter == 1)
        {
            return 2 * radius;
        }

        return Enumerable.Range(0, Samples)
            .Select(i => feature.Surface.Domain.Spread(i, Samples))
            .Max(at => feature.Surface.PointBy(parameter, at.U, at.V).Length);
    }
}
