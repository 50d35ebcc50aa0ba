using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>A feature with its hits, before anything is fitted.</summary>
internal sealed record ProbedFeature(NominalFeature Nominal, HitList Hits)
{
    /// <summary>Where <see cref="Hits"/> are a sample: the centroid of all.</summary>
    public Vec3? Centroid { get; init; }
}

/// <summary>Where the part lies.</summary>
/// <param name="Pose">Machine = Pose · plan.</param>
/// <param name="Misfit">The root mean square distance of the hits from the plan's surfaces, taken with their lengths.</param>
/// <param name="Offset">The root mean square distance of each feature's hits, as a whole, from its <c>at</c>.</param>
/// <param name="Scale">A ball round the hits, in the plan's frame.</param>
/// <param name="Unseen">The motions that no surface sees.</param>
internal sealed record PartAlignment(Pose Pose, double Misfit, double Offset, BoundingBall Scale, Motions Unseen)
{
    /// <summary>The same as <see cref="Misfit"/>, with the surfaces taken as endless.</summary>
    public double SurfaceMisfit { get; init; }
}

/// <summary>
/// The least-squares fit of all features to the plan, for a part that lies anywhere and any way up.
/// </summary>
/// <remarks>
/// The first start brings each feature's <c>at</c> to the centroid of its hits. Where that is not clearly right, all 24
/// quarter turns of it are tried. Endless surfaces often fit as well upside down, so lengths count in the misfit, and
/// <c>at</c> breaks a tie. It also settles the motions that no surface sees, such as sliding along parallel holes.
/// </remarks>
internal static class Alignment
{
    /// <summary>
    /// The number of hits taken from each feature while searching, and in the last fit. More would hardly move the pose.
    /// </summary>
    private const int SearchSample = 16, FinalSample = 1024;

    /// <summary>A free form has many poses that fit a few hits, so the search takes this many times more on it.</summary>
    private const int FreeFormFactor = 3;

    /// <summary>
    /// The pull of <c>at</c> along an axis, and within a face, where it may lie far from the hits. A surface pulls with 1.
    /// </summary>
    private const double AxialPull = 0.1, FacePull = 0.01;

    /// <summary>A misfit below this share of the smallest size or tip cannot come from a wrong pose.</summary>
    private const double CleanShare = 0.05;

    /// <summary>Centroids that are flatter than this lie too nearly on a line to say how the part is turned.</summary>
    private const double Firm = 0.05;

    /// <summary>Poses whose misfits are within this ratio are equally good.</summary>
    private const double Tie = 1.2;

    /// <summary>The precision of the search and of the last fit, as shares of the part's size.</summary>
    private const double Rough = 1e-5, Fine = 1e-11;

    /// <summary>A wrong pose is left once a step would change the misfit's terms by less than this share of them.</summary>
    private const double Hopeless = 0.1;

    public static PartAlignment Find(IReadOnlyList<ProbedFeature> features)
    {
        bool freeForm = features.Any(f => f.Nominal.IsFreeForm);
        ProbedFeature[] few = Sample(features, (freeForm ? FreeFormFactor : 1) * SearchSample);
        (Pose start, double firmness) = RigidRegistration.Fit(
            [.. few.Select(f => (f.Nominal.Middle, Centroid(f), f.Nominal.Surface is Plane or PlanePair ? AxialPull : 1))]);
        PartAlignment best = Descend(few, start);
        bool stayedNear = (best.Pose.Rotation * start.Rotation.Transpose()).Trace > 1 + 2 * Math.Cos(Math.PI / 6);
        if (!(firmness > Firm && stayedNear && IsClean(best, few)))
        {
            // A shallow free form is nearly clean in any pose, and a small patch of one is found only where it lies as drawn.
            List<PartAlignment> all = freeForm
                ? [best, Polish(few, few, Pose.Identity, ScaleAt(few, Pose.Identity), Rough, Hopeless)]
                : [best];
            foreach ((Pose inPlan, Pose onPart) in Pivots(features, start, firmness))
            {
                all.AddRange(QuarterTurns().Select(turn => Descend(few, onPart * turn * inPlan.Inverse())));
                if (!freeForm && all.Any(aligned => IsClean(aligned, few)))
                {
                    break;
                }
            }

            double good = Tie * all.Min(aligned => aligned.Misfit) + Rough * best.Scale.Radius;
            best = all.Where(aligned => aligned.Misfit <= good).DefaultIfEmpty(best)
                .MinBy(aligned => aligned.Offset + FacePull * aligned.Scale.Radius * HintsAgainst(few, aligned.Pose))!;
        }

        ProbedFeature[] many = [.. few.Zip(features, (sampled, all) => sampled with { Hits = all.Hits.Sample(FinalSample) })];
        return SectionedFeatures.OnWalls(Polish(many, few, best.Pose, best.Scale, Fine, Rough), many);
    }

    /// <summary>Whether the hits lie on the plan as closely as a real part does.</summary>
    public static bool IsClean(PartAlignment aligned, IEnumerable<ProbedFeature> features)
    {
        double smallest = features
            .SelectMany(f => new[] { f.Nominal.Feature.Size, 4 * (f.Hits.TipOf(0)?.MeanRadius ?? 0) })
            .Where(size => size > 0)
            .Append(aligned.Scale.Radius)
            .Min();
        return aligned.Misfit < CleanShare * smallest;
    }

    /// <summary>The share of the hints that point into the material.</summary>
    public static double HintsAgainst(IEnumerable<ProbedFeature> features, Pose pose) => features
        .SelectMany(f => f.Hits.Sample(SearchSample).Where(hit => hit.NormalHint != default).Select(hit =>
        {
            Pose frame = pose * f.Nominal.Placement;
            Vec3 normal = frame.Rotation * f.Nominal.Surface.Project(frame.ToInner(hit.Position)).Normal;
            return f.Nominal.Side * normal.Dot(hit.NormalHint) < 0 ? 1.0 : 0;
        }))
        .DefaultIfEmpty().Average();

    private static ProbedFeature[] Sample(IEnumerable<ProbedFeature> features, int most) =>
        [.. features.Select(feature => feature with { Hits = feature.Hits.Sample(most), Centroid = Centroid(feature) })];

    /// <summary>Of all its hits. That of a sample would let their order decide the motions that no surface sees.</summary>
    private static Vec3 Centroid(ProbedFeature feature) => feature.Centroid ?? feature.Hits.Positions.Mean();

    /// <summary>Frames in the plan and on the part that may match up to quarter turns, the likeliest first.</summary>
    private static IEnumerable<(Pose InPlan, Pose OnPart)> Pivots(
        IReadOnlyList<ProbedFeature> features, Pose first, double firmness)
    {
        if (features.Count > 1)
        {
            Pose centres = RigidRegistration.PrincipalAxes([.. features.Select(f => f.Nominal.Middle)]).Frame;
            yield return (centres, first * centres);
        }

        if (firmness <= Firm)
        {
            // One feature's own principal axes; then others askew, since a cylinder as long as it is wide has none.
            ProbedFeature most = features.MaxBy(f => f.Hits.Count)!;
            Pose axes = RigidRegistration.PrincipalAxes(most.Hits.Positions.Sample(FinalSample)).Frame;
            Pose own = most.Nominal.IsFreeForm
                ? RigidRegistration.PrincipalAxes(most.Nominal.Outline()).Frame
                : most.Nominal.Placement;
            foreach (Vec3 skew in new[] { Vec3.Zero, Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ })
            {
                yield return (own, axes * new Pose(Matrix3.Rotation(Math.PI / 4 * skew), Vec3.Zero));
            }
        }
    }

    public static IEnumerable<Pose> QuarterTurns()
    {
        Vec3[] axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, -Vec3.UnitX, -Vec3.UnitY, -Vec3.UnitZ];
        return axes.SelectMany(x =>
            axes.Where(y => x.Dot(y) == 0).Select(y => new Pose(Matrix3.FromColumns(x, y, x.Cross(y)), Vec3.Zero)));
    }

    private static PartAlignment Descend(ProbedFeature[] features, Pose start)
    {
        BoundingBall scale = ScaleAt(features, start);
        BodySurface[] members = [.. features.Select(Roughly), .. features.SelectMany(Anchors)];
        Pose anchored = LeastSquaresSolver.Fit(members, start, Motions.All(scale), Rough * scale.Radius, Hopeless).Pose;
        return Polish(features, features, anchored, ScaleAt(features, anchored), Rough, Hopeless);
    }

    /// <summary>A thread has a false minimum for each of its turns. The cylinder that it is cut in has none.</summary>
    private static BodySurface Roughly(ProbedFeature feature) => feature.Nominal.Surface is ThreadFlank flank
        ? new BodySurface(
            new Cylinder(flank.MeanDiameter), feature.Nominal.Placement, HitList.Of(feature.Hits, hit => new Hit(hit.Position)))
        : feature.Nominal.With(feature.Hits);

    /// <summary>Weak planes through a feature's <c>at</c>, across the directions in which its surface slides.</summary>
    private static IEnumerable<BodySurface> Anchors(ProbedFeature feature)
    {
        Pose placement = feature.Nominal.Placement;
        if (feature.Nominal.HasAxis)
        {
            Vec3 shift = Centroid(feature) - feature.Hits.Positions.Mean();
            HitList centred = HitList.Of(feature.Hits.Select(hit => new Hit(hit.Position + shift)));
            return [new BodySurface(Plane.Instance, placement, centred) { Weight = AxialPull }];
        }

        HitList centroid = HitList.Of([new Hit(Centroid(feature))]);
        Vec3[] ways = [placement.Rotation.Column0, placement.Rotation.Column1, placement.Rotation.Column2];
        return ways[..(feature.Nominal.IsFreeForm || feature.Nominal.Surface is Line ? 3 : 2)].Select(
            way => new BodySurface(Plane.Instance, Pose.Frame(feature.Nominal.Middle, way), centroid) { Weight = FacePull });
    }

    /// <summary>Least squares on the surfaces alone, in the motions that they see.</summary>
    private static PartAlignment Polish(
        ProbedFeature[] features,
        ProbedFeature[] few,
        Pose start, BoundingBall scale, double precision, double share)
    {
        IEnumerable<(Vec3, Vec3)> observations =
            few.SelectMany(f => ObservedMotions.WithSection(f.Nominal, ObservedMotions.On(f.Nominal, Local(f, start))));
        (Motions seen, Motions unseen) = ObservedMotions.Split(Motions.All(scale), observations);
        BodySurface[] members = [.. features.Select(f => f.Nominal.With(f.Hits))];
        BodyFit fit = LeastSquaresSolver.Fit(members, start, seen, precision * scale.Radius, share);
        double beyondEnds = features.Where(f => f.Nominal.HasAxis).Sum(f => f.Hits.Count
            * Math.Pow(Math.Max(0, Math.Abs(Vec3.Mean(Local(f, fit.Pose)).Z) - f.Nominal.Feature.Length / 2), 2));
        double beyondEdges = features.Where(f => f.Nominal.IsFreeForm)
            .Sum(f => Local(f, fit.Pose).Sum(point => Math.Pow(f.Nominal.Surface.FootOf(point).Overhang(point), 2)));
        double misfit = Math.Sqrt((fit.SumOfSquares + beyondEnds + beyondEdges) / features.Sum(f => f.Hits.Count));
        double offset = few.Average(f => Math.Pow((fit.Pose.ToInner(Centroid(f)) - f.Nominal.Middle).Length, 2));
        return new PartAlignment(fit.Pose, misfit, Math.Sqrt(offset), scale, unseen)
        {
            SurfaceMisfit = Math.Sqrt(fit.SumOfSquares / features.Sum(f => f.Hits.Count)),
        };
    }

    private static Vec3[] Local(ProbedFeature feature, Pose pose) =>
        [.. feature.Hits.Positions.All().Select((pose * feature.Nominal.Placement).ToInner)];

    private static BoundingBall ScaleAt(ProbedFeature[] features, Pose pose) =>
        BoundingBall.Around([.. features.SelectMany(f => f.Hits.Positions.All()).Select(pose.ToInner)]);
}
