using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Files;
using MathNet.Numerics.Distributions;

namespace Gauging.Probing.Simulation;

/// <summary>A part made to a plan, with errors of size, place and form, and the probing of it (Sourlier 7.5 and 7.6).</summary>
internal sealed class SimulatedPart
{
    /// <summary>How far from the machine's origin a part may lie, in multiples of its own radius.</summary>
    private const double TableShare = 10;

    /// <summary>The share of the part's radius over which a plane is probed.</summary>
    private const double PlaneShare = 0.8;

    /// <summary>A window may hold only a third of a bowed axis, and then sees a ninth of the bow.</summary>
    private const double BowInZones = 12;

    private readonly Plan plan;
    private readonly Random random;
    private readonly Flaws flaws;
    private readonly double radius;
    private readonly Dictionary<string, SimulatedSurface> surfaces = [];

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
            surfaces[aim.Name] = new SimulatedSurface(made, aim, PlaneShare * radius, this.flaws.Form, phase)
            {
                Stock = target.Stock,
                Layout = HitLayout.For(aim, applied[aim.Name]),
            };
        }

        Matrix3 rotation = Matrix3.Rotation(Math.PI * random.NextDouble() * RandomDirection());
        Vec3 translation = TableShare * radius * RandomDirection();
        Pose = this.flaws.InPlace ? Pose.Identity : new Pose(rotation, translation);
        if (bad)
        {
            SpoilOneFeature();
        }
    }

    /// <summary>From the plan's coordinates to the machine's.</summary>
    public Pose Pose { get; }

    /// <summary>Whether a feature was put out of tolerance.</summary>
    public bool IsSpoilt { get; private set; }

    /// <summary>About how far the part reaches from its middle.</summary>
    public static double RadiusOf(Plan plan)
    {
        NominalFeature[] drawn = [.. plan.Features.Select(feature => new NominalFeature(feature))];
        Vec3 middle = Vec3.Mean(drawn.Select(feature => feature.Middle));
        return Math.Max(1, drawn.Max(f =>
            (f.Middle - middle).Length + (f.IsFreeForm ? BoundingBall.Around(f.Outline()).Radius : HalfSizeOf(f.Feature))));
    }

    /// <summary>Without a probe file: a stiff ball of at most 1.5 mm in radius, which fits well into every feature.</summary>
    public static Tip BallFor(Plan plan) =>
        PointsReader.BallOf(Math.Min(1.5 / plan.Units.InMillimetres(), plan.Features.Min(LargestTip) / 2));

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
    public NominalFeature Made(string feature) => surfaces[feature].Made;

    /// <summary>
    /// The hits in the plan's probing order. The tips take turns, a feature each; with none, they are surface points.
    /// </summary>
    /// <param name="tips">The probe's.</param>
    /// <param name="hints">Whether each hit carries the direction that its tip came from.</param>
    public IEnumerable<(string Feature, Hit Hit)> Probe(IReadOnlyList<Tip> tips, bool hints = false)
    {
        foreach ((int index, ProbingStep step) in plan.Probing.Index())
        {
            SimulatedSurface surface = surfaces[step.Feature];
            Tip? tip = tips.Count > 0 ? tips[index % tips.Count] : null;
            Matrix3 shape = Pose.Rotation.Transpose() * (tip?.Shape ?? default) * Pose.Rotation;
            SurfacePlace[] spots = new SurfacePlace[step.Hits];
            double[] deviations = new double[step.Hits];
            for (int i = 0; i < step.Hits; i++)
            {
                (SurfacePlace aim, double wave) = surface.Plan(i, step.Hits);
                deviations[i] = wave + Gaussian(flaws.Exact ? double.Hypot(flaws.Roughness, flaws.Noise) : flaws.Roughness);
                spots[i] = surface.Approach(aim, Scatter(flaws.Path), shape + deviations[i] * Matrix3.Identity);
            }

            if (flaws.Exact)
            {
                NullSpace.Project(surface, spots, deviations);
            }

            for (int i = 0; i < step.Hits; i++)
            {
                (Vec3 point, Vec3 normal) = surface.At(spots[i]);
                Vec3 centre = Pose * (point + deviations[i] * normal + shape * normal) + Scatter(flaws.Exact ? 0 : flaws.Noise);
                yield return (step.Feature, new Hit(centre, tip, hints ? Pose.Rotation * normal : default));
            }
        }
    }

    private static double HalfSizeOf(Feature feature) => Math.Max(feature.Size, feature.Span) / 2;

    private static SimulatedSurface Changed(SimulatedSurface surface, Func<Feature, Feature> change) =>
        surface with { Made = new(change(surface.Made.Feature)), Aim = new(change(surface.Aim.Feature)) };

    private NominalFeature Make(NominalFeature nominal)
    {
        Matrix3 tilt = Matrix3.Rotation(flaws.Place / 2 / radius * random.NextDouble() * RandomDirection());
        Vec3 middle = nominal.Middle + flaws.Place * random.NextDouble() * RandomDirection();
        Feature made = nominal.Feature with
        {
            At = middle + tilt * (nominal.Feature.At - nominal.Middle),
            Direction = tilt * nominal.Placement.Rotation.Column2,
            Reference = tilt * nominal.Placement.Rotation.Column0,
        };
        double[] p =
            [.. nominal.Surface.Parameters.Select((value, i) => value + SignedUniform() * flaws.Size / 2 / Leverage(nominal, i))];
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

    private void SpoilOneFeature()
    {
        SimulatedSurface[] spoilt =
        [
            .. plan.Tolerances.SelectMany(t => t.Of.Where(surfaces.ContainsKey).Select(name => OutOfTolerance(surfaces[name], t)))
                .OfType<SimulatedSurface>(),
        ];
        if (SpoilOneConstruction(spoilt.Length))
        {
            return;
        }

        // One bad part in four is out of size instead.
        if (spoilt.Length == 0 || random.Next(4) == 0)
        {
            spoilt = [.. surfaces.Values.Where(s => s.Feature.Limits is not null).Select(OutOfSize).Concat(spoilt.Take(1))];
        }

        if (spoilt.Length > 0)
        {
            SimulatedSurface chosen = spoilt[random.Next(spoilt.Length)];
            surfaces[chosen.Feature.Name] = chosen;
            IsSpoilt = true;
        }
        else if (plan.Dimensions.Count > 0)
        {
            SpoilDimension(plan.Dimensions[random.Next(plan.Dimensions.Count)]);
        }
    }

    private void SpoilDimension(Dimension dimension)
    {
        foreach ((string name, Func<Feature, Feature> edit) in new DimensionTargets(plan).Spoiling(dimension))
        {
            surfaces[name] = Changed(surfaces[name], edit);
        }

        IsSpoilt = true;
    }

    /// <summary>Each construction has the same chance as each of so many other defects.</summary>
    private bool SpoilOneConstruction(int others)
    {
        ConstructionDefect[] defects = ConstructionDefect.For(plan, PlaneShare * radius / 2);
        if (defects.Length == 0 || defects.ElementAtOrDefault(random.Next(defects.Length + others)) is not { } defect)
        {
            return false;
        }

        Array.ForEach(defect.Parents, parent => surfaces[parent] = Changed(surfaces[parent], defect.Move));
        IsSpoilt = true;
        return true;
    }

    private static SimulatedSurface OutOfSize(SimulatedSurface surface)
    {
        Feature feature = surface.Feature;
        if (feature.Limits is { IsOpen: true } open)
        {
            // As far beyond the only limit as it was within.
            return Changed(surface, each => each with { Size = 2 * open.Middle - each.Size });
        }

        double moreMaterial = (feature.IsInternal ? -1 : 1) * Flaws.SizeRange(feature);
        return Changed(surface, each => each with { Size = each.Size + moreMaterial });
    }

    /// <summary>Null where no simple defect is sure to break the tolerance.</summary>
    private SimulatedSurface? OutOfTolerance(SimulatedSurface surface, Tolerance tolerance)
    {
        Feature feature = surface.Feature;
        if (tolerance.TangentPlane)
        {
            // Waves leave the tangent plane as it is.
            return surface with { Slope = 2 * tolerance.Zone / surface.Reach };
        }

        if (tolerance.Per is not null || feature.Kind == FeatureKind.Line)
        {
            return surface with { Bow = BowInZones * tolerance.Zone };
        }

        if (feature.Kind == FeatureKind.Plane || tolerance.Callout is Callout.Cylindricity or Callout.SurfaceProfile)
        {
            return surface with { Waviness = 2 * tolerance.Zone };
        }

        if (tolerance.Callout is Callout.Coaxiality or Callout.Symmetry && tolerance.Modifier == Modifier.None
            && tolerance.Datums.All(datum => datum.Modifier == Modifier.None))
        {
            Vec3 aside = feature.Kind is FeatureKind.Slot or FeatureKind.Tab
                ? feature.Direction
                : tolerance.Across ?? surface.Aim.Placement.Rotation.Column0;
            return Changed(surface, each => each with { At = each.At + 2 * tolerance.Zone * aside.Unit() });
        }

        if (tolerance.Callout != Callout.Position
            || feature.Kind is not (FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Oblong)
            || (tolerance.Of.Count < 2 && tolerance.Datums.Count < 2))
        {
            return null;
        }

        // Away from the other features, since a turn of the gauge would follow a shift along their circle. The gauge can share
        // the error out, and bonus and datum shift add room, so the shift is about twice all of them.
        Vec3 axis = feature.Direction.Unit();
        Vec3 outward = (feature.At - Vec3.Mean(plan.Features.Select(f => f.At))).Across(axis);
        Vec3 sideways = outward.Length > tolerance.Zone ? outward : RandomDirection().Across(axis);
        Vec3 direction = (tolerance.Across ?? sideways).Unit();
        double datumShift = tolerance.Datums.Where(d => d.Modifier != Modifier.None)
            .Sum(d => d.Features.Max(name => Flaws.SizeRange(surfaces[name].Feature)));
        double ofSpan = (tolerance.SpanZone ?? 0) + Flaws.SpanRange(feature);
        double room = tolerance.Zone + Flaws.SizeRange(feature) + ofSpan + datumShift;
        Vec3 shift = (1.5 + random.NextDouble()) * room * direction;
        return Changed(surface, each => each with { At = each.At + shift });
    }

    /// <summary>Between −1 and 1.</summary>
    private double SignedUniform() => 2 * random.NextDouble() - 1;

    private double Gaussian(double deviation) => deviation * Normal.Sample(random, 0, 1);

    private Vec3 Scatter(double deviation) => new(Gaussian(deviation), Gaussian(deviation), Gaussian(deviation));

    private Vec3 RandomDirection() => Scatter(1).Unit();
}
