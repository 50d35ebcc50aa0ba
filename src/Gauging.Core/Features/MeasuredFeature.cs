using System.Runtime.CompilerServices;
using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>A feature as it was found: its own least-squares surface, and the points on the real one.</summary>
internal sealed class MeasuredFeature
{
    /// <summary>Hits that the fit starts on, and that judge how they lie.</summary>
    private const int StartSample = 256;

    /// <summary>A set of faces has no size, and its fit only tells which face each hit lies on. So many hits will do.</summary>
    private const int FaceSetSample = 2048;

    /// <summary>Points a feature in a Gaussian starting pose.</summary>
    private const int PoseSample = 24;

    /// <summary>Of the fit, as a share of the feature's extent: 0.1 nm on 100 mm.</summary>
    private const double Precision = 1e-9;

    /// <summary>An independent error of this share of a standard deviation adds under 0.1 % to it.</summary>
    private const double NoiseShare = 0.03;

    private readonly BodySurface member;
    private readonly Motions free;

    // Boxed, so that no thread can read half of one.
    private StrongBox<(PointSet, PointSet)>? walls;
    private StrongBox<Interval>? residuals;

    /// <summary>Fits <paramref name="start"/>, from <paramref name="bodyPose"/> and by the motions that its hits see.</summary>
    private MeasuredFeature(
        NominalFeature nominal, BodySurface start, Pose bodyPose, Motions free, (Vec3, Vec3)[] observations, double within = 0)
    {
        BodySurface fitted = start.Surface is FaceSet ? start with { Hits = start.Hits.Sample(FaceSetSample) } : start;
        BodyFit fit = LeastSquaresSolver.Fit([fitted], bodyPose, free, Math.Max(within, Precision * free.Scale.Radius));
        if (!fit.Converged)
        {
            throw new CannotJudgeException(
                $"{nominal.Name}: the least-squares fit did not converge. Check that all of its hits lie on this "
                + "feature, and spread them wider.");
        }

        Nominal = nominal;
        member = fit.Members[0] with { Hits = start.Hits };
        BodyPose = fit.Pose;
        this.free = free;
        Observations = observations;
        Frame = BodyPose * nominal.Placement;
        Points = TipCompensation.Contacts(Hits, Surface, Frame, nominal.Side);
        Arc = PartialArcs.ProbedOn(this);
    }

    public NominalFeature Nominal { get; }

    public string Name => Nominal.Name;

    /// <summary>The least-squares surface.</summary>
    public Surface Surface => member.Surface;

    /// <summary>The pose of the plan that puts the nominal feature onto it.</summary>
    public Pose BodyPose { get; }

    public HitList Hits => member.Hits;

    /// <summary>How many numbers its fit took from the hits.</summary>
    public int Unknowns => free.Count + member.FreeParameters.Count;

    /// <summary>Whether its fit took its direction wholly from its hits.</summary>
    public bool HasOwnDirection { get; private init; }

    /// <summary>Whether its hits show one section of an axis only: one ring, or one turn of a thread.</summary>
    public bool IsOneRing { get; private init; }

    /// <summary>The range of the contacts' distances from the least-squares surface.</summary>
    public Interval Residuals => (residuals ??= new(Surface.Distances(Points, 0, Points.Count, Frame))).Value;

    /// <summary>Its pose in machine coordinates.</summary>
    public Pose Frame { get; }

    /// <summary>The contacts, compensated for the tips, in machine coordinates.</summary>
    public PointSet Points { get; }

    /// <summary>The sector of <see cref="Frame"/> that the hits of a round feature cover; null where they go all round.</summary>
    public Sector? Arc { get; }

    /// <summary>See <see cref="ObservedMotions"/>.</summary>
    public (Vec3 Point, Vec3 Normal)[] Observations { get; }

    /// <summary>A slot's or tab's points on the side that its normal points to, and on the other.</summary>
    public (PointSet Front, PointSet Back) Walls => (walls ??= new((Wall(front: true), Wall(front: false)))).Value;

    /// <summary>For a <see cref="FaceSet"/>: the contacts on each of its faces.</summary>
    public PointSet[] PointsByFace => field ??= FaceShares.Split((FaceSet)Surface, Points, Frame);

    /// <summary>Where the hits leave the feature's direction open, it keeps that of the <paramref name="alignment"/>.</summary>
    public static MeasuredFeature Fit(ProbedFeature probed, Pose alignment)
    {
        NominalFeature nominal = probed.Nominal;
        HitList few = probed.Hits.Sample(StartSample);
        (Surface surface, Pose frame) = StartingValues.For(nominal, few, alignment * nominal.Placement);
        Vec3[] local = [.. few.Positions.All().Select(frame.ToInner)];
        bool oneRing = nominal.HasAxis && ObservedMotions.IsAtOneDepth(nominal, local);
        if (oneRing || !nominal.HasAxis || !ObservedMotions.IsTurnOfThread(nominal, local))
        {
            return Fit(probed, few, surface, frame, oneRing);
        }

        MeasuredFeature upright = Fit(probed, few, surface, frame, oneDepth: true);
        MeasuredFeature? leaning = null;
        new Findings().Try(() => leaning = Fit(probed, few, surface, frame, oneDepth: false));
        return leaning is not null && LeansPlainly(leaning, upright) ? leaning : upright;
    }

    private static MeasuredFeature Fit(ProbedFeature probed, HitList few, Surface surface, Pose frame, bool oneDepth)
    {
        NominalFeature nominal = probed.Nominal;
        Vec3[] local = [.. few.Positions.All().Select(frame.ToInner)];
        (Vec3, Vec3)[] observations = ObservedMotions.On(nominal, local, oneDepth);

        // A cone's diameter stands in for its slide along the axis.
        Motions all = Motions.All(BoundingBall.Around(Array.ConvertAll(local, point => nominal.Placement * point)));
        Motions idle = all.Within(
            (surface is Cone ? Cylinder.Axis : surface).Symmetries.Select(twist => nominal.Placement * twist));
        Motions free = oneDepth ? Sideways(nominal, all.Scale) : all.Without(idle);
        if (nominal.Feature.Kind == FeatureKind.Point)
        {
            // Repeated hits on one point scatter by noise alone, which shows no tilt.
            free = Motions.None(all.Scale).Plus([nominal.Placement * Twist.Along(Vec3.UnitZ)]);
        }
        else if (!nominal.HasAxis)
        {
            free = ObservedMotions.Split(free, ObservedMotions.WithSection(nominal, observations)).Seen;
        }

        BodySurface member = new(surface, nominal.Placement, few, nominal.Side)
        {
            FreeParameters = [.. Enumerable.Range(0, oneDepth && surface is Cone ? 1 : surface.Parameters.Count)],
        };
        Pose start = frame * nominal.Placement.Inverse();
        if (nominal.IsFreeForm || surface is Torus)
        {
            member = ShowsItsShape(member, start, free) ? member : member with { FreeParameters = [] };
        }

        if (few != probed.Hits)
        {
            BodyFit rough = LeastSquaresSolver.Fit([member], start, free, Precision * free.Scale.Radius);
            member = rough.Members[0] with { Hits = probed.Hits };
            start = rough.Pose;
        }

        return new MeasuredFeature(nominal, member, start, free, observations)
        {
            HasOwnDirection = free.Count == all.Count - idle.Count,
            IsOneRing = oneDepth,
        };
    }

    /// <summary>The same feature from other hits that lie close to its own.</summary>
    /// <param name="hits">Those hits.</param>
    /// <param name="noise">Their σ. The fit ends within a small share of the error that this gives it.</param>
    public MeasuredFeature Refit(HitList hits, double noise) =>
        new(Nominal, member with { Hits = hits }, BodyPose, free, Observations, NoiseShare * noise / Math.Sqrt(hits.Count))
        {
            HasOwnDirection = HasOwnDirection,
            IsOneRing = IsOneRing,
        };

    /// <summary>
    /// The same hits, fitted with the direction that the feature has in a gauge. A slot keeps what its hits show of its own.
    /// </summary>
    public MeasuredFeature StandingAsDrawnIn(Pose gauge)
    {
        Vec3 pivot = free.Scale.Centre;
        Pose start = new(gauge.Rotation, BodyPose * pivot - gauge.Rotation * pivot);
        Motions motions = Nominal.HasAxis ? Sideways(Nominal, free.Scale) : free;
        return new MeasuredFeature(Nominal, member, start, motions, Observations) { IsOneRing = IsOneRing };
    }

    /// <summary>
    /// The Gaussian pose of some features as one body, reached from <paramref name="pose"/> by the given motions.
    /// </summary>
    public static Pose GaussianPose(IReadOnlyCollection<MeasuredFeature> features, Pose pose, Motions motions)
    {
        if (motions.Count == 0)
        {
            return pose;
        }

        // It is only a start, so a ten-thousandth of the smallest feature is near enough.
        double precision = 1e-4 * features.Min(feature => feature.Points.Bounds.Radius);
        return LeastSquaresSolver.Fit([.. features.Select(Sampled)], pose, motions, precision).Pose;

        static BodySurface Sampled(MeasuredFeature feature)
        {
            HitList hits = [];
            hits.AddRange(feature.Points.Sample(PoseSample), null, []);
            return new BodySurface(feature.Surface, feature.Nominal.Placement, hits);
        }
    }

    /// <summary>The standard deviation of the contacts about the least-squares surface, from a sample of them.</summary>
    public double Scatter()
    {
        Vec3[] hits = Points.Sample(StartSample);
        double squares = hits.Sum(hit => Math.Pow(Surface.Project(Frame.ToInner(hit)).Distance, 2));
        return Math.Sqrt(squares / Math.Max(1, hits.Length - Unknowns));
    }

    /// <summary>The two ends of the least-squares axis, as far as the points reach.</summary>
    public PointSet AxisEnds()
    {
        Interval depths = Plane.Instance.Distances(Points, 0, Points.Count, Frame);
        return PointSet.Of([Frame * (depths.Min * Vec3.UnitZ), Frame * (depths.Max * Vec3.UnitZ)]);
    }

    /// <summary>Whether a lean explains one turn of hits far better than an oval could feign, which leaves two fifths.</summary>
    private static bool LeansPlainly(MeasuredFeature leaning, MeasuredFeature upright)
    {
        const int MinHits = 8;
        const double TimesBetter = 6;

        // As a share of the diameter: 0.2 µm on 10 mm. Perfect numbers say nothing of a real part.
        const double MinForm = 2e-5;
        double left = Math.Max(leaning.Scatter(), MinForm * leaning.Surface.Parameters[0]);
        return leaning.Points.Count >= MinHits && upright.Scatter() > TimesBetter * left;
    }

    /// <summary>The two slides across an axis, and an oblong's turn about it.</summary>
    private static Motions Sideways(NominalFeature feature, BoundingBall scale) => Motions.None(scale)
        .Plus([Twist.Along(feature.Placement.Rotation.Column0), Twist.Along(feature.Placement.Rotation.Column1)])
        .Plus(feature.Surface is Oblong ? [feature.Placement * Twist.About(Vec3.UnitZ)] : []);

    /// <summary>A small patch may fit a quite different shape. Its hits are then better compensated on the nominal one.</summary>
    private static bool ShowsItsShape(BodySurface member, Pose start, Motions free)
    {
        // As a share of a length, or in radians.
        const double Plausible = 0.1;
        int unknowns = free.Count + member.FreeParameters.Count;
        if (member.FreeParameters.Count == 0 || member.Hits.Count < 2 * unknowns)
        {
            return false;
        }

        Surface drawn = member.Surface;
        BodyFit fit = LeastSquaresSolver.Fit([member], start, free, Precision * free.Scale.Radius);
        return fit.Converged && Enumerable.Range(0, drawn.Parameters.Count).All(IsPlausible);

        bool IsPlausible(int parameter)
        {
            double change = Math.Abs(fit.Members[0].Surface.Parameters[parameter] - drawn.Parameters[parameter]);
            double unit = drawn.IsAngle(parameter) ? 1 : Math.Abs(drawn.Parameters[parameter]);
            return change <= Plausible * unit;
        }
    }

    private PointSet Wall(bool front) => PointSet.Of([.. Points.All().Where(point => Frame.ToInner(point).Z >= 0 == front)]);
}
