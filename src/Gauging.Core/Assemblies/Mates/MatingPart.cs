using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Scans;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;
using Gauging.Core.Uncertainty;
using MathNet.Numerics.Random;

namespace Gauging.Core.Assemblies.Mates;

/// <summary>The perfect surface that a feature offers to its partner, in the coordinates of the plans.</summary>
/// <param name="Size">Its diameter or width.</param>
/// <param name="Frame">Where it lies.</param>
internal readonly record struct MatingSurface(double Size, Pose Frame)
{
    /// <summary>The way to a point from a surface's axis, median plane or centre, in the surface's own frame.</summary>
    public static Vec3 FromMiddle(Surface surface, Vec3 point) => surface switch
    {
        Sphere => point,
        Cylinder => point with { Z = 0 },
        _ => point.Z * Vec3.UnitZ,
    };
}

/// <summary>One measured part, with all that it needs for any number of partners worked out once.</summary>
internal sealed class MatingPart
{
    /// <summary>
    /// A lean below this, in radians, is the rounding of the points. The envelope is then stood upright and widened to match,
    /// since a pin that leans at all would forbid the turn about itself that gives the other pins their room.
    /// </summary>
    private const double NoLean = 2e-6;

    private readonly MatingSide side;
    private readonly Lazy<MatingPart[]> repeats;

    private MatingPart(MatingSide side, Workpiece workpiece)
    {
        this.side = side;
        Workpiece = workpiece;
        string[] names = [.. side.Features.Select(each => each.Feature.Name)];
        MeasuredFeature[] alone = Array.ConvertAll(names, name => workpiece.Part[name]);
        Motions observed = ObservedMotions.Split(side.Aligning, alone.SelectMany(feature => feature.Observations)).Seen;
        Pose = MeasuredFeature.GaussianPose(alone, workpiece.PoseOn(side.Datums), observed);
        Surfaces = workpiece.Standing(names, Pose, side.Datums.Free, name => AxisDirection.RoomOf(name, side.Plan));
        Features = Array.ConvertAll(Surfaces, surface => surface.Feature);
        if (workpiece.IsReal && Features.FirstOrDefault(feature => !Border.Encloses(feature)) is { } open)
        {
            throw new CannotJudgeException(
                $"{open.Name}: its points cover half of it or less, so they define no mating envelope.");
        }

        Envelopes = [.. Surfaces.Zip(
            side.Features, (surface, each) => each.IsUpright ? UprightEnvelope(surface) : Envelope(surface))];
        repeats = new Lazy<MatingPart[]>(Repeat);
    }

    public Workpiece Workpiece { get; }

    /// <summary>Its datum reference frame: machine = Pose · plan.</summary>
    public Pose Pose { get; }

    /// <summary>One for each link.</summary>
    public MeasuredFeature[] Features { get; }

    /// <summary>One for each link.</summary>
    public FeatureSurface[] Surfaces { get; }

    /// <summary>The actual mating envelope of the feature in each link.</summary>
    public MatingSurface[] Envelopes { get; }

    public bool IsUncertain => side.Plan.Uncertainty is not null;

    /// <returns>Null where the hits allow no judgement; <paramref name="findings"/> then says why.</returns>
    public static MatingPart? From(MatingSide side, Measurement measurement, Findings findings)
    {
        Findings own = new();
        MatingPart? result = null;
        own.Try(() =>
        {
            if (ScanPreparation.Measure(side.Plan, measurement, own) is { } part)
            {
                result = new MatingPart(side, new Workpiece(part, own));
            }
        });

        foreach (string warning in own.Warnings)
        {
            findings.Warn($"{side.Role}: {warning}");
        }

        foreach (Doubt doubt in own.Doubts.Concat(side.Plan.Unjudged))
        {
            findings.Doubt(doubt.Of(side.Role));
        }

        foreach (string error in own.Errors)
        {
            findings.Error($"{side.Role}: {error}");
        }

        return own.Errors.Count == 0 ? result : null;
    }

    /// <summary>The part as one simulated measurement finds it. Trial 0 has no measuring errors.</summary>
    public MatingPart Repeated(int trial) => IsUncertain ? repeats.Value[trial] : this;

    private MatingPart[] Repeat()
    {
        SimulatedRepeat repeat = new(Workpiece.Part, side.Plan.Uncertainty!);
        MatingPart[] trials = new MatingPart[UncertaintyMonteCarlo.Trials + 1];

        // The two sides must not share their errors, which would cancel.
        int firstSeed = side.IsCounterpart ? trials.Length : 0;
        ParallelChunks.Run(trials.Length, k =>
        {
            MeasuredPart measured = k == 0 ? repeat.Exact() : repeat.Measure(new Xoshiro256StarStar(firstSeed + k, false));
            trials[k] = new MatingPart(side, new Workpiece(measured, new Findings(), isReal: false));
        });
        return trials;
    }

    /// <summary>The mating envelope, which leans as the feature does.</summary>
    private MatingSurface Envelope(FeatureSurface surface)
    {
        MeasuredFeature feature = surface.Feature;
        Envelope envelope = Workpiece.EnvelopeOf(surface).Seated;
        Pose frame = Pose.Inverse() * envelope.Frame;
        Pose drawn = feature.Nominal.Placement;
        double lean = frame.Rotation.Column2.Cross(drawn.Rotation.Column2).Length;
        return feature.Nominal.HasAxis && lean < NoLean
            ? new MatingSurface(
                envelope.Size + feature.Nominal.Side * lean * feature.Nominal.Feature.Length,
                drawn with { Translation = frame.Translation })
            : new MatingSurface(envelope.Size, frame);
    }

    /// <summary>The mating envelope in the direction that the plan draws, as PTB 3.4 takes it.</summary>
    private MatingSurface UprightEnvelope(FeatureSurface surface)
    {
        MeasuredFeature feature = surface.Feature;
        double size = feature.Surface.Parameters[0];
        GaugeElement border =
            new(new ElementDesign(feature.Nominal, ElementRole.Border, size), feature, Border.Of(surface, size, gauge: Pose));
        Motions sliding = Motions.None(side.Datums.Free.Scale).Plus(Motions.Translations);
        FittedGauge fit = new Gauge(Pose, sliding, [border], Workpiece.Search).Fit();
        return new MatingSurface(
            size + 2 * feature.Nominal.Side * fit.Elements[0].S, Pose.Inverse() * fit.Pose * feature.Nominal.Placement);
    }
}
